"""The five verdicts, and how intervals and parts lead to them."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from coverbench.analysis.statistics import Interval


class Verdict(StrEnum):
    HOLDS = "holds"
    IN_PART = "holds in part"
    FAILS = "does not hold"
    INCONCLUSIVE = "inconclusive"
    NOT_MEASURED = "not measured"


class Finding(NamedTuple):
    verdict: Verdict
    ours: str
    brief: str = ""  # the numbers alone, for the table of verdicts


class TooLittleDataError(Exception):
    """Ends a rule early, with the finding that it amounts to."""

    def __init__(self, verdict: Verdict, reason: str) -> None:
        self.finding = Finding(verdict, reason)


MOST = 0.75

COMBINING = (
    "The ratio is Algorithm 2's time over Algorithm 1's. Intervals, in square brackets, have 90% "
    "confidence. A claim holds in part if some part holds and some part fails. It does not hold if "
    "a part fails and none holds. It holds if no part fails and at least three quarters hold, and "
    "is otherwise inconclusive. A claim about time is also inconclusive until all of the paper's "
    "graphs for it are measured, and when the run's controls fail."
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
    return Finding(combine([part.verdict for part in parts.values()]), text, brief)


def of_many(parts: dict[str, tuple[Verdict, Interval]], things: str) -> Finding:
    """For more parts than can be listed: a count of their verdicts, and the two extremes."""
    verdicts = [verdict for verdict, _ in parts.values()]
    ranked = sorted((interval, name) for name, (_, interval) in parts.items())
    ends = " to ".join(f"{interval:.2f} ({name})" for interval, name in (ranked[0], ranked[-1]))
    counts = ", ".join(f"{kind}: {verdicts.count(kind)}" for kind in Verdict if kind in verdicts)
    brief = f"{ranked[0][0].value:.2f} to {ranked[-1][0].value:.2f}"
    return Finding(combine(verdicts), f"from {ends}; of {len(parts)} {things}, {counts}", brief)
