"""Directed graphs, and the undirected ones that the methods solve in their place.

Split each vertex in two halves with one place each: one that arcs leave, and one that they enter.
Think of the halves as already joined. The paths through the split graph are then the directed
paths, so every method serves both kinds of graph.
"""

from dataclasses import replace

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import MOST_ITEMS, Graph, annotated


def oriented(graph: Graph, directed: bool | None) -> Graph:
    """The graph as the caller asks to see it. None leaves it as it is.

    An edge that its source called undirected gives both arcs; the reverse ones are listed last.
    """
    if directed is None or bool(directed) == graph._directed:
        return graph
    if not directed or not np.any(graph._two_way):
        return annotated(graph, _directed=bool(directed))
    both = np.flatnonzero(graph._two_way & (graph.u != graph.v))
    _check_size(len(graph.u) + len(both), "arcs")
    u, v = np.r_[graph.u, graph.v[both]], np.r_[graph.v, graph.u[both]]
    weight = np.r_[graph.weight, graph.weight[both]]
    arcs = replace(graph, u=u, v=v, weight=weight, _two_way=False, _directed=True)
    if (narrow := graph._byte_weights) is not None:
        vars(arcs).update(_maybe_negative=False, _byte_weights=np.r_[narrow, narrow[both]])
    return arcs


def solvable(graph: Graph) -> Graph:
    """An undirected graph as it is, and a directed one split. Each edge keeps its index."""
    if not graph._directed:
        return graph
    nodes = graph.num_nodes
    _check_size(2 * nodes, "halves of vertices")
    heads = graph.v + np.int32(nodes)
    return annotated(graph, num_nodes=2 * nodes, v=heads, _directed=False, _split=True)


def _check_size(count: int, what: str) -> None:
    if count > MOST_ITEMS:
        raise GraphError(f"the directed graph has {count:,} {what}; the limit is {MOST_ITEMS:,}")
