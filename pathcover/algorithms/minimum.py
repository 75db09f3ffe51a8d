"""The fewest paths, and among those the least weight, by way of the methods for the greatest.

A cover with more edges has fewer paths. Give each edge a large constant less its cost, and the
heaviest cover has the most edges and then the least cost. The constant uses up digits, so where a
method proves its answer, edges that cannot matter are dropped until the rest are told apart.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pathcover.cover import Cover, cover_of
from pathcover.graph import EXACT_INTEGERS, Graph, distinct_edges, has_whole_weights, subgraph
from pathcover.kernels.jit import Array
from pathcover.parts.structure import enough_to_count_first

WIDEST_RANGE = 64  # of the costs, as a multiple of those of the cover; beyond it, look again
RESOLUTION = 1e-6  # of that range; a method surely sees a difference this large


def lightest_first(graph: Graph) -> Graph:
    """With weights that run the other way, tie where these tie, and are not negative."""
    cost = graph.weight + 0.0  # -0.0 becomes 0.0
    if has_whole_weights(graph) and np.abs(cost).max(initial=0) < EXACT_INTEGERS / 2:
        return replace(graph, weight=cost.max(initial=0) - cost)
    if cost.min() >= 0:  # The bits of such floats are in the order of their values.
        bits = np.finfo(np.float64).max.view(np.int64) - cost.view(np.int64)
        return replace(graph, weight=bits.view(np.float64))
    return replace(graph, weight=np.unique(-cost, return_inverse=True)[1])


def least_weight(graph: Graph, solve: Callable[[Graph], Cover]) -> Cover:
    """`solve` looks for a heaviest cover. The result is `optimal` if both aims are proven."""
    edges, earlier = distinct_edges(replace(graph, weight=-graph.weight)), None
    if not len(edges):
        return replace(cover_of(graph, edges), optimal=True)
    while True:
        part = subgraph(graph, edges)
        gains, exact = _gains(part)
        found = solve(gains)
        cover = cover_of(graph, edges[found.edge_indices])
        if not found.optimal:
            return min(cover, earlier or cover, key=lambda each: (each.num_paths, each.weight))
        if exact or (needed := _may_matter(part.weight, found.edge_indices)).all():
            whole = has_whole_weights(part) and np.abs(part.weight).max() < EXACT_INTEGERS
            return replace(cover, optimal=exact or not whole)  # No tolerance for whole weights
        edges, earlier = edges[needed], cover


def _gains(graph: Graph) -> tuple[Graph, bool]:
    """The graph to maximise, and whether its weights are exact."""
    cost, exponent = graph.weight, math.frexp(np.abs(graph.weight).max())[1]
    whole = has_whole_weights(graph) and exponent <= 53
    if not whole:  # so that the constant cannot overflow
        graph = replace(graph, weight=(cost := np.ldexp(cost, -exponent)))
    saving = cost.max() - cost
    gain = saving + enough_to_count_first(graph, float(saving.max()))
    exact = not saving.any() or (whole and gain.max() < EXACT_INTEGERS)
    return replace(graph, weight=gain), bool(exact)


def _may_matter(cost: Array, chosen: Array) -> Array:
    """The edges that a better cover may hold, given one that is best up to rounding."""
    cost = np.ldexp(cost, -max(math.frexp(np.abs(cost).max())[1] - 960, 0))
    size, spread, above_least = np.abs(cost[chosen]).sum(), np.ptp(cost), cost - cost.min()
    if spread <= WIDEST_RANGE * size:
        return np.ones(len(cost), np.bool_)
    # An edge this far below all of the cover's would have been taken, if any such cover had it.
    unusable = cost < -max(4 * size, RESOLUTION * spread)
    return ~unusable & (above_least <= 2 * above_least[chosen].sum())
