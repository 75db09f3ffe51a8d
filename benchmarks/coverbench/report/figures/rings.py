"""Figure 14: the three degrees of ring together.

The report has whole times, as the paper does. The evidence page has times for each node and their
ratio, from which claim 6 can be read.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench import names
from coverbench.analysis import paper, statistics
from coverbench.analysis.claims.across import OVERTAKES_FROM, scatter_of_times
from coverbench.analysis.claims.verdicts import Evidence
from coverbench.analysis.questions import ABOUT_COUNTS, REPLICA, Question, questions_of
from coverbench.analysis.run import Result, Run, on_one_scale
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart

LOOKS = {4: (chart.BLUE, "o"), 6: (chart.ORANGE, "s"), 8: (chart.GREEN, "^")}

Series = dict[int, dict[int, float]]  # by degree, then by nodes


def paper_charts(run: Run) -> Iterator[Chart]:
    if not run.results(*names.RING_CONFIGS):
        return
    title = labels.titled("Algorithm 2 on Watts–Strogatz rings of each degree", run.scaled_down)
    caption = "Claim 6 says that on the two largest sizes, degree 8 takes less time than degree 6."
    yield chart.paper_chart(14, title, caption, partial(_draw_as_the_paper, run), (7.5, 3.6))
    caption = (
        "Claim 6 says that the strip falls below 1 on the largest rings, in the shade. Bars are "
        "90% intervals, from how far the times of degrees 6 and 8 scatter about their curves. "
        f"{ABOUT_COUNTS}"
    )
    yield chart.detailed_chart(14, title, caption, partial(_draw_in_detail, run), (9, 5))


def _draw_as_the_paper(run: Run, figure: Figure) -> None:
    theirs, ours = chart.the_papers_and_ours(figure, "N (nodes)")
    _draw_whole_times(theirs, paper.as_run(), REPLICA)
    _draw_whole_times(ours, run, questions_of(run)[0])
    chart.legend_below(figure)


def _draw_whole_times(axes: Axes, run: Run, question: Question) -> None:
    seconds, _ = _series(run, question)
    for degree, (color, marker) in LOOKS.items():
        _plot(axes, seconds[degree], 0, color=color, marker=marker, label=f"degree {degree}")
    if any(seconds.values()):
        chart.linear_from_zero(axes)
    else:
        chart.not_measured(axes)


def _draw_in_detail(run: Run, figure: Figure) -> None:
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
            strip.axvspan(0.85 * OVERTAKES_FROM, 2.4 * OVERTAKES_FROM, color="#eeeeee", zorder=0)
    for axes in times:
        chart.logarithmic(axes, "xy")
    times[0].set_ylabel("Time per node (µs)")
    strips[0].set_ylabel("Degree 8 over degree 6")
    chart.legend_below(figure)


def _rings(run: Run, question: Question) -> dict[int, list[Result]]:
    """The measured rings of each degree."""
    sweeps = (list(filter(question.ratio, run.results(f"ws-degree{degree}"))) for degree in LOOKS)
    return dict(zip(LOOKS, on_one_scale(*sweeps), strict=True))


def _series(run: Run, question: Question) -> tuple[Series, Series]:
    """Algorithm 2's seconds, and where this pair was profiled, its lines."""
    seconds: Series = {degree: {} for degree in LOOKS}
    lines: Series = {degree: {} for degree in LOOKS}
    for degree, rings in _rings(run, question).items():
        for ring in rings:
            seconds[degree][ring["nodes"]] = ring.calibrated(question.second, question.timer).median
            if count := ring.lines(question.second):
                lines[degree][ring["nodes"]] = count
    return seconds, lines


def _margin(run: Run, question: Question) -> float:
    """The margin of one log time, from the scatter that the rule of claim 6 uses."""
    rings = _rings(run, question)
    sweeps = [rings[degree] for degree in (6, 8) if rings[degree]]
    scatter, freedom = scatter_of_times(Evidence(run, question), sweeps) if sweeps else (0, 0)
    return statistics.around(0, scatter, freedom).margin if freedom else 0


def _eight_over_six(series: Series) -> dict[int, float]:
    return {nodes: series[8][nodes] / six for nodes, six in series[6].items() if nodes in series[8]}


def _plot(axes: Axes, values: dict[int, float], margin: float, **look: Any) -> None:
    if values:
        nodes, y = np.array(sorted(values.items())).T
        bars = [y - y / math.exp(margin), y * math.exp(margin) - y] if margin else None
        axes.errorbar(nodes, y, bars, elinewidth=0.9, **look)
