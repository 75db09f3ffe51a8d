"""Time against the number of edges: Figures 11 to 17, and one for any other config."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench import names
from coverbench.report import paper
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart
from coverbench.report.run import Result, Run, Sweep

BARS = "Points are medians; bars span the repeats where there are several."
CURVE = "The dashed M log M curve is scaled to pass through the first point of {}."


def paper_charts(run: Run) -> Iterator[Chart]:
    for number, table in zip((11, 12, 13, 15, 16, 17), paper.RINGS + paper.RANDOM, strict=True):
        if sweep := run.sweeps.get(table.config):
            title = table.title + " (scaled down)" * sweep.scaled_down
            draw = partial(_draw_sweep, sweep, list(names.LEAN_PAIR))
            yield chart.paper_chart(number, title, f"{BARS} {CURVE.format('algorithm1')}", draw)
    if rings := [run.sweeps[name] for name in names.RING_CONFIGS if name in run.sweeps]:
        title = "Ring lattices of all degrees" + " (scaled down)" * run.scaled_down
        yield chart.paper_chart(14, title, BARS, partial(_draw_rings, rings))


def own_chart(sweep: Sweep) -> Chart:
    title = f"{sweep.title}: time against edges" + " (scaled down)" * sweep.scaled_down
    caption = f"{BARS} {CURVE.format('the first algorithm')}"
    return Chart(
        f"{sweep.name}-scaling", title, caption, partial(_draw_sweep, sweep, sweep.algorithms)
    )


def _draw_sweep(sweep: Sweep, algorithms: list[str], figure: Figure) -> None:
    # Lines would suggest a trend between graphs that have nothing to do with each other.
    kinds = {
        tuple(result[key] for key in ("family", "degree", "rewire", "c", "p", "weights", "dataset"))
        for result in sweep.results
        if result.rows
    }
    line = "-" if len(kinds) == 1 else "none"
    panels = chart.timer_panels(figure, sweep.timers)
    for timer, axes in panels.items():
        timed = [name for name in algorithms if any(r.of(name, timer) for r in sweep.results)]
        for name in timed:
            points = [(result["edges"], result.seconds(name, timer)) for result in sweep.results]
            chart.plot_samples(axes, points, linestyle=line, **chart.look(name, algorithms))
        if timed:
            _draw_m_log_m(axes, sweep.results, timed[0], timer)
        else:
            chart.not_measured(axes)
    _finish(figure, 4)


def _draw_m_log_m(axes: Axes, results: list[Result], algorithm: str, timer: str) -> None:
    usable = [result for result in results if result.of(algorithm, timer) and result["edges"] > 1]
    if len(usable) > 1:
        first = min(usable, key=lambda result: result["edges"])
        edges = np.geomspace(first["edges"], max(result["edges"] for result in usable), 30)
        curve = edges * np.log(edges)
        curve *= first.seconds(algorithm, timer).median / curve[0]
        axes.plot(edges, curve, "--", color=chart.GREY, label="M log M, rescaled")


def _draw_rings(sweeps: list[Sweep], figure: Figure) -> None:
    timers = list(dict.fromkeys(timer for sweep in sweeps for timer in sweep.timers))
    for timer, axes in chart.timer_panels(figure, timers).items():
        for sweep, color in zip(sweeps, (chart.BLUE, chart.ORANGE, chart.GREEN), strict=False):
            for name, line in zip(names.LEAN_PAIR, ("-", ":"), strict=True):
                label = f"{name}, degree {sweep.name.removeprefix('ws-degree')}"
                style = chart.look(name) | {"color": color, "label": label, "linestyle": line}
                points = [(each["edges"], each.seconds(name, timer)) for each in sweep.results]
                chart.plot_samples(axes, points, mfc="white" if line == ":" else color, **style)
    _finish(figure, 3)


def _finish(figure: Figure, legend_columns: int) -> None:
    for axes in figure.axes:
        axes.set_xlabel("M (edges)")
        chart.logarithmic(axes, "xy")
    figure.axes[0].set_ylabel("Time (s)")
    chart.legend_below(figure, legend_columns)
