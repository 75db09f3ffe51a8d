"""Which of a config's algorithms is best over all of its graphs.

A failure never improves a figure. It counts as no weight and as no win. What time and memory the
algorithm would have needed is unknown, and might be its worst, so it gets no figure for those.
"""

import math
from collections.abc import Callable
from statistics import fmean, geometric_mean, median
from typing import NamedTuple

from coverbench.analysis import statistics
from coverbench.analysis.run import Result, Sweep
from coverbench.analysis.statistics import Interval

Ratios = dict[str, list[float]]  # for each algorithm, how many times worse than the best it is


class Standing(NamedTuple):
    """How one algorithm did under one timer. The fields are the columns of the summary's CSV."""

    algorithm: str
    timer: str
    baseline: str
    graphs: int  # that it was given
    time_ratio: float | None
    time_ratio_low: float | None
    time_ratio_high: float | None
    weight_share: float
    fastest: int
    heaviest: int
    memory_mb: float | None
    failures: int
    failed_on: str


def entered(sweep: Sweep, timer: str) -> list[str]:
    """The algorithms under this timer. One that never finished is listed under the last."""
    finished = {
        name: [t for t in sweep.timers if any(r.of(name, t) for r in sweep.results)]
        for name in sweep.algorithms
    }
    return [name for name, timers in finished.items() if timer in (timers or _timers(sweep)[-1:])]


def baselines(sweep: Sweep) -> dict[str, str]:
    """For each timer, a baseline that was timed by it."""
    return {timer: sweep.base(entered(sweep, timer)) for timer in sweep.timers}


def uncounted(sweep: Sweep, timer: str = "line_profiler") -> list[str]:
    """The functions that get no ratio on some graph, since the profiler did not see their work."""
    return [
        name
        for name in sweep.algorithms
        if any(each.of(name, timer) and not each.compared(name, timer) for each in sweep.results)
    ]


def _timers(sweep: Sweep) -> list[str]:
    return sweep.timers or ["clock"]


def standings(sweep: Sweep) -> list[Standing]:
    results = [result.comparable() for result in sweep.results]
    return [
        _standing(results, name, timer, sweep.base(algorithms))
        for timer in _timers(sweep)
        if (algorithms := entered(sweep, timer))
        for name in algorithms
    ]


def _standing(results: list[Result], name: str, timer: str, base: str) -> Standing:
    given = [result for result in results if result.of(name, timer) or result.failure(name)]
    failed = [f"{result.name} ({result.failure(name)})" for result in given if result.failure(name)]
    time = None if failed else _time_ratio(given, name, timer, base)
    ratio, low, high = (x and float(f"{x:.6g}") for x in time or (None, None, None))
    shortfalls = [_weight_ratio(result, name) for result in given]
    memory = [row["memory_mb"] for result in given for row in result.of(name, timer)]
    return Standing(
        name,
        timer,
        base,
        len(given),
        time_ratio=ratio,
        time_ratio_low=low,
        time_ratio_high=high,
        weight_share=fmean(1 / each for each in shortfalls),
        fastest=sum(_slowdown(r, name, timer) == 1 for r in given if r.is_from_one_machine),
        heaviest=shortfalls.count(1),
        memory_mb=None if failed else max((m for m in memory if m is not None), default=None),
        failures=len(failed),
        failed_on="; ".join(failed),
    )


def _time_ratio(
    results: list[Result], name: str, timer: str, base: str
) -> Interval | tuple[float, None, None] | None:
    """The interval is over the graphs or, if there is only one, over its repeats."""
    ratios = [found for result in results if (found := result.ratio(timer, name, base))]
    if not ratios:
        return None
    values = [each.median for each in ratios] if len(ratios) > 1 else ratios[0]
    interval = None if name == base else statistics.geometric_mean(values)
    return interval or (geometric_mean(values), None, None)


def _finished(result: Result, timer: str | None = None) -> list[str]:
    return [
        name for name in result.algorithms if result.of(name, timer) and not result.failure(name)
    ]


def _slowdown(result: Result, name: str, timer: str) -> float:
    times = {
        each: median(row["seconds"] for row in rows)
        for each in _finished(result, timer)
        if (rows := result.compared(each, timer))
    }
    return times[name] / min(times.values()) if name in times else math.inf


def _weight_ratio(result: Result, name: str) -> float:
    """The heaviest cover found over this algorithm's."""
    weights = {each: result.weight(each) or 0 for each in _finished(result)}
    if name not in weights:
        return math.inf
    best = max(weights.values())
    if math.isclose(weights[name], best, rel_tol=1e-12):
        return 1  # The same weights may have been added in another order.
    return best / weights[name] if weights[name] > 0 else math.inf


def time_ratios(sweep: Sweep, timer: str) -> Ratios:
    """Dolan and Moré's performance ratios. That of a failure is infinite."""
    results = [result.comparable() for result in sweep.results if result.is_from_one_machine]
    algorithms = [name for name in entered(sweep, timer) if name not in uncounted(sweep, timer)]
    return _ratios(results, algorithms, lambda r, name: _slowdown(r, name, timer))


def weights_differ(sweep: Sweep) -> bool:
    return any(_weight_ratio(r, name) > 1 for r in sweep.results for name in _finished(r))


def weight_ratios(sweep: Sweep) -> Ratios:
    return _ratios(sweep.results, sweep.algorithms, _weight_ratio)


def _ratios(
    results: list[Result], algorithms: list[str], ratio: Callable[[Result, str], float]
) -> Ratios:
    """A profile needs one set of problems, so it takes the graphs that all were given."""
    common = [result for result in results if set(algorithms) <= set(result.algorithms)]
    return {name: [ratio(result, name) for result in common] for name in algorithms if common}
