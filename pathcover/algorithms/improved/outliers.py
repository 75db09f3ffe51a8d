"""Keep a few extreme values, such as those that mean "forbidden", from swamping all the others."""

import math

import numpy as np

from pathcover.algorithms.greedy import greedy
from pathcover.kernels.jit import Array
from pathcover.problem import Problem

WIDEST_GAP = 8  # between two costs, as a multiple of all smaller gaps together
ENOUGH_GAPS = 32  # So many are never that much smaller than the next by chance.
ROUNDING = 1e-9  # Costs this near each other are the same distance, worked out in two ways.
FORBIDDEN = 1024  # times as far from the heaviest weight as a cover's edges usually are


def without_wide_gaps(cost: Array) -> Array:
    """Costs in the same order and with the same small differences, but with their tiers close."""
    is_whole = bool((cost == np.floor(cost)).all()) and np.abs(cost).max() < 2**53
    scaled = np.ldexp(cost, -max(math.frexp(np.abs(cost).max())[1] - 960, 0))
    values = np.unique(scaled)
    gaps = np.diff(values)
    real = np.flatnonzero(is_whole | (gaps > ROUNDING * np.abs(values[1:])))
    order = real[np.argsort(gaps[real])]
    rising, first, shrunk = gaps[order], max(min(len(order) // 2, ENOUGH_GAPS), 1), False
    while len(
        jumps := np.flatnonzero(rising[first:] > WIDEST_GAP * np.cumsum(rising)[first - 1 : -1])
    ):
        first += jumps[0]
        rising[first:] = rising[first:] / rising[first] * (WIDEST_GAP * rising[:first].sum())
        first, shrunk = first + 1, True
    if not shrunk:
        return cost
    narrow = np.zeros(len(gaps))
    narrow[order] = rising
    return np.r_[0, np.cumsum(narrow)][np.searchsorted(values, scaled)]


def lightest_that_matters(problem: Problem, threads: int | None) -> float:
    """The least weight, leaving out edges far lighter than any that a cover wants."""
    heaviest, lightest = problem.weight.max(), problem.weight.min()
    # That can be only if an edge for every other vertex is very nearly the heaviest.
    near_the_top = np.count_nonzero(problem.weight > heaviest * (1 - 1 / FORBIDDEN))
    if 2 * near_the_top < min(problem.num_nodes // 2, len(problem.u)):
        return float(lightest)
    usual = heaviest - np.quantile(problem.weight[greedy(problem, threads)], 0.1)
    return float(max(lightest, heaviest - FORBIDDEN * usual) if usual else lightest)
