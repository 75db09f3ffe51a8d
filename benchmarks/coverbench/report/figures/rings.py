"""Figure 14: the three degrees of ring together, drawn so that claim 6 can be read from it."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.questions import REPLICA, Question, questions_of
from coverbench.analysis.run import Result, Run
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart

LOOKS = {4: (chart.BLUE, "o"), 6: (chart.ORANGE, "s"), 8: (chart.GREEN, "^")}
CLAIMED_FROM = 2**21  # nodes

Series = dict[int, dict[int, float]]  # by degree, then by nodes


def paper_charts(run: Run) -> Iterator[Chart]:
    if run.results(*names.RING_CONFIGS):
        title = labels.titled("Algorithm 2 on rings of each degree", run.scaled_down)
        caption = "Claim 6 says that the strip falls below 1 on the largest rings, in the shade."
        yield chart.paper_chart(14, title, caption, partial(_draw, run), (9, 5))


def _draw(run: Run, figure: Figure) -> None:
    sources = [(question.label, run, question) for question in questions_of(run)]
    if not run.scaled_down:
        sources.insert(0, ("The paper", paper.as_run(), REPLICA))
    times, strips = chart.panels_with_strips(figure, [title for title, *_ in sources], 1.6)
    for (_, source, question), axes, strip in zip(sources, times, strips, strict=True):
        seconds, lines = _series(source, question)
        for degree, (color, marker) in LOOKS.items():
            nodes = sorted(seconds[degree])
            per_node = [1e6 * seconds[degree][each] / each for each in nodes]
            axes.plot(nodes, per_node, color=color, marker=marker, label=f"degree {degree}")
        _draw_eight_over_six(strip, seconds, color="black", marker="D", label="in time")
        _draw_eight_over_six(strip, lines, color=chart.PINK, ls="--", label="in lines run")
        strip.axhline(1, color="black", linewidth=0.8)
        strip.set_xlabel("N (nodes)")
        if not run.scaled_down:
            strip.axvspan(0.85 * CLAIMED_FROM, 2.4 * CLAIMED_FROM, color="#eeeeee", zorder=0)
    for axes in times:
        chart.logarithmic(axes, "xy")
    times[0].set_ylabel("Time per node (µs)")
    strips[0].set_ylabel("Degree 8 over degree 6")
    chart.legend_below(figure)


def _series(run: Run, question: Question) -> tuple[Series, Series]:
    """Algorithm 2's seconds, and where this pair was profiled, its lines."""
    rings: dict[int, list[Result]] = {
        degree: [each for each in run.results(f"ws-degree{degree}") if question.ratio(each)]
        for degree in LOOKS
    }
    name, timer = question.second, question.timer
    seconds = {k: {r["nodes"]: r.seconds(name, timer).median for r in rings[k]} for k in rings}
    lines = {k: {r["nodes"]: float(n) for r in rings[k] if (n := r.lines(name))} for k in rings}
    return seconds, lines


def _draw_eight_over_six(axes: Axes, series: Series, **look: Any) -> None:
    if nodes := sorted(series[6].keys() & series[8].keys()):
        axes.errorbar(nodes, [series[8][each] / series[6][each] for each in nodes], **look)
