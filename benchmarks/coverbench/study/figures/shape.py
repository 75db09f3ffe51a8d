"""A study's ratios against the average, the skew and the kurtosis of its graphs' degrees."""

import textwrap
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame, Series

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.study import swept
from coverbench.study.figures import parameter_axis
from coverbench.study.study import Study

STATISTICS = {"avg_degree": "Average degree", "skew": "Skew", "kurtosis": "Excess kurtosis"}
MOST_ROWS, MOST_IN_LEGEND = 6, 8
SAME_DEGREE = 1.05  # the highest over the lowest
LINEAR_UP_TO = 30  # A heavy tail's kurtosis would squeeze all other graphs into one spot.


def charts(study: Study) -> Iterator[Chart]:
    """Nothing, unless the graphs differ in one of the three."""
    graphs = study.graphs.dropna(subset="avg_degree")
    columns = [column for column in STATISTICS if _differ(graphs[column].dropna(), column)]
    ratios = [each for each in _ratios(study) if len(each)]
    if not (columns and ratios):
        return
    caption = (
        "A point is one graph, with the median of its paired repeats and their interval or range. "
        "A graph whose degrees are all equal has no skew or kurtosis, and is a dashed line."
    )
    left_out = ""
    if len(ratios) > MOST_ROWS:
        left_out = f"Shown are the first {MOST_ROWS} of {len(ratios)} ratios."
    ratios = ratios[:MOST_ROWS]
    yield Chart(
        f"{study.name}-degrees",
        study.title("time against the degrees"),
        caption,
        partial(_draw, graphs, _looks(study, graphs), ratios, columns),
        (max(6, 3.2 * len(columns)), 1.4 + 2.5 * len(ratios)),
        left_out,
    )


def _differ(values: Series, column: str) -> bool:
    """Random graphs of one average degree still miss it by a little, which does not count."""
    if column == "avg_degree":
        return bool(values.max() > SAME_DEGREE * values.min())
    return bool(values.round(2).nunique() > 1)


def _ratios(study: Study) -> Iterator[DataFrame]:
    label = study.labels.algorithm
    for timer, baseline in study.baselines.items():
        for name in study.entered(timer):
            if name != baseline:
                title = f"{label(name)} / {label(baseline)}, by {timer}"
                yield study.timings_of(timer, name).dropna(subset="ratio").assign(title=title)


class Look(NamedTuple):
    graphs: list[str]
    style: dict[str, Any]


def _looks(study: Study, graphs: DataFrame) -> list[Look]:
    """One for each graph. If they are too many, one for each value of a parameter with few."""
    sets = list(map(swept.of_graphs(study).__getitem__, graphs.index))
    varying = [key for key, values in swept.values_of(sets).items() if len(values) > 1]
    by_parameter = [[parameter_axis.describe(each, [key]) for each in sets] for key in varying]
    for labels in (list(graphs.index), *by_parameter):
        if (count := len(set(labels))) <= MOST_IN_LEGEND:
            groups = graphs.groupby(Series(labels, graphs.index), sort=False)
            return [
                Look(
                    list(own.index), chart.nth_look(n, count) | {"label": chart.for_a_legend(label)}
                )
                for n, (label, own) in enumerate(groups)
            ]
    return [Look(list(graphs.index), chart.nth_look(0, 1))]


def _draw(
    graphs: DataFrame,
    looks: list[Look],
    ratios: list[DataFrame],
    columns: list[str],
    figure: Figure,
) -> None:
    rows = figure.subplots(len(ratios), len(columns), sharex="col", sharey="row", squeeze=False)
    for timings, row in zip(ratios, rows, strict=True):
        for column, axes in zip(columns, row, strict=True):
            for look in looks:
                _draw_graphs(axes, timings[timings.graph.isin(look.graphs)], column, look.style)
        row[0].set_ylabel(_label(timings))
        chart.logarithmic_if_wide(list(row))
    for column, axes in zip(columns, rows[-1], strict=True):
        axes.set_xlabel(STATISTICS[column])
        if graphs[column].abs().max() <= LINEAR_UP_TO:
            axes.locator_params("x", nbins=5)
        elif graphs[column].min() >= 1:
            chart.logarithmic(axes, "x")
        else:
            axes.set_xscale("symlog", linthresh=1)
            axes.xaxis.set_major_formatter(chart.plain_number)
    chart.legend_below(figure, max(1, len(columns) - 1))


def _draw_graphs(axes: Axes, timings: DataFrame, column: str, style: dict[str, Any]) -> None:
    for level in timings.ratio[timings[column].isna()]:
        label = style.get("label")
        axes.axhline(level, linestyle="--", linewidth=1, color=style["color"], label=label)
    chart.plot_intervals(
        axes, timings.dropna(subset=column), column, "ratio", linestyle="none", **style
    )


def _label(timings: DataFrame) -> str:
    lines = [timings.title.iloc[0]]
    if timings.mixes_clocks.any():
        lines.append(chart.MIXED_CLOCKS)
    return "\n".join(textwrap.fill(line, 34, break_on_hyphens=False) for line in lines)
