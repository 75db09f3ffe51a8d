"""What the figures about the paper share."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from coverbench.output.chart import BLUE, GREEN, GREY, ORANGE, PINK, Chart, logarithmic
from coverbench.paper import printed
from coverbench.paper.measures import Measure

FAMILIES = {
    "watts-strogatz": ("Watts–Strogatz", BLUE, "o"),
    "erdos-renyi": ("Erdős–Rényi", ORANGE, "s"),
    "social": ("GEMSEC", GREEN, "^"),
    "road": ("SNAP roads", PINK, "v"),
}

PAPER: dict[str, Any] = {"color": GREY, "marker": "x", "alpha": 0.8}


def paper_chart(number: int, title: str, *rest: Any) -> Chart:
    return Chart(f"figure-{number:02}", f"Figure {number}. {title}", *rest)


def measure_panels(figure: Figure, measures: Sequence[Measure]) -> dict[Measure, Axes]:
    panels = figure.subplots(1, len(measures), sharex=True, sharey=True, squeeze=False)[0]
    for measure, axes in zip(measures, panels, strict=True):
        axes.set_title(measure.heading)
    return dict(zip(measures, panels, strict=True))


def the_papers_and_ours(figure: Figure, xlabel: str) -> tuple[Axes, Axes]:
    """Two panels of seconds. Each has its own scale, since the machines differ."""
    theirs, ours = figure.subplots(1, 2)
    theirs.set(title="The paper", xlabel=xlabel, ylabel="Time (s)")
    ours.set(title="Ours, under line_profiler", xlabel=xlabel, ylabel="Time (s)")
    return theirs, ours


def plot_families(axes: Axes, graphs: DataFrame, x: str, y: str) -> None:
    kinds = graphs.family.where(graphs.family != "snap", "social")
    kinds = kinds.mask(graphs.dataset.isin(printed.rows(printed.ROADS).paper_dataset), "road")
    for family, (label, color, marker) in FAMILIES.items():
        if len(own := graphs[kinds == family]):
            axes.plot(own[x], own[y], marker, color=color, alpha=0.8, label=label)


def by_degree(axes: Axes) -> None:
    axes.axhline(1, color="black", linewidth=0.8)
    axes.set_xlabel("Average degree (edges at a vertex)")
    logarithmic(axes, "x")
