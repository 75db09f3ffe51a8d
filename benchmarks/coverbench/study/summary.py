"""Which of a config's algorithms is best over all of its graphs.

A failure never improves a figure. It counts as no weight and as no win. What time and memory the
algorithm would have needed is unknown, and might be its worst, so it gets no figure for those.
"""

import math
from statistics import fmean, geometric_mean
from typing import Any

from pandas import DataFrame

from coverbench.study import statistics
from coverbench.study.study import Study

TIME = ["time_ratio", "time_ratio_low", "time_ratio_high"]


def standings(study: Study) -> DataFrame:
    """A row for each timer and algorithm. docs/results.md describes the columns."""
    shortfalls, rows = _shortfalls(study), []
    for timer in study.timers or ["clock"]:
        algorithms, slowdowns = study.entered(timer), _slowdowns(study, timer)
        baseline, memory = study.baseline_among(algorithms), study.by_timer(timer, "most_memory_mb")
        is_timed = study.by_timer(timer, "seconds").notna()
        for name in algorithms:
            failed = study.failures[name].dropna()
            given = is_timed[name] | study.failures[name].notna()
            time = [] if len(failed) else _time_ratio(study, timer, name)
            row: dict[str, Any] = {"algorithm": name, "timer": timer, "baseline": baseline}
            row |= {"graphs": given.sum()} | dict.fromkeys(TIME, math.nan)
            row |= dict(zip(TIME, time, strict=False))
            row["weight_share"] = fmean(1 / shortfalls[name][given])
            row["fastest"] = (slowdowns[name][study.graphs.is_from_one_machine] == 1).sum()
            row["heaviest"] = (shortfalls[name][given] == 1).sum()
            row["memory_mb"] = math.nan if len(failed) else memory[name].max()
            row["failures"] = len(failed)
            row["failed_on"] = "; ".join(f"{graph} ({status})" for graph, status in failed.items())
            rows.append(row)
    found = DataFrame(rows)
    return found.assign(**{name: statistics.six_digits(found[name]) for name in TIME if rows})


def _time_ratio(study: Study, timer: str, name: str) -> list[float]:
    """With its interval, which is over the graphs or, if there is only one, over its repeats."""
    values = study.timings_of(timer, name).ratio.dropna()
    if len(values) == 1:
        values = study.pairs.ratio[(study.pairs.timer == timer) & (study.pairs.algorithm == name)]
    if values.empty:
        return []
    interval = None if name == study.baselines[timer] else statistics.geometric_mean(values)
    return list(interval or [geometric_mean(values)])


def _slowdowns(study: Study, timer: str) -> DataFrame:
    """Each algorithm's time over the quickest on the same graph. That of a failure is infinite."""
    seconds = study.by_timer(timer, "compared_seconds").astype(float).where(study.failures.isna())
    return seconds.div(seconds.min(axis=1), axis=0).fillna(math.inf)


def _shortfalls(study: Study) -> DataFrame:
    """The heaviest cover of each graph over each algorithm's."""
    weights = study.weights.where(study.failures.isna())
    is_best = weights.notna() & ~falls_short(weights)
    return weights.rdiv(weights.max(axis=1), axis=0).mask(is_best, 1).fillna(math.inf)


def falls_short(weights: DataFrame) -> DataFrame:
    """Whether each weight is below the heaviest of its row, by more than the order of a sum."""
    return weights.lt(weights.max(axis=1) * (1 - 1e-12), axis=0)


def weights_differ(study: Study) -> bool:
    return bool(falls_short(study.weights.where(study.failures.isna())).any(axis=None))


def time_ratios(study: Study, timer: str) -> DataFrame:
    """Dolan and Moré's performance ratios, with a row for each graph that all were given."""
    unseen = study.uncounted if timer == "line_profiler" else []
    algorithms = [name for name in study.entered(timer) if name not in unseen]
    common = study.given[algorithms].all(axis=1) & study.graphs.is_from_one_machine
    return _slowdowns(study, timer).loc[common, algorithms]


def weight_ratios(study: Study) -> DataFrame:
    return _shortfalls(study)[study.given.all(axis=1)]


def best(study: Study, count: int) -> list[str]:
    """So many algorithms, in their usual order: the heaviest, and of equal ones the quickest."""
    if len(study.algorithms) <= count:
        return study.algorithms
    ranked = standings(study).drop_duplicates("algorithm", keep="last")
    ranked = ranked.sort_values(["weight_share", "time_ratio"], ascending=[False, True])
    return [name for name in study.algorithms if name in set(ranked.algorithm[:count])]
