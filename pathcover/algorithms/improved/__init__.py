"""A heavier cover in near-linear time: relax, round, then search locally.

The relaxation says which edges a best cover is likely to hold. Greedy in that order gives a cover,
and local search wins back most of what cycles cost it. The result is deterministic, and plain
greedy's cover is returned instead in the rare case that it is no lighter.
"""

import math
from dataclasses import replace

import numpy as np

from pathcover.algorithms.greedy import greedy
from pathcover.algorithms.improved.local_search import local_search
from pathcover.algorithms.relaxation import relax
from pathcover.cover import cover_of
from pathcover.graph import Graph, subgraph, usable_edges
from pathcover.kernels.jit import Array

STAGES = 3
STEPS_PER_CHAIN = 30
STEPS_PER_EDGE = 10


def improved(graph: Graph, effort: float = 1, threads: int | None = None) -> Array:
    """The indices of the chosen edges, ascending. The work grows in proportion to `effort`."""
    usable = usable_edges(graph)
    simple = subgraph(graph, usable)
    relaxed = relax(simple, math.ceil(STAGES * effort))
    core = subgraph(simple, relaxed.core)
    # Among edges with much the same share, the heavier goes first.
    priority = relaxed.share[relaxed.core] + relaxed.weight[relaxed.core] / 8
    rounded = relaxed.core[greedy(replace(core, weight=priority), threads)]
    searched = local_search(
        simple.u,
        simple.v,
        relaxed.weight,
        relaxed.price,
        rounded,
        steps_per_chain=math.ceil(STEPS_PER_CHAIN * effort),
        steps=math.ceil(STEPS_PER_EDGE * effort * len(usable)),
    )
    covers = (greedy(graph, threads), usable[complete(simple, searched, threads)])
    return max(covers, key=lambda edges: cover_of(graph, edges).weight)


def complete(graph: Graph, edges: Array, threads: int | None = None) -> Array:
    """Turn paths and cycles into a cover: drop each cycle's lightest edge, then add greedily."""
    paths = edges[greedy(subgraph(graph, edges), threads)]
    priority = graph.weight.copy()
    priority[paths] = np.finfo(np.float64).max
    return greedy(replace(graph, weight=priority), threads)
