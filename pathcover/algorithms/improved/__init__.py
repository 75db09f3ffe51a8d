"""A better cover in near-linear time: relax, round, then search locally.

The relaxation says which edges a best cover is likely to hold, and greedy in that order gives a
cover. The search then runs in rounds that do not depend on the effort, which only says how many
there are. The best cover seen after any round wins, greedy's own included. So the result is
deterministic, and more effort never gives a worse one.

A route through a complete graph with symmetric costs has a search of its own, in `route`.

| File            | Job                                                                    |
|-----------------|------------------------------------------------------------------------|
| `guide`         | The relaxation, which is Held and Karp's, and its rounding             |
| `rounds`        | The rounds, and the other covers that the search may go on from        |
| `local_search`  | One search from one cover: its budget, and the order of its moves      |
| `lin_kernighan` | The chains of exchanges, among each vertex's `candidates`              |
| `kicks`         | Rotations and kicks, which lead out of a local optimum                 |
| `walks`         | Long-range moves on a sparse graph                                     |
| `state`         | The cover under change, with its undo log and its `splay` trees        |
| `tuning`        | Every tuning value                                                     |
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pathcover.algorithms.easy import easy_cover
from pathcover.algorithms.effort import Found, within
from pathcover.algorithms.greedy import fill_up, greedy, greedy_route
from pathcover.algorithms.improved.guide import guide_for, round_off
from pathcover.algorithms.improved.rounds import Rounds
from pathcover.algorithms.minimum import gains_of, lightest_first
from pathcover.algorithms.outliers import without_huge_weights, without_wide_gaps
from pathcover.algorithms.route.inputs import route_of_problem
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
from pathcover.subroutines.structure import sums_are_whole, with_least_constant
from pathcover.subroutines.two_way import TwoWay, as_two_way


def improved(problem: Problem, limits: Limits) -> Solution:
    """Find a cover that is at least as good as greedy's, with work in proportion to the effort."""
    # Under `minimize`, the repeated edges were dropped when the costs were turned into weights.
    usable = usable_edges(problem) if problem.cost is None else np.arange(len(problem.u))
    simple = problem if len(usable) == len(problem.u) else subproblem(problem, usable)
    best = solution_of(problem, _greedy_edges(problem, limits))
    if not simple.weight.any():
        return replace(best, optimal=True)
    if easy := easy_cover(simple, limits):
        best = better(problem, best, solution_of(problem, usable[easy.edge_indices]))
        return replace(best, optimal=easy.optimal, finished=easy.optimal)
    if route := route_of_problem(simple, limits):
        best = better(problem, best, solution_of(problem, usable[route.edges]))
        return replace(best, optimal=route.is_proven, finished=route.is_proven or limits.has_time)
    searched, is_narrowed = _narrowed(simple, problem.weight[best.edge_indices])
    for edges, is_proven in within(limits, _covers(searched, limits)):
        best = better(problem, best, solution_of(problem, usable[edges]))
        if is_proven:
            return replace(best, optimal=not is_narrowed and _is_provable(simple))
    return replace(best, finished=limits.has_time)


def _is_provable(problem: Problem) -> bool:
    """Whole weights get an exact proof or none, however large they are."""
    return sums_are_whole(problem) or not problem.has_whole_weights


def _narrowed(problem: Problem, of_greedy: Array) -> tuple[Problem, bool]:
    """The problem with no extreme weights, for the search alone, and whether it had any."""
    if problem.cost is None:
        weight = without_huge_weights(problem.weight, of_greedy.min())
        return (problem, False) if weight is None else (replace(problem, weight=weight), True)
    # The weights are a large constant less the costs. If one cost is huge, the subtraction has
    # rounded the small differences away, so make the weights again from narrower costs.
    cost = without_wide_gaps(problem.cost)
    return gains_of(replace(problem, weight=cost, cost=None))[0], cost is not problem.cost


def _relax_round_and_search(
    problem: Problem, limits: Limits, rivals: Iterator[Array]
) -> Iterator[Found]:
    """Yield the rounded relaxation, and then each round's cover."""
    guide = guide_for(problem, limits)
    rounds = Rounds(problem, guide, round_off(problem, guide, limits), rivals, limits)
    while True:
        yield Found(rounds.cover, guide.is_reached_by(rounds.cover))
        rounds.search()


def _greedy_edges(problem: Problem, limits: Limits) -> Array:
    if problem.cost is None:
        return greedy(problem, limits.threads)
    return greedy_route(lightest_first(replace(problem, weight=problem.cost)), limits.threads)


def _covers(problem: Problem, limits: Limits) -> Iterator[Found]:
    """Put the problem into the form that is best to search, and yield the search's covers."""
    two_way = as_two_way(problem)
    if two_way and two_way.is_exact:
        yield from _ignoring_direction(two_way, limits)
    else:
        rivals = (found.edges for found in _ignoring_direction(two_way, limits)) if two_way else ()
        yield from _relax_round_and_search(with_least_constant(problem), limits, iter(rivals))


def _ignoring_direction(two_way: TwoWay, limits: Limits) -> Iterator[Found]:
    """Covers of a digraph whose arcs weigh much the same both ways, from an undirected search."""
    for edges, is_proven in _covers(two_way.problem, limits):
        yield Found(fill_up(two_way.split, two_way.arcs(edges), limits.threads), is_proven)
        if is_proven:
            return
