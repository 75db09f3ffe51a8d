"""A study's own figure: each algorithm over the baseline, against what the config swept."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from coverbench.analysis import swept
from coverbench.analysis.run import Sweep
from coverbench.analysis.statistics import CONFIDENCE, FEWEST_FOR_INTERVAL, Samples
from coverbench.analysis.swept import Measured, Series, Value
from coverbench.report import labels
from coverbench.report.figures import chart, parameter_axis
from coverbench.report.figures.chart import Chart

MOST_PANELS, MOST_COLUMNS = 24, 4
TIME, WEIGHT = "time", "weight"


class Panel(NamedTuple):
    quantity: str  # TIME or WEIGHT
    series: Series
    fixed: str  # the values of the third parameter and of any after it
    points: list[Measured]


def charts(sweep: Sweep) -> Iterator[Chart]:
    """Nothing, if no parameter varies."""
    measured = swept.measurements(sweep)
    settings = [point.setting for points in measured.values() for point in points]
    parameters = swept.parameters(sweep, settings)
    if not parameters:
        return
    panels = _panels(measured, parameters)
    caption = _caption(panels)
    panels = panels[:MOST_PANELS]
    columns = _columns(panels)
    across = next(iter(parameters))
    quantities = " and ".join(dict.fromkeys(panel.quantity for panel in panels))
    height = 2.8 + parameter_axis.room_for_labels(parameters[across])
    yield Chart(
        f"{sweep.name}-sweep",
        labels.titled(f"{sweep.title}: {quantities} against {across}", sweep.scaled_down),
        caption,
        partial(_draw, panels, parameters, columns),
        (max(6, 3.6 * columns), 0.9 + height * math.ceil(len(panels) / columns)),
    )


def _panels(
    measured: dict[Series, list[Measured]], parameters: dict[str, list[Value]]
) -> list[Panel]:
    wanted = [(TIME, series) for series in measured]
    # A cover's weight does not depend on the timer, so each algorithm gets it once.
    weighed = {series.algorithm: series for series, points in measured.items() if _differ(points)}
    wanted += [(WEIGHT, series) for series in weighed.values()]
    further = list(parameters)[2:]
    rows: dict[str, dict[tuple[str, Series], list[Measured]]] = defaultdict(dict)
    for quantity, series in wanted:
        for point in measured[series]:
            fixed = parameter_axis.describe(point.setting, further)
            rows[fixed].setdefault((quantity, series), []).append(point)
    return [
        Panel(quantity, series, fixed, points)
        for fixed, row in rows.items()
        for (quantity, series), points in row.items()
    ]


def _differ(points: list[Measured]) -> bool:
    """The same weights may have been added in another order, so the last digits do not count."""
    ratios = (ratio for point in points for ratio in point.weights)
    return any(not math.isclose(ratio, 1, rel_tol=1e-12) for ratio in ratios)


def _columns(panels: list[Panel]) -> int:
    """One for each kind of panel, so that like stands above like; or else up to three."""
    kinds = len({(panel.quantity, panel.series) for panel in panels})
    if 1 < kinds <= MOST_COLUMNS:
        return kinds
    return min(len(panels), 3)


def _caption(panels: list[Panel]) -> str:
    caption = (
        "A point is the median of all samples of one setting. Its bar is a "
        f"{CONFIDENCE:.0%} confidence interval or, with fewer than {FEWEST_FOR_INTERVAL} samples, "
        "their range. A dashed line is for a graph or an algorithm that lacks the parameter."
    )
    if len(panels) > MOST_PANELS:
        caption += f" These are the first {MOST_PANELS} of {len(panels)} panels."
    return caption


def _draw(
    panels: list[Panel], parameters: dict[str, list[Value]], columns: int, figure: Figure
) -> None:
    rows = math.ceil(len(panels) / columns)
    first_of_kind: dict[tuple[str, Series], Axes] = {}
    for number, panel in enumerate(panels, 1):
        kind = panel.quantity, panel.series
        axes = figure.add_subplot(rows, columns, number, sharey=first_of_kind.get(kind))
        first_of_kind.setdefault(kind, axes)
        _draw_panel(axes, panel, parameters)
    for (quantity, _), axes in first_of_kind.items():
        if quantity == WEIGHT:
            axes.yaxis.set_major_formatter(PercentFormatter(1))
        else:
            siblings = axes.get_shared_y_axes().get_siblings(axes)
            chart.logarithmic_if_wide(siblings)
    chart.legend_below(figure, max(3, 2 * columns))


def _draw_panel(axes: Axes, panel: Panel, parameters: dict[str, list[Value]]) -> None:
    across, *second = list(parameters)[:2]
    lines: dict[str, list[Measured]] = defaultdict(list)
    for point in panel.points:
        lines[parameter_axis.describe(point.setting, second)].append(point)
    named = [parameter_axis.describe({k: v}, [k]) for k in second for v in parameters[k]]
    for label, points in lines.items():
        style = {"color": "black" if named else chart.BLUE}  # It lacks the second parameter.
        if label:
            style = chart.nth_look(named.index(label), len(named))
        _draw_line(axes, panel, points, across, parameters[across], style | {"label": label})
    parameter_axis.set_up(axes, across, parameters[across])
    axes.set(title=_title(panel), ylabel=textwrap.fill(_quantity(panel), 34))


def _draw_line(
    axes: Axes,
    panel: Panel,
    points: list[Measured],
    across: str,
    values: list[Value],
    style: dict[str, Any],
) -> None:
    placed = []
    for point in points:
        samples = point.times
        if panel.quantity == WEIGHT:
            samples = Samples(ratio - 1 for ratio in point.weights)
        if samples and across in point.setting:
            placed.append((parameter_axis.place(point.setting[across], values), samples))
        elif samples:  # It has no such parameter, and so is the same all the way across.
            axes.axhline(samples.median, linestyle="--", color=style["color"], label=style["label"])
    # A line would suggest a trend between graphs that have nothing to do with each other.
    line = "none" if across == swept.KIND else "-"
    chart.plot_intervals(axes, placed, **{"marker": "o", "linestyle": line} | style)


def _title(panel: Panel) -> str:
    algorithm, timer, _ = panel.series
    lines = [f"{algorithm}: time, by {timer}" if panel.quantity == TIME else f"{algorithm}: weight"]
    if panel.quantity == TIME and any(point.mixes_clocks for point in panel.points):
        lines.append(labels.MIXED_CLOCKS)
    lines.append(panel.fixed)
    return "\n".join(textwrap.fill(line, 42) for line in lines if line)


def _quantity(panel: Panel) -> str:
    baseline = panel.series.baseline
    if panel.quantity == WEIGHT:
        return f"Weight above that of {baseline}"
    return f"Time / {baseline}" if baseline else "Time (s)"
