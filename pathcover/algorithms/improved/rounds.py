"""The steps of a search: the relaxation, its rounding, and the rounds with their budgets."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pathcover.algorithms.greedy import fill_up, greedy_route
from pathcover.algorithms.improved import kicks
from pathcover.algorithms.improved.candidates import candidates_of
from pathcover.algorithms.improved.lin_kernighan import Search, search_of
from pathcover.algorithms.improved.state import edges_of, paths_of
from pathcover.algorithms.improved.walks import Walker
from pathcover.kernels.jit import Array
from pathcover.parts import held_karp
from pathcover.parts.relaxation import Relaxation, relax
from pathcover.problem import Limits, Problem

STAGES = 3
FOREST_WORK = 2e6
# A round has steps for each vertex, and on a small graph, spare ones for each edge up to a limit.
STEPS_PER_VERTEX, SPARE_PER_EDGE, MOST_SPARE = 1, 5000, 2e6
STEPS_PER_REFUSAL = 50  # for each edge that the relaxation wants and the rounding could not take
# The steps for one chain, in each pass over the vertices before the kicks begin.
CHAIN_BUDGETS = 12, 100
SHORTEST_ITERATION = 50_000  # steps
LIGHTEST = 24  # A long-range kick joins two of this many vertices with the lightest edges.


def relax_for_search(problem: Problem, limits: Limits) -> tuple[Relaxation, float]:
    """Solve the relaxation, and find the weight in its units that is plainly optimal."""
    relaxed, steps = relax(problem, STAGES), held_karp.steps_for(problem, FOREST_WORK)
    if steps < held_karp.FEW_STEPS // 2 or not limits.has_time:
        return relaxed, math.inf
    relaxed = held_karp.tighten(problem, relaxed, steps)
    return relaxed, _ceiling(problem, relaxed)


def round_off(problem: Problem, relaxed: Relaxation, limits: Limits) -> Array:
    # Among edges with much the same share, the heavier goes first.
    return greedy_route(replace(problem, weight=relaxed.share + relaxed.weight / 8), limits.threads)


def search_rounds(
    problem: Problem,
    relaxed: Relaxation,
    edges: Array,
    ceiling: float,
    limits: Limits,
    walker: Walker | None = None,
) -> Iterator[Array]:
    """The cover after each round of search from `edges`, until one weighs `ceiling`."""
    paths = paths_of(replace(problem, weight=relaxed.weight), edges)
    search = search_of(
        paths, candidates_of(problem, relaxed), relaxed.price, relaxed.offset, problem.is_split
    )
    budget = _budget(problem, relaxed, edges)
    iterations, last_step = _iterations(search, budget, walker), 0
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


def _iterations(search: Search, budget: int, walker: Walker | None) -> Iterator[int]:
    """Search without end, and yield the steps taken so far between iterations."""
    neighbours, steps = search.paths.neighbours, search.paths.counts["steps"]
    iteration, vertex = min(max(SHORTEST_ITERATION, 2 * len(neighbours)), budget), 0
    kicks.rotate(search, kicks.ends_of(search), iteration // 4)
    for chain_budget in CHAIN_BUDGETS:
        if walker and chain_budget == CHAIN_BUDGETS[-1]:
            walker.join(search, steps[0] + budget // 2)
        vertex = 0
        while vertex < len(neighbours):
            vertex = kicks.local_search(search, vertex, chain_budget, steps[0] + iteration // 4)
            yield steps[0]
    while True:
        last_step = steps[0] + iteration
        if walker:
            walker.join(search, steps[0] + iteration // 4)
            walker.reorder(search, iteration // 2)
        kicks.rotate(search, kicks.ends_of(search), steps[0] + iteration // 2)
        if len(search.candidates.between):
            lightest = np.argsort(neighbours["weight"].sum(axis=1), kind="stable")[:LIGHTEST]
            kicks.long_range_kick(search, lightest, steps[0] + iteration // 4)
        vertex = kicks.kick(search, vertex % len(neighbours), last_step)
        yield steps[0]
