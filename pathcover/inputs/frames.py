"""DataFrames, arrays and lists as graphs. Each is a list of edges or a matrix."""

import math
from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta
from numbers import Number
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph
from pathcover.inputs.attributes import from_text, weights_of
from pathcover.inputs.guesses import guess
from pathcover.inputs.labels import as_two_sides, first_error_value
from pathcover.inputs.request import Choices, Reading
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import SAMPLE_ROWS, Column, cells_of
from pathcover.inputs.tables.ends import assign_roles, refuse_points
from pathcover.inputs.tables.matrix import find_matrix, matrix_graph
from pathcover.kernels.jit import Array
from pathcover.numbering import as_column

SETTLE_SHAPE = "Pass edges through Graph.from_edges, or a matrix as a SciPy sparse array"
CONDENSED = ". For distances from pdist, pass scipy.spatial.distance.squareform of them"
RENAME = (
    "Name the two ends source and target, as with "
    "frame.rename(columns={'a': 'source', 'b': 'target'})"
)


def from_frame(
    frame: Any, choices: Choices, advice: str = RENAME, settle_shape: str = SETTLE_SHAPE
) -> Reading:
    """`advice` says how to choose the ends, and `settle_shape` how to say that it is a matrix."""
    if choices.is_matrix is not False and _is_labelled_square(frame, choices):
        return _frame_matrix(frame, frame.index.tolist(), choices)
    columns = _columns(frame)
    index = [Column(0, "", cells_of(frame.index))] if _has_row_labels(frame) else []
    shifted = [replace(column, position=column.position + len(index)) for column in columns]
    if matrix := find_matrix(index + shifted, len(frame), choices, settle_shape):
        down = frame.index.tolist() if index else None
        if matrix.labels and matrix.labels not in index:
            down = frame.iloc[:, matrix.labels.position - len(index)].tolist()
        block = [column.position - len(index) for column in matrix.block]
        return _frame_matrix(frame.iloc[:, block], down, choices)
    frame = _with_its_index(frame)
    roles = assign_roles(_columns(frame), choices, advice)
    u, v = (frame.iloc[:, column.position] for column in roles[:2] if column)
    missing = u.isna().to_numpy() | v.isna().to_numpy()
    if missing.any():
        raise GraphError(f"row {frame.index[missing.argmax()]}: an end of the edge is missing")
    # NumPy would turn pandas' timestamps into integers.
    u, v = (end if end.dtype.kind in "iuf" else end.astype(object) for end in (u, v))
    weights = _numbers(frame.iloc[:, roles.weight.position].to_numpy()) if roles.weight else None
    graph = Graph.from_edges(u, v, weights)
    if error := first_error_value(graph):
        raise GraphError(f"row {frame.index[error[0]]}: {error[1]}")
    if choices.bipartite:
        graph = as_two_sides(graph)
    else:
        refuse_points(graph, columns, choices, advice)
    name = roles.weight.choice if roles.weight else None
    return Reading(graph, str(roles), name is not None, name)


def _is_labelled_square(frame: Any, choices: Choices) -> bool:
    """Whether its labels and types alone make it a matrix, which spares reading its cells."""
    if frame.index.nlevels > 1 and frame.columns.nlevels > 1:
        return True
    is_square = len(frame) == frame.shape[1] > 3 and not choices.names_columns
    return (
        is_square
        and _holds_numbers(frame)
        and set(frame.index.tolist()) == set(frame.columns.tolist())
    )


def _kinds(frame: Any) -> set[str]:
    return {dtype.kind for dtype in set(frame.dtypes.tolist())}


def _holds_numbers(frame: Any) -> bool:
    return _kinds(frame) <= set("iuf")


def _columns(frame: Any) -> list[Column]:
    head = frame.head(SAMPLE_ROWS)
    return [Column(n, str(name), cells_of(head.iloc[:, n])) for n, name in enumerate(head.columns)]


def _with_its_index(frame: Any) -> Any:
    """The index as columns, if it may hold an end, as `set_index` and `groupby` leave it."""
    index = frame.index
    if names.named_ends(list(frame.columns)) or set(index.names) & set(frame.columns):
        return frame
    if (
        index.nlevels == 2
        and not names.named_ends(index.names)
        and not names.twin_names(index.names)
    ):
        return frame.reset_index(names=["source", "target"])
    if index.nlevels > 1 or index.name is not None:
        return frame.reset_index()
    return frame if index.dtype.kind in "iu" else frame.reset_index(names="the rows")


def _numbers(values: Array) -> Array:
    """The values as numbers, even if they are kept as text, in categories or as durations."""
    if values.dtype.kind == "m":
        return values / np.timedelta64(1, "s")
    if values.dtype.kind not in "OU":
        return values
    items = values.ravel().tolist()
    items = [x.total_seconds() if isinstance(x, timedelta) else from_text(x) for x in items]
    return as_column(items, "weight").reshape(values.shape)


def _has_row_labels(frame: Any) -> bool:
    if frame.index.nlevels > 1:
        return False
    if frame.index.dtype.kind not in "iu":
        return True
    return frame.shape[0] == frame.shape[1] and set(frame.index) == set(frame.columns)


def _frame_matrix(frame: Any, down: list[Any] | None, choices: Choices) -> Reading:
    gaps = frame.isna().to_numpy(bool)
    if (kinds := _kinds(frame)) <= set("iuf"):  # pandas' own types of number too
        dtype = np.float64 if "f" in kinds or len(kinds) > 1 else np.dtype(f"{min(kinds)}8")
        values = frame.to_numpy(dtype, na_value=0) if gaps.any() else frame.to_numpy(dtype)
    else:
        values = frame.astype(object).to_numpy(copy=True)
        values[gaps] = 0
        gaps = gaps | (values == "")
        values[gaps] = 0
    values = np.ma.masked_array(np.ascontiguousarray(_numbers(values)), gaps)
    graph = matrix_graph(values, down, frame.columns.tolist(), choices.bipartite)
    return Reading(graph, "matrix", True)


def from_array(array: Array, choices: Choices, settle_shape: str = SETTLE_SHAPE) -> Graph:
    if array.ndim != 2 or not (array.shape[0] in (2, array.shape[1]) or array.shape[1] in (2, 3)):
        raise GraphError(
            "an array must be a square matrix, two or three columns of edges, or two rows of their "
            f"ends, but has shape {array.shape}{CONDENSED * (array.ndim == 1)}"
        )
    array = _with_gaps_masked(array, choices.nonedge)
    values = np.asarray(np.ma.filled(array, 0))
    if _is_matrix(values, choices, settle_shape):
        entries = magnitudes(_numbers(values), choices.absolute)
        return matrix_graph(np.ma.array(entries, mask=np.ma.getmask(array)))
    if array.shape == (2, 3) and choices.is_matrix is None:
        guess("the array was read as an edge to a row; for two rows of ends, use Graph.from_edges")
    if np.ma.is_masked(array):
        raise GraphError("the array of edges has masked or empty items; drop those edges first")
    array = values.T if len(values) == 2 and values.shape[1] > 3 else values
    u, v = array[:, 0], array[:, 1]
    if array.dtype.kind == "f":
        if not np.isfinite(array[:, :2]).all() or (array[:, :2] % 1).any():
            raise GraphError(
                "the ends of these edges are not whole numbers, so they may be coordinates or part "
                f"of a matrix. For points, pass their matrix of distances. {SETTLE_SHAPE}"
            )
        u, v = u.astype(np.int64), v.astype(np.int64)
    return Graph.from_edges(u, v, _numbers(array[:, 2]) if array.shape[1] == 3 else None)


def _with_gaps_masked(array: Array, nonedge: float | None) -> Array:
    if array.dtype == object:
        return np.ma.masked_where(np.equal(array, np.array(None)), array)
    if array.dtype.kind == "m":
        return np.ma.masked_invalid(_numbers(array))
    if nonedge is not None and math.isnan(nonedge) and array.dtype.kind == "f":
        return np.ma.masked_where(np.isnan(array), array)
    return array


def magnitudes(values: Array, absolute: bool) -> Array:
    if values.dtype.kind == "c" and not absolute:
        raise GraphError(
            "the matrix is complex; for its magnitudes, give it to path_cover with "
            "absolute=True, or its file to the command with --abs"
        )
    return np.abs(values) if values.dtype.kind == "c" else values


def _is_matrix(values: Array, choices: Choices, settle_shape: str = SETTLE_SHAPE) -> bool:
    """Two or three columns are one only with a void diagonal, and unless of costs, if symmetric."""
    if choices.is_matrix is not None:
        if not choices.is_matrix and min(values.shape) > 3:
            raise GraphError(f"edges are two or three columns, but its shape is {values.shape}")
        return choices.is_matrix
    if len(values) != values.shape[1] or len(values) > 3 or choices.nonedge is not None:
        return len(values) == values.shape[1]
    if not all(isinstance(x, Number | np.bool_) for x in values.ravel().tolist()):
        return False
    numbers = values.astype(complex)
    if (np.isfinite(numbers.diagonal()) & (numbers.diagonal() != 0)).any():
        return False
    if choices.minimize or np.allclose(numbers, numbers.T, equal_nan=True):
        return True
    if len(values) == 3:
        raise GraphError(
            f"this array may be a matrix, or three edges. {settle_shape}, or with nonedge="
        )
    return False


def from_rows(rows: list[Any], choices: Choices, missing: Any = None) -> Reading:
    """Edges as (u, v), (u, v, weight), (u, v, attributes) or dictionaries; or a matrix.

    `missing` takes the place of a weight that is None.
    """
    if rows and all(isinstance(row, Mapping) for row in rows):
        import pandas

        return from_frame(pandas.DataFrame(rows), choices)
    square = rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    kinds = Number | str | None if len(rows) > 3 else Number | None
    if square and all(isinstance(x, kinds) for row in rows for x in row):
        array = np.array(rows)
        if _is_matrix(np.ma.filled(_with_gaps_masked(array, None), 0), choices):
            return Reading(from_array(array, choices), "matrix", True)
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list | np.ndarray) or len(row) not in (2, 3):
            cause = f"expected (u, v) or (u, v, weight), not {row!r:.80}"
            raise GraphError(f"edge {number}: {cause}{CONDENSED * isinstance(row, float)}")
    third = [(missing if row[2] is None else row[2]) if len(row) == 3 else None for row in rows]
    weights, _ = weights_of(third, choices)
    graph = Graph.from_edges([row[0] for row in rows], [row[1] for row in rows], weights)
    graph = as_two_sides(graph) if choices.bipartite else graph
    return Reading(graph, "list", bool((graph.weight != 1).any()))
