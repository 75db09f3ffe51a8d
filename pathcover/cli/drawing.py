"""Picture a cover: drawn over its graph when that is small, as path lengths when it is not."""

from itertools import pairwise
from pathlib import Path
from typing import Any

import networkx
import numpy as np
from matplotlib import colormaps, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pathcover.cover import Cover, lay_out
from pathcover.graph import Graph, distinct_edges
from pathcover.saving import replacing

MOST_DRAWN, MOST_LABELLED = 400, 80
STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # A label with dollar signs is not a formula.
    "text.usetex": False,  # Nor is it LaTeX, which may not even be installed.
    "pdf.fonttype": 42,  # TrueType. Publishers refuse the default, Type 3.
}


def plot(graph: Graph, cover: Cover, path: Path) -> None:
    with rc_context(STYLE):
        figure = Figure(figsize=(9, 7), layout="constrained")
        axes = figure.subplots()
        if graph.num_nodes <= MOST_DRAWN:
            _draw_cover(axes, graph, cover)
        else:
            _draw_lengths(axes, cover)
        axes.set_title(
            f"Vertices: {graph.num_nodes:,}   Paths: {cover.num_paths:,}   "
            f"Weight: {cover.weight:,.8g}"
        )
        with replacing(path) as scratch:
            figure.savefig(scratch, format=path.suffix[1:].lower(), dpi=150)


def _draw_cover(axes: Axes, graph: Graph, cover: Cover) -> None:
    edges = distinct_edges(graph)
    whole = networkx.empty_graph(graph.num_nodes)
    pairs = list(zip(graph.u[edges].tolist(), graph.v[edges].tolist(), strict=True))
    whole.add_edges_from(pairs)
    if len(whole) and networkx.is_connected(whole):
        positions = networkx.kamada_kawai_layout(whole)
    else:
        positions = networkx.spring_layout(whole, seed=0)
    drawn = networkx.DiGraph(pairs) if graph.directed else whole
    networkx.draw_networkx_edges(
        drawn, positions, ax=axes, edge_color="0.85", width=0.7, node_size=18
    )
    networkx.draw_networkx_nodes(whole, positions, ax=axes, node_color="0.45", node_size=18)
    vertices, starts = lay_out(cover)
    paths = [path for path in np.split(vertices, starts[1:-1]) if len(path) > 1]
    for number, path in enumerate(paths):
        x, y = np.transpose([positions[vertex] for vertex in path])
        colour = colormaps["tab10"](number % 10)
        axes.plot(x, y, "o" if graph.directed else "o-", color=colour, linewidth=2, markersize=5)
        for tail, head in pairwise(path) if graph.directed else ():
            arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 2, "mutation_scale": 14}
            axes.annotate("", positions[head], positions[tail], arrowprops=arrow)
    if graph.num_nodes <= MOST_LABELLED:
        for vertex, label in enumerate(graph.labels):
            axes.annotate(
                str(label),
                positions[vertex],
                (0, 5),
                textcoords="offset points",
                size=7,
                ha="center",
            )
    axes.set_axis_off()


def _draw_lengths(axes: Axes, cover: Cover) -> None:
    # Bins double in width, since a few paths are usually far longer than the rest.
    counts = np.bincount(np.log2(np.diff(lay_out(cover)[1])).astype(int))
    names = ["1"] + [f"{2**k:,}–{2 ** (k + 1) - 1:,}" for k in range(1, len(counts))]
    bars = axes.bar(names, counts, color="#0072B2")
    axes.bar_label(bars, [f"{count:,}" if count else "" for count in counts])
    axes.set(xlabel="Path length (vertices)", ylabel="Paths")
    axes.tick_params("x", rotation=45)
