"""Dense matrices. As weights, a zero is no edge. As costs, it is free, and infinity is no edge."""

from dataclasses import replace

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.graph import Dense, Graph, labelled_graph, labels_of
from pathcover.inputs.guesses import guess
from pathcover.kernels.jit import Array


def dense_graph(nodes: int, values: Array, columns: Array, labels: Array | None) -> Graph:
    """Row i is vertex i, and `columns` are the columns' vertices. A masked entry is no edge."""
    entries = _with_finite_diagonal(np.ma.filled(values, 0), columns)
    zeros, infinite = (entries == 0) & ~np.ma.getmask(values), entries == np.inf
    is_edge = (entries != 0) & ~infinite
    rows = np.repeat(np.arange(len(entries), dtype=np.int32), is_edge.sum(axis=1))
    across = np.broadcast_to(columns.astype(np.int32), entries.shape)[is_edge]
    graph = labelled_graph(nodes, rows, across, entries[is_edge], labels)
    first = None
    if infinite.any():
        row, place = divmod(int(infinite.argmax()), len(columns))
        first = f"edge {tuple(labels_of(graph, np.array([row, columns[place]])))}"
    return with_facts(graph, _dense=Dense(np.packbits(zeros, axis=1), columns, first))


def _with_finite_diagonal(entries: Array, columns: Array) -> Array:
    """The diagonal is never used, and people often fill it with infinity or NaN to say so."""
    if entries.dtype.kind != "f":
        return entries
    across = np.flatnonzero(columns < len(entries))  # the columns whose vertex has a row too
    across = across[~np.isfinite(entries[columns[across], across])]
    if len(across):
        entries = entries.copy()  # It may be the caller's own array.
        entries[columns[across], across] = 0
    return entries


def check_finite(graph: Graph) -> None:
    if graph._dense and graph._dense.infinite:
        raise GraphError(
            f"{graph._dense.infinite}: the weight is inf, but must be finite. For a matrix of "
            "costs, where that means no edge, pass minimize=True (--minimize)"
        )


def as_costs(graph: Graph, directed: bool | None) -> Graph:
    """The graph with an edge for each zero off the diagonal, listed after the others."""
    above, below = bool((graph.u < graph.v).any()), bool((graph.u > graph.v).any())
    u, v = _zeros_off_the_diagonal(graph)
    unfilled = u > v if above else u < v  # if the entries are all on one side
    pairs = graph.num_nodes * (graph.num_nodes - 1) // 2
    if not directed and above != below and unfilled.sum() == pairs:
        guess("one triangle of the matrix is all zeros, and was read as unfilled; mirror the other")
        u, v = u[~unfilled], v[~unfilled]
    elif len(u) > len(graph.u):
        guess("most entries are 0, and were read as free edges; write inf where there is no edge")
    graph = with_facts(graph, _dense=None)
    if len(u):
        weight = np.r_[graph.weight, np.zeros(len(u))]
        graph = replace(graph, u=np.r_[graph.u, u], v=np.r_[graph.v, v], weight=weight)
    is_full = np.count_nonzero(graph.u != graph.v) == 2 * pairs
    if directed is None and above and below and not is_full and _has_one_way_entries(graph):
        guess(
            "some pairs have a cost in one direction only, and were read as going both ways; pass "
            "directed=True (--directed) to follow the arcs"
        )
    return graph


def _zeros_off_the_diagonal(graph: Graph) -> tuple[Array, Array]:
    assert graph._dense is not None
    is_zero = np.unpackbits(graph._dense.zeros, axis=1).view(np.bool_)
    u, across = np.divmod(np.flatnonzero(is_zero), max(is_zero.shape[1], 1))
    v = graph._dense.columns[across]
    return u[u != v].astype(np.int32), v[u != v].astype(np.int32)


def _has_one_way_entries(graph: Graph) -> bool:
    nodes, u, v = graph.num_nodes, graph.u, graph.v
    if not (np.bincount(u, minlength=nodes) * np.bincount(v, minlength=nodes)).any():
        return False  # The rows and the columns are two kinds of thing.
    present = np.zeros((nodes, nodes), np.bool_)
    present[u, v] = True
    return bool((present != present.T).any())
