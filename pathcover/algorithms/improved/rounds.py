"""The rounds of the search. Between them, it goes on from another cover if that one is heavier.

Such a cover has two sources. A digraph may have *rivals*, which are found by ignoring direction.
And where a route is still in pieces, a second search looks only at the number of edges.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pathcover.algorithms.improved.guide import Guide, solve_relaxation
from pathcover.algorithms.improved.local_search import LocalSearch
from pathcover.algorithms.improved.walks import Walker
from pathcover.kernels.jit import Array
from pathcover.problem import Limits, Problem


class Rounds:
    """Holds the current `cover`, which each call of `search` improves by one round."""

    def __init__(
        self, problem: Problem, guide: Guide, start: Array, rivals: Iterator[Array], limits: Limits
    ) -> None:
        self._problem, self._guide, self._rivals, self._limits = problem, guide, rivals, limits
        self._walker: Walker | None = None
        self._weighted: LocalSearch | None = None
        self._unweighted: LocalSearch | None = None
        self.cover = start
        self._take_if_heavier(next(rivals, None))

    def search(self) -> None:
        if self._guide.counts_edges_first and self._walker is None:
            self._walker = Walker(self._problem, self._guide.relaxed.weight, self.cover)
        self._take_if_heavier(next(self._rivals, None))
        self._search_by_weight()
        is_in_pieces = len(self.cover) < self._problem.most_edges
        if not (self._guide.counts_edges_first and is_in_pieces):
            return
        if self._take_if_heavier(self._search_by_count()):
            self._search_by_weight()

    def _take_if_heavier(self, other: Array | None) -> bool:
        weight = self._problem.weight
        if other is None or weight[other].sum() <= weight[self.cover].sum():
            return False
        self.cover, self._weighted = other, None
        return True

    def _search_by_weight(self) -> None:
        if self._weighted is None:
            self._weighted = LocalSearch(
                self._problem, self._guide, self.cover, self._limits, self._walker
            )
        found = self._weighted.next_round()
        if found is not None:
            self.cover = found

    def _search_by_count(self) -> Array | None:
        """With equal weights every rotation is free, so this joins paths that walks could not."""
        if self._unweighted is None:
            unweighted = replace(self._problem, weight=np.ones(len(self._problem.u)))
            guide = solve_relaxation(unweighted, self._limits)
            self._unweighted = LocalSearch(unweighted, guide, self.cover, self._limits)
        return self._unweighted.next_round()
