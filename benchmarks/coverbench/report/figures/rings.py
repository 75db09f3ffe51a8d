"""Figure 14: the three degrees of ring together."""

from collections.abc import Iterator
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.questions import REPLICA, Question, questions_of
from coverbench.analysis.run import Run
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart

LOOKS = {4: (chart.BLUE, "o"), 6: (chart.ORANGE, "s"), 8: (chart.GREEN, "^")}


def paper_charts(run: Run) -> Iterator[Chart]:
    if not any(map(questions_of(run)[0].ratio, run.results(*names.RING_CONFIGS))):
        return
    title = labels.titled("Algorithm 2 on Watts–Strogatz rings of each degree", run.scaled_down)
    caption = "Claim 6 says that on the two largest sizes, degree 8 takes less time than degree 6."
    yield chart.paper_chart(14, title, caption, partial(_draw, run), (7.5, 3.6))


def _draw(run: Run, figure: Figure) -> None:
    theirs, ours = chart.the_papers_and_ours(figure, "N (nodes)")
    _draw_times(theirs, paper.as_run(), REPLICA)
    _draw_times(ours, run, questions_of(run)[0])
    chart.legend_below(figure)


def _draw_times(axes: Axes, run: Run, question: Question) -> None:
    for degree, (color, marker) in LOOKS.items():
        rings = filter(question.ratio, run.results(f"ws-degree{degree}"))
        points = [(r["nodes"], r.calibrated(question.second, question.timer).median) for r in rings]
        if points:
            nodes, seconds = zip(*sorted(points), strict=True)
            axes.plot(nodes, seconds, color=color, marker=marker, label=f"degree {degree}")
    chart.linear_from_zero(axes)
