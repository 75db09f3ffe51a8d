"""The ways in which the ratio is measured: a pair of algorithms, and a timer or a count."""

from typing import NamedTuple

from coverbench import names
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import Samples


class Question(NamedTuple):
    pair: str
    first: str  # its Algorithm 1
    second: str
    timer: str  # or "lines", for the count of lines run
    heading: str
    config: str = ""  # that measures it; by default, the config of each of the paper's tables

    def ratio(self, result: Result) -> Samples:
        if self.timer == "lines":
            return Samples(filter(None, [self.ratio_of_lines(result)]))
        if self.timer == "lines and keys":
            return Samples(filter(None, [self.ratio_of_lines(result, result["edges"])]))
        return result.ratio(self.timer, self.second, self.first)

    def ratio_of_lines(self, result: Result, for_the_sort: int = 0) -> float | None:
        first, second = result.lines(self.first), result.lines(self.second)
        return (second + for_the_sort) / (first + for_the_sort) if first and second else None


REPLICA = Question("replica", *names.REPLICA_PAIR, "line_profiler", "Under line_profiler")
LEAN = Question("lean", *names.LEAN_PAIR, "clock", "By the clock")
REPLICA_BY_CLOCK = REPLICA._replace(timer="clock", heading="Replica by the clock")
LEAN_PROFILED = LEAN._replace(timer="line_profiler", heading="Lean pair, profiled")
TOOLS_TODAY = REPLICA._replace(heading="Today's tools", config="tools-2020")
TOOLS_2020 = TOOLS_TODAY._replace(timer=names.TIMER_2020, heading="Tools of 2020")
TOOLS_CLOCK = TOOLS_TODAY._replace(timer="clock", heading="No profiler")
LINES = REPLICA._replace(timer="lines", heading="Lines run")
LINES_AND_KEYS = REPLICA._replace(timer="lines and keys", heading="Lines and sort keys")


def questions_of(run: Run) -> tuple[Question, Question]:
    """The two about time. A run without the replica, as the first release's, shows what it has."""
    results = run.results(*names.PAPER_CONFIGS)
    if not any(map(REPLICA.ratio, results)) and any(map(LEAN_PROFILED.ratio, results)):
        return LEAN_PROFILED, LEAN
    return REPLICA, LEAN


def with_the_tools(run: Run) -> tuple[Question, ...]:
    """Those two and, if the run has that config, the one about the paper's own tools."""
    profiled, clock = questions_of(run)
    if TOOLS_2020.config in run.sweeps:
        return profiled, TOOLS_2020, clock
    return profiled, clock
