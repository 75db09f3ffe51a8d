"""The relaxation that guides the search, and the first cover, which is its rounding."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pathcover.algorithms.greedy import greedy_route
from pathcover.algorithms.improved.candidates import candidates_of
from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.algorithms.outliers import lightest_that_matters
from pathcover.kernels.jit import Array
from pathcover.problem import Limits, Problem, subproblem
from pathcover.subroutines import held_karp
from pathcover.subroutines.relaxation import Relaxation, relax

EXACT_EXPONENT = 40  # Sums of whole weights below 2 to this power are safe to round down.


class Guide(NamedTuple):
    relaxed: Relaxation  # with the problem's own weights, and the prices that prune the search
    ceiling: float  # No cover weighs more, in the relaxation's units. It may be infinite.
    # If the weights are nearly equal, as those of a route are, the number of edges counts first.
    # This is then the relaxation that was really solved, for weights with less in common.
    reduced: Relaxation | None = None

    @property
    def counts_edges_first(self) -> bool:
        return self.reduced is not None

    def is_reached_by(self, cover: Array) -> bool:
        """Whether the cover weighs as much as any can."""
        return bool(self.relaxed.weight[cover].sum() >= self.ceiling)


def guide_for(problem: Problem, limits: Limits) -> Guide:
    lightest = lightest_that_matters(problem, limits.threads)
    spread = problem.weight.max() - lightest
    if not lightest > 2 * spread > 0:
        return solve_relaxation(problem, limits)
    # The weights differ so little beside their size that the relaxation would not see how. So it is
    # solved with a constant taken off each, and that constant is then added to its prices.
    smaller = replace(problem, weight=np.maximum(problem.weight - lightest, 0) + spread)
    reduced = solve_relaxation(smaller, limits).relaxed
    return Guide(reduced.raised_by(lightest - spread, problem.weight), math.inf, reduced)


def solve_relaxation(problem: Problem, limits: Limits) -> Guide:
    """The linear program and then, if there is time for it, Held and Karp's ascent."""
    relaxed = relax(problem, TUNING.stages)
    one_path = problem.most_edges * relaxed.weight.max()  # of the heaviest edges alone
    steps = held_karp.steps_for(problem, TUNING.forest_work)
    has_many_edges = len(problem.u) > TUNING.many_edges_per_vertex * problem.num_nodes
    if not limits.has_time:
        return Guide(relaxed, one_path)
    if has_many_edges and steps < TUNING.enough_forest_steps:
        return Guide(_tightened_on_candidates(problem, relaxed), one_path)
    if steps < TUNING.fewest_forest_steps:
        return Guide(relaxed, one_path)
    relaxed = held_karp.tighten(problem, relaxed, steps)
    return Guide(relaxed, _ceiling(problem, relaxed))


def _tightened_on_candidates(problem: Problem, relaxed: Relaxation) -> Relaxation:
    """The ascent on the few edges that the search will try, where it costs far less."""
    is_kept = relaxed.share > 0
    links = candidates_of(problem, relaxed).links
    is_kept[links["edge"][links["other"] != NONE]] = True
    kept = np.flatnonzero(is_kept)
    sparse = subproblem(problem, kept)
    steps = min(held_karp.steps_for(sparse, TUNING.forest_work), TUNING.enough_forest_steps)
    if steps < TUNING.fewest_forest_steps:
        return relaxed
    start = replace(relaxed, weight=relaxed.weight[kept], share=relaxed.share[kept])
    tight = held_karp.tighten(sparse, start, steps)
    share = np.zeros_like(relaxed.share)
    share[kept] = tight.share
    return replace(relaxed, price=tight.price, share=share)


def _ceiling(problem: Problem, relaxed: Relaxation) -> float:
    """The lower of two bounds: that of the relaxation's prices, and the heaviest forest."""
    one_component = np.zeros(problem.num_nodes, np.int32)
    bounds = [
        held_karp.bounds_by_component(problem, replace(relaxed, price=price), one_component)[0]
        for price in (relaxed.price, np.zeros(problem.num_nodes))
    ]
    if relaxed.exponent > EXACT_EXPONENT or not problem.has_whole_weights:
        return float(min(bounds))
    unit = 2.0**-relaxed.exponent
    return float(np.floor(min(bounds) / unit * (1 + 1e-12)) * unit)


def round_off(problem: Problem, guide: Guide, limits: Limits) -> Array:
    """Greedy's cover, with the edges in the order of their shares in the relaxation."""
    solved = guide.reduced or guide.relaxed
    priority = solved.share + solved.weight * TUNING.weight_in_rounding
    return greedy_route(replace(problem, weight=priority), limits.threads)
