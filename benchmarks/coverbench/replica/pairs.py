"""The form in which the replica takes and returns edges: a dictionary from pairs to weights."""

from itertools import chain

import numpy as np

from pathcover import Graph
from pathcover.toolkit.graphs import Array

Weights = dict[tuple[int, int], float]


def to_pairs(graph: Graph) -> Weights:
    """The usable edges of a simple graph. They share one object for each vertex, to save memory."""
    usable = graph.weight >= 0
    weight = graph.weight[usable]
    if weight.max(initial=0) < 2**31 and (weight == weight.round()).all():
        weight = weight.astype(np.int32)
    vertices = np.arange(graph.num_nodes).astype(object)
    pairs = zip(*(vertices[end[usable]].tolist() for end in (graph.u, graph.v)), strict=True)
    return dict(zip(pairs, weight.tolist(), strict=True))


def to_indices(graph: Graph, chosen: Weights) -> Array:
    ends = np.fromiter(chain.from_iterable(chosen), np.int64, 2 * len(chosen))
    wanted = np.append(np.sort(ends[0::2] << 32 | ends[1::2]), -1)
    keys = graph.u.astype(np.int64) << 32 | graph.v
    return np.flatnonzero(wanted[np.searchsorted(wanted[:-1], keys)] == keys)
