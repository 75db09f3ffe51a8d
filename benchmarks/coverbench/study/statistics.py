"""Medians, confidence intervals and fits. Every interval has a confidence of at least 90%."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from pandas import DataFrame, Series
from scipy import stats

CONFIDENCE = 0.9
FEWEST_FOR_INTERVAL = 5  # With fewer, not even the whole range holds the median often enough.
NOISY = 0.1  # Samples are noisy if their quartiles are further apart than this share of the median.


class Interval(NamedTuple):
    value: float
    low: float
    high: float

    @property
    def margin(self) -> float:
        return (self.high - self.low) / 2

    def exp(self) -> "Interval":
        return Interval(*(math.exp(min(end, 700)) for end in self))

    def __format__(self, spec: str) -> str:
        return f"{self.value:{spec}} [{self.low:{spec}}, {self.high:{spec}}]"


def medians(frame: DataFrame, by: list[str], column: str) -> DataFrame:
    """For each group of repeats, the median of a column, under its name.

    Further columns add to that name: _min, _max, _count, _noisy, and _low and _high for the
    median's interval, which is from the order of the repeats alone.
    """
    grouped = frame.groupby(by, sort=False)[column]
    rank, count = grouped.rank(method="first"), grouped.transform("count")
    outer = count.map(_rank_of_interval)
    values = frame[column]
    ends = frame[by].assign(low=values.where(rank == outer))
    ends["high"] = values.where(rank == count + 1 - outer)
    found = grouped.agg(["median", "min", "max", "count"]).join(ends.groupby(by).max())
    found["noisy"] = grouped.quantile(0.75) - grouped.quantile(0.25) > NOISY * found["median"]
    return found.rename(columns=lambda name: column if name == "median" else f"{column}_{name}")


@cache
def _rank_of_interval(count: int) -> float:
    """Which of so many sorted repeats is the interval's low end, counting from 1."""
    if count < FEWEST_FOR_INTERVAL:
        return math.nan
    return float(stats.quantile_test(range(1, count + 1)).confidence_interval(CONFIDENCE).low)


def around(value: float, error: float, freedom: float) -> Interval:
    """Student's interval, from a standard error and its degrees of freedom."""
    margin = float(stats.t.ppf((1 + CONFIDENCE) / 2, freedom)) * error
    return Interval(value, value - margin, value + margin)


def mean(values: Sequence[float]) -> Interval | None:
    if len(values) < 2:
        return None
    return around(float(np.mean(values)), float(stats.sem(values)), len(values) - 1)


def geometric_mean(values: Iterable[float]) -> Interval | None:
    logs = mean([math.log(value) for value in values])
    return logs and logs.exp()


Groups = Iterable[np.ndarray]  # each with a row of x and y for every point


def slope(groups: Groups) -> Interval | None:
    """The least-squares slope that groups of points share, each with an intercept of its own."""
    value, scatter, leverage, freedom = _fit(groups)
    return around(value, scatter / math.sqrt(leverage), freedom) if freedom else None


def joint_slopes(points: np.ndarray) -> list[Interval] | None:
    """Fit the last coordinate to all the others at once, by least squares with an intercept."""
    centred = np.array(points) - np.mean(points, axis=0)
    x, y = centred[:, :-1], centred[:, -1]
    values, _, rank, _ = np.linalg.lstsq(x, y)
    if rank < x.shape[1] or (freedom := len(y) - rank - 1) < 1:
        return None
    variances = ((y - x @ values) ** 2).sum() / freedom * np.linalg.inv(x.T @ x).diagonal()
    return [around(float(a), math.sqrt(b), freedom) for a, b in zip(values, variances, strict=True)]


def scatter_about_slope(groups: Groups) -> tuple[float, int]:
    """The standard deviation of the points about that fit, and its degrees of freedom."""
    _, scatter, _, freedom = _fit(groups)
    return scatter, freedom


def _fit(groups: Groups) -> tuple[float, float, float, int]:
    centred = [np.array(points) - np.mean(points, axis=0) for points in groups]
    x, y = np.concatenate(centred).T
    freedom = len(x) - len(centred) - 1
    if freedom < 1 or not x.any():
        return math.nan, math.nan, math.nan, 0
    value = float(x @ y / (x @ x))
    return value, math.sqrt(((y - value * x) ** 2).sum() / freedom), float(x @ x), freedom


def spread_within(groups: Iterable[Sequence[float]]) -> tuple[float, int]:
    """The pooled standard deviation of the logarithms, and its degrees of freedom."""
    logs = [np.log(list(group)) for group in groups]
    freedom = sum(len(group) - 1 for group in logs)
    squares = sum(len(group) * group.var() for group in logs)
    return math.sqrt(squares / freedom) if freedom else math.nan, freedom


def six_digits(values: Series) -> Series:
    """The values as the report's CSV files give them."""
    return values.map(lambda value: float(f"{value:.6g}")).astype(float)
