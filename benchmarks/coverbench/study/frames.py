"""From samples to graphs, series and pairs. Each function takes the samples of any configs.

A *series* is the repeats of one algorithm on one graph under one timer. A *pair* is a sample, with
the baseline's sample of the same repeat.
"""

from pandas import DataFrame, Index, Series

from coverbench import built_ins, names
from coverbench.names import Status, Terms
from coverbench.study import statistics

GRAPH = ["config", "graph"]
SERIES = [*GRAPH, "timer", "algorithm"]
OCCASION = [*GRAPH, "timer", "repeat", "machine", "jobs"]


def good(samples: DataFrame) -> DataFrame:
    """Those that were timed and verified."""
    return samples[samples.status == Status.OK]


def graph_keys(rows: DataFrame) -> set[tuple[str, str]]:
    return set(zip(rows.config, rows.graph, strict=True))


def comparable(samples: DataFrame) -> DataFrame:
    """The good samples of the repeats that all algorithms have, each taken as its last was.

    A failure can leave one algorithm with fewer, and make its partner go on alone.
    """
    timed, of_timer = good(samples), [*GRAPH, "timer"]
    marked = timed.assign(alike=timed.pairing == timed.groupby(SERIES).pairing.transform("last"))
    algorithms = timed.groupby(of_timer).algorithm.transform("nunique")
    marked["common"] = marked.groupby([*of_timer, "repeat"]).alike.transform("sum") == algorithms
    return timed[marked.common | ~marked.groupby(of_timer).common.transform("any")]


def compared(timed: DataFrame) -> DataFrame:
    """Good samples, with the seconds that may be set beside those of other algorithms."""
    own = [name for name in timed.algorithm.unique() if not built_ins.method_of(name)]
    # The profiler slows only what it counts.
    unseen = (timed.timer == "line_profiler") & timed.algorithm.isin(own) & ~(timed.lines > 0)
    marked = timed.assign(
        is_call=timed.terms.isin([Terms.PAPER, Terms.WHOLE_CALL]), reports=timed.solve_seconds > 0
    )
    # Beside a call in our own process, a program is not charged for starting and reading.
    by_its_report = marked.groupby(GRAPH).is_call.transform("any")
    by_its_report &= marked.groupby(SERIES).reports.transform("all")
    return timed.assign(seconds=timed.seconds.mask(by_its_report, timed.solve_seconds))[~unseen]


def pairs(samples: DataFrame) -> DataFrame:
    """Of compared samples, which name their `baseline`. It is paired with itself too."""
    times = ["seconds", "calibrated_seconds"]
    below = samples[samples.algorithm == samples.baseline][[*OCCASION, *times]]
    found = samples[[*OCCASION, "algorithm", *times]].merge(
        below, on=OCCASION, suffixes=("", "_of_baseline")
    )
    return found.assign(ratio=found.seconds / found.seconds_of_baseline)


def series(timed: DataFrame) -> DataFrame:
    """A row for each series of good samples."""
    marked = timed.assign(
        shared=timed.pairing == names.SIMULTANEOUS, used=timed.memory_mb.where(timed.memory_mb > 0)
    )
    others = marked.groupby(SERIES, sort=False).agg(
        method=("method", "first"),
        calibrated_seconds=("calibrated_seconds", "median"),
        solve_seconds=("solve_seconds", "median"),
        paths=("paths", "median"),
        lines=("lines", "first"),
        memory_mb=("used", "median"),
        most_memory_mb=("memory_mb", "max"),
        shared_a_core=("shared", "all"),
    )
    return statistics.medians(timed, SERIES, "seconds").join(others).reset_index()


def problems(samples: DataFrame, wanted: Index) -> Series:
    """Why samples are missing, as a table shows it. The index's names say of what."""
    failed = samples[samples.status != Status.OK].groupby(list(wanted.names)).status
    causes = {key: f" ({', '.join(sorted(set(statuses)))})" for key, statuses in failed}
    return Series([f"not measured{causes.get(key, '')}" for key in wanted], wanted, object)
