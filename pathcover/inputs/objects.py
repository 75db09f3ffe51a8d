"""Accept other libraries' graphs. They are only ever read, and their packages never imported."""

import sys
from collections.abc import Hashable, ItemsView, Iterable, Mapping
from dataclasses import replace
from datetime import timedelta
from numbers import Number, Real
from typing import Any

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs import frames
from pathcover.inputs.attributes import from_networkx, with_attributes
from pathcover.inputs.dense import as_costs, check_exact, check_finite, without_nonedges
from pathcover.inputs.direction import as_directed, by_its_costs
from pathcover.inputs.guesses import guess, guesses_about
from pathcover.inputs.labels import mention_accents
from pathcover.inputs.request import Choices, choices_of


def as_graph(
    data: Any,
    weight: Hashable = "weight",
    absolute: bool = False,
    directed: bool | None = None,
    minimize: bool = False,
    nonedge: float | None = None,
) -> Graph:
    """`data` as a Graph. `weight` names an attribute or a column; None makes every weight 1."""
    if nonedge is not None and not isinstance(nonedge, Real):
        raise GraphError(f"nonedge must be a number, but is {nonedge!r}")
    choices, graph = choices_of(weight, absolute=absolute, nonedge=nonedge, minimize=minimize), data
    if not isinstance(data, Graph) or choices.weight is not None:
        with guesses_about():
            graph = _convert(data, choices)
            mention_accents(graph)
    if nonedge is not None:
        graph = without_nonedges(graph, nonedge)
    check_exact(graph)
    if minimize and graph._dense:
        graph = as_costs(graph, nonedge)
    check_finite(graph)
    if weight is None:
        graph = replace(graph, weight=np.ones(len(graph.u)))
    elif absolute and (graph._scan is None or graph._scan.maybe_negative):
        graph = replace(graph, weight=np.abs(graph.weight))
    graph = as_directed(graph, directed, _is(data, "networkx", "Graph") or _is_indexed(data))
    return by_its_costs(graph) if minimize else graph


def _is_indexed(data: Any) -> bool:
    """Whether it is a graph of igraph or of rustworkx."""
    return hasattr(data, "get_edgelist") or hasattr(data, "weighted_edge_list")


def _convert(data: Any, choices: Choices) -> Graph:
    if isinstance(data, Graph):
        _check_name(choices.weight, data._weight_names)
        return data
    if _is(data, "networkx", "Graph"):
        graph, name = from_networkx(data, choices)
        if choices.weight is None and name != "weight" and name is not None:
            guess(f"{name!r} was used, as there is no 'weight'; pass weight={name!r} or None")
        return graph
    if _is_indexed(data):
        return _from_indexed(data, choices)
    if _is(data, "pandas", "Series"):
        data = data.to_frame("weight")
    elif hasattr(data, "__arrow_c_stream__") and not _is(data, "pandas", "DataFrame"):
        import pyarrow

        data = pyarrow.table(data).to_pandas()
    if _is(data, "pandas", "DataFrame"):
        return frames.from_frame(data, choices).graph
    if _is(data, "scipy.sparse", "sparray") or _is(data, "scipy.sparse", "spmatrix"):
        _check_name(choices.weight, None)
        return from_sparse(data, choices.absolute)
    if isinstance(data, np.ndarray):
        _check_name(choices.weight, None)
        return frames.from_array(data, choices)
    is_view = type(data).__module__.startswith("networkx") and "Edge" in type(data).__name__
    if isinstance(data, Mapping) and not is_view:
        return from_mapping(data, choices)
    if isinstance(data, Iterable) and not (isinstance(data, str | bytes) or hasattr(data, "read")):
        return frames.from_rows(_rows(data, is_view), choices).graph
    raise _not_a_graph(data)


def _not_a_graph(data: Any) -> TypeError:
    return TypeError(
        "expected a pathcover.Graph, another library's graph, a matrix, a table or a collection of "
        f"edges, but received {type(data).__name__}. For a file use read_graph"
    )


def _from_indexed(data: Any, choices: Choices) -> Graph:
    """igraph's graphs are labelled by their names, if they have any; rustworkx's by index."""
    if hasattr(data, "get_edgelist"):
        labels = data.vs["name"] if "name" in data.vs.attributes() else []
        labels = labels if len(set(labels) - {None}) == data.vcount() else range(data.vcount())
        ends, records = data.get_edgelist(), [edge.attributes() for edge in data.es]
        directed = data.is_directed()
    else:
        labels, directed = list(data.node_indices()), hasattr(data, "predecessors")
        ends, records = np.searchsorted(labels, list(data.edge_list())), data.edges()
    return with_facts(with_attributes(labels, ends, records, choices)[0], _two_way=not directed)


def from_mapping(data: Mapping[Any, Any], choices: Choices) -> Graph:
    """Read a mapping from each pair to its weight, or from each vertex to its neighbours."""
    inner = (key for x in data.values() if isinstance(x, Mapping) for key in x)
    if _are_pairs(data.items()) and not any(map(_is_pair, inner)):  # A grid's vertices are pairs.
        return frames.from_rows([(*pair, x) for pair, x in data.items()], choices).graph
    if not all(isinstance(x, Mapping | list | tuple | set) for x in data.values()):
        raise _not_a_graph(data)
    index = {label: number for number, label in enumerate(data)}
    edges = [(u, v, x[v] if isinstance(x, Mapping) else None) for u, x in data.items() for v in x]
    if any(isinstance(v, tuple | list) and not isinstance(u, tuple) and not x for u, v, x in edges):
        raise GraphError("give each vertex a dictionary from its neighbours to their weights")
    ends = [index.setdefault(end, len(index)) for edge in edges for end in edge[:2]]
    return with_attributes(list(index), ends, [edge[2] for edge in edges], choices)[0]


def _rows(data: Any, is_view: bool) -> list[Any]:
    rows = list(data)
    if is_view and "Multi" in type(data).__name__ and data.keys is not False:
        if rows and len(rows[0]) == 3:
            guess("these edges hold keys but no weights, so all weigh 1; pass the graph itself")
        return [(u, v, *rest) for u, v, _, *rest in rows]
    if rows and all(map(_is_pair, rows)) and _are_pairs(rows):
        if not isinstance(data, ItemsView):
            raise GraphError(
                "((u, v), w) may be a weighted edge, or two ends. Pass (u, v, w), or the ends to "
                "Graph.from_edges"
            )
        return [(*pair, weight) for pair, weight in rows]
    return rows


def _is_pair(item: Any) -> bool:
    return isinstance(item, tuple) and len(item) == 2


def _are_pairs(items: Iterable[tuple[Any, Any]]) -> bool:
    return all(_is_pair(key) and isinstance(x, Number | timedelta | Mapping) for key, x in items)


def _is(data: Any, module: str, name: str) -> bool:
    # An object of a package's class exists only once that package is loaded.
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def _check_name(asked: Hashable, known: tuple[str, ...] | None) -> None:
    """A Graph or a matrix has one set of weights, so no other can be chosen."""
    if asked is None or str(asked).casefold() in map(str.casefold, known or ()):
        return
    if known is None:
        guess(f"weight={asked!r} has no effect: this graph has only one set of weights")
        return
    held = f"its weights are {known[0]!r}" if known else "it has no named weights"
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
    graph = labelled_graph(matrix.shape[0], entries.row, entries.col, values, None)
    return with_facts(graph, _is_matrix=True)
