"""How far our ratios lie from the paper's, and what accounts for that."""

from collections.abc import Sequence
from statistics import fmean, geometric_mean, median
from typing import NamedTuple

from coverbench import names
from coverbench.analysis import paper, statistics
from coverbench.analysis.paper import PaperTable, Printed
from coverbench.analysis.questions import Question
from coverbench.analysis.run import Run
from coverbench.analysis.statistics import Interval

# A row is an outlier if its time for a line is this far from the paper's usual one, as a share of
# that.
OUTLIER = 0.25


class Difference(NamedTuple):
    """Means over some of the paper's rows."""

    rows: int
    paper: float
    ours: float
    interval: Interval | None  # of ours minus the paper's; None for a single row

    @property
    def value(self) -> float:
        return self.ours - self.paper

    def __str__(self) -> str:
        return f"{self.value:+z.3f}" + (f" ±{self.interval.margin:.3f}" if self.interval else "")


def difference(run: Run, question: Question, tables: Sequence[PaperTable]) -> Difference | None:
    """Over the rows that the run has measured.

    The interval comes from how much the rows' differences scatter. So it holds the noise of the
    paper's single timings as well as ours, and even an exact count has one.
    """
    pairs = [
        (float(row["ratio"]), ratios.median)
        for table in tables
        for row, result in paper.counterparts(run, table, question.config)
        if result and (ratios := question.ratio(result))
    ]
    if not pairs:
        return None
    printed, ours = zip(*pairs, strict=True)
    interval = statistics.mean([mine - theirs for theirs, mine in pairs])
    return Difference(len(pairs), fmean(printed), fmean(ours), interval)


def microseconds_per_line(
    run: Run, question: Question, tables: Sequence[PaperTable]
) -> float | None:
    """The median of what this timer charges for a line of the replica."""
    prices = [
        1e6 * row["seconds"] / lines
        for table in tables
        for _, result in paper.counterparts(run, table, question.config)
        if result
        for name in (question.first, question.second)
        for row in result.of(name, question.timer)
        if (lines := row["lines"] or result.lines(name))  # The clock counts none itself.
    ]
    return median(prices) if prices else None


def cost_of_removal(run: Run) -> tuple[float, int] | None:
    """The literal Algorithm 2 over Algorithm 1 by the clock: a geometric mean, and its graphs."""
    ratios = (result.ratio("clock", "algorithm2-literal") for result in run.results("removal"))
    medians = [each.median for each in ratios if each]
    return (geometric_mean(medians), len(medians)) if medians else None


class PricedLines(NamedTuple):
    """One time that the paper prints, beside the lines that the replica runs for it."""

    row: Printed
    algorithm: int
    family: str
    lines: int
    seconds: float

    @property
    def microseconds(self) -> float:
        return 1e6 * self.seconds / self.lines

    def is_outlier(self, usual: float) -> bool:
        return abs(self.microseconds / usual - 1) > OUTLIER


def priced_lines(run: Run) -> list[PricedLines]:
    return [
        PricedLines(row, n, paper.kind_of(result), lines, float(row[f"algorithm{n}_seconds"]))
        for row, result in paper.matched(run)
        for n, name in enumerate(names.REPLICA_PAIR, 1)
        if (lines := result.lines(name))
    ]


def usual_microseconds(points: Sequence[PricedLines]) -> float:
    return median(point.microseconds for point in points)
