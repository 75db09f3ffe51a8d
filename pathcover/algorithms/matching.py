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
from pathcover.algorithms.easy import easy_cover, heaviest_arcs
from pathcover.algorithms.greedy import break_cycles, greedy
from pathcover.algorithms.improved import improved
from pathcover.kernels.jit import Array
from pathcover.problem import (
    Limits,
    Problem,
    Solution,
    solution_of,
    subproblem,
    usable_edges,
)
from pathcover.subroutines.blossoms import broken_blossoms
from pathcover.subroutines.program import TOLERANCE, IntegerProgram
from pathcover.subroutines.relaxation import degree_bound
from pathcover.subroutines.structure import sums_are_whole

MANY_EDGES = 100_000  # From here on HiGHS may need hours, as it does on a ring.


class Subgraph(NamedTuple):
    edges: Array  # of the heaviest that was found in time
    bound: float  # No such subgraph weighs more.
    finished: bool  # whether the edges weigh as much as the bound
    is_proven: bool = True  # False if a heavier one may lie within the solver's tolerance


def matching(problem: Problem, limits: Limits) -> Solution:
    """Find a cover that has the guarantee, provided that the solution is `finished`."""
    usable = usable_edges(problem)
    simple = subproblem(problem, usable)
    if not simple.weight.any():
        cover = solution_of(problem, greedy(problem, limits.threads))
        return replace(cover, upper_bound=0.0, optimal=True)
    if not simple.is_split and (shortcut := _without_integer_program(simple, limits)):
        return replace(shortcut, edge_indices=usable[shortcut.edge_indices].astype(np.int32))
    solve = _heaviest_arcs if simple.is_split else _heaviest_edges
    edges, bound, finished, is_proven = solve(simple, limits)
    cover = solution_of(problem, usable[break_cycles(simple, edges, limits.threads)])
    if not finished:
        greedys = solution_of(problem, greedy(problem, limits.threads))
        cover = max(cover, greedys, key=lambda each: each.weight)
    # A subgraph without cycles is the cover itself.
    optimal = bound <= cover.weight or (
        finished and is_proven and bool(np.isin(usable[edges], cover.edge_indices).all())
    )
    return replace(cover, upper_bound=max(bound, cover.weight), optimal=optimal, finished=finished)


def _without_integer_program(problem: Problem, limits: Limits) -> Solution | None:
    """The optimum of a forest or, on a large graph, `improved`'s cover if a bound proves 2/3."""
    if easy := easy_cover(problem, limits):
        return replace(easy, upper_bound=easy.weight)
    if len(problem.u) < MANY_EDGES:
        return None
    cover = improved(problem, limits._replace(effort=1))
    if not limits.has_time:
        return replace(cover, upper_bound=degree_bound(problem), finished=False)
    bound = bound_of(problem)[0]
    if 3 * cover.weight < 2 * bound:
        return None
    return replace(cover, upper_bound=bound, optimal=bound <= cover.weight, finished=True)


def _heaviest_arcs(problem: Problem, limits: Limits) -> Subgraph:
    arcs, finished = heaviest_arcs(problem, limits.deadline)
    if not finished:
        is_large = len(problem.u) >= MANY_EDGES  # Then the tighter bound would overrun the limit.
        return Subgraph(arcs, degree_bound(problem) if is_large else bound_of(problem)[0], False)
    slack = 0 if sums_are_whole(problem) or not np.ptp(problem.weight) else TOLERANCE
    return Subgraph(arcs, solution_of(problem, arcs).weight * (1 + slack), True)


def _heaviest_edges(problem: Problem, limits: Limits) -> Subgraph:
    ceiling, prices = bound_of(problem)
    program, bound = IntegerProgram(problem, prices, limits.seconds_left), math.inf
    # The best subgraph so far. It starts as a cover, and may come to hold cycles.
    best = solution_of(problem, greedy(problem, limits.threads))

    def meets(shares: Array | None, proven: float) -> bool:
        nonlocal best, bound
        # The edges with shares above 2/3 form a subgraph, since no vertex has three of them.
        if shares is not None:
            whole = solution_of(problem, np.flatnonzero(shares > 0.7))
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
        limit = best.weight if program.is_whole else bound * (1 + TOLERANCE)
        return Subgraph(best.edge_indices, limit, True, not program.must_exclude_ties)
    return Subgraph(best.edge_indices, min(bound, ceiling), False)
