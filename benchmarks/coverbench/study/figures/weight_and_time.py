"""Methods side by side on each graph: how long they take and how much weight they find."""

from functools import partial

from matplotlib.figure import Figure
from pandas import DataFrame

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.output.phrases import timer_name
from coverbench.study.figures import shown
from coverbench.study.figures.shown import MOST_GRAPHS
from coverbench.study.study import Study

SHORTFALLS = (0, 0.01, 0.1, 1, 10, 100)  # percent


def own_chart(study: Study) -> Chart:
    """Weights are shares of the best possible where that is known, else of the heaviest found."""
    known = study.best_possible[study.graphs.is_timed].notna()
    against = "the optimum (*) or an upper bound" if known.any() else "the heaviest cover found"
    if known.any() and not known.all():
        against = "the optimum (*), a bound or the heaviest (†)"
    graphs = study.graphs[study.graphs.has_rows]
    count = min(len(graphs), MOST_GRAPHS)
    return Chart(
        f"{study.name}-methods",
        study.title("weight against time"),
        f"Further left is better on both sides. Weights are compared with {against}. Times are "
        "medians, and lines span the repeats.",
        partial(_draw, study, graphs[:MOST_GRAPHS], against),
        (9, 2 + max(0.24 * count, 0.5 * min(count, 6))),
        shown.joined(
            shown.about_graphs(len(graphs)),
            shown.about_algorithms(study),
            shown.about_timer(study),
        ),
    )


def _draw(study: Study, graphs: DataFrame, against: str, figure: Figure) -> None:
    looks, best = shown.looks(study), study.best_known
    weights, times = figure.subplots(1, 2, sharey=True)
    for number, (name, look) in enumerate(looks.items()):
        style = look | {"linestyle": "none"}
        offset = 0.6 * ((number + 0.5) / len(looks) - 0.5)  # Equal values stay visible.
        timings = study.timings_of(study.main_timer, name).set_index("graph").reindex(graphs.index)
        for place, row in enumerate(timings.itertuples()):
            if (weight := study.weights.at[row.Index, name]) >= 0 and best[row.Index] > 0:
                weights.plot(100 * (1 - weight / best[row.Index]), place + offset, **style)
            if row.seconds > 0:
                times.plot(row.seconds, place + offset, **style)
                times.plot(
                    [row.seconds_min, row.seconds_max], [place + offset] * 2, c=style["color"]
                )
    ticks = [study.labels.graph(name) + _mark(study, name) for name in graphs.index]
    weights.set_yticks(range(len(graphs)), ticks)
    weights.set(ylim=(len(graphs) - 0.5, -0.5), xlabel=f"Weight short of {against}")
    # Good covers differ in the last percent, and a plain logarithm has no place for the optimum.
    weights.set_xscale("symlog", linthresh=0.01, linscale=0.6)
    weights.set_xticks(SHORTFALLS, [f"{tick:g}%" for tick in SHORTFALLS])
    weights.set_xlim(-0.003, 120)
    times.set(xlabel=f"Time by {timer_name(study.main_timer)} (s)")
    chart.logarithmic(times, "x")
    for place, is_timed in enumerate(graphs.is_timed):
        if not is_timed:
            along = weights.get_yaxis_transform()
            weights.text(0.03, place, "not measured", va="center", c=chart.GREY, transform=along)
    chart.legend_below(figure)


def _mark(study: Study, graph: str) -> str:
    if study.graphs.optimum[graph] > 0:
        return " *"
    lacks_one = study.best_possible.isna() & study.graphs.is_timed
    return " †" if lacks_one[graph] and study.best_possible.notna().any() else ""
