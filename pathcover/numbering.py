"""From the ends of edges, as a caller lists them, to checked vertex indices."""

import math
import numbers
import operator
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.kernels.arrays import from_items, number_integers
from pathcover.kernels.jit import Array

FINE_UNITS = ("ns", "ps", "fs", "as")


def node_count(nodes: Any) -> int:
    if not hasattr(nodes, "__index__") or nodes < 0:
        raise GraphError(f"nodes must be a count of vertices or their labels, but is {nodes!r}")
    return operator.index(nodes)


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


def as_labels(column: Array) -> Array:
    """NumPy turns times that are finer than Python's into integers, unless they stay its own."""
    if column.dtype.kind not in "mM" or np.datetime_data(column.dtype)[0] not in FINE_UNITS:
        return column
    return np.fromiter((None if np.isnat(time) else time for time in column), object, len(column))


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
        indices = [index.setdefault(label, len(index)) for label in ends.tolist()]
    except TypeError as error:
        raise GraphError(f"vertex labels must be hashable: {error}") from None
    for label, number in index.items():
        if label is None or (isinstance(label, float) and math.isnan(label)):
            raise GraphError(f"edge {indices.index(number) // 2}: an end is missing ({label})")
    pairs = np.array(indices, np.int32)
    return pairs[0::2], pairs[1::2], np.fromiter(index, object, len(index))


def number_among(nodes: Any, u: Array, v: Array) -> tuple[Array, Array, Array]:
    """Number the ends by their positions among the labels `nodes`."""
    if isinstance(nodes, np.ndarray):
        nodes = as_labels(nodes)
    labels = nodes.tolist() if hasattr(nodes, "tolist") else list(nodes)
    try:
        index = {label: number for number, label in enumerate(labels)}
        ends = [np.array([index.get(x, -1) for x in end.tolist()], np.int64) for end in (u, v)]
    except TypeError as error:
        raise GraphError(f"vertex labels must be hashable: {error}") from None
    if len(index) < len(labels):
        twice = next(label for number, label in enumerate(labels) if index[label] != number)
        raise GraphError(f"nodes holds the label {twice!r} twice")
    for given, found in zip((u, v), ends, strict=True):
        if (found < 0).any():
            edge = int(found.argmin())
            raise GraphError(f"edge {edge}: {given[edge : edge + 1].tolist()[0]!r} is not in nodes")
    return ends[0], ends[1], np.fromiter(labels, object, len(labels))
