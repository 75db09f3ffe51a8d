"""Time against the number of edges: Figures 11 to 13 and 15 to 17, and one for a user's config."""

from collections.abc import Callable, Iterator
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
from coverbench.analysis.statistics import Samples
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart

LEGEND = (
    "The M log M curve passes through Algorithm 1's first point. The upper strip divides each time "
    "by that curve, and the paper's times by a like curve of their own, so a flat line grows as "
    "M log M. The lower strip is the ratio, with its interval."
)


def paper_charts(run: Run) -> Iterator[Chart]:
    noises = {question: Noise(run, question) for question in questions_of(run)}
    for number, table in zip((11, 12, 13, 15, 16, 17), paper.RINGS + paper.RANDOM, strict=True):
        if sweep := run.sweeps.get(table.config):
            title = labels.titled(table.title, sweep.scaled_down)
            draw = partial(_draw_pairs, sweep, table, noises)
            yield chart.paper_chart(number, title, LEGEND, draw, (7, 6))


def _draw_pairs(
    sweep: Sweep, table: PaperTable, noises: dict[Question, Noise], figure: Figure
) -> None:
    titles = [question.label for question in noises]
    times, growths, strips = chart.panels_with_strips(figure, titles, (2.2, 1, 1))
    panels = zip(noises.items(), times, growths, strips, strict=True)
    for (question, noise), axes, growth, strip in panels:
        results = sorted(filter(question.ratio, sweep.results), key=lambda each: each["edges"])
        if not sweep.scaled_down:
            _draw_printed(axes, growth, strip, table)
        curve = _m_log_m(results, question.first, question.timer)
        for name, label in ((question.first, "algorithm1"), (question.second, "algorithm2")):
            points = [(each["edges"], each.seconds(name, question.timer)) for each in results]
            look = chart.look(label) | {"label": labels.ALGORITHMS[label]}
            chart.plot_samples(axes, points, **look)
            if curve:
                over = [
                    (m, Samples(np.divide(samples, curve(m)))) for m, samples in points if m > 1
                ]
                chart.plot_samples(growth, over, markersize=4, **look)
        _draw_m_log_m(axes, results, question.first, question.timer)
        growth.axhline(1, color="black", linestyle="--", linewidth=0.9)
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
    growths[0].set_ylabel("Time / curve")
    strips[0].set_ylabel("Ratio")
    strips[0].margins(y=0.2)
    chart.legend_below(figure, 4)


def _draw_printed(axes: Axes, growth: Axes, strip: Axes, table: PaperTable) -> None:
    rows = paper.printed(table.number)
    edges = [int(row["edges"]) for row in rows]
    thin: dict[str, Any] = dict(chart.PAPER, linewidth=0.9)
    curve = _through(edges[0], float(rows[0]["algorithm1_seconds"]))
    for number, marker in ((1, "+"), (2, "x")):
        seconds = [float(row[f"algorithm{number}_seconds"]) for row in rows]
        look: dict[str, Any] = dict(thin, marker=marker, label=f"the paper's Algorithm {number}")
        axes.plot(edges, seconds, **look)
        growth.plot(edges, np.divide(seconds, curve(edges)), **look)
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


def _through(edges: int, seconds: float) -> Callable[[Any], Any]:
    """The M log M curve through this point."""
    return lambda m: seconds * np.multiply(m, np.log(m)) / (edges * np.log(edges))


def _m_log_m(results: list[Result], algorithm: str, timer: str) -> Callable[[Any], Any] | None:
    usable = [result for result in results if result.of(algorithm, timer) and result["edges"] > 1]
    if len(usable) < 2:
        return None
    first = min(usable, key=lambda result: result["edges"])
    return _through(first["edges"], first.seconds(algorithm, timer).median)


def _draw_m_log_m(axes: Axes, results: list[Result], algorithm: str, timer: str) -> None:
    if curve := _m_log_m(results, algorithm, timer):
        sizes = [
            each["edges"] for each in results if each.of(algorithm, timer) and each["edges"] > 1
        ]
        edges = np.geomspace(min(sizes), max(sizes), 30)
        axes.plot(edges, curve(edges), "--", color="black", linewidth=0.9, label="M log M")
