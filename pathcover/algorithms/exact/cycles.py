"""Find the sets of vertices that a solution fills too well.

A cover has at most |S| - 1 edges within a set S. Starting from single vertices, merge the two sets
with the greatest share between them, again and again, and note each set that passes its limit. That
finds every cycle of a whole solution, and most of what is wrong with a fractional one. Two partners
count as one vertex.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from pathcover.kernels.jit import Array
from pathcover.problem import (
    Problem,
)

NOTICEABLE = 0.02
Shares = dict[int, dict[int, float]]  # between each vertex and its neighbours


def overfull_sets(problem: Problem, shares: Array) -> tuple[csr_array, Array]:
    """A row that marks the edges within each, and how many of them a cover may hold."""
    nodes, u, v = problem.num_nodes, problem.roots[problem.u], problem.roots[problem.v]
    between: Shares = defaultdict(lambda: defaultdict(float))
    used = shares > 1e-6
    for a, b, share in zip(u[used].tolist(), v[used].tolist(), shares[used].tolist(), strict=True):
        between[a][b] = between[b][a] = between[a][b] + share
    sets = list(dict.fromkeys(_without_tails(each, between) for each in _overfull(between)))
    sizes = np.array([len(each) for each in sets], np.int64)
    cells = np.repeat(np.arange(len(sets)), sizes), [vertex for each in sets for vertex in each]
    members = csr_array((np.ones(sizes.sum()), cells), shape=(len(sets), nodes))
    return members[:, u].multiply(members[:, v]).tocsr(), sizes - 1.0


def overfull_components(problem: Problem, shares: Array) -> tuple[csr_array, Array]:
    """The same for the graph's own components, which the merging would reach only at the last."""
    u, v, shape = problem.roots[problem.u], problem.roots[problem.v], (problem.num_nodes,) * 2
    count, component = connected_components(
        csr_array((np.ones(len(u)), (u, v)), shape=shape), False
    )
    rows = csr_array((np.ones(len(u)), (component[u], np.arange(len(u)))), shape=(count, len(u)))
    limits = np.bincount(component) - 1.0
    broken = rows @ shares > limits + NOTICEABLE
    return rows[broken], limits[broken]


def _overfull(between: Shares) -> Iterator[list[int]]:
    around = {vertex: dict(shares) for vertex, shares in between.items()}
    members, room = {vertex: [vertex] for vertex in between}, dict.fromkeys(between, 0.0)
    queue = [(-share, a, b) for a in around for b, share in around[a].items() if a < b]
    heapq.heapify(queue)
    while queue:
        _, a, b = heapq.heappop(queue)
        if a not in around or b not in around:
            continue
        if len(members[a]) < len(members[b]):
            a, b = b, a
        members[a] += members.pop(b)
        room[a] += room[b] + 1 - around[a].pop(b)
        for other, share in around.pop(b).items():
            if other != a:
                del around[other][b]
                around[a][other] = around[other][a] = around[a].get(other, 0) + share
                heapq.heappush(queue, (-around[a][other], a, other))
        if room[a] < -NOTICEABLE:
            yield members[a]
            for other in around.pop(a):  # A larger set would only repeat the finding.
                del around[other][a]


def _without_tails(vertices: list[int], between: Shares) -> tuple[int, ...]:
    """Drop each vertex that adds no more to the set's shares than to its limit."""
    kept, waiting = set(vertices), list(vertices)
    while waiting:
        vertex = waiting.pop()
        inside = [other for other in between[vertex] if other in kept]
        if vertex in kept and sum(between[vertex][other] for other in inside) <= 1 + 1e-6:
            kept.remove(vertex)
            waiting += inside
    return tuple(sorted(kept))
