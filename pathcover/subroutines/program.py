"""The integer program that `exact` and `matching` give to HiGHS.

Choose edges of the greatest weight, with no more at a vertex than it has places, and under
whatever further limits are added. The linear relaxation comes first. Its duals say what it costs
to take or to leave each edge, so the integer search can keep to the few edges that are in doubt.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp
from scipy.sparse import csr_array, vstack

from pathcover.kernels.clock import CLOCK
from pathcover.kernels.jit import Array
from pathcover.problem import (
    Problem,
)
from pathcover.subroutines.highs import on_one_thread
from pathcover.subroutines.relaxation import Relaxation, near_profit
from pathcover.subroutines.structure import sums_are_whole
from pathcover.weights import EXACT_INTEGERS

# With weights that are not whole, a cover counts as optimal if it is within this share of the
# bound.
TOLERANCE = 1e-12
# Above this total, HiGHS cannot be trusted to tell whole weights that are 1 apart.
LARGEST_WHOLE = 2**40
HIGHS_GAP = 1e-6  # absolute; it stops when the two sides are this near
ROUNDING = 16 * np.finfo(np.float64).eps
SOLVED, INFEASIBLE = 0, 2  # SciPy's statuses
PATIENCE, STALL = 8, 0.004  # Cutting stops when so many rounds gain so little of the whole gain.

# From a solution's shares to the limits that it breaks: rows that mark edges, and their limits.
Separator = Callable[[Problem, Array], tuple[csr_array, Array]]


class Answer(NamedTuple):
    shares: Array | None  # of each edge, in the best solution that was found
    bound: float  # No solution weighs more.


class IntegerProgram:
    """The program of a problem whose edges are all usable, with the cuts found so far."""

    def __init__(self, problem: Problem, prices: Relaxation, seconds: float) -> None:
        count = len(problem.u)
        # The relaxation starts on the edges that look promising, and takes in others as they pay.
        self._core = np.zeros(count, np.bool_)
        self._core[near_profit(problem, prices.weight, prices.share, prices.price, prices.unit)] = (
            True
        )
        self._core[problem.weight.argmax()] = True
        cells = (np.r_[problem.u, problem.v], np.tile(np.arange(count), 2))
        self._rows = csr_array((np.ones(2 * count), cells), shape=(problem.num_nodes, count))
        self._limits = problem.capacity.astype(np.float64)
        self._deadline = CLOCK.now() + seconds
        self._graph, self._weight, self._reduced = problem, problem.weight, problem.weight
        self._relaxed_bound = math.inf
        self.is_whole = sums_are_whole(problem, LARGEST_WHOLE)
        # Whole weights get an exact proof or none, however large they are.
        self.must_exclude_ties = (
            not self.is_whole
            and problem.has_whole_weights
            and problem.weight.max() < EXACT_INTEGERS
        )

    @property
    def seconds_left(self) -> float:
        return max(self._deadline - CLOCK.now(), 0)

    def proves(self, bound: float, weight: float) -> bool:
        """Whether the bound leaves no room for anything heavier."""
        return bound < weight + 1 if self.is_whole else bound <= weight * (1 + TOLERANCE)

    def cut(self, shares: Array, *separators: Separator) -> bool:
        """Add the limits that these shares break, and say if there were any."""
        before = len(self._limits)
        for rows, limits in (separate(self._graph, shares) for separate in separators):
            self._rows = vstack([self._rows, rows], "csr")
            self._limits = np.r_[self._limits, limits]
        return len(self._limits) > before

    def exclude(self, shares: Array) -> None:
        """Rule out this one solution, so that the next best comes up."""
        self._rows = vstack([self._rows, csr_array(2 * shares[None] - 1)], "csr")
        self._limits = np.r_[self._limits, shares.sum() - 1]

    def relaxations(self, *separators: Separator) -> Iterator[Answer]:
        """Allow fractions, and cut off each solution in turn for as long as that pays."""
        bounds: list[float] = []
        half_time = self.seconds_left / 2
        while (shares := self._relax()) is not None:
            yield Answer(shares, self._round_down(self._relaxed_bound))
            bounds.append(self._relaxed_bound)
            stalls = len(bounds) > PATIENCE and (
                bounds[-PATIENCE] - bounds[-1] <= STALL * (bounds[0] - bounds[-1])
            )
            if stalls or self.seconds_left < half_time or not self.cut(shares, *separators):
                break

    def _relax(self) -> Array | None:
        while True:
            shares, duals = self._linear()
            if shares is None:
                return None
            reduced = self._weight - self._rows.T @ duals
            paying = ~self._core & (reduced > 0)
            if not paying.any():
                break
            self._core |= paying
        # This sum is a valid bound for any duals, so it does not rely on the precision of HiGHS.
        with np.errstate(over="ignore"):
            total = np.sum(duals * self._limits) + np.sum(np.maximum(reduced, 0))
        self._reduced, self._relaxed_bound = reduced, float(total) * (1 + ROUNDING)
        return shares

    def _linear(self) -> tuple[Array | None, Array]:
        """The best shares of the core's edges, and the duals of the limits."""
        shares, exponent = np.zeros(len(self._weight)), _exponent(self._weight)
        if not self.seconds_left:
            return None, np.zeros(len(self._limits))
        result = on_one_thread(
            linprog,
            -np.ldexp(self._weight[self._core], -exponent),
            self._rows[:, self._core],
            self._limits,
            bounds=(0, 1),
            options={"time_limit": self.seconds_left},
        )
        if result.status != SOLVED:
            return None, np.zeros(len(self._limits))
        shares[self._core] = result.x
        return shares, np.ldexp(np.maximum(-result.ineqlin.marginals, 0), exponent)

    def solve(self, weight: float) -> Answer:
        """Whole edges only, among the solutions that may be heavier than `weight`."""
        if self._relaxed_bound == math.inf:
            return Answer(None, math.inf)
        # what a solution loses if it differs from the relaxation on that edge
        cost = np.abs(self._reduced)
        least_gain = 1 if self.is_whole else 0
        free = cost <= max(self._relaxed_bound * (1 + TOLERANCE) - weight - least_gain, 0)
        shares = (~free & (self._reduced > 0)).astype(np.float64)
        # What any solution weighs at most, if it differs from these shares outside the free edges.
        outside = -math.inf if free.all() else self._relaxed_bound - cost[~free].min()
        inside = self._search(free, self._limits - self._rows @ shares)
        bound = self._round_down(max(outside, math.fsum(self._weight[shares > 0]) + inside.bound))
        if inside.shares is None:
            return Answer(None, bound)
        shares[free] = np.round(inside.shares)
        return Answer(shares, bound)

    def _search(self, free: Array, limits: Array) -> Answer:
        weight = self._weight[free]
        if (self._rows[:, free].minimum(0).sum(axis=1) > limits).any():
            return Answer(None, -math.inf)
        if not self.seconds_left:
            return Answer(None, math.inf)
        if not len(weight):
            return Answer(weight, 0)
        # Whole weights go in as they are: HiGHS then knows that a better solution gains 1.
        exponent = 0 if self.is_whole else _exponent(weight)
        result = on_one_thread(
            milp,
            -np.ldexp(weight, -exponent),
            constraints=LinearConstraint(self._rows[:, free], ub=limits),
            integrality=1,
            bounds=Bounds(0, 1),
            options={"time_limit": self.seconds_left, "mip_rel_gap": 0},
        )
        if result.status == INFEASIBLE:
            return Answer(None, -math.inf)
        lowest = -math.inf if result.mip_dual_bound is None else result.mip_dual_bound
        if result.status == SOLVED and self.is_whole:
            return Answer(result.x, math.fsum(weight[result.x > 0.5]))
        return Answer(result.x, float(np.ldexp(HIGHS_GAP - lowest, exponent)))

    def _round_down(self, bound: float) -> float:
        return float(np.floor(bound)) if self.is_whole else bound


def _exponent(weight: Array) -> int:
    """HiGHS's tolerances are absolute; with the heaviest weight near 2^24 they are negligible."""
    return math.frexp(weight.max(initial=0))[1] - 24
