"""Why the ratio is what it is: against degree, by reading of removal, and beside `greedy`."""

from collections.abc import Iterator
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coverbench import names
from coverbench.report import paper
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart
from coverbench.report.run import Result, Run, Sweep
from coverbench.report.statistics import Samples

FAMILIES = {
    "watts-strogatz": ("rings", chart.BLUE, "o"),
    "erdos-renyi": ("Erdős–Rényi", chart.ORANGE, "s"),
    "snap": ("real graphs", chart.GREEN, "^"),
}


def charts(run: Run) -> Iterator[Chart]:
    scaled = " (scaled down)" * run.scaled_down
    if any(result.of("algorithm2") for result in run.results(*names.PAPER_CONFIGS)):
        yield Chart(
            "ratio-by-degree",
            f"Algorithm 2's time over Algorithm 1's, by timer{scaled}",
            "One point for each graph, the median of its paired repeats. Below 1, Algorithm 2 is "
            "the quicker.",
            partial(_draw_by_degree, run),
        )
        yield Chart(
            "greedy-beside-paper",
            f"The compiled greedy beside the paper's algorithms{scaled}",
            "All three return the same cover. Bars span the repeats.",
            partial(_draw_per_edge, run.results(*names.PAPER_CONFIGS)),
        )
    if sweep := run.sweeps.get("removal"):
        yield Chart(
            "removal",
            f"Three readings of removal{scaled}",
            "Algorithm 1 removes nothing. Algorithm 2 marks a vertex and skips its edges. The "
            "literal reading takes them out of the list, and pays for the index that finds them.",
            partial(_draw_removal, sweep),
        )


def _draw_by_degree(run: Run, figure: Figure) -> None:
    results = run.results(*names.PAPER_CONFIGS)
    pairs = [pair for table in paper.TABLES for pair in paper.counterparts(run, table)]
    # From its nodes and edges, since two of its average degrees are misprinted.
    printed = [
        (2 * int(row["edges"]) / int(row["nodes"]), float(row["ratio"]))
        for row, result in pairs
        if result
    ]
    for timer, axes in chart.timer_panels(figure, ["line_profiler", "clock"]).items():
        if printed:
            label = "paper (line_profiler)"
            axes.plot(*zip(*printed, strict=True), "x", color=chart.GREY, alpha=0.6, label=label)
        for family, (label, color, marker) in FAMILIES.items():
            ratios = [(r["avg_degree"], r.ratio(timer)) for r in results if r["family"] == family]
            if points := [(degree, samples.median) for degree, samples in ratios if samples]:
                axes.plot(*zip(*points, strict=True), marker, color=color, alpha=0.8, label=label)
        axes.axhline(1, color="black", linewidth=0.8)
        _by_degree(axes)
    figure.axes[0].set_ylabel("Time ratio, Algorithm 2 / Algorithm 1")
    chart.legend_below(figure)


def _draw_removal(sweep: Sweep, figure: Figure) -> None:
    for timer, axes in chart.timer_panels(figure, sweep.timers).items():
        axes.axhline(1, color=chart.BLUE, label="algorithm1")
        for name in names.PLAIN_ALGORITHMS[1:]:
            for family, line in (("watts-strogatz", "-"), ("erdos-renyi", ":")):
                results = [result for result in sweep.results if result["family"] == family]
                points = [(result["avg_degree"], result.ratio(timer, name)) for result in results]
                style = chart.look(name) | {"label": f"{name}, {FAMILIES[family][0]}"}
                fill = style["color"] if line == "-" else "white"
                chart.plot_samples(axes, points, linestyle=line, mfc=fill, **style)
        _by_degree(axes)
    figure.axes[0].set(ylabel="Time over Algorithm 1's", ylim=(0, None))
    chart.legend_below(figure, 3)


def _by_degree(axes: Axes) -> None:
    axes.set_xlabel("Average degree (edges at a vertex)")
    chart.logarithmic(axes, "x")


def _draw_per_edge(results: list[Result], figure: Figure) -> None:
    [axes] = chart.timer_panels(figure, ["clock"]).values()
    for name in (*names.LEAN_PAIR, "greedy"):
        points = [
            (edges, Samples(1e9 * seconds / edges for seconds in result.seconds(name, "clock")))
            for result in results
            if (edges := result["edges"])
        ]
        chart.plot_samples(axes, points, linestyle="none", alpha=0.75, **chart.look(name))
    axes.set(xlabel="M (edges)", ylabel="Time per edge (ns)")
    chart.logarithmic(axes, "xy")
    chart.legend_below(figure)
