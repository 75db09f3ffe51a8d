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
    rows, across = np.nonzero((entries != 0) & ~infinite)
    graph = labelled_graph(nodes, rows, columns[across], entries[rows, across], labels)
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
    assert graph._dense is not None
    u, across = np.nonzero(np.unpackbits(graph._dense.zeros, axis=1))
    v = graph._dense.columns[across]
    kept, ways = u != v, np.unique(np.sign(graph.v - graph.u)[graph.u != graph.v])
    empty = np.sign(v - u) == -ways[0] if len(ways) == 1 else kept & False
    if not directed and 2 * empty.sum() == graph.num_nodes * (graph.num_nodes - 1) > 0:
        guess("one triangle of the matrix is all zeros, and was read as unfilled; mirror the other")
        kept &= ~empty
    elif kept.sum() > len(graph.u):
        guess("most entries are 0, and were read as free edges; write inf where there is no edge")
    both = np.r_[graph.u, u[kept]], np.r_[graph.v, v[kept]]
    if directed is None and len(ways) > 1 and _has_one_way_entries(graph.num_nodes, *both):
        guess(
            "some pairs have a cost in one direction only, and were read as going both ways; pass "
            "directed=True (--directed) to follow the arcs"
        )
    weight = np.r_[graph.weight, np.zeros(kept.sum())]
    return replace(graph, u=both[0], v=both[1], weight=weight, _dense=None, _is_checked=True)


def _has_one_way_entries(nodes: int, u: Array, v: Array) -> bool:
    if not (np.bincount(u, minlength=nodes) * np.bincount(v, minlength=nodes)).any():
        return False  # The rows and the columns are two kinds of thing.
    present = np.zeros((nodes, nodes), np.bool_)
    present[u, v] = True
    return bool((present != present.T).any())
