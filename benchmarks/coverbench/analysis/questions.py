"""The two questions that each claim about time is asked: a pair of algorithms, and a timer."""

from typing import NamedTuple

from coverbench import names
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import Samples


class Question(NamedTuple):
    pair: str
    first: str  # its Algorithm 1
    second: str
    timer: str
    asks: str

    @property
    def label(self) -> str:
        """Says what was timed, and how."""
        return f"{self.pair.capitalize()} pair, {self.timer}"

    def ratio(self, result: Result) -> Samples:
        return result.ratio(self.timer, self.second, self.first)

    def ratio_of_lines(self, result: Result) -> float | None:
        first, second = result.lines(self.first), result.lines(self.second)
        return second / first if first and second else None


REPLICA = Question("replica", *names.REPLICA_PAIR, "line_profiler", "Does it reproduce?")
LEAN = Question("lean", *names.LEAN_PAIR, "clock", "Does it carry over?")
REPLICA_BY_CLOCK = REPLICA._replace(timer="clock", asks="Without the profiler?")
LEAN_PROFILED = LEAN._replace(timer="line_profiler", asks="Under the paper's timer?")


def questions_of(run: Run) -> tuple[Question, Question]:
    """A run that has no replica, as the first release's have not, shows what it has instead."""
    results = run.results(*names.PAPER_CONFIGS)
    if not any(map(REPLICA.ratio, results)) and any(map(LEAN_PROFILED.ratio, results)):
        return LEAN_PROFILED, LEAN
    return REPLICA, LEAN
