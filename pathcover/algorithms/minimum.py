"""The fewest paths, and among those the least weight, by way of the methods for the greatest.

A cover with more edges has fewer paths. Give each edge a large constant less its cost, and the
heaviest cover has the most edges and then the least cost. The constant uses up digits, so where a
method proves its answer, edges that cannot matter are dropped until the rest are told apart.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pathcover.kernels.jit import Array
from pathcover.problem import (
    Problem,
    Solution,
    distinct_edges,
    solution_of,
    subproblem,
)
from pathcover.subroutines.structure import enough_to_count_first
from pathcover.weights import EXACT_INTEGERS

# If the costs span more than this many times the cover's total, rounding may have hidden a better
# cover. The extreme edges are then dropped, and the problem is solved again.
WIDEST_RANGE = 64
RESOLUTION = 1e-6  # Every method can tell apart costs that differ by this share of their span.


def lightest_first(problem: Problem) -> Problem:
    """Turn costs into weights that run the other way, tie where they tie, and are not negative."""
    cost = problem.weight + 0.0  # -0.0 becomes 0.0
    if problem.has_whole_weights and np.abs(cost).max(initial=0) < EXACT_INTEGERS / 2:
        weight = cost.max(initial=0) - cost
    elif cost.min() >= 0:  # The bits of such floats are in the order of their values.
        weight = (np.finfo(np.float64).max.view(np.int64) - cost.view(np.int64)).view(np.float64)
    else:
        weight = np.unique(-cost, return_inverse=True)[1]
    return replace(problem, weight=weight, cost=cost)


def least_weight(problem: Problem, solve: Callable[[Problem], Solution]) -> Solution:
    """`solve` looks for a heaviest cover. The result is `optimal` if both aims are proven."""
    edges, earlier = distinct_edges(replace(problem, weight=-problem.weight)), None
    if not len(edges):
        return replace(solution_of(problem, edges), optimal=True)
    while True:
        part = subproblem(problem, edges)
        gains, exact = gains_of(part)
        found = solve(replace(gains, cost=part.weight))
        cover = solution_of(problem, edges[found.edge_indices])
        if not found.optimal:
            best = min(cover, earlier or cover, key=lambda s: (-len(s.edge_indices), s.weight))
            return replace(best, finished=found.finished)
        needed = None if exact else _may_matter(part.weight, found.edge_indices)
        if needed is None or needed.all():
            whole = part.has_whole_weights and np.abs(part.weight).max() < EXACT_INTEGERS
            # Whole costs count as proven only if nothing was rounded.
            return replace(cover, optimal=exact or not whole)
        edges, earlier = edges[needed], cover


def gains_of(problem: Problem) -> tuple[Problem, bool]:
    """The graph to maximise, and whether its weights are exact."""
    cost, exponent = problem.weight, math.frexp(np.abs(problem.weight).max())[1]
    whole = problem.has_whole_weights and exponent <= 53
    if not whole:  # so that the constant cannot overflow
        cost = np.ldexp(cost, -exponent)
        problem = replace(problem, weight=cost)
    saving = cost.max() - cost
    gain = saving + enough_to_count_first(problem, float(saving.max()))
    exact = not saving.any() or (whole and gain.max() < EXACT_INTEGERS)
    return replace(problem, weight=gain), bool(exact)


def _may_matter(cost: Array, chosen: Array) -> Array:
    """The edges that a better cover may hold, given one that is best up to rounding."""
    cost = np.ldexp(cost, -max(math.frexp(np.abs(cost).max())[1] - 960, 0))
    size, spread, above_least = np.abs(cost[chosen]).sum(), np.ptp(cost), cost - cost.min()
    if spread <= WIDEST_RANGE * size:
        return np.ones(len(cost), np.bool_)
    # An edge this much cheaper than all chosen ones would have been chosen, if a cover with the
    # fewest paths could hold it. So none can.
    unusable = cost < -max(4 * size, RESOLUTION * spread)
    return ~unusable & (above_least <= 2 * above_least[chosen].sum())
