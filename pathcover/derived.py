"""Graphs that are made from another: with other fields, with directions, or with fewer edges."""

from dataclasses import replace
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import MOST_ITEMS, Graph
from pathcover.kernels.jit import Array


def with_facts(graph: Graph, **facts: Any) -> Graph:
    """A copy with these fields replaced. It keeps the scan of the weights if it keeps them."""
    other = replace(graph, _is_checked=facts.keys().isdisjoint(("u", "v", "weight")), **facts)
    vars(other).update(_scan=None if "weight" in facts else graph._scan)
    return other


def orient(graph: Graph, directed: bool | None) -> Graph:
    """The graph as the caller asks to see it. None leaves it as it is.

    An edge that its source called undirected gives both arcs; the reverse ones are listed last.
    """
    if directed is None or bool(directed) == graph.directed:
        return graph
    if not directed or not np.any(graph._two_way):
        return with_facts(graph, directed=bool(directed))
    both = np.flatnonzero(graph._two_way & (graph.u != graph.v))
    if (count := len(graph.u) + len(both)) > MOST_ITEMS:
        raise GraphError(f"the directed graph has {count:,} arcs; the limit is {MOST_ITEMS:,}")
    u, v = np.r_[graph.u, graph.v[both]], np.r_[graph.v, graph.u[both]]
    weight = np.r_[graph.weight, graph.weight[both]]
    return replace(graph, u=u, v=v, weight=weight, _two_way=False, directed=True)


def subgraph(graph: Graph, edges: Array) -> Graph:
    """The same vertices with only the given edges, in the given order."""
    two_way = graph._two_way if isinstance(graph._two_way, bool) else graph._two_way[edges]
    u, v, weight = graph.u[edges], graph.v[edges], graph.weight[edges]
    return replace(graph, u=u, v=v, weight=weight, _two_way=two_way)
