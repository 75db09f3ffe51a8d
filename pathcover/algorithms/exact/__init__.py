"""The optimum, by cutting planes and an integer program.

A set S of vertices holds at most |S| - 1 chosen edges. There are too many such limits to state, so
each is added when a solution breaks it, first in the linear relaxation, where that is cheap. Every
solution bounds the optimum from above, and the local search repairs it into a cover that bounds it
from below. The search ends when the two meet, or when the time is up.
"""

from dataclasses import replace

import numpy as np

from pathcover.algorithms.bound import bound_of
from pathcover.algorithms.easy import easy_cover
from pathcover.algorithms.exact.cycles import overfull_components, overfull_sets
from pathcover.algorithms.greedy import break_cycles, greedy
from pathcover.algorithms.improved import improved
from pathcover.algorithms.improved.guide import Guide
from pathcover.algorithms.improved.local_search import LocalSearch
from pathcover.algorithms.matching import matching
from pathcover.errors import GraphError
from pathcover.kernels.jit import Array
from pathcover.problem import (
    Limits,
    Problem,
    Solution,
    better,
    solution_of,
    subproblem,
    usable_edges,
)
from pathcover.subroutines.blossoms import broken_blossoms
from pathcover.subroutines.program import TOLERANCE, IntegerProgram
from pathcover.subroutines.structure import with_least_constant

MOST_EDGES = 100_000
FIRST_ROUNDS = 6  # of the local search, before the integer program is tried


def exact(problem: Problem, limits: Limits) -> Solution:
    """Find the optimum or, if the time runs out, a cover and a bound."""
    usable = usable_edges(problem)
    simple = subproblem(problem, usable)
    if not simple.weight.any():
        cover = solution_of(problem, greedy(problem, limits.threads))
        return replace(cover, upper_bound=0.0, optimal=True)
    reduced = with_least_constant(simple)
    found = _solve(reduced, limits)
    best = solution_of(problem, usable[found.edge_indices])
    if found.optimal:
        return replace(best, upper_bound=best.weight, optimal=True)
    bound = float(found.upper_bound or 0)
    # This was taken off every weight. Add it for as many edges as a cover can have.
    if constant := simple.weight[0] - reduced.weight[0]:
        bound += constant * min(bound // reduced.weight.min(), problem.num_nodes)
    return replace(best, upper_bound=max(bound, best.weight), finished=False)


def _solve(problem: Problem, limits: Limits) -> Solution:
    if easy := easy_cover(problem, limits):
        return easy if easy.optimal else replace(easy, upper_bound=bound_of(problem)[0])
    if problem.is_split:  # A heaviest matching often has no cycle, and is found far sooner.
        cover = matching(problem, limits)
        if cover.optimal:
            return cover
    if len(problem.u) > MOST_EDGES:
        raise GraphError(
            f"the exact method takes at most {MOST_EDGES:,} edges unless there is no cycle, and "
            f"this graph has {len(problem.u):,}. Use the method 'improved'"
        )
    search = _Search(problem, limits)
    search.run()
    return replace(search.best, upper_bound=search.bound, optimal=search.is_proven)


class _Search:
    """The best cover and the best bound so far."""

    def __init__(self, problem: Problem, limits: Limits) -> None:
        self.problem, self.limits = problem, limits
        self.best = improved(problem, limits._replace(effort=1))
        self.bound, self.prices = bound_of(problem)
        self.program = IntegerProgram(problem, self.prices, limits.seconds_left)

    @property
    def is_proven(self) -> bool:
        # Covers that were found are excluded from the program, so the bound speaks only of the
        # others. It must fall below the best.
        if self.program.must_exclude_ties:
            return self.bound * (1 + TOLERANCE / 2) < self.best.weight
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
            if shares is None:
                break
            if not self.program.cut(shares, overfull_sets):
                if not self.program.must_exclude_ties:
                    break
                self.program.exclude(shares)

    def _repair(self, shares: Array | None, rounds: int) -> None:
        if shares is None:
            return
        start = break_cycles(self.problem, np.flatnonzero(shares > 0.5), self.limits.threads)
        self._offer(start)
        guide = Guide(self.prices, ceiling=np.ldexp(self.bound, -self.prices.exponent))
        search = LocalSearch(self.problem, guide, start, self.limits)
        for _ in range(rounds):
            found = search.next_round() if self.goes_on else None
            if found is None:
                break
            self._offer(found)

    def _offer(self, edges: Array) -> None:
        self.best = better(self.problem, self.best, solution_of(self.problem, edges))
