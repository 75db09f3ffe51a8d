"""The graph, as three parallel arrays and optional labels, and the checks that guard it."""

from __future__ import annotations

import inspect
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pathcover.errors import GraphError
from pathcover.kernels.arrays import mark_distinct
from pathcover.kernels.jit import Array
from pathcover.numbering import (
    as_column,
    as_indices,
    as_labels,
    node_count,
    number_among,
    number_labels,
)
from pathcover.weights import BadWeightError, Scan, as_weights, check_finite

# Vertices and edges are numbered with 32 bits, which halves the memory traffic of every pass.
MOST_ITEMS = 2**31 - 2
Class = TypeVar("Class", bound=type)


def public_signature(cls: Class) -> Class:
    """Leave a dataclass's private fields out of the signature that `help` and editors show."""
    whole = inspect.signature(cls)
    public = [each for name, each in whole.parameters.items() if not name.startswith("_")]
    setattr(cls, "__signature__", inspect.Signature(public))  # noqa: B010
    return cls


class Dense(NamedTuple):
    """What a dense matrix holds besides its edges. It means something only to `minimize`."""

    zeros: Array  # a packed row of bits for each row of the matrix
    columns: Array  # the vertex of each column
    infinite: str | None  # where the first infinite entry is
    rounded: tuple[int, ...] = ()  # its integers that no float holds, which only `nonedge` may be


@public_signature
@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A weighted graph. Build one with `Graph.from_edges` or `read_graph`.

    Edge `i` joins vertex indices `u[i]` and `v[i]` and weighs `weight[i]`. The edges stay as they
    were listed, repeats and self-loops included, because their order breaks ties. Where direction
    is asked for, edge `i` is an arc from `u[i]` to `v[i]`.

    Attributes
    ----------
    num_nodes : int
        The number of vertices, whose indices run from 0.
    u, v : ndarray of int32
        The two ends of each listed edge. They are read-only.
    weight : ndarray of float64
        The weight of each listed edge. It is read-only.
    num_edges : int
        The number of distinct edges, without self-loops.
    labels : sequence
        The label of each vertex index.
    directed : bool
        Whether its edges are arcs.

    Raises
    ------
    GraphError
        If it is built directly from arrays that `from_edges` would refuse.

    Examples
    --------
    >>> graph = Graph.from_edges(["a", "b"], ["b", "c"], [2, 3])
    >>> graph.labels, graph.u.tolist(), graph.v.tolist()
    (['a', 'b', 'c'], [0, 1], [1, 2])
    """

    num_nodes: int
    u: Array
    v: Array
    weight: Array
    _labels: Array | None = None
    # Which listings stand for both directions, as an undirected file's do: all, none or a mask.
    _two_way: Array | bool = False
    # What its file called the weights; None if it came from no file.
    _weight_names: tuple[str, ...] | None = None
    directed: bool = field(default=False, kw_only=True)
    _dense: Dense | None = None
    _direction_is_given: bool = False  # by the caller, so that nothing else may decide it
    _is_matrix: bool = False
    # What a pass over the weights has found. It is kept only if the caller has no reference to
    # them, and so cannot change them. `replace` resets it.
    _scan: Scan | None = field(default=None, init=False)
    # Says that the arrays were checked just now, which spares a second pass over them.
    _is_checked: InitVar[bool] = False

    def __post_init__(self, _is_checked: bool) -> None:
        if not _is_checked:
            self._check()
        for name, dtype in (("u", np.int32), ("v", np.int32), ("weight", np.float64)):
            object.__setattr__(self, name, read_only(getattr(self, name), dtype))

    def _check(self) -> None:
        """Kernels check no bounds, so no graph may exist that would lead one astray."""
        nodes = node_count(self.num_nodes)
        u, v, weight = (as_column(getattr(self, name), name) for name in ("u", "v", "weight"))
        _check_sizes(nodes, u, v, weight)
        u, v = as_indices(u, nodes, "u"), as_indices(v, nodes, "v")
        with _naming_the_edge(u, v, self._labels):
            if weight.dtype == np.float64:
                check_finite(weight, weight)
            else:
                weight = as_weights(weight)[0]
        vars(self).update(num_nodes=nodes, u=u, v=v, weight=weight)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__(True)  # Pickling makes arrays writeable, which to Numba is another type.

    @classmethod
    def from_edges(
        cls,
        u: Iterable[Hashable],
        v: Iterable[Hashable],
        weight: Iterable[float] | None = None,
        *,
        nodes: int | Iterable[Hashable] | None = None,
    ) -> Graph:
        """Build a graph from the two ends and the weight of each edge.

        Parameters
        ----------
        u, v : iterable of hashable
            The two ends of each edge: labels of any kind, or indices if `nodes` is a number.
        weight : iterable of float, optional
            The weight of each edge; by default 1.
        nodes : int or iterable of hashable, optional
            The number of vertices, or all their labels. Either way a vertex on no edge is kept, as
            a path of its own. By default the vertices are those that the edges name.

        Returns
        -------
        Graph

        Raises
        ------
        GraphError
            If the lengths differ, an end is not among `nodes`, or a weight is not a finite number.

        Notes
        -----
        It takes linear time. Contiguous int32 indices and float64 weights are shared with the
        caller rather than copied.

        Examples
        --------
        >>> Graph.from_edges([0, 1, 1], [1, 2, 0], [2.5, 1, 7], nodes=4)
        Graph(num_nodes=4, num_edges=2)
        >>> Graph.from_edges(["Oslo"], ["Bergen"]).labels
        ['Oslo', 'Bergen']
        """
        first, second = as_labels(as_column(u, "u")), as_labels(as_column(v, "v"))
        weights = np.ones(len(first)) if weight is None else as_column(weight, "weight")
        _check_sizes(0, first, second, weights)
        labels = None
        if nodes is None:
            first, second, labels = number_labels(first, second)
            nodes = len(labels)
        elif np.iterable(nodes) and not isinstance(nodes, str | bytes):
            first, second, labels = number_among(nodes, first, second)
            nodes = len(labels)
        shared = hasattr(weight, "__array__")
        return labelled_graph(node_count(nodes), first, second, weights, labels, shared)

    @cached_property
    def num_edges(self) -> int:
        """The number of distinct pairs of distinct vertices, whatever their weight.

        If the graph was read as directed, the two orders of a pair count as two.
        """
        return len(distinct_edges(self))

    @cached_property
    def labels(self) -> Sequence[Any]:
        """The label of each vertex index."""
        return range(self.num_nodes) if self._labels is None else self._labels.tolist()

    def __repr__(self) -> str:
        return f"Graph(num_nodes={self.num_nodes}, num_edges={self.num_edges})"


def read_only(values: Array, dtype: type) -> Array:
    array: Array = np.ascontiguousarray(values, dtype)
    if array.flags.writeable:
        array = array.view()
        array.flags.writeable = False
    return array


def labelled_graph(
    nodes: int, u: Array, v: Array, weight: Array, labels: Array | None, shared: bool = False
) -> Graph:
    """The checked graph with vertex indices `u` and `v`, where index `i` is called `labels[i]`.

    `shared` says that `weight` is the caller's own array, which the caller may change later.
    """
    _check_sizes(nodes, u, v, weight)
    u, v = as_indices(u, nodes, "u"), as_indices(v, nodes, "v")
    with _naming_the_edge(u, v, labels):
        if shared and weight.dtype == np.float64 and weight.flags.c_contiguous:
            check_finite(weight, weight)
            return Graph(nodes, u, v, weight, labels, _is_checked=True)
        weight, scan = as_weights(weight)
    graph = Graph(nodes, u, v, weight, labels, _is_checked=True)
    vars(graph).update(_scan=scan)
    return graph


def _check_sizes(nodes: int, u: Array, v: Array, weight: Array) -> None:
    if not len(u) == len(v) == len(weight):
        raise GraphError(
            f"u, v and weight must be equally long, but have {len(u)}, {len(v)} "
            f"and {len(weight)} items"
        )
    if max(nodes, len(u)) > MOST_ITEMS:
        raise GraphError(
            f"{nodes:,} vertices and {len(u):,} edges: the limit is {MOST_ITEMS:,} of each"
        )


@contextmanager
def _naming_the_edge(u: Array, v: Array, labels: Array | None) -> Iterator[None]:
    try:
        yield
    except BadWeightError as error:
        ends = np.array([u[error.index], v[error.index]])
        first, second = (ends if labels is None else labels[ends]).tolist()
        raise GraphError(f"edge {error.index} ({first!r}, {second!r}): {error}") from None


def scan_of(graph: Graph) -> Scan:
    """Check the weights as they are now, unless they cannot have changed."""
    if graph._scan:
        return graph._scan
    with _naming_the_edge(graph.u, graph.v, graph._labels):
        return as_weights(graph.weight)[1]


def labels_of(graph: Graph, vertices: Array) -> list[Any]:
    return (vertices if graph._labels is None else graph._labels[vertices]).tolist()


def has_integer_labels(graph: Graph) -> bool:
    return graph._labels is None or graph._labels.dtype != object


def distinct_edges(graph: Graph) -> Array:
    """The index of each distinct pair's first heaviest listing, ascending, without self-loops."""
    return find_distinct(graph.num_nodes, graph.u, graph.v, graph.weight, graph.directed)


def find_distinct(nodes: int, u: Array, v: Array, weight: Array, ordered: bool) -> Array:
    # The arrays may be shared with a caller who has changed them since.
    u, v = (read_only(as_indices(*ends), np.int32) for ends in ((u, nodes, "u"), (v, nodes, "v")))
    grouped, keep = np.empty((len(u), 2), np.int32), np.zeros(len(u), np.bool_)
    mark_distinct(nodes, u, v, ordered, weight, grouped, keep)
    return np.flatnonzero(keep)
