"""Time against edges in the paper's six sweeps: Figures 11 to 13 and 15 to 17, and all together."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame, Series

from coverbench import names
from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.output.phrases import titled
from coverbench.paper import labels, printed
from coverbench.paper.figures import common
from coverbench.paper.measures import graphs_with_ratio, measures_of
from coverbench.paper.printed import PaperTable
from coverbench.study.figures import m_log_m
from coverbench.study.run import Run

NUMBERS = dict(zip(printed.RINGS + printed.RANDOM, (11, 12, 13, 15, 16, 17), strict=True))
CAPTION = "In each panel, the M log M curve passes through Algorithm 1's first point."


def paper_charts(run: Run) -> Iterator[Chart]:
    measure = measures_of(run)[0]
    timed = {
        table: graphs_with_ratio(run, measure, table.config).sort_values("edges")
        for table in NUMBERS
    }
    sweeps = {table: graphs for table, graphs in timed.items() if len(graphs)}
    for table, graphs in sweeps.items():
        title = titled(table.title, run.configs[table.config].scaled_down)
        draw = partial(_draw_as_the_paper, graphs, table)
        yield common.paper_chart(NUMBERS[table], title, CAPTION, draw, (7.5, 3.6))
    if sweeps:
        title = titled("Growth in the six sweeps, under line_profiler", run.scaled_down)
        caption = (
            "Both axes are logarithmic. The dashed curve passes through each panel's first point. "
            "A line that rises less steeply grows more slowly than M log M."
        )
        yield Chart("growth-curves", title, caption, partial(_draw_all, sweeps), (9, 5.5))


def _draw_as_the_paper(graphs: DataFrame, table: PaperTable, figure: Figure) -> None:
    theirs, ours = common.the_papers_and_ours(figure, "M (edges)")
    rows = printed.rows([table])
    times = rows.paper_algorithm1_seconds, rows.paper_algorithm2_seconds
    _draw_three_lines(theirs, rows.paper_edges, *times)
    _draw_three_lines(ours, graphs.edges, graphs.cost1, graphs.cost2)
    for axes in (theirs, ours):
        chart.linear_from_zero(axes)
    chart.legend_below(figure)


def _draw_three_lines(axes: Axes, edges: Series, first: Series, second: Series) -> None:
    """Whichever pair is timed, it is shown as Algorithm 1 and Algorithm 2."""
    for name, seconds in zip(names.LEAN_PAIR, (first, second), strict=True):
        look: dict[str, Any] = chart.look(name) | {"label": labels.algorithm(name)}
        axes.plot(edges, seconds, **look)
    m_log_m.draw(axes, edges, first)


def _draw_all(sweeps: dict[PaperTable, DataFrame], figure: Figure) -> None:
    panels = figure.subplots(2, 3, sharex=True, sharey=True)
    for table, axes in zip(NUMBERS, panels.flat, strict=True):
        axes.set_title(table.title, size=9)
        if table in sweeps:
            graphs = sweeps[table]
            _draw_three_lines(axes, graphs.edges, graphs.cost1, graphs.cost2)
        else:
            axes.text(0.5, 0.5, "not measured", ha="center", transform=axes.transAxes)
    figure.supylabel("Time (s)", size=9)
    for axes in panels[-1]:
        axes.set_xlabel("M (edges)")
    chart.logarithmic(panels.flat[list(NUMBERS).index(next(iter(sweeps)))], "xy")
    chart.legend_below(figure)
