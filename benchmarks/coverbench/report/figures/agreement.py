"""The report's first figure: our ratios beside the paper's."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.questions import REPLICA, questions_of
from coverbench.analysis.run import Run
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart


def charts(run: Run) -> Iterator[Chart]:
    if any(q.ratio(result) for _, result in paper.matched(run) for q in questions_of(run)):
        yield Chart(
            "ours-against-paper",
            "Algorithm 2's time over Algorithm 1's: ours against the paper's",
            "One point for each graph. On the diagonal we measure what the paper printed; above "
            "it, Algorithm 2 gains less.",
            partial(_draw_diagonal, run),
            (9, 4.6),
        )
    elif run.scaled_down and any(map(REPLICA.ratio_of_lines, run.results(*names.PAPER_CONFIGS))):
        yield Chart(
            "lines-by-degree",
            "An indication, not a verdict: our ratio of lines beside the paper's ratio of time",
            "A count of lines has no noise. It depends on the degree, and hardly on the size.",
            partial(_draw_lines, run),
        )


def _draw_diagonal(run: Run, figure: Figure) -> None:
    panels, seen = chart.question_panels(figure, questions_of(run)), [0.5, 1.05]
    for question, axes in panels.items():
        found = [
            (result["family"], float(row["ratio"]), samples.median)
            for row, result in paper.matched(run)
            if (samples := question.ratio(result))
        ]
        chart.plot_families(axes, found)
        if found:
            seen += [value for _, *point in found for value in point]
            distance = np.mean([abs(ours - printed) for _, printed, ours in found])
            note = f"{distance:.2f} from the paper on average"
            axes.text(0.97, 0.04, note, ha="right", transform=axes.transAxes)
        else:
            chart.not_measured(axes)
    ends = min(seen) - 0.03, max(seen) + 0.03
    for axes in panels.values():
        axes.plot(ends, ends, color="black", linewidth=0.8, zorder=1)
        axes.set(xlim=ends, ylim=ends, xlabel="The paper's ratio")
    figure.axes[0].set_ylabel("Our ratio")
    chart.legend_below(figure)


def _draw_lines(run: Run, figure: Figure) -> None:
    axes = figure.subplots()
    rows = [row for table in paper.TABLES for row in paper.printed(table.number)]
    x, y = [paper.degree_of(row) for row in rows], [float(row["ratio"]) for row in rows]
    axes.plot(x, y, linestyle="none", label="the paper's times", **chart.PAPER)
    found = [
        (result["family"], result["avg_degree"], ratio)
        for result in run.results(*names.PAPER_CONFIGS)
        if (ratio := REPLICA.ratio_of_lines(result))
    ]
    chart.plot_families(axes, found)
    axes.set_ylabel("Algorithm 2 over Algorithm 1")
    chart.by_degree(axes)
    chart.legend_below(figure)
