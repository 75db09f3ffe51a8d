"""A study's ratios against the average, the skew and the kurtosis of its graphs' degrees."""

import textwrap
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench.analysis import summary, swept
from coverbench.analysis.run import Result, Sweep
from coverbench.report import labels
from coverbench.report.figures import chart, parameter_axis
from coverbench.report.figures.chart import Chart

STATISTICS = {"avg_degree": "Average degree", "skew": "Skew", "kurtosis": "Excess kurtosis"}
MOST_ROWS, MOST_IN_LEGEND = 6, 8
SAME_DEGREE = 1.05  # the highest over the lowest
LINEAR_UP_TO = 30  # A heavy tail's kurtosis would squeeze all other graphs into one spot.


class Ratio(NamedTuple):
    timer: str
    algorithm: str
    baseline: str


def charts(sweep: Sweep) -> Iterator[Chart]:
    """Nothing, unless the graphs differ in one of the three."""
    results = [result.comparable() for result in sweep.results if result["avg_degree"] is not None]
    columns = [column for column in STATISTICS if _differ(results, column)]
    ratios = [ratio for ratio in _ratios(sweep) if any(r.ratio(*ratio) for r in results)]
    if not (columns and ratios):
        return
    caption = (
        "A point is one graph, with the median of its paired repeats and their interval or range. "
        "A graph whose degrees are all equal has no skew or kurtosis, and is a dashed line."
    )
    if len(ratios) > MOST_ROWS:
        caption += f" These are the first {MOST_ROWS} of {len(ratios)} ratios."
    ratios = ratios[:MOST_ROWS]
    yield Chart(
        f"{sweep.name}-degrees",
        labels.titled(f"{sweep.title}: time against the degrees", sweep.scaled_down),
        caption,
        partial(_draw, results, ratios, columns),
        (max(6, 3.2 * len(columns)), 1.4 + 2.5 * len(ratios)),
    )


def _differ(results: list[Result], column: str) -> bool:
    """Random graphs of one average degree still miss it by a little, which does not count."""
    values = [result[column] for result in results if result[column] is not None]
    if column == "avg_degree" and values:
        return bool(max(values) > SAME_DEGREE * min(values))
    return len({round(value, 2) for value in values}) > 1


def _ratios(sweep: Sweep) -> Iterator[Ratio]:
    for timer, baseline in summary.baselines(sweep).items():
        for name in summary.entered(sweep, timer):
            if name != baseline:
                yield Ratio(timer, name, baseline)


def _draw(results: list[Result], ratios: list[Ratio], columns: list[str], figure: Figure) -> None:
    rows = figure.subplots(len(ratios), len(columns), sharex="col", sharey="row", squeeze=False)
    looks = _looks(results)
    for ratio, row in zip(ratios, rows, strict=True):
        for column, axes in zip(columns, row, strict=True):
            for result, look in zip(results, looks, strict=True):
                _draw_graph(axes, result, ratio, column, look)
        row[0].set_ylabel(_label(ratio, results))
        chart.logarithmic_if_wide(list(row))
    for column, axes in zip(columns, rows[-1], strict=True):
        axes.set_xlabel(STATISTICS[column])
        values = [result[column] for result in results if result[column] is not None]
        if max(map(abs, values)) <= LINEAR_UP_TO:
            axes.locator_params("x", nbins=5)
        elif min(values) >= 1:
            chart.logarithmic(axes, "x")
        else:
            axes.set_xscale("symlog", linthresh=1)
            axes.xaxis.set_major_formatter(chart.plain_number)
    chart.legend_below(figure, max(1, len(columns) - 1))


def _looks(results: list[Result]) -> list[dict[str, Any]]:
    """A look for each graph. If they are too many, one for each value of a parameter with few."""
    settings = list(map(swept.graph_setting, results))
    varying = [key for key, values in swept.values_of(settings).items() if len(values) > 1]
    by_parameter = [[parameter_axis.describe(each, [key]) for each in settings] for key in varying]
    for groups in ([result.name for result in results], *by_parameter):
        distinct = list(dict.fromkeys(groups))
        if len(distinct) <= MOST_IN_LEGEND:
            return [
                chart.nth_look(distinct.index(group), len(distinct))
                | {"label": chart.for_a_legend(group)}
                for group in groups
            ]
    return [chart.nth_look(0, 1) for _ in results]


def _draw_graph(
    axes: Axes, result: Result, ratio: Ratio, column: str, look: dict[str, Any]
) -> None:
    samples = result.ratio(*ratio)
    if samples and result[column] is None:
        label = look.get("label")
        axes.axhline(samples.median, linestyle="--", linewidth=1, color=look["color"], label=label)
    elif samples:
        chart.plot_intervals(axes, [(result[column], samples)], linestyle="none", **look)


def _label(ratio: Ratio, results: list[Result]) -> str:
    timer, algorithm, baseline = ratio
    lines = [f"{algorithm} / {baseline}, by {timer}"]
    if any(swept.mixes_clocks(result, algorithm, baseline, timer) for result in results):
        lines.append(labels.MIXED_CLOCKS)
    return "\n".join(textwrap.fill(line, 34, break_on_hyphens=False) for line in lines)
