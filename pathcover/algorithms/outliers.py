"""Keep a few extreme values, such as those that mean "forbidden", from swamping all the others."""

import math

import numpy as np

from pathcover.algorithms.greedy import greedy
from pathcover.kernels.jit import Array
from pathcover.problem import Problem

WIDEST_GAP = 8  # between two neighbouring costs, as a multiple of all smaller gaps together
ENOUGH_GAPS = 32  # The smallest gaps are left alone, since a few may be tiny by chance.
ROUNDING = 1e-9  # Costs this near each other are the same distance, worked out in two ways.
FORBIDDEN = 1024  # An edge this many times further below the heaviest than usual will not be used.
SAFE_EXPONENT = 960  # Sums of numbers below 2 to this power do not overflow.


def without_wide_gaps(cost: Array) -> Array:
    """Costs in the same order and with the same small differences, but with no huge jump.

    For example, the costs 1, 2, 3 and 1e30 become 0, 1, 2 and 18.
    """
    largest = np.abs(cost).max()
    is_whole = bool((cost == np.floor(cost)).all()) and largest < 2**53
    scaled = np.ldexp(cost, -max(math.frexp(largest)[1] - SAFE_EXPONENT, 0))
    values = np.unique(scaled)
    gaps = np.diff(values)
    real = np.flatnonzero(is_whole | (gaps > ROUNDING * np.abs(values[1:])))
    order = real[np.argsort(gaps[real])]
    narrowed = _narrowed(gaps[order])
    if narrowed is None:
        return cost
    new_gaps = np.zeros(len(gaps))
    new_gaps[order] = narrowed
    return np.r_[0, np.cumsum(new_gaps)][np.searchsorted(values, scaled)]


def without_huge_weights(weight: Array, lightest_chosen: float) -> Array | None:
    """The same for weights, where 0 stays 0. None if there is no jump within a good cover.

    A jump below all of its edges is a constant in the weights, which the guide deals with.
    """
    given = np.r_[0, lightest_chosen, weight]
    narrowed = without_wide_gaps(given)
    if narrowed is given or not math.isclose(narrowed[1], lightest_chosen, rel_tol=1e-6):
        return None
    return narrowed[2:]


def _narrowed(gaps: Array) -> Array | None:
    """Scale down each of the ascending gaps that is too wide, and all after it. None if none is."""
    first, has_changed = max(min(len(gaps) // 2, ENOUGH_GAPS), 1), False
    while True:
        smaller_together = np.cumsum(gaps)[first - 1 : -1]
        too_wide = np.flatnonzero(gaps[first:] > WIDEST_GAP * smaller_together)
        if not len(too_wide):
            return gaps if has_changed else None
        first += too_wide[0]
        gaps[first:] = gaps[first:] / gaps[first] * (WIDEST_GAP * gaps[:first].sum())
        first, has_changed = first + 1, True


def lightest_that_matters(problem: Problem, threads: int | None) -> float:
    """The least weight, leaving out edges far lighter than any that a cover wants."""
    heaviest, lightest = problem.weight.max(), problem.weight.min()
    # A quick test spares the greedy cover. Edges can be that far below a cover's only if the many
    # edges of the cover are all very nearly the heaviest.
    near_the_top = np.count_nonzero(problem.weight > heaviest * (1 - 1 / FORBIDDEN))
    if 2 * near_the_top < min(problem.num_nodes // 2, len(problem.u)):
        return float(lightest)
    usual = heaviest - np.quantile(problem.weight[greedy(problem, threads)], 0.1)
    return float(max(lightest, heaviest - FORBIDDEN * usual) if usual else lightest)
