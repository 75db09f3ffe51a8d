"""Time against edges in the paper's six sweeps: Figures 11 to 13 and 15 to 17.

Each is drawn twice. The report has it as the paper draws it, and the evidence page has it in
detail: on logarithmic axes, under both timers, and with the ratio.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench.analysis import paper
from coverbench.analysis.noise import Noise
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.questions import REPLICA, Question, questions_of
from coverbench.analysis.run import Result, Run, Sweep
from coverbench.analysis.statistics import Samples
from coverbench.report import labels
from coverbench.report.figures import chart, m_log_m
from coverbench.report.figures.chart import Chart

NUMBERS = dict(zip(paper.RINGS + paper.RANDOM, (11, 12, 13, 15, 16, 17), strict=True))
CAPTION = "In each panel, the M log M curve passes through Algorithm 1's first point."
DETAILED_CAPTION = (
    "The M log M curve passes through Algorithm 1's first point. The upper strip divides each time "
    "by that curve, and the paper's times by a like curve of their own, so a flat line grows as "
    "M log M. The lower strip is the ratio, with its interval."
)


def paper_charts(run: Run) -> Iterator[Chart]:
    noises = [Noise(run, question) for question in questions_of(run)]
    for table, number in NUMBERS.items():
        if sweep := run.sweeps.get(table.config):
            title = labels.titled(table.title, sweep.scaled_down)
            draw = partial(_draw_as_the_paper, sweep, table, noises[0].question)
            yield chart.paper_chart(number, title, CAPTION, draw, (7.5, 3.6))
            draw = partial(_draw_in_detail, sweep, table, noises)
            yield chart.detailed_chart(number, title, DETAILED_CAPTION, draw, (7, 6))


def _measured(sweep: Sweep, question: Question) -> list[Result]:
    return sorted(filter(question.ratio, sweep.results), key=lambda result: result["edges"])


def _times(results: list[Result], name: str, timer: str) -> list[tuple[int, float]]:
    return [(result["edges"], result.calibrated(name, timer).median) for result in results]


def _looks(question: Question) -> dict[str, dict[str, Any]]:
    """Whichever pair is timed, it is shown as Algorithm 1 and Algorithm 2."""
    shown_as = {question.first: "algorithm1", question.second: "algorithm2"}
    return {
        name: chart.look(shown) | {"label": labels.ALGORITHMS[shown]}
        for name, shown in shown_as.items()
    }


def _draw_as_the_paper(sweep: Sweep, table: PaperTable, question: Question, figure: Figure) -> None:
    theirs, ours = chart.the_papers_and_ours(figure, "M (edges)")
    _draw_three_lines(theirs, paper.as_run().sweeps[table.config], REPLICA)
    _draw_three_lines(ours, sweep, question)
    chart.legend_below(figure)


def _draw_three_lines(axes: Axes, sweep: Sweep, question: Question) -> None:
    results = _measured(sweep, question)
    if not results:
        chart.not_measured(axes)
        return
    for name, look in _looks(question).items():
        edges, seconds = zip(*_times(results, name, question.timer), strict=True)
        axes.plot(edges, seconds, **look)
    m_log_m.draw(axes, _times(results, question.first, question.timer))
    chart.linear_from_zero(axes)


def _draw_in_detail(sweep: Sweep, table: PaperTable, noises: list[Noise], figure: Figure) -> None:
    titles = [noise.question.label for noise in noises]
    times, growths, strips = chart.panels_with_strips(figure, titles, (2.2, 1, 1))
    for noise, axes, growth, strip in zip(noises, times, growths, strips, strict=True):
        if not sweep.scaled_down:
            _draw_printed(axes, growth, strip, table)
        if results := _measured(sweep, noise.question):
            _draw_times(axes, growth, results, noise.question)
            _draw_ratios(strip, results, noise)
        else:
            axes.text(0.5, 0.05, "ours: not measured", ha="center", transform=axes.transAxes)
        growth.axhline(1, **m_log_m.LOOK)
        strip.axhline(1, color="black", linewidth=0.8)
        strip.set_xlabel("M (edges)")
    for axes in times:
        chart.logarithmic(axes, "xy")
    times[0].set_ylabel("Time (s)")
    growths[0].set_ylabel("Time / curve")
    strips[0].set_ylabel("Ratio")
    strips[0].margins(y=0.2)
    chart.legend_below(figure, 4)


def _draw_times(axes: Axes, growth: Axes, results: list[Result], question: Question) -> None:
    of_algorithm1 = _times(results, question.first, question.timer)
    curve = m_log_m.Curve(*of_algorithm1[0])
    for name, look in _looks(question).items():
        points = [(each["edges"], each.calibrated(name, question.timer)) for each in results]
        chart.plot_samples(axes, points, **look)
        divided = [(m, Samples(np.divide(samples, curve.at(m)))) for m, samples in points]
        chart.plot_samples(growth, divided, markersize=4, **look)
    m_log_m.draw(axes, of_algorithm1)


def _draw_ratios(strip: Axes, results: list[Result], noise: Noise) -> None:
    edges = [result["edges"] for result in results]
    ratios = [noise.question.ratio(result).median for result in results]
    margins = [interval.margin if interval else 0 for interval in map(noise.interval, results)]
    strip.errorbar(edges, ratios, margins, elinewidth=0.9, label="our ratio", **chart.RATIO)


def _draw_printed(axes: Axes, growth: Axes, strip: Axes, table: PaperTable) -> None:
    rows = paper.printed(table.number)
    edges = [int(row["edges"]) for row in rows]
    thin: dict[str, Any] = dict(chart.PAPER, linewidth=0.9)
    curve = m_log_m.Curve(edges[0], float(rows[0]["algorithm1_seconds"]))
    for number, marker in ((1, "+"), (2, "x")):
        seconds = [float(row[f"algorithm{number}_seconds"]) for row in rows]
        look: dict[str, Any] = dict(thin, marker=marker, label=f"the paper's Algorithm {number}")
        axes.plot(edges, seconds, **look)
        growth.plot(edges, np.divide(seconds, curve.at(edges)), **look)
    thin |= {"marker": "D", "markersize": 4, "fillstyle": "none", "label": "the paper's ratio"}
    strip.plot(edges, [float(row["ratio"]) for row in rows], **thin)
