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

    @property
    def label(self) -> str:
        """Says what was timed, and how."""
        return f"{self.pair.capitalize()} pair, {self.timer}"

    def ratio(self, result: Result) -> Samples:
        if self.timer == "lines":
            return Samples(filter(None, [self.ratio_of_lines(result)]))
        return result.ratio(self.timer, self.second, self.first)

    def ratio_of_lines(self, result: Result) -> float | None:
        first, second = result.lines(self.first), result.lines(self.second)
        return second / first if first and second else None


LINES = Question("replica", *names.REPLICA_PAIR, "lines", "Replica's lines")
REPLICA = Question("replica", *names.REPLICA_PAIR, "line_profiler", "Replica's time")
LEAN = Question("lean", *names.LEAN_PAIR, "clock", "Lean pair's time")
REPLICA_BY_CLOCK = REPLICA._replace(timer="clock", heading="Replica by the clock")
LEAN_PROFILED = LEAN._replace(timer="line_profiler", heading="Lean pair, profiled")


def questions_of(run: Run) -> tuple[Question, Question]:
    """The two about time. A run without the replica, as the first release's, shows what it has."""
    results = run.results(*names.PAPER_CONFIGS)
    if not any(map(REPLICA.ratio, results)) and any(map(LEAN_PROFILED.ratio, results)):
        return LEAN_PROFILED, LEAN
    return REPLICA, LEAN


def with_the_count(run: Run) -> tuple[Question, Question, Question]:
    return LINES, *questions_of(run)
