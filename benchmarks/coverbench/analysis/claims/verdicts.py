"""The verdicts, the evidence that a rule may look at, and how parts add up to a verdict."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from coverbench.analysis import paper
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.questions import Question
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import Interval


class Verdict(StrEnum):
    HOLDS = "holds"
    CLOSE = "close"
    IN_PART = "holds in part"
    FAILS = "does not hold"
    INCONCLUSIVE = "inconclusive"
    NOT_MEASURED = "not measured"


class Finding(NamedTuple):
    verdict: Verdict
    ours: str
    brief: str = ""  # the numbers alone, for the table of verdicts
    difference: float | None = None  # ours minus the paper's, for a claim that gives a ratio
    exponents: str = ""  # for the claim about growth, whose verdict must never stand without them
    parts: tuple[tuple[str, "Finding"], ...] = ()  # by name, if the verdict combines several
    value: float | None = None  # of a part, the number that it is judged by


class TooLittleDataError(Exception):
    """Ends a rule early, with the finding that it amounts to."""

    def __init__(self, verdict: Verdict, reason: str) -> None:
        self.finding = Finding(verdict, reason)


MOST = 0.75

COMBINING = (
    "The ratio is Algorithm 2's cost divided by Algorithm 1's. Intervals have 90% confidence. "
    "These rules were written after the first measurements, so the numbers are the finding, and a "
    "verdict only sums them up. A verdict near a threshold may change from one run to the next.",
    "Some claims have parts. Such a claim holds in part if one part holds and another fails. It "
    "does not hold if a part fails and none holds. It holds if no part fails and at least three "
    "quarters hold. Otherwise it is inconclusive. A claim about time is also inconclusive until "
    "all of the paper's graphs for it are measured, and when the run's controls fail.",
)


def within(interval: Interval, low: float, high: float) -> Verdict:
    if low <= interval.low and interval.high <= high:
        return Verdict.HOLDS
    outside = interval.high < low or interval.low > high
    return Verdict.FAILS if outside else Verdict.INCONCLUSIVE


def combine(parts: Sequence[Verdict]) -> Verdict:
    if Verdict.FAILS in parts:
        return Verdict.IN_PART if Verdict.HOLDS in parts else Verdict.FAILS
    enough = parts.count(Verdict.HOLDS) >= MOST * len(parts)
    return Verdict.HOLDS if enough else Verdict.INCONCLUSIVE


def of_parts(parts: dict[str, Finding]) -> Finding:
    text = "; ".join(f"{name}: {part.ours} ({part.verdict})" for name, part in parts.items())
    brief = ", ".join(part.brief for part in parts.values())
    verdict = combine([part.verdict for part in parts.values()])
    return Finding(verdict, text, brief, parts=tuple(parts.items()))


class Evidence:
    """The paper's own graphs, at full size, in one run."""

    def __init__(self, run: Run, question: Question) -> None:
        self.run, self.question = run, question

    def graphs(self, tables: Sequence[PaperTable]) -> dict[PaperTable, list[Result]]:
        """The run's counterparts of the tables' rows, if it has every one."""
        pairs = {
            table: paper.counterparts(self.run, table, self.question.config) for table in tables
        }
        found = {
            table: [result for _, result in each if result and self.question.ratio(result)]
            for table, each in pairs.items()
        }
        have, need = sum(map(len, found.values())), sum(map(len, pairs.values()))
        if have == need:
            return found
        if have:
            reason = f"only {have} of the paper's {need} graphs are measured"
            raise TooLittleDataError(Verdict.INCONCLUSIVE, reason)
        sweeps = [self.run.sweeps[t.config] for t in tables if t.config in self.run.sweeps]
        reason = f"none of the paper's {need} graphs is measured"
        if any(sweep.scaled_down for sweep in sweeps):
            reason = "the run is scaled down"
        raise TooLittleDataError(Verdict.NOT_MEASURED, reason)

    def ratio(self, result: Result) -> float:
        return self.question.ratio(result).median

    def seconds(self, result: Result, number: int) -> float:
        """The calibrated time of Algorithm 1 or 2."""
        name = self.question.first if number == 1 else self.question.second
        return result.calibrated(name, self.question.timer).median

    def lines(self, result: Result) -> int:
        """The lines that Algorithm 2 ran."""
        return result.lines(self.question.second) or 0


def from_one_machine(results: Sequence[Result]) -> None:
    if len({(result["machine"], result["jobs"]) for result in results}) > 1:
        reason = "the times to be compared come from different machines or --jobs"
        raise TooLittleDataError(Verdict.INCONCLUSIVE, reason)


def known(interval: Interval | None) -> Interval:
    if interval is None:
        raise TooLittleDataError(Verdict.INCONCLUSIVE, "too few repeats for an interval")
    return interval
