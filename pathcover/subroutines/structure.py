"""Shapes of graph, and of weights, that make a cover easier to find."""

from dataclasses import replace

import numpy as np

from pathcover.graph import read_only
from pathcover.kernels.arrays import group_by
from pathcover.kernels.jit import Array, kernel
from pathcover.problem import (
    Problem,
)
from pathcover.weights import EXACT_INTEGERS


def find_cycle(tails: Array, heads: Array, nodes: int) -> list[int]:
    """The vertices of a directed cycle in order, or none if the graph is acyclic."""
    start, order = group_by(tails.astype(np.int32), nodes)
    stuck = _arcs_left(start, heads[order], np.bincount(heads, minlength=nodes)) > 0
    if not stuck.any():
        return []
    # Each such vertex is entered from another, so walking backwards must come round.
    before, inside = np.empty(nodes, np.int64), stuck[tails] & stuck[heads]
    before[heads[inside]] = tails[inside]
    walk: dict[int, int] = {}
    vertex = int(stuck.argmax())
    while vertex not in walk:
        walk[vertex], vertex = len(walk), int(before[vertex])
    return list(walk)[walk[vertex] :][::-1]


@kernel
def _arcs_left(start: Array, heads: Array, entering: Array) -> Array:
    """Kahn's algorithm: remove each vertex that no arc enters. Returns what still enters each."""
    ready = [vertex for vertex in range(len(entering)) if not entering[vertex]]
    while ready:
        vertex = ready.pop()
        for head in heads[start[vertex] : start[vertex + 1]]:
            entering[head] -= 1
            if not entering[head]:
                ready.append(head + 0)  # This widens it to the type of the list.
    return entering


def is_acyclic(split: Problem) -> bool:
    return not find_cycle(*split.whole_ends, split.num_nodes // 2)


def best_of_forest(problem: Problem) -> Array | None:
    """The edges of a heaviest cover, if the graph is a forest. Its edges must be distinct."""
    if problem.is_split or len(problem.u) > problem.most_edges:
        return None
    chosen, is_forest = _cover_forest(problem.u, problem.v, problem.weight, problem.capacity)
    if is_forest and len(problem.pairs):  # The edges may close a cycle by way of two partners.
        u, v = (read_only(problem.roots[ends], np.int32) for ends in (problem.u, problem.v))
        _, is_forest = _cover_forest(u, v, problem.weight, problem.capacity)
    return np.flatnonzero(chosen) if is_forest else None


@kernel
def _cover_forest(u: Array, v: Array, weight: Array, capacity: Array) -> tuple[Array, bool]:
    """A forest's best cover. From the leaves up, each vertex keeps the two edges that gain most.

    An edge gains its weight, less what its child loses by giving up the second of its own two.
    """
    nodes = len(capacity)
    degree, remaining = np.zeros(nodes, np.int32), np.zeros(nodes, np.int64)
    for edge in range(len(u)):
        for end in (u[edge], v[edge]):
            degree[end] += 1
            remaining[end] ^= edge  # With one edge left, this is its index.
    gain, best = np.zeros((nodes, 2)), np.full((nodes, 2), -1)
    for vertex in range(nodes):
        gain[vertex, 0] = np.inf if capacity[vertex] == 1 else 0  # Its partner comes first.
    peeled, count = np.empty(nodes, np.int64), 0
    for first in range(nodes):
        leaf = first
        while degree[leaf] == 1:
            edge = remaining[leaf]
            parent, offer = u[edge] ^ v[edge] ^ leaf, weight[edge] - gain[leaf, 1]
            if offer > gain[parent, 0]:
                gain[parent, 1], best[parent, 1] = gain[parent, 0], best[parent, 0]
                gain[parent, 0], best[parent, 0] = offer, edge
            elif offer > gain[parent, 1]:
                gain[parent, 1], best[parent, 1] = offer, edge
            degree[leaf], degree[parent] = 0, degree[parent] - 1
            remaining[parent] ^= edge
            peeled[count], count, leaf = leaf, count + 1, parent
    chosen = np.zeros(len(u), np.bool_)
    for child in peeled[:count][::-1]:
        edge = remaining[child]
        parent = u[edge] ^ v[edge] ^ child
        chosen[edge] = edge == best[parent, 0] or edge == best[parent, 1]
        if chosen[edge]:
            best[child, 1] = -1
    return chosen, count == len(u)


def is_complete(problem: Problem) -> bool:
    """Whether the problem, whose edges must be distinct, has every edge that it could use."""
    nodes, fixed = problem.num_vertices, len(problem.fixed)
    if not problem.is_split:
        return len(problem.u) == nodes * (nodes - 1) // 2 - len(problem.pairs)
    # No arc enters the start or leaves the end. The arc from the end to the start would do both.
    arcs = (nodes - fixed) * (nodes - 1)
    return len(problem.u) == (arcs + 1 if fixed == 2 else arcs)


def enough_to_count_first(problem: Problem, spread: float) -> float:
    """A weight from which, up to `spread` more, a heaviest cover has the most edges possible."""
    least = 1 if problem.has_whole_weights and spread < 2**53 else spread / 1024
    # To hold one edge more, a cover may have to trade this many of its edges for the lightest.
    given_up = min(problem.num_nodes, len(problem.u))
    if is_complete(problem):  # Two paths can always be joined, unless one has both fixed ends.
        given_up = int(len(problem.fixed) == 2)
    return least + given_up * spread or 1


def with_least_constant(problem: Problem) -> Problem:
    """Take off as much of what all weights have in common as leaves the best covers the same."""
    lightest, spread = float(problem.weight.min()), float(np.ptp(problem.weight))
    enough = enough_to_count_first(problem, spread)
    return (
        replace(problem, weight=problem.weight - lightest + enough)
        if lightest > enough
        else problem
    )


def sums_are_whole(problem: Problem, limit: int = EXACT_INTEGERS) -> bool:
    """Whether every cover's weight is a whole number below `limit`."""
    heaviest = np.sort(np.minimum(problem.weight, EXACT_INTEGERS))[-problem.num_nodes :]
    return problem.has_whole_weights and bool(heaviest.sum() < limit)
