"""A directed problem as an undirected one, in which each path is then given its better direction.

A directed search cannot reverse a stretch of path, which is the best move of an undirected one.
"""

from typing import NamedTuple

import numpy as np

from pathcover.kernels.arrays import walk_paths
from pathcover.kernels.jit import Array
from pathcover.problem import Problem

ABSENT = -1
# At least this share of the pairs must have both arcs, or too many undirected paths could not be
# followed.
FEWEST_REVERSED = 0.8
# The two directions are alike if they usually differ by at most this share of how much two pairs
# usually differ.
MOST_DIFFERENCE = 0.5


class TwoWay(NamedTuple):
    split: Problem
    problem: Problem  # an edge for each pair, with the mean weight of its arcs
    forward: Array  # for each edge, its arc in the direction listed
    backward: Array  # or ABSENT
    is_exact: bool  # whether both problems have the same covers and weights

    def arcs(self, edges: Array) -> Array:
        """Turn each path one way, and return those of its arcs that exist."""
        u, v = self.problem.u[edges], self.problem.v[edges]
        degree = np.bincount(np.r_[u, v], minlength=self.problem.num_nodes)
        vertices, starts = walk_paths(u, v, degree, degree < 2)
        position = np.argsort(vertices)
        path = np.searchsorted(starts, position, "right") - 1
        both = self.forward[edges], self.backward[edges]
        along, against = np.where(position[u] < position[v], both, both[::-1])
        weight = np.append(self.split.weight, 0)
        turn = np.bincount(path[u], weight[against] - weight[along], len(starts)) > 0
        for vertex, is_start in ((self.split.end, False), (self.split.start, True)):
            if vertex is not None:
                turn[path[vertex]] = (position[vertex] == starts[path[vertex]]) != is_start
        arcs = np.where(turn[path[u]], against, along)
        return np.sort(arcs[arcs != ABSENT])


def as_two_way(split: Problem) -> TwoWay | None:
    """The undirected problem, or None unless the distinct arcs weigh much the same both ways."""
    tails, heads = split.whole_ends
    if not split.is_split or not len(tails):
        return None
    keys = np.minimum(tails, heads).astype(np.int64) << 32 | np.maximum(tails, heads)
    order = np.argsort(keys, kind="stable")
    repeats = keys[order[1:]] == keys[order[:-1]]
    reverse = np.full(len(keys), ABSENT)
    reverse[order[:-1][repeats]] = order[1:][repeats]
    forward = np.sort(order[np.r_[True, ~repeats]])  # The order of the pairs breaks ties.
    backward = reverse[forward]
    paired = backward != ABSENT
    # The reverse of an arc out of the start, or into the end, is of no use anyway.
    whole = paired | (tails[forward] == split.start) | (heads[forward] == split.end)
    weight = split.weight[forward]
    there, back = weight[paired], split.weight[backward[paired]]
    is_equal = bool((there == back).all())
    if whole.mean() < FEWEST_REVERSED or not (is_equal or _are_alike(there, back)):
        return None
    weight[paired] = there + (back - there) / 2
    nodes, ends = split.num_vertices + len(split.fixed), (tails[forward], heads[forward])
    problem = Problem(nodes, *ends, weight, start=split.start, end=split.end)
    return TwoWay(split, problem, forward, backward, is_equal and bool(whole.all()))


def _are_alike(there: Array, back: Array) -> bool:
    """Judged by medians, which a few one-way streets of prohibitive cost do not move."""
    scatter = np.median(np.abs(there - np.median(there)))
    return bool(np.median(np.abs(there - back)) <= MOST_DIFFERENCE * scatter)
