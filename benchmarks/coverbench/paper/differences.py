"""How far our ratios lie from the paper's, and what accounts for that."""

from collections.abc import Sequence
from statistics import fmean, geometric_mean
from typing import NamedTuple

from pandas import DataFrame, concat

from coverbench.paper.matching import paired_with_printed, rows_with_ratio
from coverbench.paper.measures import REPLICA, Measure, graphs_with_ratio
from coverbench.paper.printed import PaperTable
from coverbench.study import statistics
from coverbench.study.frames import GRAPH
from coverbench.study.run import Run
from coverbench.study.statistics import Interval

LITERAL = Measure("lean", "algorithm1", "algorithm2-literal", "clock", "Really removing")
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


def difference(run: Run, measure: Measure, tables: Sequence[PaperTable]) -> Difference | None:
    """Over the rows that the run has measured.

    The interval comes from how much the rows' differences scatter. So it holds the noise of the
    paper's single timings as well as ours, and even an exact count has one.
    """
    rows = rows_with_ratio(run, measure, tables)
    if rows.empty:
        return None
    interval = statistics.mean(rows.ratio - rows.paper_ratio)
    return Difference(len(rows), fmean(rows.paper_ratio), fmean(rows.ratio), interval)


def microseconds_per_line(run: Run, measure: Measure, tables: Sequence[PaperTable]) -> float:
    """The median of what this timer charges for a line of the replica; NaN if that is unknown."""
    samples = run.good[run.good.timer == measure.timer]
    samples = samples.merge(
        paired_with_printed(run, measure, tables)[[*GRAPH, "lines1", "lines2"]], on=GRAPH
    )
    samples = samples[samples.algorithm.isin([measure.first, measure.second])]
    # The clock counts no lines itself.
    counted = samples.lines1.where(samples.algorithm == measure.first, samples.lines2)
    return float((1e6 * samples.seconds / samples.lines.fillna(counted)).median())


def cost_of_removal(run: Run) -> tuple[float, int] | None:
    """The literal Algorithm 2 over Algorithm 1 by the clock: a geometric mean, and its graphs."""
    ratios = graphs_with_ratio(run, LITERAL, "removal").ratio
    return (geometric_mean(ratios), len(ratios)) if len(ratios) else None


class Prices(NamedTuple):
    """Each time that the paper prints, beside the lines that the replica runs for it."""

    points: DataFrame  # with its algorithm, lines, seconds, microseconds and is_outlier
    usual: float  # the median of those microseconds for a line


def priced_lines(run: Run) -> Prices:
    rows = paired_with_printed(run, REPLICA)
    both = [
        rows.assign(
            algorithm=n, lines=rows[f"lines{n}"], seconds=rows[f"paper_algorithm{n}_seconds"]
        )
        for n in (1, 2)
    ]
    points = concat(both).sort_index(kind="stable").dropna(subset="lines").reset_index(drop=True)
    microseconds = 1e6 * points.seconds / points.lines
    usual = float(microseconds.median())
    is_outlier = (microseconds / usual - 1).abs() > OUTLIER
    return Prices(points.assign(microseconds=microseconds, is_outlier=is_outlier), usual)
