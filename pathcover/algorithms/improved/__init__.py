"""A heavier cover in near-linear time: relax, round, then search locally.

The relaxation says which edges a best cover is likely to hold, and greedy in that order gives a
cover. The search then runs in rounds that do not depend on the effort, which only says how many
there are. The heaviest cover seen after any round wins, greedy's own included. So the result is
deterministic, and more effort never gives a lighter one.

The relaxation is Held and Karp's, and the search is Lin and Kernighan's; `lin_kernighan` cites both.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from pathcover.algorithms.greedy import filled, greedy
from pathcover.algorithms.improved import kicks
from pathcover.algorithms.improved.candidates import candidates_of
from pathcover.algorithms.improved.lin_kernighan import Search, search_of
from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.state import edges_of, paths_of
from pathcover.cover import cover_of
from pathcover.graph import Graph, has_whole_weights, subgraph, usable_edges
from pathcover.kernels.jit import Array
from pathcover.parts import held_karp
from pathcover.parts.relaxation import Relaxation, relax

STAGES = 3
FOREST_WORK = 2e6
ROUNDS = 2  # for each unit of effort
# A round has steps for each vertex, and on a small graph, spare ones for each edge up to a limit.
STEPS_PER_VERTEX, SPARE_PER_EDGE, MOST_SPARE = 1, 5000, 2e6
STEPS_PER_REFUSAL = 50  # for each edge that the relaxation wants and the rounding could not take
CHAIN_BUDGETS = (
    12,
    100,
)  # steps for one chain, in each pass over the vertices before the kicks begin
SHORTEST_ITERATION = 50_000  # steps
LIGHTEST = 24  # A long-range kick joins two of this many vertices with the lightest edges.


def improved(graph: Graph, effort: float = 1, threads: int | None = None) -> Array:
    """The indices of the chosen edges, ascending. The work grows in proportion to `effort`."""
    usable = usable_edges(graph)
    simple = graph if len(usable) == len(graph.u) else subgraph(graph, usable)
    best = cover_of(graph, greedy(graph, threads))
    for edges in islice(_covers(simple, threads), math.ceil(ROUNDS * effort) + 1):
        best = max(best, cover_of(graph, usable[edges]), key=lambda cover: cover.weight)
    return best.edge_indices


def _covers(graph: Graph, threads: int | None = None) -> Iterator[Array]:
    """The rounded relaxation, then the cover after each round, until one is plainly optimal."""
    if not graph.weight.any():
        return
    relaxed, ceiling = relax(graph, STAGES), math.inf
    if (steps := held_karp.steps_for(graph, FOREST_WORK)) >= held_karp.FEW_STEPS // 2:
        relaxed = held_karp.tighten(graph, relaxed, steps)
        ceiling = _ceiling(graph, relaxed)
    # Among edges with much the same share, the heavier goes first.
    edges = greedy(replace(graph, weight=relaxed.share + relaxed.weight / 8), threads)
    yield edges
    yield from searched(graph, relaxed, edges, ceiling, threads)


def searched(
    graph: Graph, relaxed: Relaxation, edges: Array, ceiling: float, threads: int | None = None
) -> Iterator[Array]:
    """The cover after each round of search from `edges`, until one weighs `ceiling`."""
    paths = paths_of(replace(graph, weight=relaxed.weight), edges)
    search = search_of(paths, candidates_of(graph, relaxed), relaxed.price)
    budget = _budget(graph, relaxed, edges)
    iterations, last_step = _iterations(search, budget), 0
    while relaxed.weight[edges].sum() < ceiling:
        last_step += budget
        while next(iterations) < last_step and paths.neighbours["weight"].sum() / 2 < ceiling:
            pass
        yield (edges := filled(graph, edges_of(paths, len(graph.u)), threads))


def _budget(graph: Graph, relaxed: Relaxation, edges: Array) -> int:
    """The steps of one round."""
    nodes, count = graph.num_nodes, len(graph.u)
    wanted = relaxed.share > 0.5
    refused = np.count_nonzero(wanted) - np.count_nonzero(wanted[edges])
    spare = min(SPARE_PER_EDGE * count, MOST_SPARE * held_karp.spare_work(graph))
    return int(
        STEPS_PER_VERTEX * nodes + min(count, 4 * nodes) + STEPS_PER_REFUSAL * refused + spare
    )


def _ceiling(graph: Graph, relaxed: Relaxation) -> float:
    """A cover that weighs this much, in the relaxation's units, cannot be bettered."""
    whole = np.zeros(graph.num_nodes, np.int32)
    bounds = [
        held_karp.bounds_by_component(graph, replace(relaxed, price=price), whole)[0]
        for price in (relaxed.price, np.zeros(graph.num_nodes))
    ]
    if relaxed.exponent > 40 or not has_whole_weights(graph):
        return float(min(bounds))
    unit = 2.0**-relaxed.exponent
    return float(np.floor(min(bounds) / unit * (1 + 1e-12)) * unit)


def _iterations(search: Search, budget: int) -> Iterator[int]:
    """Search without end, and yield the steps taken so far between iterations."""
    neighbours, steps = search.paths.neighbours, search.paths.counts["steps"]
    iteration, vertex = min(max(SHORTEST_ITERATION, 2 * len(neighbours)), budget), 0
    kicks.rotate(search, _ends(search), iteration // 4)
    for chain_budget in CHAIN_BUDGETS:
        vertex = 0
        while vertex < len(neighbours):
            vertex = kicks.local_search(search, vertex, chain_budget, steps[0] + iteration // 4)
            yield steps[0]
    while True:
        last_step = steps[0] + iteration
        kicks.rotate(search, _ends(search), steps[0] + iteration // 2)
        if len(search.candidates.between):
            lightest = np.argsort(neighbours["weight"].sum(axis=1), kind="stable")[:LIGHTEST]
            kicks.long_range_kick(search, lightest, steps[0] + iteration // 4)
        vertex = kicks.kick(search, vertex % len(neighbours), last_step)
        yield steps[0]


def _ends(search: Search) -> Array:
    other = search.paths.neighbours["other"]
    return np.flatnonzero((other[:, 0] | other[:, 1]) == NONE)
