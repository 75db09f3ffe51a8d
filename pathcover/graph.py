"""The graph, as three parallel arrays and optional labels, and the checks that guard it."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pathcover.errors import GraphError
from pathcover.kernels.arrays import fit_bytes, from_items, mark_distinct, number_integers
from pathcover.kernels.jit import Array

# Vertices and edges are numbered with 32 bits, which halves the memory traffic of every pass.
MOST_ITEMS = 2**31 - 2
# A float64 holds every integer up to this one.
EXACT_INTEGERS = 2**53


class Dense(NamedTuple):
    """What a dense matrix holds besides its edges. It means something only to `minimize`."""

    zeros: Array  # a packed row of bits for each row of the matrix
    columns: Array  # the vertex of each column
    infinite: str | None  # where the first infinite entry is


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A weighted graph. Build one with `Graph.from_edges` or `read_graph`.

    Edge `i` joins vertex indices `u[i]` and `v[i]` and weighs `weight[i]`. The edges stay as they
    were listed, repeats and self-loops included, because their order breaks ties. Where direction
    is asked for, edge `i` is an arc from `u[i]` to `v[i]`.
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
    _directed: bool = False
    # Whether it stands in for a directed graph, as `directions.solvable` makes it.
    _split: bool = False
    _dense: Dense | None = None
    # What checking the weights found out about them. `dataclasses.replace` resets both.
    _maybe_negative: bool = field(default=True, init=False)
    _byte_weights: Array | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        for name, dtype in (("u", np.int32), ("v", np.int32), ("weight", np.float64)):
            view = np.ascontiguousarray(getattr(self, name), dtype).view()
            view.flags.writeable = False
            object.__setattr__(self, name, view)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()  # Pickling makes arrays writeable, which to Numba is another type.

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
        first, second = as_column(u, "u"), as_column(v, "v")
        weights = np.ones(len(first)) if weight is None else as_column(weight, "weight")
        if not len(first) == len(second) == len(weights):
            raise GraphError(
                f"u, v and weight must be equally long, but have {len(first)}, {len(second)} "
                f"and {len(weights)} items"
            )
        labels = None
        if nodes is None:
            first, second, labels = number_labels(first, second)
            nodes = len(labels)
        return labelled_graph(_node_count(nodes), first, second, weights, labels)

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


def labelled_graph(nodes: int, u: Array, v: Array, weight: Array, labels: Array | None) -> Graph:
    """The checked graph with vertex indices `u` and `v`, where index `i` is called `labels[i]`."""
    if max(nodes, len(u)) > MOST_ITEMS:
        raise GraphError(
            f"{nodes:,} vertices and {len(u):,} edges: the limit is {MOST_ITEMS:,} of each"
        )
    u, v = as_indices(u, nodes, "u"), as_indices(v, nodes, "v")
    try:
        weight, byte_weights, maybe_negative = as_weights(weight)
    except BadWeightError as error:
        ends = np.array([u[error.index], v[error.index]])
        first, second = (ends if labels is None else labels[ends]).tolist()
        raise GraphError(f"edge {error.index} ({first!r}, {second!r}): {error}") from None
    graph = Graph(nodes, u, v, weight, labels)
    vars(graph).update(_maybe_negative=maybe_negative, _byte_weights=byte_weights)
    return graph


def annotated(graph: Graph, **facts: Any) -> Graph:
    """Like `dataclasses.replace` for facts about the same edges, so the checks' findings stay."""
    other = replace(graph, **facts)
    vars(other).update(_maybe_negative=graph._maybe_negative, _byte_weights=graph._byte_weights)
    return other


def narrowest_weights(graph: Graph) -> Array:
    """The weights as bytes if they all fit, which is an eighth of the memory to read."""
    return graph.weight if graph._byte_weights is None else graph._byte_weights


def has_whole_weights(graph: Graph) -> bool:
    return graph._byte_weights is not None or bool((graph.weight == np.floor(graph.weight)).all())


def places(graph: Graph) -> int:
    """How many chosen edges a vertex has room for."""
    return 1 if graph._split else 2


def partners(graph: Graph) -> Array:
    """The far end of each vertex's path before any edge is chosen: itself, or its other half."""
    vertices = np.arange(graph.num_nodes, dtype=np.int32)
    return np.roll(vertices, graph.num_nodes // 2) if graph._split else vertices


def whole_ends(graph: Graph) -> tuple[Array, Array]:
    """The ends of each edge, with the two halves of a split vertex as one."""
    return graph.u, graph.v - graph.num_nodes // 2 if graph._split else graph.v


def labels_of(graph: Graph, vertices: Array) -> list[Any]:
    return (vertices if graph._labels is None else graph._labels[vertices]).tolist()


def subgraph(graph: Graph, edges: Array) -> Graph:
    """The same vertices with only the given edges, in the given order."""
    two_way = graph._two_way if isinstance(graph._two_way, bool) else graph._two_way[edges]
    u, v, weight = graph.u[edges], graph.v[edges], graph.weight[edges]
    return replace(graph, u=u, v=v, weight=weight, _two_way=two_way)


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
    as_indices(graph.u, graph.num_nodes, "u")
    as_indices(graph.v, graph.num_nodes, "v")
    grouped = np.empty((len(graph.u), 2), np.int32)
    keep = np.zeros(len(graph.u), np.bool_)
    (u, v), ordered = whole_ends(graph), graph._directed or graph._split
    v = v.view()
    v.flags.writeable = False  # Numba would compile once more for a writeable array.
    mark_distinct(graph.num_nodes, u, v, ordered, graph.weight, grouped, keep)
    return np.flatnonzero(keep)


def _node_count(nodes: Any) -> int:
    if not hasattr(nodes, "__index__") or nodes < 0:
        raise GraphError(f"nodes must be a count of vertices, but is {nodes!r}")
    return operator.index(nodes)


class BadWeightError(GraphError):
    """An unusable weight; whoever catches this knows how to name edge `index`."""

    def __init__(self, index: int, reason: str) -> None:
        super().__init__(reason)
        self.index = index


def as_column(values: Any, name: str) -> Array:
    """A one-dimensional array of `values` in which no item has changed its type."""
    if isinstance(values, str | bytes) or not hasattr(values, "__iter__"):
        raise GraphError(f"{name} must hold one item per edge, but is {values!r}")
    if not hasattr(values, "__array__"):
        return from_items(list(values))
    if np.ma.is_masked(values):
        raise GraphError(f"{name} has masked items; drop those edges first")
    column = np.asarray(values)
    if column.ndim != 1:
        raise GraphError(f"{name} must be one-dimensional, but has shape {column.shape}")
    return column


def as_indices(ends: Array, nodes: int, name: str) -> Array:
    """`ends` as int32, once each is known to be a whole number in `range(nodes)`."""
    if ends.dtype == np.int32 and ends.view(np.uint32).max(initial=0) < nodes:
        return ends
    if ends.dtype.kind in "iuf":
        valid = (ends >= 0) & (ends < nodes)
        if ends.dtype.kind == "f":
            valid &= ends == np.floor(ends)
    else:
        valid = np.array([isinstance(x, numbers.Real) and x in range(nodes) for x in ends], bool)
    if not valid.all():
        edge = int(valid.argmin())
        raise GraphError(
            f"edge {edge}: {name} is {ends[edge : edge + 1].tolist()[0]!r}, but with nodes={nodes} "
            f"it must be a whole number from 0 to {nodes - 1}. Leave out nodes= to use any labels"
        )
    return ends.astype(np.int32)


def as_weights(values: Array) -> tuple[Array, Array | None, bool]:
    """`values` as finite float64, as bytes too if all fit, and whether any has its sign bit set."""
    if values.dtype.kind == "m":
        values = values / np.timedelta64(1, "s")
    if values.dtype.kind not in "biuf":
        values = np.array([as_weight(*item) for item in enumerate(values.tolist())], np.float64)
    weights = np.ascontiguousarray(values, np.float64).view()
    weights.flags.writeable = False
    narrow = np.empty(len(weights), np.uint8)
    if fit_bytes(weights, narrow):
        return weights, narrow, False
    # One pass settles the usual case: read as integers, infinity, NaN and every negative number
    # come after all other floats.
    largest = weights.view(np.uint64).max(initial=0)
    if largest < np.float64(EXACT_INTEGERS).view(np.uint64):
        return weights, None, False
    if values.dtype.kind == "f":
        suspects = np.flatnonzero(~np.isfinite(weights))
    else:
        suspects = np.flatnonzero(np.abs(weights) >= EXACT_INTEGERS)
    for index in suspects:
        as_weight(int(index), values[index].item())
    return weights, None, bool(largest >> np.uint64(63))


def as_weight(index: int, value: Any) -> float:
    if isinstance(value, timedelta | np.timedelta64):
        value = np.timedelta64(value) / np.timedelta64(1, "s")
    if not isinstance(value, numbers.Number | np.bool_) or isinstance(value, complex):
        raise BadWeightError(index, f"the weight {value!r} is not a real number")
    try:
        weight = float(value)  # type: ignore[arg-type]
    except OverflowError:
        weight = math.inf
    if not math.isfinite(weight):
        raise BadWeightError(index, f"the weight is {weight}, but must be finite")
    if isinstance(value, numbers.Integral) and int(weight) != int(value):
        raise BadWeightError(
            index,
            f"the integer weight {value} is past 2^53 and would be rounded. "
            "Rescale the weights, or give them as floats to accept the rounding",
        )
    return weight


def number_labels(u: Array, v: Array) -> tuple[Array, Array, Array]:
    """Give each label an index: integers in ascending order, others by first appearance."""
    if (
        u.dtype.kind in "iu"
        and v.dtype.kind in "iu"
        and np.result_type(u, v).kind != "f"
        and len(u)
    ):
        return number_integers(u, v)
    index: dict[Any, int] = {}
    ends = np.empty(2 * len(u), object)
    ends[0::2], ends[1::2] = u, v
    try:
        numbers_ = [index.setdefault(label, len(index)) for label in ends.tolist()]
    except TypeError as error:
        raise GraphError(f"vertex labels must be hashable: {error}") from None
    for label, number in index.items():
        if label is None or (isinstance(label, float) and math.isnan(label)):
            raise GraphError(f"edge {numbers_.index(number) // 2}: an end is missing ({label})")
    pairs = np.array(numbers_, np.int32)
    return pairs[0::2], pairs[1::2], np.fromiter(index, object, len(index))
