"""Figure 14: the three degrees of ring together, drawn so that claim 6 can be read from it."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench import names
from coverbench.analysis import paper, statistics
from coverbench.analysis.claims.across import scatter_of_times
from coverbench.analysis.claims.verdicts import Evidence
from coverbench.analysis.questions import ABOUT_COUNTS, REPLICA, Question, questions_of
from coverbench.analysis.run import Result, Run
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart

LOOKS = {4: (chart.BLUE, "o"), 6: (chart.ORANGE, "s"), 8: (chart.GREEN, "^")}
CLAIMED_FROM = 2**21  # nodes

Series = dict[int, dict[int, float]]  # by degree, then by nodes


def paper_charts(run: Run) -> Iterator[Chart]:
    if run.results(*names.RING_CONFIGS):
        title = labels.titled("Algorithm 2 on Watts–Strogatz rings of each degree", run.scaled_down)
        caption = (
            "Claim 6 says that the strip falls below 1 on the largest rings, in the shade. Bars "
            "are 90% intervals, from how far the times of degrees 6 and 8 scatter about their "
            f"curves. {ABOUT_COUNTS}"
        )
        yield chart.paper_chart(14, title, caption, partial(_draw, run), (9, 5))


def _draw(run: Run, figure: Figure) -> None:
    sources = [(question.label, run, question) for question in questions_of(run)]
    if not run.scaled_down:
        sources.insert(0, ("The paper", paper.as_run(), REPLICA))
    times, strips = chart.panels_with_strips(figure, [title for title, *_ in sources], (1.6, 1))
    for (_, source, question), axes, strip in zip(sources, times, strips, strict=True):
        seconds, lines = _series(source, question)
        margin = _margin(source, question)
        for degree, (color, marker) in LOOKS.items():
            per_node = {nodes: 1e6 * time / nodes for nodes, time in seconds[degree].items()}
            _plot(axes, per_node, margin, color=color, marker=marker, label=f"degree {degree}")
        _plot(
            strip, _eight_over_six(seconds), margin * math.sqrt(2), label="in time", **chart.RATIO
        )
        _plot(strip, _eight_over_six(lines), 0, color=chart.PINK, ls="--", label="in lines run")
        strip.axhline(1, color="black", linewidth=0.8)
        strip.set_xlabel("N (nodes)")
        if not run.scaled_down:
            strip.axvspan(0.85 * CLAIMED_FROM, 2.4 * CLAIMED_FROM, color="#eeeeee", zorder=0)
    for axes in times:
        chart.logarithmic(axes, "xy")
    times[0].set_ylabel("Time per node (µs)")
    strips[0].set_ylabel("Degree 8 over degree 6")
    chart.legend_below(figure)


def _rings(run: Run, question: Question, degree: int) -> list[Result]:
    return list(filter(question.ratio, run.results(f"ws-degree{degree}")))


def _series(run: Run, question: Question) -> tuple[Series, Series]:
    """Algorithm 2's seconds, and where this pair was profiled, its lines."""
    rings = {degree: _rings(run, question, degree) for degree in LOOKS}
    name, timer = question.second, question.timer
    seconds = {k: {r["nodes"]: r.seconds(name, timer).median for r in rings[k]} for k in rings}
    lines = {k: {r["nodes"]: float(n) for r in rings[k] if (n := r.lines(name))} for k in rings}
    return seconds, lines


def _margin(run: Run, question: Question) -> float:
    """The margin of one log time, from the scatter that the rule of claim 6 uses."""
    sweeps = [rings for degree in (6, 8) if (rings := _rings(run, question, degree))]
    scatter, freedom = scatter_of_times(Evidence(run, question), sweeps) if sweeps else (0, 0)
    return statistics.around(0, scatter, freedom).margin if freedom else 0


def _eight_over_six(series: Series) -> dict[int, float]:
    return {nodes: series[8][nodes] / six for nodes, six in series[6].items() if nodes in series[8]}


def _plot(axes: Axes, values: dict[int, float], margin: float, **look: Any) -> None:
    if values:
        nodes, y = np.array(sorted(values.items())).T
        bars = [y - y / math.exp(margin), y * math.exp(margin) - y] if margin else None
        axes.errorbar(nodes, y, bars, elinewidth=0.9, **look)
