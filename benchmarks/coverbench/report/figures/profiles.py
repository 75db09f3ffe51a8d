"""Performance profiles, as Dolan and Moré define them (Mathematical Programming 91, 2002)."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench.analysis import summary
from coverbench.analysis.run import Sweep
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart
from coverbench.report.tables.of_config import about_clocks

# Where curves coincide, the different dashes let each show through.
DASHES = ("-", "--", "-.", ":")


def charts(sweep: Sweep) -> Iterator[Chart]:
    panels = {
        f"its time over the quickest ({timer})": summary.time_ratios(sweep, timer)
        for timer in sweep.timers
    }
    if summary.weights_differ(sweep):
        panels["the heaviest cover over its own"] = summary.weight_ratios(sweep)
    if panels := {title: ratios for title, ratios in panels.items() if ratios}:
        caption = (
            "Each curve shows on what share of the graphs an algorithm is within a factor τ of the "
            "best one. Higher is better. A curve that never reaches 100% has failures."
        )
        yield Chart(
            f"{sweep.name}-profile",
            labels.titled(f"{sweep.title}: performance profiles", sweep.scaled_down),
            " ".join([caption, *about_clocks(sweep)]),
            partial(_draw, sweep, panels),
            (max(6.5, 4.2 * len(panels)), 4),
        )


def _draw(sweep: Sweep, panels: dict[str, summary.Ratios], figure: Figure) -> None:
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for (title, ratios), axes in zip(panels.items(), row, strict=True):
        graphs = len(next(iter(ratios.values())))
        axes.set(xlabel=f"τ: {title}", ylim=(-3, 103))
        axes.set_title(f"Graphs that all of them were given: {graphs}")
        _draw_profile(sweep, ratios, axes)
    row[0].set_ylabel("Graphs within τ of the best (%)")
    chart.legend_below(figure, 4)


def _draw_profile(sweep: Sweep, ratios: summary.Ratios, axes: Axes) -> None:
    worst = max([1.001, *(r for each in ratios.values() for r in each if r < math.inf)])
    for name, each in ratios.items():
        steps = np.unique([1, *(ratio for ratio in each if ratio < math.inf), worst**1.08])
        within = 100 * np.searchsorted(np.sort(each), steps, side="right") / len(each)
        look = chart.look(name, sweep.algorithms)
        look["label"] = labels.algorithm(look["label"], sweep)
        dashes = DASHES[sweep.algorithms.index(name) % len(DASHES)]
        axes.step(steps, within, where="post", linestyle=dashes, markevery=[0], **look)
    if worst > 3:
        chart.logarithmic(axes, "x")
    else:
        axes.ticklabel_format(axis="x", useOffset=False)
