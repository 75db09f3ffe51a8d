"""Moran, Newman and Wolfstahl's cover of at least 2/3 of the optimum.

Take a heaviest subgraph in which no vertex has more edges than places; no cover weighs more. It is
made of paths and cycles. Dropping the lightest edge of a cycle of k edges costs at most 1/k of its
weight, so 2/3 is left, or 1/2 where two opposite arcs form a cycle. An acyclic graph loses nothing.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pathcover.algorithms.bound import bound_of
from pathcover.algorithms.greedy import completed, greedy
from pathcover.cover import Cover, cover_of
from pathcover.errors import GraphError
from pathcover.graph import Graph, subgraph, usable_edges, whole_ends
from pathcover.kernels.jit import Array
from pathcover.parts.assignment import heaviest_matching
from pathcover.parts.bipartite import largest_matching
from pathcover.parts.blossoms import broken_blossoms
from pathcover.parts.program import TOLERANCE, Program, sums_are_whole

MOST_EDGES = 1_000_000  # for HiGHS


class Subgraph(NamedTuple):
    edges: Array  # of the heaviest that was found in time
    bound: float  # None weighs more.
    finished: bool  # whether the two meet


def matching(graph: Graph, time_limit: float = 60) -> tuple[Cover, bool]:
    """Also says whether the subgraph is known to be a heaviest."""
    usable = usable_edges(graph)
    simple = subgraph(graph, usable)
    if not simple.weight.any():
        return replace(cover_of(graph, greedy(graph)), upper_bound=0.0, optimal=True), True
    solve = _heaviest_arcs if simple._split else _heaviest_edges
    edges, bound, finished = solve(simple, time_limit)
    cover = cover_of(graph, usable[completed(simple, edges)])
    if not finished:
        cover = max(cover, cover_of(graph, greedy(graph)), key=lambda each: each.weight)
    # A subgraph without cycles is the cover itself.
    optimal = bound <= cover.weight or (
        finished and bool(np.isin(usable[edges], cover.edge_indices).all())
    )
    return replace(cover, upper_bound=max(bound, cover.weight), optimal=optimal), finished


def _heaviest_arcs(graph: Graph, seconds: float) -> Subgraph:
    """With one arc out of each vertex and one in, the subgraph matches tails to heads."""
    (tails, heads), nodes, weight = whole_ends(graph), graph.num_nodes // 2, graph.weight
    if weight.min() == weight.max():
        arcs = largest_matching(tails, heads, nodes)
        return Subgraph(arcs, cover_of(graph, arcs).weight, True)
    scaled = np.ldexp(weight, -math.frexp(weight.max())[1])  # so that no sum overflows
    arcs, finished = heaviest_matching(tails, heads, scaled, nodes, seconds)
    if not finished:
        return Subgraph(arcs, bound_of(graph)[0], False)
    slack = 0 if sums_are_whole(graph) else TOLERANCE
    return Subgraph(arcs, cover_of(graph, arcs).weight * (1 + slack), True)


def _heaviest_edges(graph: Graph, seconds: float) -> Subgraph:
    if len(graph.u) > MOST_EDGES:
        raise GraphError(
            f"the matching method takes at most {MOST_EDGES:,} undirected edges, and this graph "
            f"has {len(graph.u):,}. Use the method 'improved', and upper_bound or --bound to "
            "certify it"
        )
    ceiling, prices = bound_of(graph)
    program, bound = Program(graph, prices, seconds), math.inf
    best = cover_of(graph, greedy(graph))  # The best subgraph; it may come to hold cycles.

    def meets(shares: Array | None, proven: float) -> bool:
        nonlocal best, bound
        if shares is not None:  # No vertex can have three shares of over 2/3.
            whole = cover_of(graph, np.flatnonzero(shares > 0.7))
            best = max(whole, best, key=lambda each: each.weight)
        bound = min(bound, proven)
        return program.proves(bound, best.weight)

    finished = (
        any(meets(*answer) for answer in program.relaxations(broken_blossoms))
        # The edges that the relaxation leaves open nearly always hold a best solution, and
        # knowing its weight leaves few edges in doubt for the proof.
        or meets(*program.solve(bound))
        or meets(*program.solve(best.weight))
    )
    if finished:
        return Subgraph(best.edge_indices, best.weight if program.is_whole else bound, True)
    return Subgraph(best.edge_indices, min(bound, ceiling), False)
