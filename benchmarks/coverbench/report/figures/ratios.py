"""Why the ratio is what it is: its degree, code, timer and removal; and `greedy` beside it."""

from collections.abc import Iterator
from functools import partial

from matplotlib.figure import Figure

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.questions import LEAN, REPLICA, questions_of
from coverbench.analysis.run import Result, Run, Sweep
from coverbench.analysis.statistics import Samples
from coverbench.report import labels
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart
from coverbench.report.tables.table import on_processor_time

RATIO = "Algorithm 2 over Algorithm 1"


def charts(run: Run) -> Iterator[Chart]:
    results = run.results(*names.PAPER_CONFIGS)
    if any(result.of("algorithm2") for result in results):
        yield Chart(
            "ratio-by-degree",
            labels.titled(
                "The ratio against the average degree, on the paper's graphs", run.scaled_down
            ),
            "One point for each graph. Below 1, Algorithm 2 is the quicker. The degree of a vertex "
            "is its number of edges.",
            partial(_draw_by_degree, run),
        )
        yield Chart(
            "greedy-beside-paper",
            labels.titled("The compiled greedy beside the lean pair", run.scaled_down),
            "On the paper's graphs. All three return the same cover. Bars span the repeats. "
            + " ".join(on_processor_time(results)),
            partial(_draw_per_edge, results),
        )
    if sweep := run.sweeps.get("spelling"):
        yield Chart(
            "spelling",
            labels.titled("The same two algorithms, written and timed two ways", run.scaled_down),
            "The panels differ in how the code is written, and the solid curves in the timer. Bars "
            "span the repeats, and may run off the panel.",
            partial(_draw_spelling, sweep),
        )
    if sweep := run.sweeps.get("removal"):
        yield Chart(
            "removal",
            labels.titled("Three readings of removal, in lean code", run.scaled_down),
            "Algorithm 1 removes nothing. Algorithm 2 marks a vertex and skips its edges. The "
            "literal reading takes them out of the list, and pays for the index that finds them.",
            partial(_draw_removal, sweep),
        )


def _draw_by_degree(run: Run, figure: Figure) -> None:
    printed = [
        (paper.degree_of(row), float(row["ratio"]))
        for row, ours in paper.matched(run)
        if ours["nodes"]
    ]
    for question, axes in chart.question_panels(figure, questions_of(run)).items():
        if printed:
            x, y = zip(*printed, strict=True)
            axes.plot(x, y, linestyle="none", label="the paper, under line_profiler", **chart.PAPER)
        ours = [
            (paper.kind_of(result), result["avg_degree"], samples.median)
            for result in run.results(*names.PAPER_CONFIGS)
            if (samples := question.ratio(result))
        ]
        chart.plot_families(axes, ours)
        chart.by_degree(axes)
    figure.axes[0].set_ylabel(RATIO)
    chart.legend_below(figure)


def _draw_spelling(sweep: Sweep, figure: Figure) -> None:
    panels = figure.subplots(1, 2, sharey=True)
    for question, axes in zip((REPLICA, LEAN), panels, strict=True):
        for timer, color, marker in (("clock", chart.BLUE, "o"), ("line_profiler", chart.RED, "s")):
            timed = question._replace(timer=timer)
            points = [(result["avg_degree"], timed.ratio(result)) for result in sweep.results]
            chart.plot_samples(axes, points, color=color, marker=marker, label=f"time, {timer}")
        counted = [
            (result["avg_degree"], Samples([ratio]))
            for result in sweep.results
            if (ratio := question.ratio_of_lines(result))
        ]
        chart.plot_samples(axes, counted, color="black", linestyle="--", label="lines run")
        axes.set_title(f"{question.pair.capitalize()} pair")
        axes.relim()  # Fit the medians, or one wild repeat would flatten every curve.
        axes.margins(y=0.2)
        chart.by_degree(axes)
    panels[0].set_ylabel(RATIO)
    chart.legend_below(figure)


def _draw_removal(sweep: Sweep, figure: Figure) -> None:
    for timer, axes in chart.timer_panels(figure, sweep.timers).items():
        for name in ("algorithm2", "algorithm2-literal"):
            for family, line in (("watts-strogatz", "-"), ("erdos-renyi", ":")):
                results = [result for result in sweep.results if result["family"] == family]
                points = [(result["avg_degree"], result.ratio(timer, name)) for result in results]
                label = f"{labels.ALGORITHMS[name]}: {chart.FAMILIES[family][0]}"
                style = chart.look(name) | {"label": label}
                fill = style["color"] if line == "-" else "white"
                chart.plot_samples(axes, points, linestyle=line, mfc=fill, **style)
        chart.by_degree(axes)
    figure.axes[0].set(ylabel="Time over Algorithm 1's", ylim=(0, None))
    chart.legend_below(figure, 2)


def _draw_per_edge(results: list[Result], figure: Figure) -> None:
    [axes] = chart.timer_panels(figure, ["clock"]).values()
    for name in (*names.LEAN_PAIR, "greedy"):
        points = [
            (edges, Samples(1e9 * seconds / edges for seconds in result.seconds(name, "clock")))
            for result in results
            if (edges := result["edges"])
        ]
        look = chart.look(name) | {"label": labels.ALGORITHMS.get(name, name)}
        chart.plot_samples(axes, points, linestyle="none", alpha=0.75, **look)
    axes.set(xlabel="M (edges)", ylabel="Time per edge (ns)")
    chart.logarithmic(axes, "xy")
    chart.legend_below(figure)
