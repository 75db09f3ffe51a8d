"""What the timer does to the ratio, on the graphs that tools-2020 times in three ways."""

from statistics import fmean
from typing import NamedTuple

import numpy as np

from coverbench.paper import differences, printed
from coverbench.paper.matching import paired_with_printed
from coverbench.paper.measures import LEAN, REPLICA, TOOLS_2020, TOOLS_CLOCK, TOOLS_TODAY, Measure
from coverbench.study import statistics
from coverbench.study.frames import GRAPH
from coverbench.study.run import Run
from coverbench.study.statistics import Interval

TIMERS = (TOOLS_CLOCK, TOOLS_TODAY, TOOLS_2020)


class Gap(NamedTuple):
    """The replica under one timer."""

    graphs: int
    difference: float  # our mean ratio minus the paper's
    microseconds: float  # for each line that is run


def gaps(run: Run) -> dict[Measure, Gap]:
    """Those of the timers that have timed the same graphs as today's line_profiler."""
    found = {}
    for measure in TIMERS:
        difference = differences.difference(run, measure, printed.TABLES)
        price = differences.microseconds_per_line(run, measure, printed.TABLES)
        if difference and price > 0:
            found[measure] = Gap(difference.rows, difference.value, price)
    if TOOLS_TODAY not in found:
        return {}
    return {key: gap for key, gap in found.items() if gap.graphs == found[TOOLS_TODAY].graphs}


def gap_narrows_as_lines_cost_more(found: dict[Measure, Gap]) -> bool:
    cheapest_first = sorted(found.values(), key=lambda gap: gap.microseconds)
    sizes = [abs(gap.difference) for gap in cheapest_first]
    return sizes == sorted(sizes, reverse=True)


def change_when_a_line_costs_double(run: Run) -> Interval | None:
    """How the ratio moves between repeats of one graph, under today's line_profiler.

    Code and tools are the same in all of them, and only the machine's speed differs.
    """
    pairs = run.pairs(REPLICA.timer, REPLICA.second, REPLICA.first)
    pairs = paired_with_printed(run, REPLICA)[GRAPH].merge(pairs, on=GRAPH)
    # By one algorithm's time alone, that algorithm's noise would tilt the slope. The count of lines
    # is the same in every repeat, and so does not affect it.
    pairs["price"] = np.log2(np.sqrt(pairs.seconds * pairs.seconds_of_baseline))
    graphs = [each[["price", "ratio"]].to_numpy() for _, each in pairs.groupby(GRAPH)]
    repeated = [points for points in graphs if len(points) > 1]
    return statistics.slope(repeated) if repeated else None


class Steps(NamedTuple):
    """Mean ratios over the same graphs, as first the timer is changed and then the code."""

    graphs: int
    replica_profiled: float
    replica_by_clock: float
    lean_by_clock: float

    @property
    def timer_matters_more(self) -> bool:
        of_timer = self.replica_by_clock - self.replica_profiled
        of_code = self.lean_by_clock - self.replica_by_clock
        return abs(of_timer) > abs(of_code)


def steps(run: Run) -> Steps | None:
    same = ["graph", "edges", "seed", "weights"]
    profiled, clock, lean = (
        paired_with_printed(run, measure)
        .drop_duplicates(same, keep="last")[[*same, "ratio"]]
        .dropna(subset="ratio")
        for measure in (TOOLS_TODAY, TOOLS_CLOCK, LEAN)
    )
    found = profiled.merge(clock, on=same).merge(lean, on=same).drop(columns=same)
    return Steps(len(found), *(fmean(found[each]) for each in found)) if len(found) else None
