"""Our ratios and counts beside the paper's times."""

from collections.abc import Iterator
from functools import partial
from itertools import cycle
from string import ascii_lowercase

import numpy as np
from matplotlib.figure import Figure

from coverbench.analysis import differences, paper
from coverbench.analysis.questions import Question, with_the_tools
from coverbench.analysis.run import Run
from coverbench.report.figures import chart
from coverbench.report.figures.chart import Chart


def charts(run: Run) -> Iterator[Chart]:
    if panels := {q: found for q in with_the_tools(run) if (found := _points(run, q))}:
        yield Chart(
            "ours-against-paper",
            "Algorithm 2 over Algorithm 1: our ratios against the paper's",
            "One point for each graph. On the diagonal we measure what the paper printed; above "
            "it, Algorithm 2 gains less.",
            partial(_draw_diagonal, panels),
            (max(6, 3.4 * len(panels)), 4.2),
        )
        if points := differences.priced_lines(run):
            yield Chart(
                "seconds-per-line",
                "The paper's times against the lines that the replica runs",
                "One point for each time in the paper's tables. The line is their median time for "
                f"a line. Points more than {differences.OUTLIER:.0%} from it are ringed and named.",
                partial(_draw_prices, points),
                (10, 4.2),
            )


def _points(run: Run, question: Question) -> list[tuple[str, float, float]]:
    return [
        (paper.kind_of(result), float(row["ratio"]), samples.median)
        for row, result in paper.matched(run, question.config)
        if (samples := question.ratio(result))
    ]


def _draw_diagonal(points: dict[Question, list[tuple[str, float, float]]], figure: Figure) -> None:
    panels, seen = chart.question_panels(figure, list(points)), [0.5, 1.05]
    for question, axes in panels.items():
        chart.plot_families(axes, points[question])
        seen += [value for _, *point in points[question] for value in point]
    ends = min(seen) - 0.03, max(seen) + 0.03
    for axes in panels.values():
        axes.plot(ends, ends, color="black", linewidth=0.8, zorder=1)
        axes.set(xlim=ends, ylim=ends, xlabel="The paper's ratio")
    figure.axes[0].set_ylabel("Our ratio")
    chart.legend_below(figure)


def _draw_prices(points: list[differences.PricedLines], figure: Figure) -> None:
    whole, each = figure.subplots(1, 2, sharex=True)
    usual = differences.usual_microseconds(points)
    chart.plot_families(whole, [(p.family, p.lines, p.seconds) for p in points])
    chart.plot_families(each, [(p.family, p.lines, p.microseconds) for p in points])
    ends = np.array([min(p.lines for p in points), max(p.lines for p in points)])
    whole.plot(ends, ends * usual / 1e6, "k", linewidth=0.8, label=f"{usual:.2f} µs for a line")
    each.axhline(usual, color="black", linewidth=0.8)
    outliers = sorted((p for p in points if p.is_outlier(usual)), key=lambda p: p.lines)
    key: list[str] = []
    for letter, point in zip(cycle(ascii_lowercase), outliers, strict=False):
        for axes, height in ((whole, point.seconds), (each, point.microseconds)):
            axes.plot(point.lines, height, "ko", markersize=11, fillstyle="none")
        shift = (-14, -3) if len(key) % 2 else (8, -3)  # Neighbours must not overprint.
        each.annotate(letter, (point.lines, point.microseconds), shift, textcoords="offset points")
        row = point.row["group"] or f"Table {point.row['table']}, row {point.row['row']}"
        key.append(f"{letter}: {row}, Algorithm {point.algorithm}")
    each.text(0.03, 0.03, "\n".join(key), size=8, transform=each.transAxes)
    each.margins(y=0.12)
    whole.set(xlabel="Lines that the replica runs", ylabel="The paper's time (s)")
    each.set(xlabel="Lines that the replica runs", ylabel="The paper's time for a line (µs)")
    each.set_ylim(bottom=0)
    chart.logarithmic(whole, "xy")
    chart.legend_below(figure)
