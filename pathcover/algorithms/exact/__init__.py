"""The optimum, by cutting planes and an integer program.

A set S of vertices holds at most |S| - 1 chosen edges. There are too many such limits to state, so
each is added when a solution breaks it, first in the linear relaxation, where that is cheap. Every
solution bounds the optimum from above, and the local search repairs it into a cover that bounds it
from below. The search ends when the two meet, or when the time is up.
"""

from dataclasses import replace

import numpy as np

from pathcover.algorithms.bound import bound_of
from pathcover.algorithms.exact.cycles import overfull_components, overfull_sets
from pathcover.algorithms.greedy import completed, greedy
from pathcover.algorithms.improved import improved, searched
from pathcover.algorithms.matching import matching
from pathcover.cover import Cover, cover_of
from pathcover.errors import GraphError
from pathcover.graph import Graph, subgraph, usable_edges
from pathcover.kernels.jit import Array
from pathcover.parts.blossoms import broken_blossoms
from pathcover.parts.program import Program

MOST_EDGES = 100_000
FIRST_ROUNDS = 6  # of the local search, before the integer program is tried


def exact(graph: Graph, time_limit: float = 60) -> Cover:
    if graph._split and (cover := matching(graph, time_limit)[0]).optimal:
        return cover  # as on every acyclic graph
    usable = usable_edges(graph)
    if len(usable) > MOST_EDGES:
        raise GraphError(
            f"the exact method takes at most {MOST_EDGES:,} edges, and this graph has "
            f"{len(usable):,}. Use the method 'improved', and upper_bound or --bound to certify it"
        )
    if not graph.weight[usable].any():
        return replace(cover_of(graph, greedy(graph)), upper_bound=0.0, optimal=True)
    search = _Search(subgraph(graph, usable), time_limit)
    search.run()
    best = cover_of(graph, usable[search.best.edge_indices])
    return replace(best, upper_bound=max(search.bound, best.weight), optimal=search.is_proven)


class _Search:
    """The best cover and the best bound so far."""

    def __init__(self, graph: Graph, seconds: float) -> None:
        self.graph, self.best = graph, cover_of(graph, improved(graph))
        self.bound, self.prices = bound_of(graph)
        self.program = Program(graph, self.prices, seconds)

    @property
    def is_proven(self) -> bool:
        return self.program.proves(self.bound, self.best.weight)

    @property
    def goes_on(self) -> bool:
        return not self.is_proven and self.program.seconds_left > 0

    def run(self) -> None:
        if not self.goes_on:
            return
        shares, separators = None, (overfull_sets, overfull_components, broken_blossoms)
        for shares, bound in self.program.relaxations(*separators):  # noqa: B007
            self.bound = min(self.bound, bound)
            if not self.goes_on:
                break
        self._repair(shares, FIRST_ROUNDS)
        while self.goes_on:
            shares, bound = self.program.solve(self.best.weight)
            self.bound = min(self.bound, bound)
            self._repair(shares, 1)
            if shares is None or not self.program.cut(shares, overfull_sets):
                break

    def _repair(self, shares: Array | None, rounds: int) -> None:
        if shares is None:
            return
        self._offer(start := completed(self.graph, np.flatnonzero(shares > 0.5)))
        ceiling = np.ldexp(self.bound, -self.prices.exponent)
        covers = searched(self.graph, self.prices, start, ceiling)
        for _ in range(rounds):
            if self.goes_on:
                self._offer(next(covers, start))

    def _offer(self, edges: Array) -> None:
        self.best = max(self.best, cover_of(self.graph, edges), key=lambda cover: cover.weight)
