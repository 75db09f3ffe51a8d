"""DataFrames, arrays and lists as graphs. Each is a list of edges or a matrix."""

from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph
from pathcover.inputs.attributes import from_text, weights_of
from pathcover.inputs.guesses import guess
from pathcover.inputs.labels import as_two_sides
from pathcover.inputs.request import Choices, Reading
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import SAMPLE_ROWS, Column, cells_of, names_of
from pathcover.inputs.tables.matrix import find_matrix, is_matrix_like, matrix_graph
from pathcover.inputs.tables.pair import Pair
from pathcover.inputs.tables.roles import assign_roles
from pathcover.kernels.jit import Array
from pathcover.numbering import as_column

SETTLE_SHAPE = "pass edges through Graph.from_edges, or a matrix as a SciPy sparse array"
SETTLE_ENDS = "to confirm, name the two columns source and target"


def from_frame(frame: Any, choices: Choices, settle_ends: str = SETTLE_ENDS) -> Reading:
    if frame.index.nlevels > 1 and frame.columns.nlevels > 1:
        return _frame_matrix(frame, frame.index.tolist(), choices)
    if frame.index.nlevels > 1:
        frame = frame.reset_index()
    elif _index_is_an_end(frame):
        frame = frame.reset_index(names=frame.index.name or "the index")
    columns = _columns(frame)
    index = [Column(-1, "", cells_of(frame.index))] if _has_row_labels(frame) else []
    if not choices.names_columns and (
        matrix := find_matrix([*index, *columns], len(frame), SETTLE_SHAPE)
    ):
        down = frame.index.tolist() if index else None
        if matrix.labels and matrix.labels not in index:
            down = frame.iloc[:, matrix.labels.position].tolist()
        return _frame_matrix(frame.iloc[:, [c.position for c in matrix.block]], down, choices)
    roles = assign_roles(columns, choices, settle_ends)
    u, v = (frame.iloc[:, column.position] for column in roles[:2] if column)
    missing = u.isna().to_numpy() | v.isna().to_numpy()
    if missing.any():
        raise GraphError(f"row {frame.index[missing.argmax()]}: an end of the edge is missing")
    # NumPy would turn pandas' timestamps into integers.
    u, v = (end if end.dtype.kind in "iuf" else end.astype(object) for end in (u, v))
    weights = _numbers(frame.iloc[:, roles.weight.position].to_numpy()) if roles.weight else None
    graph = Graph.from_edges(u, v, weights)
    graph = as_two_sides(graph) if choices.bipartite else graph
    name = roles.weight.choice if roles.weight else None
    return Reading(graph, str(roles), name is not None, name)


def _columns(frame: Any) -> list[Column]:
    head = frame.head(SAMPLE_ROWS)
    return [Column(n, str(name), cells_of(head.iloc[:, n])) for n, name in enumerate(head.columns)]


def _index_is_an_end(frame: Any) -> bool:
    """Whether the index holds an end, as `set_index` and `groupby` leave it."""
    name, columns = frame.index.name, _columns(frame)
    header, index = names_of(columns), Column(-1, "", cells_of(frame.index))
    if name in frame.columns or names.named_ends(header) or not columns:
        return False
    if names.named_ends([name, *header]) or (0, 1) in names.twin_names([name, *header]):
        return True
    if (name is None and index.is_numeric) or columns[0].is_numeric != index.is_numeric:
        return False
    first_two = Pair(*columns[:2]).shared if columns[1:] else 0
    return len(frame) != len(columns) and Pair(index, columns[0]).shared > 2 * first_two


def _numbers(values: Array) -> Array:
    """The values as numbers, even if they are kept as text or in categories."""
    if values.dtype.kind not in "OU":
        return values
    return as_column(list(map(from_text, values.ravel().tolist())), "weight").reshape(values.shape)


def _has_row_labels(frame: Any) -> bool:
    if frame.index.dtype.kind not in "iu":
        return True
    return frame.shape[0] == frame.shape[1] and set(frame.index) == set(frame.columns)


def _frame_matrix(frame: Any, down: list[Any] | None, choices: Choices) -> Reading:
    values = frame.to_numpy(copy=True)
    gaps = frame.isna().to_numpy() | frame.isin([""]).to_numpy()
    values[gaps] = 0
    values = np.ma.masked_array(_numbers(values), gaps)
    graph = matrix_graph(values, down, frame.columns.tolist(), choices.bipartite)
    return Reading(graph, "matrix", True)


def from_array(array: Array, absolute: bool) -> Graph:
    if array.ndim != 2 or not (array.shape[0] in (2, array.shape[1]) or array.shape[1] in (2, 3)):
        raise GraphError(
            "an array must be a square matrix, two or three columns of edges, or two rows of their "
            f"ends, but has shape {array.shape}"
        )
    values = np.asarray(np.ma.filled(array, 0))
    if _is_matrix(values):
        return matrix_graph(
            np.ma.array(magnitudes(_numbers(values), absolute), mask=np.ma.getmask(array))
        )
    if array.shape in ((2, 2), (2, 3), (3, 3)):
        other = "a matrix" if len(array) == array.shape[1] else "two rows of ends"
        guess(f"the array was read as an edge to a row, but may be {other}; {SETTLE_SHAPE}")
    if np.ma.is_masked(array):
        raise GraphError("the array of edges has masked items; drop those edges first")
    array = values.T if len(values) == 2 and values.shape[1] > 3 else values
    u, v = array[:, 0], array[:, 1]
    if array.dtype.kind == "f" and np.isfinite(array[:, :2]).all() and not (array[:, :2] % 1).any():
        u, v = u.astype(np.int64), v.astype(np.int64)
    elif array.dtype.kind == "f":
        guess("each fraction was read as a vertex; for coordinates, pass their matrix of distances")
    return Graph.from_edges(u, v, _numbers(array[:, 2]) if array.shape[1] == 3 else None)


def magnitudes(values: Array, absolute: bool) -> Array:
    if values.dtype.kind == "c" and not absolute:
        raise GraphError(
            "the matrix is complex; for its magnitudes, give it to path_cover with "
            "absolute=True, or its file to the command with --abs"
        )
    return np.abs(values) if values.dtype.kind == "c" else values


def _is_matrix(values: Array) -> bool:
    if len(values) != values.shape[1] or len(values) > 3:
        return len(values) == values.shape[1]
    hollow = values.dtype.kind != "U" and not values.diagonal().any()
    fractions = values.dtype.kind == "f" and (np.nan_to_num(values[:, :2], posinf=0.5) % 1).any()
    if len(values) == 3:
        found = values.dtype.kind in "biufc" and (is_matrix_like(values) or fractions)
    else:
        found = (values == values.T).all() and (hollow or fractions)
    if found:
        guess(f"the array was read as a matrix, but may be a list of edges; {SETTLE_SHAPE}")
    return bool(found)


def from_rows(rows: list[Any], choices: Choices) -> Reading:
    """Edges as (u, v), (u, v, weight), (u, v, attributes) or dictionaries; or a matrix."""
    if rows and all(isinstance(row, Mapping) for row in rows):
        import pandas

        return from_frame(pandas.DataFrame(rows), choices)
    square = rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    kinds = (Number, str) if len(rows) > 3 else Number
    numbers = square and all(isinstance(x, kinds) for row in rows for x in row)
    if numbers:
        values = np.array(rows)
        if _is_matrix(values):
            graph = matrix_graph(magnitudes(_numbers(values), choices.absolute))
            return Reading(graph, "matrix", True)
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list | np.ndarray) or len(row) not in (2, 3):
            raise GraphError(f"edge {number}: expected (u, v) or (u, v, weight), not {row!r:.80}")
    weights, _ = weights_of([row[2] if len(row) == 3 else None for row in rows], choices)
    graph = Graph.from_edges([row[0] for row in rows], [row[1] for row in rows], weights)
    graph = as_two_sides(graph) if choices.bipartite else graph
    return Reading(graph, "list", bool((graph.weight != 1).any()))
