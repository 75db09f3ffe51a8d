"""Degree distributions: Figures 18 to 22."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator
from pandas import DataFrame, notna

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.paper import labels, matching, printed
from coverbench.paper.figures import common
from coverbench.study.run import Run

HEAVY_TAIL = 5  # The highest degree is over this many times the average.
COLUMNS = 4


class Graph(NamedTuple):
    facts: Any  # its row of the run's graphs
    histogram: DataFrame


def paper_charts(run: Run) -> Iterator[Chart]:
    scaled = " (scaled down)" if run.scaled_down else ""
    if "er-spread" in run.configs:
        groups = [_with_degrees(run, matching.graphs_of(run, table)) for table in printed.SPREAD]
        if any(map(_have_degrees, groups)):
            title = f"Degrees of the graphs on which Algorithm 2 is quickest and slowest{scaled}"
            caption = "The first and the last graph of each of Tables 7 to 9."
            yield common.paper_chart(18, title, caption, partial(_draw_extremes, groups), (9, 5.5))
    real = []
    for number, table in enumerate(printed.SOCIAL + printed.ROADS, 19):
        real += (graphs := _with_degrees(run, run.graphs_of(table.config)))
        if _have_degrees(graphs):
            size = (9, 0.6 + 2.4 * max(1, math.ceil(len(graphs) / COLUMNS)))
            caption = "Heavy tails are on logarithmic axes."
            title = f"{table.title}: degrees{scaled}"
            yield common.paper_chart(number, title, caption, partial(_draw_each, graphs), size)
    if _have_degrees(real):
        caption = (
            "Boxes span the quartiles, and whiskers reach up to 1.5 times as far again. Outliers "
            "are hidden, but they count in the mean."
        )
        title = f"Degrees of the real graphs{scaled}"
        yield common.paper_chart(22, title, caption, partial(_draw_boxes, real), (9, 4.5))


def _with_degrees(run: Run, graphs: DataFrame) -> list[Graph]:
    return [Graph(each, run.histogram(each.config, each.graph)) for each in graphs.itertuples()]


def _have_degrees(graphs: list[Graph]) -> bool:
    return any(len(graph.histogram) for graph in graphs)


def _draw_extremes(groups: list[list[Graph]], figure: Figure) -> None:
    panels = figure.subplots(2, len(groups), sharex="col", sharey="col")
    for row, (word, position) in enumerate([("quickest", 0), ("slowest", -1)]):
        for axes, group in zip(panels[row], groups, strict=True):
            if group:
                graph = group[position]
                _draw_histogram(axes, graph, f"N = {graph.facts.nodes:,.0f}, {word}")
            else:
                chart.not_measured(axes)
    _label(figure)


def _draw_each(graphs: list[Graph], figure: Figure) -> None:
    columns = min(COLUMNS, len(graphs))
    for place, graph in enumerate(graphs, 1):
        axes = figure.add_subplot(math.ceil(len(graphs) / columns), columns, place)
        _draw_histogram(axes, graph, labels.dataset(graph.facts.graph))
    _label(figure)


def _label(figure: Figure) -> None:
    figure.supxlabel("Degree (edges at a vertex)", size=9)
    figure.supylabel("Vertices per degree", size=9)


def _draw_histogram(axes: Axes, graph: Graph, title: str) -> None:
    if notna(graph.facts.skew):
        title += f"\nskew {graph.facts.skew:z.2f}, kurtosis {graph.facts.kurtosis:z.2f}"
    axes.set_title(title, size=9)
    if graph.histogram.empty:
        chart.not_measured(axes)
        return
    degrees, counts = graph.histogram.to_numpy().T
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


def _draw_boxes(graphs: list[Graph], figure: Figure) -> None:
    axes = figure.subplots()
    for place, graph in enumerate(graphs):
        if len(graph.histogram):
            _draw_box(axes, place, graph.histogram)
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
    ticks = [labels.dataset(graph.facts.graph) for graph in graphs]
    axes.set_xticks(range(len(graphs)), ticks, rotation=35, ha="right")
    axes.set(xlim=(-0.6, len(graphs) - 0.4), ylabel="Degree (edges at a vertex)", xlabel="Graph")
    axes.grid(False, axis="x")
    chart.legend_below(figure)


def _draw_box(axes: Axes, place: int, histogram: DataFrame) -> None:
    mean = {"marker": "D", "markerfacecolor": chart.BLUE, "markeredgecolor": chart.BLUE}
    drawn = axes.boxplot(
        np.repeat(*histogram.to_numpy().T),
        positions=[place],
        widths=0.6,
        showfliers=False,
        showmeans=True,
        medianprops={"color": chart.RED, "linewidth": 2},
        meanprops=mean,
    )
    drawn["medians"][0].set_label("median")
    drawn["means"][0].set_label("mean")
