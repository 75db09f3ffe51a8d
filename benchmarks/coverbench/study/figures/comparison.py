"""All algorithms' ratios to the baseline on one axis, with a row for each graph."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from pandas import Series

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.output.phrases import timer_name
from coverbench.study.figures import shown
from coverbench.study.statistics import CONFIDENCE, FEWEST_FOR_INTERVAL
from coverbench.study.study import Published, Study

CAPTION = (
    f"Further left is quicker. A point is the median of paired repeats. Its bar is a "
    f"{CONFIDENCE:.0%} confidence interval or, with fewer than {FEWEST_FOR_INTERVAL} repeats, "
    "their range."
)


def own_chart(study: Study, published: Published) -> Chart:
    timer, graphs = study.main_timer, study.graphs[study.graphs.has_rows]
    others = [name for name in study.entered(timer) if name != study.baselines[timer]]
    looks = {name: look for name, look in shown.looks(study).items() if name in others}
    theirs = published.ratios(graphs[: shown.MOST_GRAPHS])
    left_out = (
        shown.about_graphs(len(graphs)),
        shown.about_algorithms(study),
        shown.about_timer(study),
    )
    return Chart(
        f"{study.name}-comparison",
        study.title(f"time by {timer_name(timer)}"),
        f"{CAPTION} {published.note}" if theirs.notna().any() else CAPTION,
        partial(_draw, study, looks, theirs.rename(published.label)),
        (7.5, 1.7 + len(theirs) * max(0.3, 0.08 * len(looks))),
        shown.joined(*left_out),
    )


def _draw(study: Study, looks: dict[str, dict[str, Any]], theirs: Series, figure: Figure) -> None:
    axes, graphs, timer = figure.subplots(), theirs.index, study.main_timer
    places, has_a_ratio = np.arange(len(graphs)), np.zeros(len(graphs), bool)
    for number, (name, look) in enumerate(looks.items()):
        own = study.timings_of(timer, name).set_index("graph").reindex(graphs)
        offset = 0.6 * ((number + 0.5) / len(looks) - 0.5)  # Equal values stay visible.
        bars = chart.interval_bars(own, "ratio")
        axes.errorbar(
            own.ratio.to_numpy(), places + offset, xerr=bars, linestyle="none", capsize=2, **look
        )
        has_a_ratio |= own.ratio.notna().to_numpy()
    if theirs.notna().any():
        axes.plot(theirs.to_numpy(), places, "x", color=chart.GREY, label=theirs.name)
    for place in places[~has_a_ratio]:
        along = axes.get_yaxis_transform()
        axes.text(0.02, place, "no ratio", va="center", color=chart.GREY, transform=along)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set_yticks(places, [chart.shortened(study.labels.graph(name)) for name in graphs])
    label = f"Time / {study.labels.algorithm(study.baselines[timer])}, by {timer_name(timer)}"
    if study.timings.mixes_clocks[study.timings.timer == timer].any():
        label += f"\n{chart.MIXED_CLOCKS}"
    axes.set(ylim=(len(graphs) - 0.5, -0.5), xlabel=label)
    low, high = axes.xaxis.get_data_interval()
    if high > 4 * low:
        chart.logarithmic(axes, "x")
    chart.legend_below(figure, 3)
