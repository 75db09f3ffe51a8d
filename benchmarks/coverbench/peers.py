"""What a user might reach for instead of `greedy`."""

import math
from typing import Any

import numpy as np

from pathcover import Cover, Graph
from pathcover.toolkit.graphs import Array, cover_of, kernel


def argsort_and_scan(graph: Graph) -> Array:
    order = np.argsort(-graph.weight, kind="stable")
    return np.flatnonzero(_scan(graph.num_nodes, graph.u, graph.v, graph.weight, order))


@kernel
def _scan(nodes: int, u: Array, v: Array, weight: Array, order: Array) -> Array:
    far_end, taken = np.arange(nodes, dtype=np.int32), np.zeros(len(u), np.bool_)
    for edge in order:
        a, b = u[edge], v[edge]
        end_a, end_b = far_end[a], far_end[b]
        if end_a >= 0 and end_b >= 0 and end_a != b and weight[edge] >= 0:
            far_end[a] = far_end[b] = -1
            far_end[end_a], far_end[end_b] = end_b, end_a
            taken[edge] = True
    return taken


def to_networkit(graph: Graph) -> Any:
    import networkit

    usable = graph.weight >= 0
    ends = graph.u[usable].astype(np.uint64), graph.v[usable].astype(np.uint64)
    converted = networkit.Graph(graph.num_nodes, weighted=True)
    converted.addEdges((graph.weight[usable], ends))
    # Some versions of its bulk constructors drop the weights without a word.
    if not math.isclose(converted.totalEdgeWeight(), graph.weight[usable].sum(), rel_tol=1e-9):
        raise RuntimeError("NetworKit did not receive the weights; try another version of it")
    return converted


def b_suitor(converted: Any) -> Any:
    """A b-matching with b = 2 is a set of paths and cycles."""
    import networkit

    matcher = networkit.matching.BSuitorMatcher(converted, 2)
    matcher.run()
    return matcher


def b_suitor_cover(graph: Graph, matcher: Any) -> Cover:
    """Drop the lightest edge of each cycle. This is left out of the peer's time, in its favour."""
    partners = matcher.getBMatching().getMatches()  # a set of up to two for each vertex
    two = np.fromiter((v for each in partners for v in (*each, -1, -1)[:2]), np.int32)
    edges = np.flatnonzero((two[0::2][graph.u] == graph.v) | (two[1::2][graph.u] == graph.v))
    order = edges[np.argsort(-graph.weight[edges], kind="stable")]
    return cover_of(
        graph, np.flatnonzero(_scan(graph.num_nodes, graph.u, graph.v, graph.weight, order))
    )
