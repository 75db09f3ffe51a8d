"""A heavier cover in near-linear time: relax, round, then search locally.

The relaxation says which edges a best cover is likely to hold, and greedy in that order gives a
cover. The search then runs in rounds that do not depend on the effort, which only says how many
there are. The heaviest cover seen after any round wins, greedy's own included. So the result is
deterministic, and more effort never gives a lighter one.

The relaxation is Held and Karp's and the search Lin and Kernighan's; `lin_kernighan` cites both.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from pathcover.algorithms.easy import easy_cover
from pathcover.algorithms.greedy import fill_up, greedy
from pathcover.algorithms.improved import kicks
from pathcover.algorithms.improved.candidates import candidates_of
from pathcover.algorithms.improved.lin_kernighan import Search, search_of
from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.state import edges_of, paths_of
from pathcover.kernels.jit import Array
from pathcover.parts import held_karp
from pathcover.parts.relaxation import Relaxation, relax
from pathcover.parts.structure import as_two_way, with_least_constant
from pathcover.problem import (
    Limits,
    Problem,
    Solution,
    heavier,
    solution_of,
    subproblem,
    usable_edges,
)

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


def improved(problem: Problem, limits: Limits) -> Solution:
    """Find a cover that is at least as heavy as greedy's, with work in proportion to the effort."""
    usable = usable_edges(problem)
    simple = problem if len(usable) == len(problem.u) else subproblem(problem, usable)
    best = solution_of(problem, greedy(problem, limits.threads))
    if not simple.weight.any():
        return best
    if easy := easy_cover(simple, limits.deadline):
        best = heavier(problem, best, solution_of(problem, usable[easy.edge_indices]))
        return replace(best, optimal=easy.optimal, finished=easy.optimal)
    covers = islice(_covers(simple, limits), math.ceil(ROUNDS * limits.effort) + 1)
    while limits.has_time and (edges := next(covers, None)) is not None:
        best = heavier(problem, best, solution_of(problem, usable[edges]))
    return replace(best, finished=limits.has_time)


def _covers(problem: Problem, limits: Limits) -> Iterator[Array]:
    """The rounded relaxation, then the cover after each round, until one is plainly optimal."""
    if two_way := as_two_way(problem):  # The directed search cannot reverse a path.
        yield from map(two_way.arcs, _covers(two_way.problem, limits))
        return
    problem = with_least_constant(problem)
    lightest, heaviest = _lightest_that_matters(problem), problem.weight.max()
    if lightest > 2 * (heaviest - lightest) > 0:
        yield from _covers_under_a_constant(problem, lightest, limits)
        return
    relaxed, ceiling = _relaxed(problem, limits)
    yield (edges := _rounded(problem, relaxed, limits))
    yield from search_rounds(problem, relaxed, edges, ceiling, limits)


def _relaxed(problem: Problem, limits: Limits) -> tuple[Relaxation, float]:
    """And a weight, in its units, at which a cover is plainly optimal."""
    relaxed, steps = relax(problem, STAGES), held_karp.steps_for(problem, FOREST_WORK)
    if steps < held_karp.FEW_STEPS // 2 or not limits.has_time:
        return relaxed, math.inf
    relaxed = held_karp.tighten(problem, relaxed, steps)
    return relaxed, _ceiling(problem, relaxed)


def _rounded(problem: Problem, relaxed: Relaxation, limits: Limits) -> Array:
    # Among edges with much the same share, the heavier goes first.
    return greedy(replace(problem, weight=relaxed.share + relaxed.weight / 8), limits.threads)


def _lightest_that_matters(problem: Problem) -> float:
    """Edges far lighter than any that a cover wants stand for "forbidden", and do not."""
    heaviest, lightest = problem.weight.max(), problem.weight.min()
    # That can be only if an edge for every other vertex is very nearly the heaviest.
    near_the_top = np.count_nonzero(problem.weight > heaviest * (1 - 1 / FORBIDDEN))
    if 2 * near_the_top < min(problem.num_nodes // 2, len(problem.u)):
        return float(lightest)
    usual = heaviest - np.quantile(problem.weight[greedy(problem)], 0.1)
    return float(max(lightest, heaviest - FORBIDDEN * usual) if usual else lightest)


def _covers_under_a_constant(problem: Problem, lightest: float, limits: Limits) -> Iterator[Array]:
    """Here the weights differ little beside their size, so the number of edges comes first.

    The relaxation would not see the differences. It is solved for a smaller constant, and the rest
    is added to its prices. A second search, blind to weight, looks for covers with more edges.
    """
    spread = problem.weight.max() - lightest
    guide, _ = _relaxed(
        replace(problem, weight=np.maximum(problem.weight - lightest, 0) + spread), limits
    )
    relaxed = guide.raised_by(lightest - spread, problem.weight)
    yield (edges := _rounded(problem, guide, limits))
    by_weight = search_rounds(problem, relaxed, edges, math.inf, limits)
    by_count = _covers_by_count(problem, edges, limits)
    one_path = problem.num_vertices - 1
    while True:
        longer = next(by_count, edges) if len(edges) < one_path else edges
        if len(longer) > len(edges) and problem.weight[longer].sum() > problem.weight[edges].sum():
            by_weight = search_rounds(problem, relaxed, longer, math.inf, limits)
        yield (edges := next(by_weight))


def _covers_by_count(problem: Problem, edges: Array, limits: Limits) -> Iterator[Array]:
    unweighted = replace(problem, weight=np.ones(len(problem.u)))
    relaxed, ceiling = _relaxed(unweighted, limits)
    yield from search_rounds(unweighted, relaxed, edges, ceiling, limits)


def search_rounds(
    problem: Problem, relaxed: Relaxation, edges: Array, ceiling: float, limits: Limits
) -> Iterator[Array]:
    """The cover after each round of search from `edges`, until one weighs `ceiling`."""
    paths = paths_of(replace(problem, weight=relaxed.weight), edges)
    search = search_of(paths, candidates_of(problem, relaxed), relaxed.price, relaxed.offset)
    budget = _budget(problem, relaxed, edges)
    iterations, last_step = _iterations(search, budget), 0
    while relaxed.weight[edges].sum() < ceiling:
        last_step += budget
        while limits.has_time and next(iterations) < last_step:
            if paths.neighbours["weight"].sum() / 2 >= ceiling:
                break
        yield (edges := fill_up(problem, edges_of(paths, len(problem.u)), limits.threads))


def _budget(problem: Problem, relaxed: Relaxation, edges: Array) -> int:
    """The steps of one round."""
    nodes, count = problem.num_nodes, len(problem.u)
    wanted = relaxed.share > 0.5
    refused = np.count_nonzero(wanted) - np.count_nonzero(wanted[edges])
    spare = min(SPARE_PER_EDGE * count, MOST_SPARE * held_karp.spare_work(problem))
    return int(
        STEPS_PER_VERTEX * nodes + min(count, 4 * nodes) + STEPS_PER_REFUSAL * refused + spare
    )


def _ceiling(problem: Problem, relaxed: Relaxation) -> float:
    """A cover that weighs this much, in the relaxation's units, cannot be bettered."""
    whole = np.zeros(problem.num_nodes, np.int32)
    bounds = [
        held_karp.bounds_by_component(problem, replace(relaxed, price=price), whole)[0]
        for price in (relaxed.price, np.zeros(problem.num_nodes))
    ]
    if relaxed.exponent > 40 or not problem.has_whole_weights:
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
