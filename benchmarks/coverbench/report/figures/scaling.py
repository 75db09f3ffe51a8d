"""Time against the number of edges, for any config."""

from functools import partial

from matplotlib.figure import Figure

from coverbench.analysis.run import Sweep
from coverbench.report import labels
from coverbench.report.figures import chart, m_log_m
from coverbench.report.figures.chart import Chart


def own_chart(sweep: Sweep) -> Chart:
    title = labels.titled(f"{sweep.title}: time against edges", sweep.scaled_down)
    caption = (
        "Points are medians, and bars span the repeats. The M log M curve passes through the first "
        "point of the first algorithm."
    )
    return Chart(f"{sweep.name}-scaling", title, caption, partial(_draw_sweep, sweep))


def is_one_series(sweep: Sweep) -> bool:
    """Whether its graphs are of one kind, in several sizes."""
    keys = ("family", "degree", "rewire", "c", "p", "weights", "dataset")
    results = [result for result in sweep.results if result["nodes"]]
    kinds = {tuple(result[key] for key in keys) for result in results}
    return len(kinds) == 1 < len({result["nodes"] for result in results})


def _draw_sweep(sweep: Sweep, figure: Figure) -> None:
    # Lines would suggest a trend between graphs that have nothing to do with each other.
    line = "-" if is_one_series(sweep) else "none"
    for timer, axes in chart.timer_panels(figure, sweep.timers).items():
        timed = [name for name in sweep.algorithms if any(r.of(name, timer) for r in sweep.results)]
        for name in timed:
            points = [(result["edges"], result.seconds(name, timer)) for result in sweep.results]
            chart.plot_samples(axes, points, linestyle=line, **chart.look(name, sweep.algorithms))
        if timed:
            times = ((each["edges"], each.seconds(timed[0], timer)) for each in sweep.results)
            m_log_m.draw(axes, [(edges, samples.median) for edges, samples in times if samples])
        else:
            chart.not_measured(axes)
    for axes in figure.axes:
        axes.set_xlabel("M (edges)")
        chart.logarithmic(axes, "xy")
    figure.axes[0].set_ylabel("Time (s)")
    chart.legend_below(figure, 4)
