"""The fewest paths that cover a directed acyclic graph, when paths may share vertices.

By Dilworth's theorem that number is the width: the size of a largest antichain, a set of vertices
none of which can reach another. Start with one path for each vertex. Give each vertex a tail and a
head, let any amount flow from a tail along an arc to a head and on through that vertex, and let one
unit start at each tail and end at each head. Each unit joins two paths, so a maximum flow leaves
the fewest, and its minimum cut is the antichain. The transitive closure is never built.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from pathcover.errors import GraphError
from pathcover.graph import distinct_edges, labels_of
from pathcover.inputs.objects import as_graph
from pathcover.kernels.arrays import group_by
from pathcover.kernels.jit import Array, kernel
from pathcover.subroutines.bipartite import largest_matching
from pathcover.subroutines.structure import find_cycle

LONGEST_SHOWN = 12  # vertices of a cycle


@dataclass(frozen=True, repr=False)
class OverlappingCover:
    """Paths that may share vertices, as `overlapping_cover` returns them.

    Attributes
    ----------
    paths : list of list
        Each path as its labels, in the direction of its arcs.
    antichain : list
        Vertices of which none can reach another. There is one for each path, which proves that no
        path can be spared.
    num_paths : int
        The number of paths, which is the graph's width.

    Examples
    --------
    >>> overlapping_cover([("a", "b"), ("a", "c")])
    OverlappingCover(num_paths=2)
    """

    paths: list[list[Any]]
    antichain: list[Any]

    @property
    def num_paths(self) -> int:
        return len(self.paths)

    def __repr__(self) -> str:
        return f"OverlappingCover(num_paths={self.num_paths})"


def overlapping_cover(dag: Any) -> OverlappingCover:
    """The fewest paths along the arcs of `dag` that hold every vertex, where paths may overlap.

    Parameters
    ----------
    dag : Graph, networkx graph, matrix, DataFrame or list of edges
        Whatever `path_cover` takes, always read as directed. Weights and self-loops are ignored.

    Returns
    -------
    OverlappingCover
        The paths, and an antichain that proves their number to be the least.

    Raises
    ------
    GraphError
        If the graph has a cycle. The message shows one.

    Warns
    -----
    GuessWarning
        If a table or an array could be read in more than one way.

    Notes
    -----
    It costs one bipartite matching and one maximum flow on 2N vertices and O(N + M) arcs, besides
    the length of the answer. The least number equals the largest antichain by [1]_.

    References
    ----------
    .. [1] R. P. Dilworth, "A decomposition theorem for partially ordered sets", Annals of
       Mathematics 51(1), 1950.

    Examples
    --------
    >>> cover = overlapping_cover([("a", "c"), ("b", "c"), ("c", "d"), ("c", "e")])
    >>> cover.paths, cover.antichain
    ([['a', 'c', 'd'], ['b', 'c', 'e']], ['d', 'e'])
    """
    graph = as_graph(dag, None, directed=True)
    arcs, nodes = distinct_edges(graph), graph.num_nodes
    tails, heads = graph.u[arcs], graph.v[arcs]
    if cycle := labels_of(graph, np.array(find_cycle(tails, heads, nodes), np.int64)):
        shown = list(map(repr, cycle[:LONGEST_SHOWN]))
        if len(cycle) > LONGEST_SHOWN:
            shown.append("...")
        raise GraphError(
            "overlapping paths need a directed graph without cycles, but this one has "
            f"{' -> '.join(shown)} -> {cycle[0]!r}"
        )
    flow, antichain = _least_flow(tails, heads, nodes)
    start, order = group_by(tails, nodes)
    visits = np.maximum(np.bincount(tails, flow, nodes), np.bincount(heads, flow, nodes)).clip(1)
    firsts = np.repeat(
        np.arange(nodes), (visits - np.bincount(heads, flow, nodes)).astype(np.int64)
    )
    vertices, bounds = _walk(firsts, start, heads[order], flow[order], int(visits.sum()))
    labels = labels_of(graph, vertices)
    paths = [labels[first:stop] for first, stop in pairwise(bounds.tolist())]
    return OverlappingCover(paths, labels_of(graph, antichain))


def _least_flow(tails: Array, heads: Array, nodes: int) -> tuple[Array, Array]:
    """How many paths use each arc, and the antichain.

    A largest matching is a flow already, and is found far sooner. Only the rest is left to SciPy.
    """
    if not len(tails):
        return np.empty(0, np.int64), np.arange(nodes)
    matched, every = largest_matching(tails, heads, nodes), np.arange(nodes)
    source, sink, endless = 2 * nodes, 2 * nodes + 1, nodes
    free_tails, free_heads = (np.setdiff1d(every, ends[matched]) for ends in (tails, heads))
    groups: list[tuple[Any, Any, int]] = [
        (tails, nodes + heads, endless),
        (nodes + every, every, endless),
        (nodes + heads[matched], tails[matched], 1),
        (source, free_tails, 1),
        (nodes + free_heads, sink, 1),
    ]
    rows, columns, sizes = np.hstack([np.broadcast_arrays(*g) for g in groups]).astype(np.int32)
    capacity = csr_array((sizes, (rows, columns)), shape=(sink + 1, sink + 1))
    added = maximum_flow(capacity, source, sink).flow
    reached = np.zeros(sink + 1, np.bool_)
    reached[breadth_first_order(capacity - added > 0, source, return_predecessors=False)] = True
    flow = added[tails, nodes + heads].astype(np.int64)
    flow[matched] += 1
    return flow, np.flatnonzero(reached[:nodes] & ~reached[nodes:source])


@kernel
def _walk(
    firsts: Array, start: Array, heads: Array, flow: Array, total: int
) -> tuple[Array, Array]:
    """Follow arcs that have flow left. Returns the paths end to end, and where each starts."""
    vertices, bounds = np.empty(total, np.int64), np.zeros(len(firsts) + 1, np.int64)
    next_arc, count = start.copy(), 0
    for path, vertex in enumerate(firsts):
        while True:
            vertices[count], count = vertex, count + 1
            while next_arc[vertex] < start[vertex + 1] and not flow[next_arc[vertex]]:
                next_arc[vertex] += 1
            if next_arc[vertex] == start[vertex + 1]:
                break
            flow[next_arc[vertex]] -= 1
            vertex = heads[next_arc[vertex]]
        bounds[path + 1] = count
    return vertices, bounds
