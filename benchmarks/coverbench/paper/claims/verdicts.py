"""The verdicts, and how the parts of a claim add up to one."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from coverbench.study.statistics import Interval


class Verdict(StrEnum):
    HOLDS = "holds"
    IN_PART = "holds in part"
    NOT_SUPPORTED = "not supported"
    CONTRADICTED = "contradicted"
    INCONCLUSIVE = "inconclusive"
    NOT_MEASURED = "not measured"


class Finding(NamedTuple):
    verdict: Verdict
    brief: str  # one or two numbers, or the reason that there are none
    details: str = ""  # all the numbers, with their intervals
    graphs: int = 0  # that it rests on


class NoVerdictError(Exception):
    """Ends a rule that the run cannot put to the test."""

    def __init__(self, verdict: Verdict, reason: str) -> None:
        self.finding = Finding(verdict, reason)


def verdict_of(parts: Iterable[bool]) -> Verdict:
    """From whether each part holds."""
    holding = list(parts)
    if all(holding):
        return Verdict.HOLDS
    return Verdict.IN_PART if any(holding) else Verdict.NOT_SUPPORTED


def below(lower: Interval | float, higher: Interval | float) -> Verdict:
    """The verdict on one part, which says that the first value is below the second."""
    first, second = (x if isinstance(x, Interval) else Interval(x, x, x) for x in (lower, higher))
    if first.high < second.low:
        return Verdict.HOLDS
    return Verdict.CONTRADICTED if first.low > second.high else Verdict.NOT_SUPPORTED


def of_parts(verdicts: Iterable[Verdict]) -> Verdict:
    parts = list(verdicts)
    if set(parts) == {Verdict.CONTRADICTED}:
        return Verdict.CONTRADICTED
    return verdict_of(part == Verdict.HOLDS for part in parts)
