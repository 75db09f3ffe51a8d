"""Whether a graph is directed: as the caller says, or else as it declares, or as its costs show."""

import numpy as np

from pathcover.derived import orient, with_facts
from pathcover.errors import GraphError
from pathcover.graph import Graph, labels_of
from pathcover.kernels.jit import Array

ROUNDING = 1e-6  # Costs that differ by this share are the same, as they may be in single precision.


def as_directed(graph: Graph, directed: bool | None, declares_arcs: bool) -> Graph:
    if directed is not None:
        return with_facts(orient(graph, directed), _direction_is_given=True)
    if not declares_arcs or np.all(graph._two_way):
        return graph
    arcs = orient(graph, True)
    return graph if _each_has_its_opposite(arcs) else arcs


def _each_has_its_opposite(arcs: Graph) -> bool:
    """At the same weight."""
    if not np.array_equal(np.bincount(arcs.u), np.bincount(arcs.v)):  # Most need no sorting.
        return False
    u, v = arcs.u.astype(np.int64), arcs.v.astype(np.int64)
    there, back = u << 32 | v, v << 32 | u
    in_order, in_reverse = np.argsort(there), np.argsort(back)
    if not np.array_equal(there[in_order], back[in_reverse]):
        return False
    # Parallel arcs may have come in another order.
    differs = arcs.weight[in_order] != arcs.weight[in_reverse]
    pairs, sides = (
        there[in_order[differs]],
        (arcs.weight[x[differs]] for x in (in_order, in_reverse)),
    )
    return np.array_equal(*(weights[np.lexsort((weights, pairs))] for weights in sides))


def by_its_costs(graph: Graph) -> Graph:
    """A matrix is directed if it is neither symmetric nor a triangle. A list has to be told."""
    is_settled = graph.directed or graph._direction_is_given or np.all(graph._two_way)
    if is_settled or not ((graph.u < graph.v).any() and (graph.u > graph.v).any()):
        return graph
    there, back = _least_costs(graph)
    differs = ~np.isclose(there, back, ROUNDING, 0) & ~np.asarray(graph._two_way)
    if graph._is_matrix:
        return orient(graph, True) if differs.any() else graph
    if (differs := differs & np.isfinite(back)).any():
        edge = differs.argmax()
        a, b = labels_of(graph, np.array([graph.u[edge], graph.v[edge]]))
        raise GraphError(
            f"{a!r} to {b!r} costs {there[edge]:.12g} but {back[edge]:.12g} the other way. Pass "
            "directed=True (--directed) to follow the arcs, or directed=False (--undirected) to "
            "count each pair at its cheaper direction"
        )
    return graph


def _least_costs(graph: Graph) -> tuple[Array, Array]:
    """For each listing, the least that is listed its way, and the other way; or infinity."""
    nodes, u, v = graph.num_nodes, graph.u.astype(np.int64), graph.v.astype(np.int64)
    there, back, pairs = u * nodes + v, v * nodes + u, nodes**2
    if pairs > 8 * len(u):  # Too many for a table, so only those that occur are numbered.
        there, back = np.split(np.unique(np.r_[there, back], return_inverse=True)[1], 2)
        pairs = 2 * len(u)
    least = np.full(pairs, np.inf)
    np.minimum.at(least, there, graph.weight)
    return least[there], least[back]
