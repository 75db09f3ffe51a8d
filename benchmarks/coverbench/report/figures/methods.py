"""Methods side by side on each graph: how long they take and how much weight they find."""

from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from coverbench.analysis.run import Result, Sweep
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart
from coverbench.report.tables.of_config import best_possible

SHORTFALLS = (0, 0.01, 0.1, 1, 10, 100)  # percent
MOST_GRAPHS = 60  # More would not be legible.


def time_and_weight(sweep: Sweep) -> Chart:
    """Weights are shares of the best possible where that is known, else of the heaviest found."""
    known = any(map(best_possible, sweep.results))
    against = "the optimum (*) or an upper bound" if known else "the heaviest cover found"
    results = sweep.results[:MOST_GRAPHS]
    return Chart(
        f"{sweep.name}-methods",
        labels.titled(f"{sweep.title}: weight against time", sweep.scaled_down),
        f"Further left is better on both sides. Weights are compared with {against}. Times are "
        "medians, and lines span the repeats.",
        partial(_draw, sweep, best_possible if known else _heaviest, against),
        (9, 2 + max(0.24 * len(results), 0.5 * min(len(results), 6))),
    )


def _heaviest(result: Result) -> float:
    return max((result.weight(name) or 0 for name in result.algorithms), default=0)


def _draw(
    sweep: Sweep,
    best: Callable[[Result], float | None],
    against: str,
    figure: Figure,
) -> None:
    results, algorithms = sweep.results[:MOST_GRAPHS], sweep.algorithms
    weights, times = figure.subplots(1, 2, sharey=True)
    for number, name in enumerate(algorithms):
        style = chart.look(name, algorithms) | {"linestyle": "none"}
        style["label"] = labels.algorithm(style["label"], sweep)
        offset = 0.6 * ((number + 0.5) / len(algorithms) - 0.5)  # Equal values stay visible.
        for place, result in enumerate(results):
            if (weight := result.weight(name)) is not None and (whole := best(result)):
                weights.plot(100 * (1 - weight / whole), place + offset, **style)
            if samples := result.seconds(name, "clock"):
                times.plot(samples.median, place + offset, **style)
                times.plot([min(samples), max(samples)], [place + offset] * 2, c=style["color"])
    ticks = [labels.graph(result, sweep) + (" *" if result.optimum() else "") for result in results]
    weights.set_yticks(range(len(results)), ticks)
    weights.set(ylim=(len(results) - 0.5, -0.5), xlabel=f"Weight short of {against}")
    # Good covers differ in the last percent, and a plain logarithm has no place for the optimum.
    weights.set_xscale("symlog", linthresh=0.01, linscale=0.6)
    weights.set_xticks(SHORTFALLS, [f"{tick:g}%" for tick in SHORTFALLS])
    weights.set_xlim(-0.003, 120)
    times.set(xlabel="Time by the clock (s)")
    chart.logarithmic(times, "x")
    for place, result in enumerate(results):
        if not any(map(result.of, algorithms)):
            along = weights.get_yaxis_transform()
            weights.text(0.03, place, "not measured", va="center", c=chart.GREY, transform=along)
    chart.legend_below(figure)
