"""The graph: three parallel arrays that list the edges, and optional vertex labels."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from pathcover import arrays
from pathcover.errors import GraphError
from pathcover.jit import Array, kernel

# Vertices and edges are numbered with 32 bits, which halves the memory traffic of every pass.
MOST_ITEMS = 2**31 - 2


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An undirected weighted graph. Build one with `Graph.from_edges` or `read_graph`.

    Edge `i` joins vertex indices `u[i]` and `v[i]` and weighs `weight[i]`. The edges stay as they
    were listed, repeats and self-loops included, because their order breaks ties.
    """

    num_nodes: int
    u: Array
    v: Array
    weight: Array
    _labels: Array | None = None
    # What checking the weights found out about them. `dataclasses.replace` resets both.
    _maybe_negative: bool = field(default=True, init=False)
    _byte_weights: Array | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        for name, dtype in (("u", np.int32), ("v", np.int32), ("weight", np.float64)):
            view = np.ascontiguousarray(getattr(self, name), dtype).view()
            view.flags.writeable = False
            object.__setattr__(self, name, view)

    @classmethod
    def from_edges(
        cls,
        u: Iterable[Hashable],
        v: Iterable[Hashable],
        weight: Iterable[float] | None = None,
        *,
        nodes: int | None = None,
    ) -> Graph:
        """Build a graph from the two ends and the weight of each edge. No weight means 1.

        With `nodes`, the ends are indices from 0 to `nodes - 1`, and an index on no edge is an
        isolated vertex. Without it they are labels of any hashable kind. Contiguous int32 indices
        and float64 weights are shared with the caller rather than copied.

        >>> Graph.from_edges([0, 1, 1], [1, 2, 0], [2.5, 1, 7], nodes=4)
        Graph(num_nodes=4, num_edges=2)
        >>> Graph.from_edges(["Oslo"], ["Bergen"]).labels
        ['Oslo', 'Bergen']
        """
        first, second = arrays.as_column(u, "u"), arrays.as_column(v, "v")
        weights = np.ones(len(first)) if weight is None else arrays.as_column(weight, "weight")
        if not len(first) == len(second) == len(weights):
            raise GraphError(
                f"u, v and weight must be equally long, but have {len(first)}, {len(second)} "
                f"and {len(weights)} items"
            )
        labels = None
        if nodes is None:
            first, second, labels = arrays.number_labels(first, second)
            nodes = len(labels)
        return labelled_graph(_node_count(nodes), first, second, weights, labels)

    @cached_property
    def num_edges(self) -> int:
        """The number of distinct pairs of distinct vertices, whatever their weight."""
        return len(distinct_edges(self))

    @cached_property
    def labels(self) -> Sequence[Any]:
        """The label of each vertex index."""
        return range(self.num_nodes) if self._labels is None else self._labels.tolist()

    def __repr__(self) -> str:
        return f"Graph(num_nodes={self.num_nodes}, num_edges={self.num_edges})"


def labelled_graph(nodes: int, u: Array, v: Array, weight: Array, labels: Array | None) -> Graph:
    """The checked graph with vertex indices `u` and `v`, where index `i` is called `labels[i]`."""
    if max(nodes, len(u)) > MOST_ITEMS:
        raise GraphError(
            f"{nodes:,} vertices and {len(u):,} edges: the limit is {MOST_ITEMS:,} of each"
        )
    u, v = arrays.as_indices(u, nodes, "u"), arrays.as_indices(v, nodes, "v")
    try:
        weight, byte_weights, maybe_negative = arrays.as_weights(weight)
    except arrays.BadWeightError as error:
        ends = np.array([u[error.index], v[error.index]])
        first, second = (ends if labels is None else labels[ends]).tolist()
        raise GraphError(f"edge {error.index} ({first!r}, {second!r}): {error}") from None
    graph = Graph(nodes, u, v, weight, labels)
    vars(graph).update(_maybe_negative=maybe_negative, _byte_weights=byte_weights)
    return graph


def narrowest_weights(graph: Graph) -> Array:
    """The weights as bytes if they all fit, which is an eighth of the memory to read."""
    return graph.weight if graph._byte_weights is None else graph._byte_weights


def labels_of(graph: Graph, vertices: Array) -> list[Any]:
    return (vertices if graph._labels is None else graph._labels[vertices]).tolist()


def subgraph(graph: Graph, edges: Array) -> Graph:
    """The same vertices with only the given edges, in the given order."""
    return replace(graph, u=graph.u[edges], v=graph.v[edges], weight=graph.weight[edges])


def count_negative(graph: Graph) -> int:
    """The number of distinct edges that their negative weight makes unusable."""
    if not graph._maybe_negative or not (graph.weight < 0).any():
        return 0
    return int(np.count_nonzero(graph.weight[distinct_edges(graph)] < 0))


def usable_edges(graph: Graph) -> Array:
    """The distinct edges that a cover may hold."""
    edges = distinct_edges(graph)
    return edges[graph.weight[edges] >= 0] if graph._maybe_negative else edges


def distinct_edges(graph: Graph) -> Array:
    """For each pair of distinct vertices, the index of its first heaviest listing; ascending."""
    # The arrays may be shared with a caller who has changed them since.
    arrays.as_indices(graph.u, graph.num_nodes, "u")
    arrays.as_indices(graph.v, graph.num_nodes, "v")
    grouped = np.empty((len(graph.u), 2), np.int32)
    keep = np.zeros(len(graph.u), np.bool_)
    _mark_distinct(graph.num_nodes, graph.u, graph.v, graph.weight, grouped, keep)
    return np.flatnonzero(keep)


@kernel
def _mark_distinct(
    nodes: int, u: Array, v: Array, weight: Array, grouped: Array, keep: Array
) -> None:
    """Group the edges by their smaller end; within a group, repeats share the larger end."""
    stop = np.zeros(nodes + 1, np.int32)
    for edge in range(len(u)):
        stop[min(u[edge], v[edge]) + 1] += 1
    for vertex in range(nodes):
        stop[vertex + 1] += stop[vertex]
    for edge in range(len(u)):
        low = min(u[edge], v[edge])
        grouped[stop[low], 0] = max(u[edge], v[edge])
        grouped[stop[low], 1] = edge
        stop[low] += 1

    best = np.full(nodes, -1, np.int32)
    start = 0
    for low in range(nodes):
        for slot in range(start, stop[low]):
            high, edge = grouped[slot, 0], grouped[slot, 1]
            if best[high] >= start:
                rival = grouped[best[high], 1]
                if weight[edge] <= weight[rival]:
                    continue
                keep[rival] = False
            best[high] = slot
            keep[edge] = high != low
        start = stop[low]


def _node_count(nodes: Any) -> int:
    if not hasattr(nodes, "__index__") or nodes < 0:
        raise GraphError(f"nodes must be a count of vertices, but is {nodes!r}")
    return operator.index(nodes)
