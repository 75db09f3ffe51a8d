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
from pandas import DataFrame

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.study import swept
from coverbench.study.figures import parameter_axis
from coverbench.study.statistics import CONFIDENCE, FEWEST_FOR_INTERVAL
from coverbench.study.study import Study
from coverbench.study.swept import Curve, Value

MOST_PANELS, MOST_COLUMNS = 24, 4
TIME, WEIGHT = "time", "weight"
CAPTION = (
    "A point is the median of all samples with the same parameters. Its bar is a "
    f"{CONFIDENCE:.0%} confidence interval or, with fewer than {FEWEST_FOR_INTERVAL} samples, "
    "their range. A dashed line is for a graph or an algorithm that lacks the parameter."
)


class Panel(NamedTuple):
    quantity: str  # TIME or WEIGHT
    curve: Curve
    fixed: str  # the values of the third parameter and of any after it
    points: DataFrame


def charts(study: Study) -> Iterator[Chart]:
    """Nothing, if no parameter varies."""
    curves = swept.curves(study)
    parameters = swept.varying(study, (p for points in curves.values() for p in points.parameters))
    if not parameters:
        return
    panels = _panels(curves, parameters)
    left_out = ""
    if len(panels) > MOST_PANELS:
        left_out = f"Shown are the first {MOST_PANELS} of {len(panels)} panels."
    panels = panels[:MOST_PANELS]
    columns = _columns(panels)
    across = next(iter(parameters))
    quantities = " and ".join(dict.fromkeys(panel.quantity for panel in panels))
    height = 2.8 + parameter_axis.room_for_labels(parameters[across])
    yield Chart(
        f"{study.name}-sweep",
        study.title(f"{quantities} against {across}"),
        CAPTION,
        partial(_draw, panels, parameters, columns),
        (max(6, 3.6 * columns), 0.9 + height * math.ceil(len(panels) / columns)),
        left_out,
    )


def _panels(curves: dict[Curve, DataFrame], parameters: dict[str, list[Value]]) -> list[Panel]:
    wanted = [(TIME, curve) for curve in curves]
    # A cover's weight does not depend on the timer, so each method gets it once.
    weighed = {curve.method: curve for curve, points in curves.items() if _weights_differ(points)}
    wanted += [(WEIGHT, curve) for curve in weighed.values()]
    rows: dict[str, list[Panel]] = defaultdict(list)
    for quantity, curve in wanted:
        for fixed, points in _grouped(curves[curve], list(parameters)[2:]):
            rows[fixed].append(Panel(quantity, curve, fixed, points))
    return [panel for row in rows.values() for panel in row]


def _grouped(points: DataFrame, keys: list[str]) -> Iterator[tuple[str, DataFrame]]:
    """The points that agree in these parameters, with their description."""
    described = points.parameters.map(lambda each: parameter_axis.describe(each, keys))
    yield from points.groupby(described, sort=False)


def _weights_differ(points: DataFrame) -> bool:
    """The same weights may have been added in another order, so the last digits do not count."""
    return bool((points[["gain_min", "gain_max"]].abs() > 1e-12).any(axis=None))


def _columns(panels: list[Panel]) -> int:
    """One for each kind of panel, so that like stands above like; or else up to three."""
    kinds = len({(panel.quantity, panel.curve) for panel in panels})
    if 1 < kinds <= MOST_COLUMNS:
        return kinds
    return min(len(panels), 3)


def _draw(
    panels: list[Panel], parameters: dict[str, list[Value]], columns: int, figure: Figure
) -> None:
    rows = math.ceil(len(panels) / columns)
    first_of_kind: dict[tuple[str, Curve], Axes] = {}
    for number, panel in enumerate(panels, 1):
        kind = panel.quantity, panel.curve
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
    named = [parameter_axis.describe({k: v}, [k]) for k in second for v in parameters[k]]
    for label, points in _grouped(panel.points, second):
        style = {"color": "black" if named else chart.BLUE}  # It lacks the second parameter.
        if label:
            style = chart.nth_look(named.index(label), len(named))
        _draw_line(axes, panel, points, across, parameters[across], style | {"label": label})
    parameter_axis.set_up(axes, across, parameters[across])
    axes.set(title=_title(panel), ylabel=textwrap.fill(_quantity(panel), 34))


def _draw_line(
    axes: Axes,
    panel: Panel,
    points: DataFrame,
    across: str,
    values: list[Value],
    style: dict[str, Any],
) -> None:
    column = "time" if panel.quantity == TIME else "gain"
    points = points.dropna(subset=column)
    is_placed = points.parameters.map(lambda each: across in each).astype(bool)
    for level in points[column][~is_placed]:  # It is the same all the way across.
        axes.axhline(level, linestyle="--", color=style["color"], label=style["label"])
    placed = points[is_placed]
    places = [parameter_axis.place(each[across], values) for each in placed.parameters]
    # A line would suggest a trend between graphs that have nothing to do with each other.
    line = "none" if across == swept.KIND else "-"
    style = {"marker": "o", "linestyle": line} | style
    chart.plot_intervals(axes, placed.assign(x=places), "x", column, **style)


def _title(panel: Panel) -> str:
    algorithm, timer, _ = panel.curve
    lines = [f"{algorithm}: time, by {timer}" if panel.quantity == TIME else f"{algorithm}: weight"]
    if panel.quantity == TIME and panel.points.mixes_clocks.any():
        lines.append(chart.MIXED_CLOCKS)
    lines.append(panel.fixed)
    return "\n".join(textwrap.fill(line, 42) for line in lines if line)


def _quantity(panel: Panel) -> str:
    baseline = panel.curve.baseline
    if panel.quantity == WEIGHT:
        return f"Weight above that of {baseline}"
    return f"Time / {baseline}" if baseline else "Time (s)"
