"""Performance profiles, as Dolan and Moré define them (Mathematical Programming 91, 2002)."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.study import summary
from coverbench.study.figures import shown
from coverbench.study.study import Study
from coverbench.study.tables import terms

# Where curves coincide, the different dashes let each show through.
DASHES = ("-", "--", "-.", ":")
FEWEST_GRAPHS = 3


def charts(study: Study) -> Iterator[Chart]:
    panels = {
        f"its time over the quickest ({timer})": summary.time_ratios(study, timer)
        for timer in study.timers
    }
    if summary.weights_differ(study):
        panels["the heaviest cover over its own"] = summary.weight_ratios(study)
    if panels := {title: ratios for title, ratios in panels.items() if _compares(ratios)}:
        caption = (
            "Each curve shows on what share of the graphs an algorithm is within a factor τ of the "
            "best one. Higher is better. A curve that never reaches 100% has failures."
        )
        yield Chart(
            f"{study.name}-profile",
            study.title("performance profiles"),
            " ".join([caption, *terms.notes(study)]),
            partial(_draw, study, panels),
            (max(6.5, 4.2 * len(panels)), 4),
            shown.joined(shown.about_algorithms(study), _about_uncounted(study)),
        )


def _compares(ratios: DataFrame) -> bool:
    return len(ratios) >= FEWEST_GRAPHS and len(ratios.columns) > 1


def _about_uncounted(study: Study) -> str:
    count = len(study.uncounted)
    return f"Functions whose lines the profiler did not count: {count}." if count else ""


def _draw(study: Study, panels: dict[str, DataFrame], figure: Figure) -> None:
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    looks = shown.looks(study)
    for (title, ratios), axes in zip(panels.items(), row, strict=True):
        axes.set(xlabel=f"τ: {title}", ylim=(-3, 103))
        axes.set_title(f"Graphs that all of them were given: {len(ratios)}")
        _draw_profile(looks, ratios.filter(list(looks)), axes)
    row[0].set_ylabel("Graphs within τ of the best (%)")
    chart.legend_below(figure, 4)


def _draw_profile(looks: dict[str, dict[str, Any]], ratios: DataFrame, axes: Axes) -> None:
    worst = max([1.001, *(r for r in ratios.to_numpy().flat if r < math.inf)])
    for name, each in ratios.items():
        steps = np.unique([1, *(ratio for ratio in each if ratio < math.inf), worst**1.08])
        within = 100 * np.searchsorted(np.sort(each), steps, side="right") / len(each)
        dashes = DASHES[list(looks).index(name) % len(DASHES)]
        axes.step(steps, within, where="post", linestyle=dashes, markevery=[0], **looks[name])
    if worst > 3:
        chart.logarithmic(axes, "x")
    else:
        axes.ticklabel_format(axis="x", useOffset=False)
