"""A heavier cover in near-linear time: relax, round, then search locally.

The relaxation says which edges a best cover is likely to hold, and greedy in that order gives a
cover. The search then runs in rounds that do not depend on the effort, which only says how many
there are. The heaviest cover seen after any round wins, greedy's own included. So the result is
deterministic, and more effort never gives a lighter one.

The relaxation is Held and Karp's and the search Lin and Kernighan's; `lin_kernighan` cites both.
"""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from pathcover.algorithms.easy import easy_cover
from pathcover.algorithms.greedy import filled, greedy
from pathcover.algorithms.improved import kicks
from pathcover.algorithms.improved.candidates import candidates_of
from pathcover.algorithms.improved.lin_kernighan import Search, search_of
from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.state import edges_of, paths_of
from pathcover.cover import Cover, cover_of, heavier
from pathcover.graph import Graph, has_whole_weights, subgraph, usable_edges
from pathcover.kernels.jit import Array
from pathcover.parts import held_karp
from pathcover.parts.relaxation import Relaxation, relax
from pathcover.parts.structure import as_two_way, with_least_constant

STAGES = 3
FOREST_WORK = 2e6
ROUNDS = 2  # for each unit of effort
# A round has steps for each vertex, and on a small graph, spare ones for each edge up to a limit.
STEPS_PER_VERTEX, SPARE_PER_EDGE, MOST_SPARE = 1, 5000, 2e6
STEPS_PER_REFUSAL = 50  # for each edge that the relaxation wants and the rounding could not take
# The steps for one chain, in each pass over the vertices before the kicks begin.
CHAIN_BUDGETS = 12, 100
SHORTEST_ITERATION = 50_000  # steps
LIGHTEST = 24  # A long-range kick joins two of this many vertices with the lightest edges.
FORBIDDEN = 1024  # times as far from the heaviest weight as a cover's edges usually are


class Limits(NamedTuple):
    threads: int | None = None
    deadline: float = math.inf

    @property
    def has_time(self) -> bool:
        return time.monotonic() < self.deadline


def improved(
    graph: Graph, effort: float = 1, threads: int | None = None, seconds: float = math.inf
) -> tuple[Cover, bool]:
    """Also says whether it finished in time. The work grows in proportion to `effort`."""
    limits, usable = Limits(threads, time.monotonic() + seconds), usable_edges(graph)
    simple = graph if len(usable) == len(graph.u) else subgraph(graph, usable)
    best = cover_of(graph, greedy(graph, threads))
    if not simple.weight.any():
        return best, True
    if easy := easy_cover(simple, limits.deadline):
        best = heavier(best, cover_of(graph, usable[easy.edge_indices]))
        return replace(best, optimal=easy.optimal), easy.optimal
    covers = islice(_covers(simple, limits), math.ceil(ROUNDS * effort) + 1)
    while limits.has_time and (edges := next(covers, None)) is not None:
        best = heavier(best, cover_of(graph, usable[edges]))
    return best, limits.has_time


def _covers(graph: Graph, limits: Limits) -> Iterator[Array]:
    """The rounded relaxation, then the cover after each round, until one is plainly optimal."""
    if two_way := as_two_way(graph):  # The directed search cannot reverse a path.
        yield from map(two_way.arcs, _covers(two_way.graph, limits))
        return
    graph = with_least_constant(graph)
    lightest, heaviest = _lightest_that_matters(graph), graph.weight.max()
    if lightest > 2 * (heaviest - lightest) > 0:
        yield from _covers_under_a_constant(graph, lightest, limits)
        return
    relaxed, ceiling = _relaxed(graph, limits)
    yield (edges := _rounded(graph, relaxed, limits))
    yield from searched(graph, relaxed, edges, ceiling, limits)


def _relaxed(graph: Graph, limits: Limits) -> tuple[Relaxation, float]:
    """And a weight, in its units, at which a cover is plainly optimal."""
    relaxed, steps = relax(graph, STAGES), held_karp.steps_for(graph, FOREST_WORK)
    if steps < held_karp.FEW_STEPS // 2 or not limits.has_time:
        return relaxed, math.inf
    relaxed = held_karp.tighten(graph, relaxed, steps)
    return relaxed, _ceiling(graph, relaxed)


def _rounded(graph: Graph, relaxed: Relaxation, limits: Limits) -> Array:
    # Among edges with much the same share, the heavier goes first.
    return greedy(replace(graph, weight=relaxed.share + relaxed.weight / 8), limits.threads)


def _lightest_that_matters(graph: Graph) -> float:
    """Edges far lighter than any that a cover wants stand for "forbidden", and do not."""
    heaviest, lightest = graph.weight.max(), graph.weight.min()
    # That can be only if an edge for every other vertex is very nearly the heaviest.
    near_the_top = np.count_nonzero(graph.weight > heaviest * (1 - 1 / FORBIDDEN))
    if 2 * near_the_top < min(graph.num_nodes // 2, len(graph.u)):
        return float(lightest)
    usual = heaviest - np.quantile(graph.weight[greedy(graph)], 0.1)
    return float(max(lightest, heaviest - FORBIDDEN * usual) if usual else lightest)


def _covers_under_a_constant(graph: Graph, lightest: float, limits: Limits) -> Iterator[Array]:
    """Here the weights differ little beside their size, so the number of edges comes first.

    The relaxation would not see the differences. It is solved for a smaller constant, and the rest
    is added to its prices. A second search, blind to weight, looks for covers with more edges.
    """
    spread = graph.weight.max() - lightest
    guide, _ = _relaxed(
        replace(graph, weight=np.maximum(graph.weight - lightest, 0) + spread), limits
    )
    relaxed = guide.raised_by(lightest - spread, graph.weight)
    yield (edges := _rounded(graph, guide, limits))
    by_weight = searched(graph, relaxed, edges, math.inf, limits)
    by_count = _covers_by_count(graph, edges, limits)
    one_path = (graph.num_nodes // 2 if graph._split else graph.num_nodes) - 1
    while True:
        longer = next(by_count, edges) if len(edges) < one_path else edges
        if len(longer) > len(edges) and graph.weight[longer].sum() > graph.weight[edges].sum():
            by_weight = searched(graph, relaxed, longer, math.inf, limits)
        yield (edges := next(by_weight))


def _covers_by_count(graph: Graph, edges: Array, limits: Limits) -> Iterator[Array]:
    unweighted = replace(graph, weight=np.ones(len(graph.u)))
    relaxed, ceiling = _relaxed(unweighted, limits)
    yield from searched(unweighted, relaxed, edges, ceiling, limits)


def searched(
    graph: Graph, relaxed: Relaxation, edges: Array, ceiling: float, limits: Limits
) -> Iterator[Array]:
    """The cover after each round of search from `edges`, until one weighs `ceiling`."""
    paths = paths_of(replace(graph, weight=relaxed.weight), edges)
    search = search_of(paths, candidates_of(graph, relaxed), relaxed.price, relaxed.offset)
    budget = _budget(graph, relaxed, edges)
    iterations, last_step = _iterations(search, budget), 0
    while relaxed.weight[edges].sum() < ceiling:
        last_step += budget
        while limits.has_time and next(iterations) < last_step:
            if paths.neighbours["weight"].sum() / 2 >= ceiling:
                break
        yield (edges := filled(graph, edges_of(paths, len(graph.u)), limits.threads))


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
