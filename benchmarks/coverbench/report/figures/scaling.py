"""Time against the number of edges: Figures 11 to 13 and 15 to 17, and one for a user's config."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench.analysis import paper
from coverbench.analysis.noise import Noise
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.questions import Question, questions_of
from coverbench.analysis.run import Result, Run, Sweep
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart

LEGEND = (
    "In the figures of time, the M log M curve passes through Algorithm 1's first point, and the "
    "strip beneath shows the ratio with its interval."
)


def paper_charts(run: Run) -> Iterator[Chart]:
    noises = {question: Noise(run, question) for question in questions_of(run)}
    for number, table in zip((11, 12, 13, 15, 16, 17), paper.RINGS + paper.RANDOM, strict=True):
        if sweep := run.sweeps.get(table.config):
            title = labels.titled(table.title, sweep.scaled_down)
            draw = partial(_draw_pairs, sweep, table, noises)
            yield chart.paper_chart(number, title, LEGEND, draw, (7, 5))


def _draw_pairs(
    sweep: Sweep, table: PaperTable, noises: dict[Question, Noise], figure: Figure
) -> None:
    times, strips = chart.panels_with_strips(figure, [question.label for question in noises])
    for (question, noise), axes, strip in zip(noises.items(), times, strips, strict=True):
        results = sorted(filter(question.ratio, sweep.results), key=lambda each: each["edges"])
        if not sweep.scaled_down:
            _draw_printed(axes, strip, table)
        for name, look in ((question.first, "algorithm1"), (question.second, "algorithm2")):
            points = [(each["edges"], each.seconds(name, question.timer)) for each in results]
            chart.plot_samples(
                axes, points, **chart.look(look) | {"label": labels.ALGORITHMS[look]}
            )
        _draw_m_log_m(axes, results, question.first, question.timer)
        if results:
            margins = [each.margin if each else 0 for each in map(noise.interval, results)]
            ratios = [question.ratio(each).median for each in results]
            edges = [each["edges"] for each in results]
            strip.errorbar(edges, ratios, margins, elinewidth=0.9, label="our ratio", **chart.RATIO)
        else:
            axes.text(0.5, 0.05, "ours: not measured", ha="center", transform=axes.transAxes)
        strip.axhline(1, color="black", linewidth=0.8)
        strip.set_xlabel("M (edges)")
    for axes in times:
        chart.logarithmic(axes, "xy")
    times[0].set_ylabel("Time (s)")
    strips[0].set_ylabel("Ratio")
    strips[0].margins(y=0.2)
    chart.legend_below(figure, 4)


def _draw_printed(axes: Axes, strip: Axes, table: PaperTable) -> None:
    rows = paper.printed(table.number)
    edges = [int(row["edges"]) for row in rows]
    thin: dict[str, Any] = dict(chart.PAPER, linewidth=0.9)
    for number, marker in ((1, "+"), (2, "x")):
        seconds = [float(row[f"algorithm{number}_seconds"]) for row in rows]
        look: dict[str, Any] = dict(thin, marker=marker, label=f"the paper's Algorithm {number}")
        axes.plot(edges, seconds, **look)
    thin |= {"marker": "D", "markersize": 4, "fillstyle": "none", "label": "the paper's ratio"}
    strip.plot(edges, [float(row["ratio"]) for row in rows], **thin)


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
            _draw_m_log_m(axes, sweep.results, timed[0], timer)
        else:
            chart.not_measured(axes)
    for axes in figure.axes:
        axes.set_xlabel("M (edges)")
        chart.logarithmic(axes, "xy")
    figure.axes[0].set_ylabel("Time (s)")
    chart.legend_below(figure, 4)


def _draw_m_log_m(axes: Axes, results: list[Result], algorithm: str, timer: str) -> None:
    usable = [result for result in results if result.of(algorithm, timer) and result["edges"] > 1]
    if len(usable) > 1:
        first = min(usable, key=lambda result: result["edges"])
        edges = np.geomspace(first["edges"], max(result["edges"] for result in usable), 30)
        curve = edges * np.log(edges)
        curve *= first.seconds(algorithm, timer).median / curve[0]
        axes.plot(edges, curve, "--", color="black", linewidth=0.9, label="M log M")
