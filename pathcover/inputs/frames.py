"""DataFrames, arrays and lists as graphs. Each is a list of edges or a matrix."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph, as_column
from pathcover.inputs.attributes import attributes_of, choose_attribute, filled_in, from_text
from pathcover.inputs.labels import as_two_sides
from pathcover.inputs.request import Choices, Reading
from pathcover.inputs.tables.column import SAMPLE_ROWS, Column, columns_of
from pathcover.inputs.tables.matrix import Shape, find_shape, matrix_graph
from pathcover.inputs.tables.roles import assign_roles
from pathcover.kernels.jit import Array

SETTLE_SHAPE = "pass edges through Graph.from_edges, or a matrix as a SciPy sparse array"
SETTLE_ENDS = "name the two columns source and target"


def from_frame(frame: Any, choices: Choices, settle_ends: str = SETTLE_ENDS) -> Reading:
    if frame.index.nlevels > 1 or (frame.shape[1] < 3 and _index_is_an_end(frame)):
        frame = frame.reset_index()  # as groupby leaves the ends
    head = frame.head(SAMPLE_ROWS)
    columns = [
        Column(n, str(name), _cells(head.iloc[:, n])) for n, name in enumerate(frame.columns)
    ]
    shape = _frame_shape(frame, columns) if not choices.names_columns else Shape.EDGES
    if shape != Shape.EDGES:
        return Reading(_frame_matrix(frame, shape, choices.bipartite), "matrix", True)
    roles = assign_roles(columns, choices, settle_ends)
    u, v = (frame.iloc[:, column.position] for column in roles[:2] if column)
    missing = u.isna().to_numpy() | v.isna().to_numpy()
    if missing.any():
        raise GraphError(f"row {frame.index[missing.argmax()]}: an end of the edge is missing")
    # NumPy would turn pandas' timestamps into integers.
    u, v = (end if end.dtype.kind in "iuf" else end.astype(object) for end in (u, v))
    weights = _numbers(frame.iloc[:, roles.weight.position].to_numpy()) if roles.weight else None
    graph = Graph.from_edges(u, v, weights)
    graph, name = (
        as_two_sides(graph) if choices.bipartite else graph,
        roles.weight and roles.weight.choice,
    )
    return Reading(graph, str(roles), name is not None, name)


def _index_is_an_end(frame: Any) -> bool:
    return str(frame.index.name).casefold() in ("source", "from", "src")


def _cells(values: Any) -> list[str]:
    return [str(value) for value in values.tolist()]


def _numbers(values: Array) -> Array:
    """Numbers kept as text or in categories count as the numbers they are."""
    return as_column(list(map(from_text, values)), "weight") if values.dtype == object else values


def _has_row_labels(frame: Any) -> bool:
    if frame.index.dtype.kind not in "iu":
        return True
    return frame.shape[0] == frame.shape[1] and set(frame.index) == set(frame.columns)


def _frame_shape(frame: Any, columns: list[Column]) -> Shape:
    if not _has_row_labels(frame):
        return find_shape(columns, len(frame), SETTLE_SHAPE)
    index = Column(-1, "", _cells(frame.index[:SAMPLE_ROWS]))
    shape = find_shape([index, *columns], len(frame), SETTLE_SHAPE)
    return Shape.EDGES if shape == Shape.EDGES else Shape.SQUARE


def _frame_matrix(frame: Any, shape: Shape, bipartite: bool) -> Graph:
    down = frame.index.tolist() if _has_row_labels(frame) else None
    if shape == Shape.LABELLED:
        down, frame = frame.iloc[:, 0].tolist(), frame.iloc[:, 1:]
    values = frame.to_numpy(copy=True)
    values[frame.isna().to_numpy()] = 0  # A gap is no edge.
    values = _numbers(values.ravel()).reshape(values.shape)
    return matrix_graph(values, down, frame.columns.tolist(), bipartite)


def from_array(array: Array, absolute: bool) -> Graph:
    if np.ma.isMaskedArray(array):
        array = np.ma.filled(array, 0)
    array = np.asarray(array)
    if array.ndim != 2 or not (array.shape[0] == array.shape[1] or array.shape[1] in (2, 3)):
        raise GraphError(
            "an array must be a square matrix, or have two or three columns of edges, but has "
            f"shape {array.shape}"
        )
    if array.shape[0] == array.shape[1] > 3 or _is_matrix(array[:4].tolist(), len(array)):
        return matrix_graph(magnitudes(array, absolute), None, None)
    u, v = array[:, 0], array[:, 1]
    if array.dtype.kind == "f" and np.isfinite(array[:, :2]).all() and not (array[:, :2] % 1).any():
        u, v = u.astype(np.int64), v.astype(np.int64)
    if array.shape[1] == 2:
        return Graph.from_edges(u, v)
    weights = array[:, 2].astype(object) if array.dtype.kind == "U" else array[:, 2]
    return Graph.from_edges(u, v, _numbers(weights))


def magnitudes(values: Array, absolute: bool) -> Array:
    if values.dtype.kind == "c" and not absolute:
        raise GraphError("the matrix is complex; pass absolute=True to use its magnitudes")
    return np.abs(values) if values.dtype.kind == "c" else values


def _is_matrix(rows: Sequence[Sequence[Any]], count: int) -> bool:
    if not rows or any(len(row) != count for row in rows):
        return False
    cells = [[str(int(x) if isinstance(x, bool) else x) for x in row] for row in rows]
    return find_shape(columns_of(None, cells, count), count, SETTLE_SHAPE) == Shape.SQUARE


def from_rows(rows: list[Any], choices: Choices, absolute: bool) -> Graph:
    """Edges as (u, v), (u, v, weight) or (u, v, attributes). Lists of lists may be a matrix."""
    if all(isinstance(row, list) for row in rows) and _is_matrix(rows, len(rows)):
        return matrix_graph(magnitudes(np.array(rows), absolute), None, None)
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list | np.ndarray) or len(row) not in (2, 3):
            raise GraphError(f"edge {number}: expected (u, v) or (u, v, weight), not {row!r:.80}")
    u, v = [row[0] for row in rows], [row[1] for row in rows]
    thirds = [row[2] if len(row) == 3 else None for row in rows]
    if any(isinstance(third, Mapping) for third in thirds):
        each = [third if isinstance(third, Mapping) else {"weight": third} for third in thirds]
        attributes = attributes_of(each, choices)
        name = choose_attribute(attributes, choices)
        return Graph.from_edges(u, v, None if name is None else filled_in(attributes[name]))
    return Graph.from_edges(u, v, filled_in(thirds) if choices.weighted else None)
