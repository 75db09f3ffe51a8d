"""Check weights, and find out in the same pass how they can be read most quickly."""

import math
import numbers
from datetime import timedelta
from typing import Any, NamedTuple

import numpy as np

from pathcover.errors import GraphError
from pathcover.kernels.arrays import fit_bytes
from pathcover.kernels.jit import Array

# A float64 holds every integer up to this one.
EXACT_INTEGERS = 2**53


class BadWeightError(GraphError):
    """An unusable weight; whoever catches this knows how to name edge `index`."""

    def __init__(self, index: int, reason: str) -> None:
        super().__init__(reason)
        self.index = index


class Scan(NamedTuple):
    """What a pass over some weights has found."""

    as_bytes: Array | None  # the same weights, if each fits a byte
    maybe_negative: bool  # whether any has its sign bit set


UNKNOWN = Scan(None, True)


def as_weights(values: Array) -> tuple[Array, Scan]:
    """Convert `values` to float64 and scan them. Raises BadWeightError unless all are finite."""
    if values.dtype.kind == "m":
        values = values / np.timedelta64(1, "s")
    if values.dtype.kind not in "biuf":
        values = np.array([as_weight(*item) for item in enumerate(values.tolist())], np.float64)
    weights = np.ascontiguousarray(values, np.float64).view()
    weights.flags.writeable = False
    narrow = np.empty(len(weights), np.uint8)
    if fit_bytes(weights, narrow):
        return weights, Scan(narrow, False)
    return weights, Scan(None, check_finite(weights, values))


def check_finite(weights: Array, values: Array) -> bool:
    """Raise BadWeightError if a value is unusable as a weight. Says if a sign bit is set."""
    # One pass settles the usual case: read as integers, infinity, NaN and every negative number
    # come after all other floats.
    largest = weights.view(np.uint64).max(initial=0)
    if largest < np.float64(EXACT_INTEGERS).view(np.uint64):
        return False
    if values.dtype.kind == "f":
        suspects = np.flatnonzero(~np.isfinite(weights))
    else:
        suspects = np.flatnonzero(np.abs(weights) >= EXACT_INTEGERS)
    for index in suspects:
        as_weight(int(index), values[index].item())
    return bool(largest >> np.uint64(63))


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
