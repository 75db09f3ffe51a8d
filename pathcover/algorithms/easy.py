"""The graphs whose heaviest cover is cheap at any size: forests, and digraphs without a cycle."""

from dataclasses import replace

from pathcover.algorithms.greedy import filled
from pathcover.cover import Cover, cover_of
from pathcover.graph import Graph, whole_ends
from pathcover.kernels.jit import Array
from pathcover.parts.assignment import heaviest_matching
from pathcover.parts.structure import as_two_way, best_of_forest, is_acyclic, with_least_constant


def easy_cover(graph: Graph, deadline: float) -> Cover | None:
    """For a graph of usable edges only. The cover is `optimal` unless the time ran out."""
    if (edges := best_of_forest(graph)) is not None:
        finished = True
    elif graph._split and is_acyclic(graph):
        edges, finished = heaviest_arcs(graph, deadline)
    elif len(graph.u) < graph.num_nodes and (two_way := as_two_way(graph)):
        if (edges := best_of_forest(two_way.graph)) is None:
            return None
        edges, finished = two_way.arcs(edges), True
    else:
        return None
    return replace(cover_of(graph, filled(graph, edges)), optimal=finished)


def heaviest_arcs(split: Graph, deadline: float) -> tuple[Array, bool]:
    """At most one out of each vertex and one in; without a cycle, they are a cover.

    Also says whether it finished in time.
    """
    (tails, heads), nodes = whole_ends(split), split.num_nodes // 2
    if split.weight.min() == split.weight.max():
        from pathcover.parts.bipartite import largest_matching  # SciPy is slow to load.

        return largest_matching(tails, heads, nodes), True
    return heaviest_matching(tails, heads, with_least_constant(split).weight, nodes, deadline)
