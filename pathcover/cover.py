"""The answer: the chosen edges, and the paths they form."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from pathcover.errors import InvalidCoverError
from pathcover.graph import Graph, labels_of, public_signature
from pathcover.kernels.arrays import sum_at, walk_paths
from pathcover.kernels.jit import Array

if TYPE_CHECKING:
    import networkx
    import scipy.sparse


@public_signature
@dataclass(frozen=True, eq=False, repr=False)
class Cover:
    """Vertex-disjoint paths that hold every vertex of a graph, as `path_cover` returns them.

    In a directed cover, each edge and each path runs the way of its arcs. The lists are built on
    first use, in O(N) time.

    Attributes
    ----------
    weight : float
        The total weight of the chosen edges.
    num_paths : int
        The number of paths. A vertex on no chosen edge is a path of its own.
    paths : list of list
        Each path as its labels.
    edges : list of tuple
        The chosen edges as pairs of labels.
    order : list
        The labels with the paths laid end to end.
    edge_indices : ndarray of int32
        The positions of the chosen edges in the graph's edge list, ascending.
    upper_bound : float or None
        A weight that no cover exceeds. Only "exact" and "matching" set it, and not with `minimize`.
    optimal : bool
        Whether the method has a proof; "greedy" never has.
        With `minimize` it covers both aims.

    Examples
    --------
    >>> from pathcover import path_cover
    >>> cover = path_cover(Graph.from_edges([0, 2], [2, 3], [5, 1], nodes=4))
    >>> cover
    Cover(weight=6.0, num_paths=2)
    >>> cover.edges, cover.paths, cover.order
    ([(0, 2), (2, 3)], [[0, 2, 3], [1]], [0, 2, 3, 1])
    """

    _graph: Graph
    edge_indices: Array
    weight: float
    upper_bound: float | None = None
    optimal: bool = False
    # How `path_cover` read the weights, so that `verify` reads them the same way.
    _weight_name: Hashable = "weight"
    _absolute: bool = False
    _minimize: bool = False
    _ends: tuple[int | None, int | None] = (None, None)  # the fixed ones, as vertex indices
    _nonedge: float | None = None
    _required: tuple[tuple[Any, ...], ...] = ()  # as labels
    # If so, `_graph` has only the chosen edges, of a matrix whose others were never listed.
    _is_its_own_graph: bool = False

    @property
    def num_paths(self) -> int:
        """The number of paths. A vertex on no chosen edge is a path of its own."""
        return self._graph.num_nodes - len(self.edge_indices)

    @cached_property
    def edges(self) -> list[tuple[Any, Any]]:
        """The chosen edges as pairs of labels, in the order in which the graph lists them."""
        ends = (labels_of(self._graph, end) for end in _edge_ends(self))
        return list(zip(*ends, strict=True))

    @cached_property
    def paths(self) -> list[list[Any]]:
        """Each path as the list of its labels."""
        vertices, starts = lay_out(self)
        labels = labels_of(self._graph, vertices)
        return [labels[start:stop] for start, stop in pairwise(starts.tolist())]

    @cached_property
    def order(self) -> list[Any]:
        """The labels with the paths laid end to end.

        Permuting a matrix's rows and columns by it puts the chosen entries next to the diagonal.
        """
        return labels_of(self._graph, lay_out(self)[0])

    def to_networkx(self) -> networkx.Graph:
        """Every vertex and the chosen edges, with their weights under "weight"."""
        import networkx

        graph = networkx.DiGraph() if self._graph.directed else networkx.Graph()
        graph.add_nodes_from(self._graph.labels)
        graph.add_weighted_edges_from(weighted_edges(self))
        return graph

    def to_sparse(self) -> scipy.sparse.csr_array:
        """The chosen edges' weights, indexed like `Graph.labels`; symmetric unless directed."""
        import scipy.sparse

        (u, v), weights = _edge_ends(self), self._graph.weight[own_edges(self)]
        if not self._graph.directed:
            u, v, weights = np.r_[u, v], np.r_[v, u], np.tile(weights, 2)
        return scipy.sparse.csr_array((weights, (u, v)), shape=(self._graph.num_nodes,) * 2)

    def __repr__(self) -> str:
        return f"Cover(weight={self.weight}, num_paths={self.num_paths})"


def cover_of(graph: Graph, edges: Array) -> Cover:
    """The cover made of `edges`, ascending indices, so that equal covers sum to equal weights."""
    edges = edges.astype(np.int32, copy=False)
    return Cover(graph, edges, sum_at(graph.weight, edges))


def weighted_edges(cover: Cover) -> list[tuple[Any, Any, float]]:
    weights = cover._graph.weight[own_edges(cover)].tolist()
    return [(u, v, weight) for (u, v), weight in zip(cover.edges, weights, strict=True)]


def lay_out(cover: Cover) -> tuple[Array, Array]:
    """The vertex indices path by path, and where each path starts (with the total at the end)."""
    nodes = cover._graph.num_nodes
    u, v = _edge_ends(cover)
    degree = np.bincount(np.concatenate([u, v]), minlength=nodes)
    if len(degree) > nodes or degree.max(initial=0) > 2:
        raise InvalidCoverError("the cover's edges do not form paths; was its graph changed?")
    may_start = degree < 2
    if cover._graph.directed:
        may_start[v] = False
    vertices, starts = walk_paths(u, v, degree, may_start)
    start, end = cover._ends
    if end is not None:
        vertices, starts = _move_path(vertices, starts, end, -1, to_front=start is None)
    if start is not None:
        vertices, starts = _move_path(vertices, starts, start, 0, to_front=True)
    return vertices, starts


def _move_path(
    vertices: Array, starts: Array, vertex: int, position: int, to_front: bool
) -> tuple[Array, Array]:
    """Make the path of `vertex` the first or the last, turned so that it has it at `position`."""
    number = np.searchsorted(starts, np.flatnonzero(vertices == vertex)[0], "right") - 1
    own = slice(starts[number], starts[number + 1])
    path = vertices[own] if vertices[own][position] == vertex else vertices[own][::-1]
    parts = [(path, [len(path)]), (np.delete(vertices, own), np.delete(np.diff(starts), number))]
    laid, lengths = map(np.concatenate, zip(*parts[:: 1 if to_front else -1], strict=True))
    return laid, np.r_[0, np.cumsum(lengths)]


def own_edges(cover: Cover) -> Array:
    """The positions of the chosen edges in `cover._graph`."""
    return np.arange(len(cover.edge_indices)) if cover._is_its_own_graph else cover.edge_indices


def _edge_ends(cover: Cover) -> tuple[Array, Array]:
    return cover._graph.u[own_edges(cover)], cover._graph.v[own_edges(cover)]
