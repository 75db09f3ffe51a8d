"""Our ratios and counts beside the paper's times."""

from collections.abc import Iterator
from functools import partial
from itertools import cycle
from string import ascii_lowercase

import numpy as np
from matplotlib.figure import Figure
from pandas import DataFrame, notna

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.paper import differences
from coverbench.paper.figures import common
from coverbench.paper.matching import rows_with_ratio
from coverbench.paper.measures import Measure, measures_with_2020
from coverbench.study.run import Run


def charts(run: Run) -> Iterator[Chart]:
    found = {each: rows_with_ratio(run, each) for each in measures_with_2020(run)}
    if panels := {measure: points for measure, points in found.items() if len(points)}:
        yield Chart(
            "ours-against-paper",
            "Algorithm 2 over Algorithm 1: our ratios against the paper's",
            "One point for each graph. On the diagonal we measure what the paper printed; above "
            "it, Algorithm 2 gains less.",
            partial(_draw_diagonal, panels),
            (max(6, 3.4 * len(panels)), 4.2),
        )
        if len((prices := differences.priced_lines(run)).points):
            yield Chart(
                "seconds-per-line",
                "The paper's times against the lines that the replica runs",
                "One point for each time in the paper's tables. The line is their median time for "
                f"a line. Points more than {differences.OUTLIER:.0%} from it are ringed and named.",
                partial(_draw_prices, prices),
                (10, 4.2),
            )


def _draw_diagonal(points: dict[Measure, DataFrame], figure: Figure) -> None:
    panels, seen = common.measure_panels(figure, list(points)), [0.5, 1.05]
    for measure, axes in panels.items():
        common.plot_families(axes, points[measure], "paper_ratio", "ratio")
        seen += [*points[measure].paper_ratio, *points[measure].ratio]
    ends = min(seen) - 0.03, max(seen) + 0.03
    for axes in panels.values():
        axes.plot(ends, ends, color="black", linewidth=0.8, zorder=1)
        axes.set(xlim=ends, ylim=ends, xlabel="The paper's ratio")
    figure.axes[0].set_ylabel("Our ratio")
    chart.legend_below(figure)


def _draw_prices(prices: differences.Prices, figure: Figure) -> None:
    whole, each = figure.subplots(1, 2, sharex=True)
    points, usual = prices
    common.plot_families(whole, points, "lines", "seconds")
    common.plot_families(each, points, "lines", "microseconds")
    ends = np.array([points.lines.min(), points.lines.max()])
    whole.plot(ends, ends * usual / 1e6, "k", linewidth=0.8, label=f"{usual:.2f} µs for a line")
    each.axhline(usual, color="black", linewidth=0.8)
    outliers = points[points.is_outlier].sort_values("lines", kind="stable").itertuples()
    key: list[str] = []
    for letter, point in zip(cycle(ascii_lowercase), outliers, strict=False):
        for axes, height in ((whole, point.seconds), (each, point.microseconds)):
            axes.plot(point.lines, height, "ko", markersize=11, fillstyle="none")
        shift = (-14, -3) if len(key) % 2 else (8, -3)  # Neighbours must not overprint.
        each.annotate(letter, (point.lines, point.microseconds), shift, textcoords="offset points")
        row = (
            point.paper_group
            if notna(point.paper_group)
            else f"Table {point.table}, row {point.row}"
        )
        key.append(f"{letter}: {row}, Algorithm {point.algorithm}")
    each.text(0.03, 0.03, "\n".join(key), size=8, transform=each.transAxes)
    each.margins(y=0.12)
    whole.set(xlabel="Lines that the replica runs", ylabel="The paper's time (s)")
    each.set(xlabel="Lines that the replica runs", ylabel="The paper's time for a line (µs)")
    each.set_ylim(bottom=0)
    chart.logarithmic(whole, "xy")
    chart.legend_below(figure)
