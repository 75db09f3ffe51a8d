"""The form in which the replica takes and returns edges: a dictionary from pairs to weights."""

from itertools import chain

import numpy as np

from pathcover import Graph
from pathcover.toolkit.graphs import Array

Weights = dict[tuple[int, int], float]


def usable_edges(graph: Graph) -> tuple[Array, Array, Array]:
    """The ends and weights of the edges that are not negative, with whole weights as integers."""
    usable = graph.weight >= 0
    weight = graph.weight[usable]
    if weight.max(initial=0) < 2**31 and (weight == weight.round()).all():
        weight = weight.astype(np.int32)
    return graph.u[usable], graph.v[usable], weight


def to_pairs(graph: Graph) -> Weights:
    """The usable edges of a simple graph. They share one object for each vertex, to save memory."""
    u, v, weight = usable_edges(graph)
    vertices = np.arange(graph.num_nodes).astype(object)
    pairs = zip(vertices[u].tolist(), vertices[v].tolist(), strict=True)
    return dict(zip(pairs, weight.tolist(), strict=True))


def to_indices(graph: Graph, chosen: Weights) -> Array:
    return find_pairs(graph, np.fromiter(chain.from_iterable(chosen), np.int64, 2 * len(chosen)))


def find_pairs(graph: Graph, ends: Array) -> Array:
    """The indices of the edges whose first and second ends alternate in `ends`."""
    wanted = np.append(np.sort(ends[0::2] << 32 | ends[1::2]), -1)
    keys = graph.u.astype(np.int64) << 32 | graph.v
    return np.flatnonzero(wanted[np.searchsorted(wanted[:-1], keys)] == keys)
