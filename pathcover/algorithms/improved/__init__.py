"""A better cover in near-linear time: relax, round, then search locally.

The relaxation says which edges a best cover is likely to hold, and greedy in that order gives a
cover. The search then runs in rounds that do not depend on the effort, which only says how many
there are. The best cover seen after any round wins, greedy's own included. So the result is
deterministic, and more effort never gives a worse one.

| File            | Job                                                                    |
|-----------------|------------------------------------------------------------------------|
| `guide`         | The relaxation, which is Held and Karp's, and its rounding             |
| `rounds`        | The rounds, and the other covers that the search may go on from        |
| `local_search`  | One search from one cover: its budget, and the order of its moves      |
| `lin_kernighan` | The chains of exchanges, among each vertex's `candidates`              |
| `kicks`         | Rotations and kicks, which lead out of a local optimum                 |
| `walks`         | Long-range moves on a sparse graph                                     |
| `state`         | The cover under change, with its undo log and its `splay` trees        |
| `outliers`      | Extreme weights, which would hide the differences between all the rest |
| `tuning`        | Every tuning value                                                     |
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pathcover.algorithms.easy import easy_cover
from pathcover.algorithms.greedy import fill_up, greedy, greedy_route
from pathcover.algorithms.improved.guide import guide_for, round_off
from pathcover.algorithms.improved.outliers import without_wide_gaps
from pathcover.algorithms.improved.rounds import Rounds
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.algorithms.minimum import gains_of, lightest_first
from pathcover.kernels.jit import Array
from pathcover.problem import (
    Limits,
    Problem,
    Solution,
    better,
    solution_of,
    subproblem,
    usable_edges,
)
from pathcover.subroutines.structure import with_least_constant
from pathcover.subroutines.two_way import TwoWay, as_two_way


def improved(problem: Problem, limits: Limits) -> Solution:
    """Find a cover that is at least as good as greedy's, with work in proportion to the effort."""
    # Under `minimize`, the repeated edges were dropped when the costs were turned into weights.
    usable = usable_edges(problem) if problem.cost is None else np.arange(len(problem.u))
    simple = problem if len(usable) == len(problem.u) else subproblem(problem, usable)
    best = solution_of(problem, _greedy_edges(problem, limits))
    if not simple.weight.any():
        return best
    if easy := easy_cover(simple, limits):
        best = better(problem, best, solution_of(problem, usable[easy.edge_indices]))
        return replace(best, optimal=easy.optimal, finished=easy.optimal)
    covers = _covers(simple, limits)
    for _ in range(1 + math.ceil(TUNING.rounds_per_effort * limits.effort)):
        edges = next(covers, None) if limits.has_time else None
        if edges is None:
            break
        best = better(problem, best, solution_of(problem, usable[edges]))
    return replace(best, finished=limits.has_time)


def _relax_round_and_search(
    problem: Problem, limits: Limits, rivals: Iterator[Array]
) -> Iterator[Array]:
    """Yield the rounded relaxation, then each round's cover, until one is proven to be the best."""
    guide = guide_for(problem, limits)
    rounds = Rounds(problem, guide, round_off(problem, guide, limits), rivals, limits)
    yield rounds.cover
    while not rounds.are_over:
        rounds.search()
        yield rounds.cover


def _greedy_edges(problem: Problem, limits: Limits) -> Array:
    if problem.cost is None:
        return greedy(problem, limits.threads)
    return greedy_route(lightest_first(replace(problem, weight=problem.cost)), limits.threads)


def _covers(problem: Problem, limits: Limits) -> Iterator[Array]:
    """Put the problem into the form that is best to search, and yield the search's covers."""
    if problem.cost is not None:
        # The weights are a large constant less the costs. If one cost is huge, the subtraction has
        # rounded the small differences away, so make the weights again from narrower costs.
        narrowed = replace(problem, weight=without_wide_gaps(problem.cost), cost=None)
        problem, _ = gains_of(narrowed)
    two_way = as_two_way(problem)
    if two_way and two_way.is_exact:
        yield from _ignoring_direction(two_way, limits)
    else:
        rivals = _ignoring_direction(two_way, limits) if two_way else iter(())
        yield from _relax_round_and_search(with_least_constant(problem), limits, rivals)


def _ignoring_direction(two_way: TwoWay, limits: Limits) -> Iterator[Array]:
    """Covers of a digraph whose arcs weigh much the same both ways, from an undirected search."""
    for edges in _covers(two_way.problem, limits):
        yield fill_up(two_way.split, two_way.arcs(edges), limits.threads)
