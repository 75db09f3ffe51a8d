"""Time against the number of edges, for any config."""

from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench.analysis import swept
from coverbench.analysis.run import Sweep
from coverbench.analysis.swept import SizeSeries
from coverbench.report import labels
from coverbench.report.figures import chart, m_log_m, parameter_axis
from coverbench.report.figures.chart import Chart


def own_chart(sweep: Sweep) -> Chart:
    title = labels.titled(f"{sweep.title}: time against edges", sweep.scaled_down)
    caption = (
        "Points are medians, and bars span the repeats. A line joins graphs that differ in size "
        "alone. The M log M curve passes through the first point of the first algorithm."
    )
    return Chart(f"{sweep.name}-scaling", title, caption, partial(_draw_sweep, sweep))


def is_one_series(sweep: Sweep) -> bool:
    """Whether its graphs are of one kind, in several sizes."""
    keys = ("family", "degree", "rewire", "c", "p", "weights", "dataset")
    results = [result for result in sweep.results if result["nodes"]]
    kinds = {tuple(result[key] for key in keys) for result in results}
    return len(kinds) == 1 < len({result["nodes"] for result in results})


def _draw_sweep(sweep: Sweep, figure: Figure) -> None:
    series = swept.series_by_size([result for result in sweep.results if result["edges"]])
    for timer, axes in chart.timer_panels(figure, sweep.timers).items():
        timed = [name for name in sweep.algorithms if any(r.of(name, timer) for r in sweep.results)]
        for name in timed:
            _draw_algorithm(axes, series, name, timer, chart.look(name, sweep.algorithms))
        if timed:
            times = ((each["edges"], each.seconds(timed[0], timer)) for each in sweep.results)
            m_log_m.draw(axes, [(edges, samples.median) for edges, samples in times if samples])
        else:
            chart.not_measured(axes)
    if _have_own_markers(series):
        for (setting, _), marker in zip(series, chart.VALUE_MARKERS, strict=False):
            label = parameter_axis.describe(setting, list(setting))
            figure.axes[-1].plot([], [], marker, color=chart.GREY, label=label)
    for axes in figure.axes:
        axes.set_xlabel("M (edges)")
        chart.logarithmic(axes, "xy")
    figure.axes[0].set_ylabel("Time (s)")
    chart.legend_below(figure, 4)


def _have_own_markers(series: list[SizeSeries]) -> bool:
    """Whether the markers tell the series apart. Otherwise they go with the algorithms."""
    are_lines = any(len(each.results) > 1 for each in series)
    return are_lines and 1 < len(series) <= len(chart.VALUE_MARKERS)


def _draw_algorithm(
    axes: Axes, series: list[SizeSeries], name: str, timer: str, look: dict[str, Any]
) -> None:
    have_own_markers = _have_own_markers(series)
    if have_own_markers:
        axes.plot([], [], color=look["color"], label=look["label"])
    for number, (_, results) in enumerate(series):
        style = look
        if have_own_markers:
            style = {"color": look["color"], "marker": chart.VALUE_MARKERS[number]}
        points = [(result["edges"], result.seconds(name, timer)) for result in results]
        # Samples of one size stand together, and a line through them would mean nothing.
        grows = len({result["nodes"] for result in results}) > 1
        chart.plot_samples(axes, points, linestyle="-" if grows else "none", **style)
