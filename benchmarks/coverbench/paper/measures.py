"""The ways in which the ratio is measured: a pair of algorithms, and a timer or a count."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from pandas import DataFrame

from coverbench import names
from coverbench.paper import configs
from coverbench.study import statistics
from coverbench.study.frames import GRAPH
from coverbench.study.run import Run


class Measure(NamedTuple):
    pair: str
    first: str  # its Algorithm 1
    second: str
    timer: str  # or "lines", for the count of lines run
    heading: str
    config: str = ""  # that measures it; by default, the config of each of the paper's tables


REPLICA = Measure("replica", *names.REPLICA_PAIR, "line_profiler", "Under line_profiler")
LEAN = Measure("lean", *names.LEAN_PAIR, "clock", "By the clock")
LEAN_PROFILED = LEAN._replace(timer="line_profiler", heading="Lean pair, profiled")
TOOLS_TODAY = REPLICA._replace(heading="Today's tools", config="tools-2020")
TOOLS_2020 = TOOLS_TODAY._replace(timer=names.TIMER_2020, heading="Tools of 2020")
TOOLS_CLOCK = TOOLS_TODAY._replace(timer="clock", heading="No profiler")
LINES = REPLICA._replace(timer="lines", heading="Lines run")
LINES_AND_KEYS = REPLICA._replace(timer="lines and keys", heading="Lines and sort keys")
PAPER = REPLICA._replace(pair="authors'", heading="The paper's own tables")  # what it prints


@lru_cache(64)
def measured(run: Run, measure: Measure) -> DataFrame:
    """The run's graphs, each with its `ratio` by that measure if it has one.

    `cost1` and `cost2` are the two algorithms' calibrated seconds, or their lines. A ratio of times
    also has the columns of `statistics.medians`, and these for each algorithm: seconds, in_table,
    memory, lines and shared_a_core.
    """
    graphs, pair = run.graphs, {1: measure.first, 2: measure.second}
    lines = {n: run.series_of("line_profiler", name).lines for n, name in pair.items()}
    if measure.timer not in names.TIMERS:
        keys = graphs.edges if measure.timer == LINES_AND_KEYS.timer else 0
        cost1, cost2 = lines[1] + keys, lines[2] + keys
        return graphs.assign(ratio=cost2 / cost1, cost1=cost1, cost2=cost2).reset_index()
    pairs = run.pairs(measure.timer, measure.second, measure.first)
    found = graphs.join(statistics.medians(pairs, GRAPH, "ratio")).join(_middle_pairs(pairs))
    for n, name in pair.items():
        series = run.series_of(measure.timer, name)
        found[f"seconds{n}"] = series.seconds.where(found.ratio.notna())
        found[f"cost{n}"] = series.calibrated_seconds.where(found.ratio.notna())
        found[f"memory{n}"], found[f"lines{n}"] = series.memory_mb, lines[n]
        found[f"shared_a_core{n}"] = series.shared_a_core.eq(True)
    return found.reset_index()


def _middle_pairs(pairs: DataFrame) -> DataFrame:
    """The calibrated seconds of each graph's pair whose ratio is the median.

    Of an even number of pairs, they are the geometric means of the middle two.
    """
    ratios = pairs.groupby(GRAPH).ratio
    is_middle = (ratios.rank(method="first") - (ratios.transform("count") + 1) / 2).abs() < 1
    columns = {"calibrated_seconds_of_baseline": "in_table1", "calibrated_seconds": "in_table2"}
    middle = pairs[is_middle].set_index(GRAPH)[list(columns)].rename(columns=columns)
    return np.exp(np.log(middle).groupby(GRAPH).mean())


def graphs_with_ratio(run: Run, measure: Measure, *of_configs: str) -> DataFrame:
    """The graphs of these configs that have a ratio by that measure."""
    found = measured(run, measure)
    return found[found.config.isin(of_configs) & found.ratio.notna()]


def counted(measure: Measure) -> Measure:
    """The measure's pair of algorithms, by the lines that they run."""
    return measure._replace(timer=LINES.timer, heading=LINES.heading)


def measures_of(run: Run) -> tuple[Measure, Measure]:
    """The profiled measure and the clocked one. Without the replica, the lean pair gives both."""
    for profiled in (REPLICA, LEAN_PROFILED):
        if len(graphs_with_ratio(run, profiled, *configs.OF_THE_PAPER)):
            return profiled, LEAN
    return REPLICA, LEAN


def measures_with_2020(run: Run) -> tuple[Measure, ...]:
    """The run's two measures of time and, if it has the config tools-2020, TOOLS_2020."""
    profiled, clock = measures_of(run)
    if TOOLS_2020.config in run.configs:
        return profiled, TOOLS_2020, clock
    return profiled, clock
