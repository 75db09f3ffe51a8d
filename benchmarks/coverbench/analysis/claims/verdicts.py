"""The verdicts, and how intervals and parts lead to them."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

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
    return (
        Verdict.HOLDS if parts.count(Verdict.HOLDS) >= MOST * len(parts) else Verdict.INCONCLUSIVE
    )


def of_parts(parts: dict[str, Finding]) -> Finding:
    text = "; ".join(f"{name}: {part.ours} ({part.verdict})" for name, part in parts.items())
    brief = ", ".join(part.brief for part in parts.values())
    return Finding(combine([part.verdict for part in parts.values()]), text, brief)
