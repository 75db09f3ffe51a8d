"""Degree distributions: Figures 18 to 22."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.run import Result, Run
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart

HEAVY_TAIL = 5  # The highest degree is over this many times the average.
COLUMNS = 4


def paper_charts(run: Run) -> Iterator[Chart]:
    scaled = " (scaled down)" if run.scaled_down else ""
    if _have_degrees(run.results("er-spread")):
        groups = [paper.spread_group(run, table) for table in paper.SPREAD]
        title = f"Degrees of the graphs on which Algorithm 2 is quickest and slowest{scaled}"
        caption = "The first and the last graph of each of Tables 7 to 9."
        yield chart.paper_chart(18, title, caption, partial(_draw_extremes, groups), (9, 5.5))
    for number, table in enumerate(paper.SOCIAL + paper.ROADS, 19):
        if _have_degrees(results := run.results(table.config)):
            size = (9, 0.6 + 2.4 * max(1, math.ceil(len(results) / COLUMNS)))
            caption = "Heavy tails are on logarithmic axes."
            title = f"{table.title}: degrees{scaled}"
            yield chart.paper_chart(number, title, caption, partial(_draw_each, results), size)
    if _have_degrees(results := run.results(*names.REAL_CONFIGS)):
        caption = (
            "Boxes span the quartiles, and whiskers reach up to 1.5 times as far again. Outliers "
            "are hidden, but they count in the mean."
        )
        title = f"Degrees of the real graphs{scaled}"
        yield chart.paper_chart(22, title, caption, partial(_draw_boxes, results), (9, 4.5))


def _have_degrees(results: list[Result]) -> bool:
    return any(result.histogram for result in results)


def _draw_extremes(groups: list[list[Result]], figure: Figure) -> None:
    panels = figure.subplots(2, len(groups), sharex="col", sharey="col")
    for row, (word, position) in enumerate([("quickest", 0), ("slowest", -1)]):
        for axes, group in zip(panels[row], groups, strict=True):
            result = group[position] if group else Result("")
            _draw_histogram(axes, result, f"N = {result['nodes']:,}, {word}" if group else "")
    _label(figure)


def _draw_each(results: list[Result], figure: Figure) -> None:
    columns = min(COLUMNS, len(results))
    for place, result in enumerate(results, 1):
        axes = figure.add_subplot(math.ceil(len(results) / columns), columns, place)
        _draw_histogram(axes, result, paper.name_of(result))
    _label(figure)


def _label(figure: Figure) -> None:
    figure.supxlabel("Degree (edges at a vertex)", size=9)
    figure.supylabel("Vertices per degree", size=9)


def _draw_histogram(axes: Axes, result: Result, title: str) -> None:
    if result["skew"] is not None and result["kurtosis"] is not None:
        title += f"\nskew {result['skew']:z.2f}, kurtosis {result['kurtosis']:z.2f}"
    axes.set_title(title, size=9)
    if not result.histogram:
        chart.not_measured(axes)
        return
    degrees, counts = np.array(sorted(result.histogram.items())).T
    heavy = degrees[-1] > max(20, HEAVY_TAIL * np.average(degrees, weights=counts))
    if heavy:
        bins = np.unique(np.geomspace(1, degrees[-1] + 1, 26).round()) - 0.5
    else:
        bins = np.arange(degrees[0], degrees[-1] + 2) - 0.5
    heights = np.histogram(degrees, bins, weights=counts)[0] / np.diff(bins)
    floor = heights[heights > 0].min() / 2 if heavy else 0
    axes.stairs(np.maximum(heights, floor), bins, baseline=floor, fill=True, color=chart.BLUE)
    if heavy:
        chart.logarithmic(axes, "xy")
        axes.xaxis.set_major_locator(LogLocator())  # Narrow panels have room for decades only.
        axes.set_ylim(bottom=floor)


def _draw_boxes(results: list[Result], figure: Figure) -> None:
    axes = figure.subplots()
    for place, result in enumerate(results):
        if result.histogram:
            _draw_box(axes, place, result.histogram)
        else:
            along = axes.get_xaxis_transform()
            axes.text(
                place,
                0.04,
                "not measured",
                rotation=90,
                ha="center",
                color=chart.GREY,
                transform=along,
            )
    labels = [paper.name_of(result) for result in results]
    axes.set_xticks(range(len(results)), labels, rotation=35, ha="right")
    axes.set(xlim=(-0.6, len(results) - 0.4), ylabel="Degree (edges at a vertex)", xlabel="Graph")
    axes.grid(False, axis="x")
    chart.legend_below(figure)


def _draw_box(axes: Axes, place: int, histogram: dict[int, int]) -> None:
    mean = {"marker": "D", "markerfacecolor": chart.BLUE, "markeredgecolor": chart.BLUE}
    drawn = axes.boxplot(
        np.repeat(list(histogram), list(histogram.values())),
        positions=[place],
        widths=0.6,
        showfliers=False,
        showmeans=True,
        medianprops={"color": chart.RED, "linewidth": 2},
        meanprops=mean,
    )
    drawn["medians"][0].set_label("median")
    drawn["means"][0].set_label("mean")
