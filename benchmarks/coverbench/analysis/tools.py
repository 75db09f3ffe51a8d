"""What the timer does to the ratio, on the graphs that tools-2020 times in three ways."""

import math
from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple

import numpy as np

from coverbench.analysis import differences, paper, statistics
from coverbench.analysis.questions import LEAN, TOOLS_2020, TOOLS_CLOCK, TOOLS_TODAY, Question
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import Interval

TIMERS = (TOOLS_CLOCK, TOOLS_TODAY, TOOLS_2020)


class Gap(NamedTuple):
    """The replica under one timer."""

    graphs: int
    difference: float  # our mean ratio minus the paper's
    microseconds: float  # for each line that is run


def gaps(run: Run) -> dict[Question, Gap]:
    """Those of the timers that have timed the same graphs as today's line_profiler."""
    found = {}
    for question in TIMERS:
        difference = differences.difference(run, question, paper.TABLES)
        price = differences.microseconds_per_line(run, question, paper.TABLES)
        if difference and price:
            found[question] = Gap(difference.rows, difference.value, price)
    if TOOLS_TODAY not in found:
        return {}
    return {key: gap for key, gap in found.items() if gap.graphs == found[TOOLS_TODAY].graphs}


def gap_narrows_as_lines_cost_more(found: dict[Question, Gap]) -> bool:
    cheapest_first = sorted(found.values(), key=lambda gap: gap.microseconds)
    sizes = [abs(gap.difference) for gap in cheapest_first]
    return sizes == sorted(sizes, reverse=True)


def change_when_a_line_costs_double(run: Run) -> Interval | None:
    """How the ratio moves between repeats of one graph, under today's line_profiler.

    Code and tools are the same in all of them, and only the machine's speed differs.
    """
    graphs = [list(_prices_and_ratios(result)) for _, result in paper.matched(run)]
    repeated = [points for points in graphs if len(points) > 1]
    return statistics.slope(map(np.array, repeated)) if repeated else None


def _prices_and_ratios(result: Result) -> Iterator[tuple[float, float]]:
    for second, first in result.pairs(TOOLS_TODAY.timer, TOOLS_TODAY.second, TOOLS_TODAY.first):
        # By one algorithm's time alone, that algorithm's noise would tilt the slope. The count of
        # lines is the same in every repeat, and so does not affect it.
        both = math.sqrt(first["seconds"] * second["seconds"])
        yield math.log2(both), second["seconds"] / first["seconds"]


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
    in_the_tables = {result.identity: result for _, result in paper.matched(run)}
    found = []
    for _, result in paper.matched(run, TOOLS_TODAY.config):
        same_graph = in_the_tables.get(result.identity, Result(""))
        ratios = [TOOLS_TODAY.ratio(result), TOOLS_CLOCK.ratio(result), LEAN.ratio(same_graph)]
        if all(ratios):
            found.append([each.median for each in ratios])
    return Steps(len(found), *map(fmean, zip(*found, strict=True))) if found else None
