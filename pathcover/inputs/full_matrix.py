"""A plain symmetric matrix in which every two places have a cost, taken without listing its edges.

Anything that needs a rule of `dense.py`, be it a gap, a doubt or an error, is left to that.
"""

from typing import Any, NamedTuple

import numpy as np

from pathcover.kernels.jit import Array
from pathcover.weights import EXACT_INTEGERS

SMALLEST = 4  # A smaller square may be a list of edges.
STRIP = 64  # rows that are compared with their columns at a time, which then stay in the cache


class FullMatrix(NamedTuple):
    cost: Array  # a copy, with infinity on its diagonal
    zeros: Array  # the flat positions of those off the diagonal
    unlisted: Array  # those, and the positions on the diagonal that give no self-loop

    def edge_indices(self, u: Array, v: Array) -> Array:
        """Where its `Graph` would list these entries: row by row, with the zeros last."""
        flat = u.astype(np.int64) * len(self.cost) + v
        of_zeros = self.cost.size - len(self.unlisted) + np.searchsorted(self.zeros, flat)
        of_others = flat - np.searchsorted(self.unlisted, flat)
        return np.where(self.cost[u, v] == 0, of_zeros, of_others).astype(np.int32)


def as_full_matrix(data: Any, nonedge: Any) -> FullMatrix | None:
    if (cost := _as_floats(data)) is None or not isinstance(nonedge, int | float | None):
        return None
    diagonal = cost.diagonal().copy()
    np.fill_diagonal(cost, 0)
    low, high = cost.min(), cost.max()
    if not (np.isfinite([low, high]).all() and _is_symmetric(cost)):
        return None
    zeros = np.flatnonzero(cost == 0)
    if nonedge is None and (low < 0 or not _zeros_join_equal_rows(cost, zeros)):
        return None
    np.fill_diagonal(cost, np.inf)
    if nonedge is not None and low <= nonedge <= high and (cost == nonedge).any():
        return None
    is_listed = np.isfinite(diagonal) & (diagonal != 0) & (diagonal != nonedge)
    unlisted = np.setdiff1d(zeros, np.flatnonzero(is_listed) * (len(cost) + 1), True)
    return FullMatrix(cost, zeros[zeros % (len(cost) + 1) > 0], unlisted)


def _as_floats(data: Any) -> Array | None:
    """A copy, if it is a square of real numbers that floats hold exactly."""
    is_array = type(data) is np.ndarray
    if not is_array and not (
        type(data) is list and all(type(row) is list and len(row) == len(data) for row in data)
    ):
        return None
    try:
        array = np.asarray(data)
    except ValueError:
        return None
    if array.ndim != 2 or not SMALLEST <= len(array) == array.shape[1] or array.size >= 2**31:
        return None
    if array.dtype.kind not in "iuf" or array.dtype.itemsize > 8:
        return None
    cost = np.array(array, np.float64, order="C")
    may_be_rounded = array.dtype.kind != "f" or not is_array
    return None if may_be_rounded and not max(-cost.min(), cost.max()) < EXACT_INTEGERS else cost


def _is_symmetric(cost: Array) -> bool:
    return all(
        (cost[first : first + STRIP, first:] == cost[first:, first : first + STRIP].T).all()
        for first in range(0, len(cost), STRIP)
    )


def _zeros_join_equal_rows(cost: Array, zeros: Array) -> bool:
    """As two places on one spot have. Each row has a zero, on the diagonal."""
    rows, columns = np.divmod(zeros, len(cost))
    first = columns[np.searchsorted(rows, np.arange(len(cost)))]
    later = np.flatnonzero(first != np.arange(len(cost)))
    return bool((cost[later] == cost[first[later]]).all())
