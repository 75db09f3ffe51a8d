"""Dense matrices. As weights, a zero is no edge. As costs, only `nonedge` and infinity are."""

from dataclasses import replace

import numpy as np

from pathcover.derived import subgraph, with_facts
from pathcover.errors import GraphError
from pathcover.graph import Dense, Graph, labelled_graph, labels_of
from pathcover.inputs.direction import ROUNDING
from pathcover.kernels.jit import Array
from pathcover.weights import EXACT_INTEGERS


def dense_graph(nodes: int, values: Array, columns: Array, labels: Array | None) -> Graph:
    """Row i is vertex i, and `columns` are the columns' vertices. A masked entry is no edge."""
    entries, rounded = _with_integers_rounded(np.ma.filled(values, 0))
    entries = _with_finite_diagonal(entries, columns)
    zeros, infinite = (entries == 0) & ~np.ma.getmask(values), entries == np.inf
    is_edge = (entries != 0) & ~infinite
    rows = np.repeat(np.arange(len(entries), dtype=np.int32), is_edge.sum(axis=1))
    across = np.broadcast_to(columns.astype(np.int32), entries.shape)[is_edge]
    graph = labelled_graph(nodes, rows, across, entries[is_edge], labels)
    first = None
    if infinite.any():
        row, place = divmod(int(infinite.argmax()), len(columns))
        first = f"edge {tuple(labels_of(graph, np.array([row, columns[place]])))}"
    return with_facts(
        graph, _dense=Dense(np.packbits(zeros, axis=1), columns, first, rounded), _is_matrix=True
    )


def _with_integers_rounded(entries: Array) -> tuple[Array, tuple[int, ...]]:
    """Such an integer as sys.maxsize is no weight, but may turn out to stand for no edge."""
    if entries.dtype.kind in "iu":
        large = np.unique(
            entries[(entries > EXACT_INTEGERS) | (entries < -EXACT_INTEGERS)]
        ).tolist()
    else:
        large = entries.ravel().tolist() if entries.dtype == object else []
    if not all(isinstance(x, float) or (isinstance(x, int) and abs(x) < 1e308) for x in large):
        return entries, ()  # The checks on weights will name what is wrong.
    rounded = tuple({x for x in large if isinstance(x, int) and float(x) != x})
    return entries.astype(np.float64) if large else entries, rounded


def check_exact(graph: Graph) -> None:
    """Refuse a rounded integer that is still a weight."""
    if graph._dense and (rounded := {float(x): x for x in graph._dense.rounded}):
        for edge in np.flatnonzero(np.isin(graph.weight, [*rounded]) & (graph.u != graph.v))[:1]:
            ends, value = (graph.u[edge], graph.v[edge]), rounded[graph.weight[edge]]
            raise GraphError(
                f"edge {tuple(labels_of(graph, np.array(ends)))}: the integer weight {value} is "
                "past 2^53 and would be rounded. Rescale the weights or, if it stands for no edge, "
                f"pass nonedge={value} (--nonedge={value})"
            )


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


def without_nonedges(graph: Graph, nonedge: float) -> Graph:
    if graph._dense is None:
        raise GraphError("nonedge (--nonedge) marks entries of a dense matrix, and this is none")
    dense = graph._dense._replace(infinite=None) if nonedge == np.inf else graph._dense
    graph = subgraph(graph, np.flatnonzero(graph.weight != float(nonedge)))
    return with_facts(graph, _dense=dense)


def as_costs(graph: Graph, nonedge: float | None) -> Graph:
    """The graph with an edge for each zero off the diagonal that is a cost, after the others."""
    u, v = _zeros_off_the_diagonal(graph)
    above, below = bool((graph.u < graph.v).any()), bool((graph.u > graph.v).any())
    unfilled = u > v if above else u < v  # if the entries are all on one side
    pairs = graph.num_nodes * (graph.num_nodes - 1) // 2
    if nonedge != np.inf and above != below and unfilled.sum() == pairs:
        u, v = u[~unfilled], v[~unfilled]
    if nonedge is None:
        _refuse_doubtful_marks(graph, u, v, is_triangle=above != below)
    graph = with_facts(graph, _dense=None)
    if nonedge == 0 or not len(u):
        return graph
    weight = np.r_[graph.weight, np.zeros(len(u))]
    return replace(graph, u=np.r_[graph.u, u], v=np.r_[graph.v, v], weight=weight)


def _refuse_doubtful_marks(graph: Graph, u: Array, v: Array, is_triangle: bool) -> None:
    """`u` and `v` are the places of its zeros."""
    negative = np.flatnonzero((graph.weight < 0) & (graph.u != graph.v))
    if len(negative) and (graph.weight[negative] == -1).all():
        raise _doubt(graph, graph.u[negative[0]], graph.v[negative[0]], -1)
    if len(u) and len(apart := np.flatnonzero(~_are_one_place(graph, u, v, is_triangle))):
        raise _doubt(graph, u[apart[0]], v[apart[0]], 0)


def _are_one_place(graph: Graph, u: Array, v: Array, is_triangle: bool) -> Array:
    """For each zero, whether its two vertices have the same row, as two points on one spot do."""
    costs = np.full((graph.num_nodes,) * 2, np.inf)
    costs[graph.u, graph.v], costs[u, v] = graph.weight, 0
    if is_triangle:
        costs = np.minimum(costs, costs.T)
    np.fill_diagonal(costs, 0)
    first = (costs == 0).argmax(axis=1)  # It stands for all the vertices on its spot.
    is_like_first = np.asarray(np.isclose(costs, costs[first], ROUNDING, 0).all(axis=1))
    return (first[u] == first[v]) & is_like_first[u] & is_like_first[v]


def _doubt(graph: Graph, u: int, v: int, mark: int) -> GraphError:
    a, b = labels_of(graph, np.array([u, v]))
    return GraphError(
        f"the {mark} from {a!r} to {b!r} may be a cost, or stand for no edge. Pass nonedge={mark} "
        f"(--nonedge={mark}) for no edge, or nonedge=inf (--nonedge=inf) if every number is a cost"
    )


def _zeros_off_the_diagonal(graph: Graph) -> tuple[Array, Array]:
    assert graph._dense is not None
    is_zero = np.unpackbits(graph._dense.zeros, axis=1).view(np.bool_)
    u, across = np.divmod(np.flatnonzero(is_zero), max(is_zero.shape[1], 1))
    v = graph._dense.columns[across]
    return u[u != v].astype(np.int32), v[u != v].astype(np.int32)
