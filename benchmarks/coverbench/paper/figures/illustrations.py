"""Figures 1 to 10. Only descriptions of the paper's are known, so these are reconstructions.

The weights are our own, and so are the graphs where the paper does not name their edges. Every
cover, weight and count shown comes from running the methods on them.
"""

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from coverbench.graphs.facts import skipped_edges
from coverbench.output import chart
from coverbench.output.chart import Chart
from coverbench.paper.figures import common
from coverbench.paper.labels import ALGORITHMS
from pathcover import Cover, Graph, path_cover
from pathcover.toolkit.graphs import cover_of, subgraph

Positions = dict[str, tuple[float, float]]

EDGE_LOOKS = {
    "in the cover": (chart.BLUE, 3.0, "-"),
    "examined and refused": ("#999999", 1.0, "-"),
    "skipped as redundant": (chart.RED, 1.3, "--"),
    "edge": ("#999999", 1.0, "-"),
    "not in the cover": ("#999999", 1.0, "-"),
}


class Example(NamedTuple):
    edges: str  # "ab7" joins a and b with weight 7
    positions: Positions

    def graph(self) -> Graph:
        edges = self.edges.split()
        u, v = [edge[0] for edge in edges], [edge[1] for edge in edges]
        return Graph.from_edges(u, v, [int(edge[2:]) for edge in edges])


def _grid(*rows: str) -> Positions:
    return {
        name: (x, -y) for y, row in enumerate(rows) for x, name in enumerate(row) if name != " "
    }


REDUNDANT = Example("ab9 bc8 bd5 be4 bf3 de2 cf6", _grid("abc", "def"))
# The paper names these edges and the weights of the two covers, but not the weight of any edge.
NEAR_MISS = Example("ab10 bc9 cd9 be8 ef8 ae7 fg7 dg5 ch4", _grid("  h ", "abcd", "efg "))
RING = Example(
    "0110 149 348 235 047 136 124 023 032 241",
    {str(n): (math.sin(n * math.tau / 5), math.cos(n * math.tau / 5)) for n in range(5)},
)
FORK = Example("ab6 bc8 cd7 de5 cf4 fg9", _grid("abcde", "  fg "))
FALSE_STEP = Example("ux11 xv10 uv9 xw8 vz2 uy1", _grid("  w  ", "  x  ", "yu vz"))
THREE_PATHS = Example(
    "ab9 bc7 cd8 de6 fg8 gh9 hi7 ij6 kl7 lm9 mn8 bg3 ch2 di4 gl1 hm3 in2",
    _grid("abcde", "fghij", "klmn "),
)


def charts() -> Iterator[Chart]:
    figures = (
        ("Redundant edges of an interior vertex", REDUNDANT, "algorithm2"),
        ("The best cover of an 8-vertex graph", NEAR_MISS, "exact"),
        ("Algorithm 1's cover of the same graph", NEAR_MISS, "algorithm1"),
        ("The 5-vertex ring of degree 4", RING, None),
        ("Algorithm 1 on the ring", RING, "algorithm1"),
        ("Algorithm 2 on the ring", RING, "algorithm2"),
        ("A connected graph that no single path covers", FORK, None),
        ("Algorithm 1's cover of it", FORK, "algorithm1"),
        ("A cover with H = N − K edges", THREE_PATHS, "algorithm1"),
        ("Its paths, each with one edge fewer than vertices", _laid_out(THREE_PATHS), "algorithm1"),
    )
    caption = "Drawn from the paper's description. The numbers on the edges are our own weights."
    for number, (title, example, method) in enumerate(figures, 1):
        draw = partial(_draw, example, method)
        yield common.paper_chart(number, f"{title} (reconstruction)", caption, draw, (5.6, 3.8))
    title = "A counterexample to a step in the paper's proof"
    yield Chart("false-step", title, "The cover's edges are blue.", _draw_false_step, (8, 3.2))


def _draw_false_step(figure: Figure) -> None:
    for axes, method in zip(figure.subplots(1, 2), ("algorithm1", "exact"), strict=True):
        _draw_on(axes, FALSE_STEP, method)


def _laid_out(example: Example) -> Example:
    paths = path_cover(example.graph(), "algorithm1").paths
    chosen = {frozenset(pair) for path in paths for pair in pairwise(path)}
    edges = [edge for edge in example.edges.split() if frozenset(edge[:2]) in chosen]
    return Example(" ".join(edges), _grid(*map("".join, paths)))


def _heaviest(graph: Graph) -> Cover:
    """The optimum of a few edges, without loading a solver. Greedy keeps any cover whole."""
    masks = product([False, True], repeat=len(graph.u))
    subsets = filter(len, map(np.flatnonzero, masks))
    covers = ((edges, path_cover(subgraph(graph, edges), "algorithm1")) for edges in subsets)
    edges, best = max(covers, key=lambda each: each[1].weight)
    return cover_of(graph, edges[best.edge_indices])


def _run(graph: Graph, method: str | None) -> tuple[list[str], str]:
    """What became of each edge, and a line of facts."""
    if method is None:
        return ["edge"] * len(graph.u), f"N = {graph.num_nodes} vertices, M = {len(graph.u)} edges"
    cover = _heaviest(graph) if method == "exact" else path_cover(graph, method)
    rest = "not in the cover" if method == "exact" else "examined and refused"
    fates = np.full(len(graph.u), rest, object)
    if method == "algorithm2":
        fates[skipped_edges(graph, cover)] = "skipped as redundant"
    fates[cover.edge_indices] = "in the cover"
    counts = f"N = {graph.num_nodes}, K = {len(cover.paths)}, H = {len(cover.edges)}"
    name = ALGORITHMS.get(method, "The optimum")
    return list(fates), f"{name}: weight {cover.weight:g}; {counts}"


def _draw(example: Example, method: str | None, figure: Figure) -> None:
    _draw_on(figure.subplots(), example, method)
    chart.legend_below(figure, 3)


def _draw_on(axes: Axes, example: Example, method: str | None) -> None:
    fates, facts = _run(example.graph(), method)
    for edge, fate in zip(example.edges.split(), fates, strict=True):
        ends = np.array([example.positions[name] for name in edge[:2]])
        color, width, line = EDGE_LOOKS[fate]
        axes.add_line(Line2D(*ends.T, c=color, lw=width, ls=line, label=fate if method else None))
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        x, y = ends.mean(axis=0)
        axes.text(x, y, edge[2:], ha="center", va="center", bbox=backing)
    for name, (x, y) in example.positions.items():
        circle = {"boxstyle": "circle,pad=0.35", "facecolor": "white"}
        axes.text(x, y, name, ha="center", va="center", size=10, bbox=circle)
    axes.margins(0.1, 0.15)
    axes.autoscale_view()
    axes.set(title=facts, aspect="equal")
    axes.set_axis_off()
