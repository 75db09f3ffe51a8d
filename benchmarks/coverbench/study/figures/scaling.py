"""Time against the number of edges, for any config."""

from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.study import swept
from coverbench.study.figures import m_log_m, parameter_axis, shown
from coverbench.study.study import Study
from coverbench.study.swept import Sizes


def own_chart(study: Study) -> Chart:
    title = study.title("time against edges")
    caption = (
        "Points are medians, and bars span the repeats. A line joins graphs that differ in size "
        "alone. The M log M curve passes through the first point of the first algorithm."
    )
    draw, left_out = partial(_draw_sweep, study), shown.about_algorithms(study)
    return Chart(f"{study.name}-scaling", title, caption, draw, left_out=left_out)


def is_one_series(study: Study) -> bool:
    """Whether its graphs are of one kind, in several sizes."""
    graphs = study.graphs.dropna(subset="nodes")
    kinds = graphs[["family", "degree", "rewire", "c", "p", "weights", "dataset"]].drop_duplicates()
    return bool(len(kinds) == 1 < graphs.nodes.nunique())


def _draw_sweep(study: Study, figure: Figure) -> None:
    series, looks = swept.by_size(study), shown.looks(study)
    for timer, axes in chart.timer_panels(figure, study.timers).items():
        timings = {name: study.timings_of(timer, name) for name in looks}
        timings = {name: each for name, each in timings.items() if len(each)}
        for name, each in timings.items():
            _draw_algorithm(axes, series, each, looks[name])
        if timings:
            first = next(iter(timings.values()))
            m_log_m.draw(axes, first.edges, first.seconds)
        else:
            chart.not_measured(axes)
    if _have_own_markers(series):
        for (parameters, _), marker in zip(series, chart.VALUE_MARKERS, strict=False):
            label = parameter_axis.describe(parameters, list(parameters))
            figure.axes[-1].plot([], [], marker, color=chart.GREY, label=label)
    for axes in figure.axes:
        axes.set_xlabel("M (edges)")
        chart.logarithmic(axes, "xy")
    figure.axes[0].set_ylabel("Time (s)")
    chart.legend_below(figure, 4)


def _have_own_markers(series: list[Sizes]) -> bool:
    """Whether the markers tell the series apart. Otherwise they go with the algorithms."""
    are_lines = any(len(each.graphs) > 1 for each in series)
    return are_lines and 1 < len(series) <= len(chart.VALUE_MARKERS)


def _draw_algorithm(
    axes: Axes, series: list[Sizes], timings: DataFrame, look: dict[str, Any]
) -> None:
    have_own_markers = _have_own_markers(series)
    if have_own_markers:
        axes.plot([], [], color=look["color"], label=look["label"])
    timings = timings[["graph", "nodes", "edges", "seconds", "seconds_min", "seconds_max"]]
    for number, (_, graphs) in enumerate(series):
        style = look
        if have_own_markers:
            style = {"color": look["color"], "marker": chart.VALUE_MARKERS[number]}
        points = timings[timings.graph.isin(graphs)]
        # Samples of one size stand together, and a line through them would mean nothing.
        line = "-" if points.nodes.nunique() > 1 else "none"
        chart.plot_ranges(axes, points, "edges", "seconds", linestyle=line, **style)
