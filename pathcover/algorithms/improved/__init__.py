"""A better cover in near-linear time: relax, round, then search locally.

The relaxation says which edges a best cover is likely to hold, and greedy in that order gives a
cover. The search then runs in rounds that do not depend on the effort, which only says how many
there are. The best cover seen after any round wins, greedy's own included. So the result is
deterministic, and more effort never gives a worse one.

The relaxation is Held and Karp's and the search Lin and Kernighan's; `lin_kernighan` cites both.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from pathcover.algorithms.easy import easy_cover
from pathcover.algorithms.greedy import fill_up, greedy, greedy_route
from pathcover.algorithms.improved.outliers import lightest_that_matters, without_wide_gaps
from pathcover.algorithms.improved.rounds import relax_for_search, round_off, search_rounds
from pathcover.algorithms.improved.walks import Walker
from pathcover.algorithms.minimum import gains_of, lightest_first
from pathcover.kernels.jit import Array
from pathcover.parts.structure import with_least_constant
from pathcover.parts.two_way import as_two_way
from pathcover.problem import (
    Limits,
    Problem,
    Solution,
    better,
    solution_of,
    subproblem,
    usable_edges,
)

ROUNDS = 2  # for each unit of effort


def improved(problem: Problem, limits: Limits) -> Solution:
    """Find a cover that is at least as good as greedy's, with work in proportion to the effort."""
    usable = usable_edges(problem)
    simple = problem if len(usable) == len(problem.u) else subproblem(problem, usable)
    best = solution_of(problem, _greedy_edges(problem, limits))
    if not simple.weight.any():
        return best
    if easy := easy_cover(simple, limits.deadline):
        best = better(problem, best, solution_of(problem, usable[easy.edge_indices]))
        return replace(best, optimal=easy.optimal, finished=easy.optimal)
    covers = islice(_covers(simple, limits), math.ceil(ROUNDS * limits.effort) + 1)
    while limits.has_time and (edges := next(covers, None)) is not None:
        best = better(problem, best, solution_of(problem, usable[edges]))
    return replace(best, finished=limits.has_time)


def _greedy_edges(problem: Problem, limits: Limits) -> Array:
    if problem.cost is None:
        return greedy(problem, limits.threads)
    return greedy_route(lightest_first(replace(problem, weight=problem.cost)), limits.threads)


def _covers(problem: Problem, limits: Limits) -> Iterator[Array]:
    """Yield the rounded relaxation, then each round's cover, until one is plainly optimal."""
    if problem.cost is not None:  # The weights may have lost the digits that tell costs apart.
        problem = gains_of(replace(problem, weight=without_wide_gaps(problem.cost), cost=None))[0]
    offers: Iterator[Array] = iter(())
    if two_way := as_two_way(problem):
        offers = (fill_up(problem, two_way.arcs(e)) for e in _covers(two_way.problem, limits))
        if two_way.is_exact:
            yield from offers
            return
    yield from _search(with_least_constant(problem), limits, offers)


def _search(problem: Problem, limits: Limits, offers: Iterator[Array]) -> Iterator[Array]:
    """Search in rounds. Before each, take up the next of the `offers` if it is heavier."""
    lightest = lightest_that_matters(problem)
    spread, walker = problem.weight.max() - lightest, None
    if counts_first := lightest > 2 * spread > 0:
        # The weights differ little beside their size, so the relaxation would not see how. It is
        # solved for a smaller constant, and the rest is added to its prices.
        smaller = replace(problem, weight=np.maximum(problem.weight - lightest, 0) + spread)
        guide, _ = relax_for_search(smaller, limits)
        relaxed, ceiling = guide.raised_by(lightest - spread, problem.weight), math.inf
    else:
        relaxed, ceiling = relax_for_search(problem, limits)
        guide = relaxed
    edges = round_off(problem, guide, limits)
    yield (edges := _heavier(problem, edges, next(offers, edges)))
    if counts_first:
        walker = Walker(problem, relaxed.weight, edges)
    rounds = search_rounds(problem, relaxed, edges, ceiling, limits, walker)
    by_count = None
    while True:
        if (offer := _heavier(problem, edges, next(offers, edges))) is not edges:
            rounds = search_rounds(problem, relaxed, offer, ceiling, limits, walker)
        if (found := next(rounds, None)) is None:
            yield offer
            return
        edges = found
        if counts_first and len(edges) < problem.num_vertices - 1:
            by_count = by_count or _covers_by_count(problem, edges, limits)
            if (longer := _heavier(problem, edges, next(by_count, edges))) is not edges:
                rounds = search_rounds(problem, relaxed, longer, ceiling, limits, walker)
                edges = next(rounds)
        yield edges


def _heavier(problem: Problem, first: Array, second: Array) -> Array:
    return second if problem.weight[second].sum() > problem.weight[first].sum() else first


def _covers_by_count(problem: Problem, edges: Array, limits: Limits) -> Iterator[Array]:
    """Search blind to weight, for paths that the walks could not join."""
    unweighted = replace(problem, weight=np.ones(len(problem.u)))
    relaxed, ceiling = relax_for_search(unweighted, limits)
    yield from search_rounds(unweighted, relaxed, edges, ceiling, limits)
