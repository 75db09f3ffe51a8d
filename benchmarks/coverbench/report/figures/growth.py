"""Time against edges in the paper's six sweeps: Figures 11 to 13 and 15 to 17, and all together."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench.analysis import paper
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.questions import REPLICA, Question, questions_of
from coverbench.analysis.run import Result, Run, Sweep
from coverbench.report import labels
from coverbench.report.figures import chart, m_log_m
from coverbench.report.figures.chart import Chart

NUMBERS = dict(zip(paper.RINGS + paper.RANDOM, (11, 12, 13, 15, 16, 17), strict=True))
CAPTION = "In each panel, the M log M curve passes through Algorithm 1's first point."


def paper_charts(run: Run) -> Iterator[Chart]:
    question = questions_of(run)[0]
    sweeps = {
        table: sweep
        for table in NUMBERS
        if (sweep := run.sweeps.get(table.config)) and _measured(sweep, question)
    }
    for table, sweep in sweeps.items():
        title = labels.titled(table.title, sweep.scaled_down)
        draw = partial(_draw_as_the_paper, sweep, table, question)
        yield chart.paper_chart(NUMBERS[table], title, CAPTION, draw, (7.5, 3.6))
    if sweeps:
        title = labels.titled("Growth in the six sweeps, under line_profiler", run.scaled_down)
        caption = (
            "Both axes are logarithmic. The dashed curve passes through each panel's first point. "
            "A line that rises less steeply grows more slowly than M log M."
        )
        yield Chart("growth-curves", title, caption, partial(_draw_all, sweeps, question), (9, 5.5))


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
    for axes in (theirs, ours):
        chart.linear_from_zero(axes)
    chart.legend_below(figure)


def _draw_three_lines(axes: Axes, sweep: Sweep, question: Question) -> None:
    results = _measured(sweep, question)
    for name, look in _looks(question).items():
        edges, seconds = zip(*_times(results, name, question.timer), strict=True)
        axes.plot(edges, seconds, **look)
    m_log_m.draw(axes, _times(results, question.first, question.timer))


def _draw_all(sweeps: dict[PaperTable, Sweep], question: Question, figure: Figure) -> None:
    panels = figure.subplots(2, 3, sharex=True, sharey=True)
    for table, axes in zip(NUMBERS, panels.flat, strict=True):
        axes.set_title(table.title, size=9)
        if table in sweeps:
            _draw_three_lines(axes, sweeps[table], question)
        else:
            axes.text(0.5, 0.5, "not measured", ha="center", transform=axes.transAxes)
    figure.supylabel("Time (s)", size=9)
    for axes in panels[-1]:
        axes.set_xlabel("M (edges)")
    chart.logarithmic(panels.flat[list(NUMBERS).index(next(iter(sweeps)))], "xy")
    chart.legend_below(figure)
