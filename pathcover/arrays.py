"""Turn what callers pass as edge ends and weights into checked NumPy arrays."""

import math
import numbers
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.jit import Array, kernel, prefetch

# A float64 holds every integer up to this one.
EXACT_INTEGERS = 2**53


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
        return _from_items(list(values))
    if np.ma.is_masked(values):
        raise GraphError(f"{name} has masked items; drop those edges first")
    column = np.asarray(values)
    if column.ndim != 1:
        raise GraphError(f"{name} must be one-dimensional, but has shape {column.shape}")
    return column


def _from_items(items: list[Any]) -> Array:
    # np.array would turn [1, "a"] into text, a list of tuples into a matrix, and large integers
    # beside floats into rounded floats.
    kinds = set(map(type, items))
    if len(kinds) == 1 and isinstance(items[0], int | float | np.number):
        column = np.array(items)
        if column.dtype.kind != "f" or not isinstance(items[0], int):
            return column
    return np.fromiter(items, object, len(items))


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
    if values.dtype.kind not in "biuf":
        values = np.array([as_weight(*item) for item in enumerate(values.tolist())], np.float64)
    weights = np.ascontiguousarray(values, np.float64).view()
    weights.flags.writeable = False
    narrow = np.empty(len(weights), np.uint8)
    if _fit_bytes(weights, narrow):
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


@kernel
def _fit_bytes(weights: Array, narrow: Array) -> bool:
    # Testing a block at a time lets the inner loop vectorise.
    for start in range(0, len(weights), 256):
        for line in range(32):
            prefetch(weights, start + 1024 + 8 * line)
        fits = True
        for i in range(np.uint64(start), np.uint64(min(start + 256, len(weights)))):
            # Adding 2^52 leaves a small integer in the low bits, and is defined for any float.
            narrow[i] = byte = np.uint8(np.float64(weights[i] + 2.0**52).view(np.uint64))
            fits &= np.float64(np.int32(byte)) == weights[i]
        if not fits:
            return False
    return True


def as_weight(index: int, value: Any) -> float:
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
        return _number_integers(u, v)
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


def _number_integers(u: Array, v: Array) -> tuple[Array, Array, Array]:
    highest = max(int(u.max()), int(v.max()))
    if min(u.min(), v.min()) < 0 or highest > 8 * len(u):
        labels, index = np.unique(np.concatenate([u, v]), return_inverse=True)
        return index[: len(u)], index[len(u) :], labels
    # The ids are dense enough for a lookup table, which is several times quicker than sorting.
    used = np.zeros(highest + 1, np.bool_)
    used[u] = used[v] = True
    index = np.cumsum(used, dtype=np.int32) - np.int32(1)
    return index[u], index[v], np.flatnonzero(used)
