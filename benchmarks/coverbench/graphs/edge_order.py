"""The order of a graph's edges, which must not depend on the order of its file's rows."""

import numpy as np

from coverbench.graphs.recipe import digest
from pathcover import Graph
from pathcover.toolkit.graphs import Array, distinct_edges, has_integer_labels


def pair_keys(u: Array, v: Array) -> Array:
    """One number for each edge, which is the same for both of its directions."""
    return np.minimum(u, v) << 32 | np.maximum(u, v)


def ends_of(keys: Array) -> tuple[Array, Array]:
    return keys >> 32, keys & (2**32 - 1)


def edge_digest(graph: Graph) -> str:
    return digest(np.stack(sorted_ends(graph)).astype("<i4").tobytes())


def sorted_ends(graph: Graph) -> tuple[Array, Array]:
    """The distinct edges by (smaller id, larger id), so that the order of rows does not matter."""
    edges = distinct_edges(graph)
    u, v = graph.u[edges].astype(np.int64), graph.v[edges].astype(np.int64)
    # Integer ids are numbered in ascending order already, but text by first appearance.
    if not has_integer_labels(graph):
        rank = np.argsort(np.argsort(np.array([str(label) for label in graph.labels], object)))
        u, v = rank[u], rank[v]
    return ends_of(np.sort(pair_keys(u, v)))


def as_networkx_lists(nodes: int, u: Array, v: Array, weight: Array) -> tuple[Array, Array, Array]:
    """The order of `networkx.Graph(edges).edges`, which the paper's authors timed.

    It goes through the vertices in the order in which they first appear, and lists each edge under
    the earlier of its ends. Algorithm 2 tests that end first, so the order changes its work.
    """
    appears = np.full(nodes, 2 * len(u))
    np.minimum.at(appears, np.column_stack([u, v]).ravel(), np.arange(2 * len(u)))
    turned = appears[v] < appears[u]
    u, v = np.where(turned, v, u), np.where(turned, u, v)
    order = np.argsort(appears[u], kind="stable")
    return u[order], v[order], weight[order]
