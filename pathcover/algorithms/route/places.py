"""The places of a route, and greedy's route through them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pathcover.algorithms.greedy import greedy, greedy_route
from pathcover.algorithms.minimum import lightest_first
from pathcover.kernels.jit import Array
from pathcover.problem import NO_PAIRS, Problem

EDGES_PER_PLACE = 16  # in greedy's first batch
SAMPLE = 4096


class Places(NamedTuple):
    cost: Array  # symmetric; infinite on the diagonal and between partners, and only there
    start: int | None = None
    end: int | None = None
    pairs: Array = NO_PAIRS  # partners, which follow each other at no cost

    @property
    def fixed(self) -> list[int]:
        return [place for place in (self.start, self.end) if place is not None]

    def problem(self, u: Array, v: Array) -> Problem:
        """With only these edges, and their costs as weights."""
        nodes = len(self.cost) + len(self.fixed)
        return Problem(nodes, u, v, self.cost[u, v], False, self.start, self.end, pairs=self.pairs)


def greedy_edges(places: Places, threads: int | None) -> Array:
    """What `greedy` takes from the whole matrix, as two rows of ends, without listing all of it.

    Each round lists only the cheapest edges between the places that still have room.
    """
    edges, batch = np.empty((2, 0), np.int64), EDGES_PER_PLACE * len(places.cost)
    are_apart = len(places.fixed) == 2  # until the last edge, as in `greedy_route`
    while edges.shape[1] < (chosen := places.problem(*edges)).most_edges:
        room = chosen.capacity - np.bincount(edges.ravel(), minlength=chosen.num_nodes)
        free = np.flatnonzero(room[: len(places.cost)])
        listed = np.c_[edges, _cheapest(places.cost, free, batch)]
        listed = listed[:, np.argsort(listed[0] * len(places.cost) + listed[1], kind="stable")]
        problem = lightest_first(places.problem(*listed))
        if batch >= len(free) ** 2:
            return listed[:, greedy_route(problem, threads)]
        edges = listed[:, greedy(replace(problem, ends_are_partners=are_apart), threads)]
        batch *= 2
    return edges


def _cheapest(cost: Array, among: Array, count: int) -> Array:
    """About so many entries between these places, and all that tie with them."""
    part = cost if len(among) == len(cost) else cost[np.ix_(among, among)]
    limit = np.finfo(np.float64).max
    if count < part.size:
        sample = part.ravel()[np.arange(SAMPLE) * 2_654_435_761 % part.size]
        limit = min(limit, np.sort(sample)[SAMPLE * count // part.size])
    u, v = np.divmod(np.flatnonzero(part <= limit), len(among))
    return among[np.stack([u[u < v], v[u < v]])]
