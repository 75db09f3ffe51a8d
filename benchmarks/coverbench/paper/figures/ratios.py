"""Why the ratio is what it is: its degree, code, timer and removal; and `greedy` beside it."""

from collections.abc import Iterator
from functools import partial

from matplotlib.figure import Figure

from coverbench import names
from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.output.phrases import titled
from coverbench.paper import configs, labels, printed
from coverbench.paper.figures import common
from coverbench.paper.measures import LEAN, REPLICA, counted, graphs_with_ratio, measures_of
from coverbench.paper.tables.summaries import has_both_pairs
from coverbench.study.run import Run
from coverbench.study.tables.terms import on_processor_time

RATIO = "Algorithm 2 over Algorithm 1"


def charts(run: Run) -> Iterator[Chart]:
    samples = run.samples_of(*configs.OF_THE_PAPER)
    if (samples.algorithm == "algorithm2").any():
        yield Chart(
            "ratio-by-degree",
            titled("The ratio against the average degree, on the paper's graphs", run.scaled_down),
            "One point for each graph. A vertex's degree is its number of edges.",
            partial(_draw_by_degree, run),
        )
        yield Chart(
            "greedy-beside-paper",
            titled("The compiled greedy beside the lean pair", run.scaled_down),
            "On the paper's graphs. All three return the same cover. Bars span the repeats. "
            + " ".join(on_processor_time(samples)),
            partial(_draw_per_edge, run),
        )
    if has_both_pairs(run):
        yield Chart(
            "spelling",
            titled("The same two algorithms, written and timed two ways", run.scaled_down),
            "The panels differ in how the code is written, and the solid curves in the timer. Bars "
            "span the repeats, and may run off the panel.",
            partial(_draw_spelling, run),
        )
    if (run.samples_of("removal").algorithm == "algorithm2-literal").any():
        yield Chart(
            "removal",
            titled("Three readings of removal, in lean code", run.scaled_down),
            "Algorithm 1 removes nothing. Algorithm 2 marks a vertex and skips its edges. The "
            "literal reading takes them out of the list, and pays for the index that finds them.",
            partial(_draw_removal, run),
        )


def _draw_by_degree(run: Run, figure: Figure) -> None:
    # The times of scaled-down graphs are mostly noise.
    measures = [counted(measures_of(run)[0])] if run.scaled_down else measures_of(run)
    roads, rows = printed.rows(printed.ROADS), printed.rows()
    for measure, axes in common.measure_panels(figure, measures).items():
        plot = partial(axes.plot, "paper_degree", "paper_ratio", linestyle="none")
        plot(data=rows.drop(roads.index), label="the paper's profiled times", **common.PAPER)
        plot(
            data=roads,
            label="the same, on roads",
            color=chart.PINK,
            marker="X",
            markersize=7,
        )
        common.plot_families(
            axes, graphs_with_ratio(run, measure, *configs.OF_THE_PAPER), "avg_degree", "ratio"
        )
        common.by_degree(axes)
    figure.axes[0].set_ylabel(RATIO)
    chart.legend_below(figure)


def _draw_spelling(run: Run, figure: Figure) -> None:
    panels = figure.subplots(1, 2, sharey=True)
    for measure, axes in zip((REPLICA, LEAN), panels, strict=True):
        plot = partial(chart.plot_ranges, axes, x="avg_degree", y="ratio")
        for timer, color, marker in (("clock", chart.BLUE, "o"), ("line_profiler", chart.RED, "s")):
            points = graphs_with_ratio(run, measure._replace(timer=timer), "spelling")
            plot(points, color=color, marker=marker, label=f"time, {timer}")
        counts = graphs_with_ratio(run, counted(measure), "spelling")
        counts = counts.assign(ratio_min=counts.ratio, ratio_max=counts.ratio)
        plot(counts, color="black", linestyle="--", label="lines run")
        axes.set_title(f"{measure.pair.capitalize()} pair")
        axes.relim()  # Fit the medians, or one wild repeat would flatten every curve.
        axes.margins(y=0.2)
        common.by_degree(axes)
    panels[0].set_ylabel(RATIO)
    chart.legend_below(figure)


def _draw_removal(run: Run, figure: Figure) -> None:
    timers = [
        each for each in reversed(names.TIMERS) if each in set(run.samples_of("removal").timer)
    ]
    for timer, axes in chart.timer_panels(figure, timers).items():
        for name in ("algorithm2", "algorithm2-literal"):
            graphs = graphs_with_ratio(run, LEAN._replace(second=name, timer=timer), "removal")
            for family, line in (("watts-strogatz", "-"), ("erdos-renyi", ":")):
                label = f"{labels.algorithm(name)}: {common.FAMILIES[family][0]}"
                style = chart.look(name) | {"label": label, "linestyle": line}
                style["mfc"] = style["color"] if line == "-" else "white"
                chart.plot_ranges(
                    axes, graphs[graphs.family == family], "avg_degree", "ratio", **style
                )
        common.by_degree(axes)
    figure.axes[0].set(ylabel="Time over Algorithm 1's", ylim=(0, None))
    chart.legend_below(figure, 2)


def _draw_per_edge(run: Run, figure: Figure) -> None:
    [axes] = chart.timer_panels(figure, ["clock"]).values()
    edges = run.graphs.edges[run.graphs.index.isin(configs.OF_THE_PAPER, level="config")]
    for name in (*names.LEAN_PAIR, "greedy"):
        seconds = run.series_of("clock", name).loc[
            edges.index, ["seconds", "seconds_min", "seconds_max"]
        ]
        points = (1e9 * seconds).div(edges, axis=0).assign(edges=edges)
        look = chart.look(name) | {"label": labels.algorithm(name)}
        chart.plot_ranges(axes, points, "edges", "seconds", linestyle="none", alpha=0.75, **look)
    axes.set(xlabel="M (edges)", ylabel="Time per edge (ns)")
    chart.logarithmic(axes, "xy")
    chart.legend_below(figure)
