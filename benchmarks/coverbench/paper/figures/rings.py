"""Figure 14: the three degrees of ring together."""

from collections.abc import Iterator
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.output.phrases import titled
from coverbench.paper import configs, printed
from coverbench.paper.claims.statements import DEGREE_8_OVERTAKES
from coverbench.paper.figures import common
from coverbench.paper.measures import graphs_with_ratio, measures_of
from coverbench.study.run import Run

LOOKS = {4: (chart.BLUE, "o"), 6: (chart.ORANGE, "s"), 8: (chart.GREEN, "^")}


def paper_charts(run: Run) -> Iterator[Chart]:
    rings = graphs_with_ratio(run, measures_of(run)[0], *configs.RINGS)
    if rings.empty:
        return
    title = titled("Algorithm 2 on Watts–Strogatz rings of each degree", run.scaled_down)
    caption = (
        f"Claim {DEGREE_8_OVERTAKES.number} says that on the two largest sizes, degree 8 takes "
        "less time than degree 6."
    )
    yield common.paper_chart(14, title, caption, partial(_draw, rings), (7.5, 3.6))


def _draw(rings: DataFrame, figure: Figure) -> None:
    theirs, ours = common.the_papers_and_ours(figure, "N (nodes)")
    _draw_times(theirs, printed.rows(printed.RINGS), "paper_nodes", "paper_algorithm2_seconds")
    _draw_times(ours, rings, "nodes", "cost2")
    chart.legend_below(figure)


def _draw_times(axes: Axes, rings: DataFrame, x: str, y: str) -> None:
    for config, (degree, (color, marker)) in zip(configs.RINGS, LOOKS.items(), strict=True):
        if len(own := rings[rings.config == config].sort_values(x)):
            axes.plot(own[x], own[y], color=color, marker=marker, label=f"degree {degree}")
    chart.linear_from_zero(axes)
