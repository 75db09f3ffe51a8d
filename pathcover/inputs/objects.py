"""Accept other libraries' graphs. They are only ever read, and their packages never imported."""

import sys
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph, as_column, labelled_graph
from pathcover.inputs.columns import choose_columns


def as_graph(data: Any, weight: Hashable = "weight", absolute: bool = False) -> Graph:
    """`data` as a Graph. `weight` names an attribute or a column; None makes every weight 1."""
    if isinstance(data, Graph):
        graph = data
    elif _is(data, "networkx", "Graph"):
        graph = from_networkx(data, weight)
    elif _is(data, "scipy.sparse", "sparray") or _is(data, "scipy.sparse", "spmatrix"):
        graph = _from_sparse(data, absolute)
    elif _is(data, "pandas", "DataFrame"):
        graph = _from_frame(data, weight)
    else:
        raise TypeError(
            "expected a pathcover.Graph, a networkx graph, a SciPy sparse matrix or a pandas "
            f"DataFrame of edges, but received {type(data).__name__}. For a file use read_graph, "
            "and for arrays of edges Graph.from_edges"
        )
    if weight is None:
        return replace(graph, weight=np.ones(len(graph.u)))
    if absolute and graph._maybe_negative:
        return replace(graph, weight=np.abs(graph.weight))
    return graph


def _is(data: Any, module: str, name: str) -> bool:
    # An object of a package's class exists only once that package is loaded.
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def from_networkx(graph: Any, weight: Hashable) -> Graph:
    index = {label: number for number, label in enumerate(graph)}
    edges = list(graph.edges(data=True))
    if weight not in ("weight", None) and edges and not any(weight in data for *_, data in edges):
        names = {str(name) for *_, data in edges for name in data}
        raise GraphError(unknown("edge attribute", weight, sorted(names)))
    return labelled_graph(
        len(index),
        np.array([index[u] for u, _, _ in edges], np.int32),
        np.array([index[v] for _, v, _ in edges], np.int32),
        as_column([data.get(weight, 1) for *_, data in edges], "weight"),
        np.fromiter(index, object, len(index)),
    )


def _from_sparse(matrix: Any, absolute: bool) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise GraphError(f"an adjacency matrix must be square, but has shape {matrix.shape}")
    # In SciPy an entry stored twice stands for the sum. Row order makes all formats tie alike.
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    entries = rows.tocoo(copy=False)
    values = entries.data
    if values.dtype.kind == "c":
        if not absolute:
            raise GraphError("the matrix is complex; pass absolute=True to use its magnitudes")
        values = np.abs(values)
    return labelled_graph(matrix.shape[0], entries.row, entries.col, values, None)


def _from_frame(frame: Any, weight: Hashable) -> Graph:
    numeric = [dtype.kind in "biuf" for dtype in frame.dtypes]
    named = None if weight == "weight" else weight
    columns = choose_columns(list(frame.columns), numeric, None, None, named)
    u, v = frame.iloc[:, columns.source], frame.iloc[:, columns.target]
    missing = u.isna().to_numpy() | v.isna().to_numpy()
    if missing.any():
        raise GraphError(f"row {frame.index[missing.argmax()]}: an end of the edge is missing")
    # NumPy would turn pandas' timestamps into integers.
    u, v = (end if end.dtype.kind in "iuf" else end.astype(object) for end in (u, v))
    if weight is None or columns.weight is None:
        return Graph.from_edges(u, v)
    return Graph.from_edges(u, v, frame.iloc[:, columns.weight])
