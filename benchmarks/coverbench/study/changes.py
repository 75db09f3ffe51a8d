"""Whether a difference between two runs exceeds the noise.

Repeats share one moment, so they understate the noise between two runs, often several times over.
Three estimates are made, and the largest counts: the repeats' own scatter, how unevenly the same
algorithm changed on the other graphs, and how far the baselines' times have drifted.
"""

import math
from collections import defaultdict
from statistics import median
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from coverbench.study import statistics

ALARMS, SMALLEST_CHANGE = 0.05, 0.05
# Timing noise has long tails, so the threshold is the one that normal noise passes this rarely.
NOMINAL_ALARMS = 0.01
FEWEST_REPEATS, FEWEST_GRAPHS = 3, 5
PER_MEDIAN_DEVIATION = 1.4826  # the standard deviation of a normal distribution


class Change(NamedTuple):
    series: tuple[str, str, str]  # time or ratio, the algorithm, the timer
    old: list[float]
    new: list[float]
    of_baseline: bool = False

    @property
    def size(self) -> float:
        return math.log(median(self.new) / median(self.old))


class Judge:
    def __init__(self, changes: list[Change]) -> None:
        self._sizes = defaultdict(list)
        for change in changes:
            self._sizes[change.series].append(change.size)
        self._drifts = [change.size for change in changes if change.of_baseline]

    def __call__(self, change: Change) -> str:
        size, limits = change.size, self._limits(change)
        if not limits:
            return f"{math.expm1(size):+.1%}, too few repeats to judge"
        exceeds = abs(size) > max(*limits, math.log1p(SMALLEST_CHANGE))
        return f"{math.expm1(size):+.1%}, {'exceeds' if exceeds else 'within'} noise"

    def _limits(self, change: Change) -> list[float]:
        errors = []
        if min(len(change.old), len(change.new)) >= FEWEST_REPEATS:
            scatter, freedom = statistics.spread_within([change.old, change.new])
            # The machine may have changed speed between the runs, so this error is not divided by
            # the number of repeats.
            errors.append((scatter * math.sqrt(2), freedom))
        sizes = self._sizes[change.series]
        if len(sizes) >= FEWEST_GRAPHS:
            errors.append((_typical(np.subtract(sizes, np.median(sizes))), len(sizes) - 1))
        if change.series[0] == "time" and len(self._drifts) >= FEWEST_GRAPHS:
            errors.append((_typical(self._drifts), len(self._drifts)))
        return [error * stats.t.ppf(1 - NOMINAL_ALARMS / 2, freedom) for error, freedom in errors]


def _typical(deviations: ArrayLike) -> float:
    """A standard deviation that a few real changes do not inflate."""
    return PER_MEDIAN_DEVIATION * float(np.median(np.abs(deviations)))
