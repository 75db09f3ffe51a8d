"""Accept other libraries' graphs. They are only ever read, and their packages never imported."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from pathcover.directions import oriented
from pathcover.errors import GraphError
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs import frames
from pathcover.inputs.attributes import from_networkx
from pathcover.inputs.guesses import guess, guesses_about
from pathcover.inputs.labels import mention_accents
from pathcover.inputs.request import Choices


def as_graph(
    data: Any, weight: Hashable = "weight", absolute: bool = False, directed: bool | None = None
) -> Graph:
    """`data` as a Graph. `weight` names an attribute or a column; None makes every weight 1."""
    choices = Choices(weight=None if weight == "weight" else weight, weighted=weight is not None)
    if isinstance(data, Graph) and choices.weight is None:
        graph = data
    else:
        with guesses_about():
            graph = _convert(data, choices, absolute)
            mention_accents(graph)
    graph = oriented(graph, directed)
    if weight is None:
        return replace(graph, weight=np.ones(len(graph.u)))
    if absolute and graph._maybe_negative:
        return replace(graph, weight=np.abs(graph.weight))
    return graph


def _convert(data: Any, choices: Choices, absolute: bool) -> Graph:
    if isinstance(data, Graph):
        _check_name(choices.weight, data._weight_names)
        return data
    if _is(data, "networkx", "Graph"):
        graph, name = from_networkx(data, choices)
        if choices.weight is None and name not in (None, "weight"):
            guess(
                f"no edge has a 'weight', so {name!r} was used; pass weight={name!r} to confirm, "
                "or weight=None for 1"
            )
        return graph
    if _is(data, "pandas", "DataFrame"):
        return frames.from_frame(data, choices).graph
    if _is(data, "pandas", "Series"):
        return frames.from_frame(data.to_frame("weight"), choices).graph
    if _is(data, "scipy.sparse", "sparray") or _is(data, "scipy.sparse", "spmatrix"):
        _check_name(choices.weight, None)
        return from_sparse(data, absolute)
    if isinstance(data, np.ndarray):
        _check_name(choices.weight, None)
        return frames.from_array(data, absolute)
    is_view = type(data).__module__.startswith("networkx")  # Its edge views are mappings.
    is_other = isinstance(data, str | bytes | Mapping) or hasattr(data, "read")
    if isinstance(data, Iterable) and (is_view or not is_other):
        return frames.from_rows(list(data), choices, absolute)
    raise TypeError(
        "expected a pathcover.Graph, a networkx graph, a matrix, a DataFrame or a list of edges, "
        f"but received {type(data).__name__}. For a file use read_graph"
    )


def _is(data: Any, module: str, name: str) -> bool:
    # An object of a package's class exists only once that package is loaded.
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def _check_name(asked: Hashable, names: tuple[str, ...] | None) -> None:
    """A Graph or a matrix has one set of weights, so no other can be chosen."""
    if asked is None or str(asked).casefold() in map(str.casefold, names or ()):
        return
    if names is None:
        guess(f"weight={asked!r} has no effect: this graph has only one set of weights")
        return
    held = f"its weights are {names[0]!r}" if names else "it has no named weights"
    raise GraphError(f"the graph has no weights called {asked!r}; {held}. Choose in read_graph")


def from_sparse(matrix: Any, absolute: bool) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise GraphError(f"an adjacency matrix must be square, but has shape {matrix.shape}")
    # In SciPy an entry stored twice stands for the sum. Row order makes all formats tie alike.
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    if matrix.format in ("bsr", "dia"):  # Their zeros only pad out a block or a diagonal.
        rows.eliminate_zeros()
    entries = rows.tocoo(copy=False)
    values = frames.magnitudes(entries.data, absolute)
    return labelled_graph(matrix.shape[0], entries.row, entries.col, values, None)
