"""A weight that no path cover exceeds.

Two bounds hold in each connected component, and the smaller one counts. A cover is a forest, so
it weighs at most the maximum spanning forest. And for *any* prices y >= 0, it weighs at most
2 sum y(v) + sum max(0, w(u, v) - y(u) - y(v)). Good prices make the second bound tight; poor ones
only make it loose, so its validity does not depend on how well the relaxation converged.
"""

import math
from collections.abc import Hashable
from typing import Any

import numpy as np

from pathcover.algorithms.greedy.ordering import heaviest_first
from pathcover.algorithms.relaxation import relax
from pathcover.graph import Graph, subgraph, usable_edges
from pathcover.inputs.objects import as_graph
from pathcover.kernels.jit import Array, kernel
from pathcover.kernels.threads import team_of

STAGES = 8


def upper_bound(graph: Any, *, weight: Hashable = "weight", absolute: bool = False) -> float:
    """A weight that no path cover of `graph` exceeds, found in near-linear time.

    It takes the same graphs, `weight` and `absolute` as `path_cover`.

    >>> star = Graph.from_edges([0, 0, 0], [1, 2, 3], [5, 4, 3])
    >>> upper_bound(star)
    9.0
    """
    graph = as_graph(graph, weight, absolute)
    graph = subgraph(graph, usable_edges(graph))
    if not graph.weight.any():
        return 0.0
    relaxed = relax(graph, STAGES)
    component, forest = _spanning_forest(graph)
    of_edge = component[graph.u]
    profit = np.maximum(relaxed.weight - relaxed.price[graph.u] - relaxed.price[graph.v], 0)
    nodes = graph.num_nodes
    by_prices = np.bincount(component, 2 * relaxed.price, nodes) + np.bincount(
        of_edge, profit, nodes
    )
    by_forest = np.bincount(of_edge[forest], relaxed.weight[forest], nodes)
    # Allow for rounding: each term of the sums errs by a few units in the last place of the total.
    slack = 4 * (nodes + len(graph.u)) * np.finfo(np.float64).eps
    with np.errstate(over="ignore"):
        bound = np.ldexp(np.minimum(by_prices, by_forest).sum() * (1 + slack), relaxed.exponent)
    whole = math.isfinite(bound) and (graph.weight == np.floor(graph.weight)).all()
    return float(np.floor(bound) if whole else bound)


def _spanning_forest(graph: Graph) -> tuple[Array, Array]:
    """Kruskal's algorithm: each vertex's component, and which edges are in the heaviest forest."""
    parent = np.arange(graph.num_nodes, dtype=np.uint32)
    forest = np.zeros(len(graph.u), np.bool_)
    edges = np.arange(len(graph.u), dtype=np.uint32)
    with team_of(1) as team:
        _unite(heaviest_first(graph, edges, team), parent, forest)
    while not np.array_equal(parent, grandparent := parent[parent]):
        parent = grandparent
    return parent, forest


@kernel
def _unite(rows: Array, parent: Array, forest: Array) -> None:
    for row in range(len(rows)):
        a, b = _root(parent, rows[row, 0]), _root(parent, rows[row, 1])
        if a != b:
            parent[max(a, b)] = min(a, b)
            forest[rows[row, 2]] = True


@kernel
def _root(parent: Array, vertex: int) -> int:
    while parent[vertex] != vertex:
        parent[vertex] = parent[parent[vertex]]
        vertex = parent[vertex]
    return vertex
