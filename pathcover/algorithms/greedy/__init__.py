"""Algorithm 1's cover, with Algorithm 2's idea applied before the sort rather than after it.

Greedy order is heavier first, and the earlier listed among equals. Each round picks a pivot edge,
sorts and scans only the edges up to the pivot, and then drops every edge that touches an interior
vertex. On all but the sparsest graphs, most edges are dropped without ever being sorted.

Invariant: after a round, the paths are those Algorithm 1 has after the same pivot, and `pending`
holds every edge that it could still take. An interior vertex stays interior, so no dropped edge
would have been taken; an edge scanned twice has both ends on one path, so it is refused.
Pivots and threads therefore change the speed and never the answer.

The scheme is that of Filter-Kruskal (Osipov, Sanders and Singler, ALENEX 2009).
"""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from pathcover.algorithms.greedy import kernels
from pathcover.kernels.jit import Array, may_interpret
from pathcover.kernels.threads import Team, team_of
from pathcover.problem import (
    Problem,
    subproblem,
)
from pathcover.subroutines.sorting import check_vertex, heaviest_first

Pivot = tuple[float, int]  # an edge's weight, and the slot after it among the pending edges

SMALLEST_BATCH = 1 << 14
LARGEST_BATCH = 1 << 26  # Sorting takes up to 25 bytes an edge, so huge graphs go in parts.
# Where the edges are sampled for a pivot, as shares of their number. Multiples of the golden ratio
# spread evenly, and do not line up with weights that repeat in a pattern.
SAMPLE = np.sort(np.arange(512) * 0.6180339887498949 % 1)
WORTH_A_THREAD = 1 << 20  # On fewer edges, starting one costs what it saves.


def greedy(problem: Problem, threads: int | None) -> Array:
    """The indices of the edges that Algorithm 1 takes, ascending."""
    if may_interpret(len(problem.u) + problem.num_nodes):
        return _in_plain_python(problem)
    u, v, weight = problem.u.view(np.uint32), problem.v.view(np.uint32), problem.narrowest_weights
    far_end = problem.partners()
    taken = np.zeros(len(u) // 64 + 1, np.uint64)  # one bit per edge
    pending: Array | None = None  # None stands for every edge, and saves listing them.
    count, open_vertices, smallest = len(u), problem.num_nodes, SMALLEST_BATCH
    with team_of(threads if count > WORTH_A_THREAD else 1) as team:
        while count:
            vertices = open_vertices // 2 if problem.is_split else open_vertices
            size = max(_batch_size(vertices, count), smallest)
            pivot = _choose_pivot(weight, pending, count, size)
            is_last = pivot == (0, count)
            if is_last and pending is not None and not problem.maybe_negative:
                batch = pending
            else:
                batch = _filter(kernels.keep_heavy, pending, count, team, weight, *pivot)
            _scan(heaviest_first(problem, batch, team), far_end, taken)
            del batch
            if is_last:
                break
            is_open = np.zeros(1 << len(far_end).bit_length(), np.bool_)
            np.greater_equal(far_end, 0, out=is_open[: len(far_end)])
            pending = _filter(kernels.keep_live, pending, count, team, u, v, is_open.view(np.uint8))
            if len(pending) > count // 2:
                smallest = 4 * size  # Filtering gained little, so keep the rounds few.
            count, open_vertices = len(pending), int(np.count_nonzero(is_open))
        return _list_taken(taken, team)


def _in_plain_python(problem: Problem) -> Array:
    """The same scan, for a small graph that is not worth loading the compiler for."""
    for ends in (problem.u, problem.v):
        check_vertex(problem, int(ends.view(np.uint32).max()) if len(ends) else -1)
    order = np.argsort(-problem.weight, kind="stable")[: np.count_nonzero(problem.weight >= 0)]
    far_end, taken = problem.partners().tolist(), []
    for edge, u, v in np.c_[order, problem.u[order], problem.v[order]].tolist():
        end_u, end_v = far_end[u], far_end[v]
        if end_u >= 0 and end_v >= 0 and end_u != v and u != v:
            far_end[u] = far_end[v] = -1
            far_end[end_u], far_end[end_v] = end_v, end_u
            taken.append(edge)
    return np.array(sorted(taken), np.int32)


def fill_up(problem: Problem, edges: Array, threads: int | None) -> Array:
    """Add to a cover, greedily, whatever can still be added."""
    top = np.finfo(np.float64).max
    priority = np.minimum(problem.weight, np.nextafter(top, 0))
    priority[edges] = top
    return greedy(replace(problem, weight=priority), threads)


def greedy_route(problem: Problem, threads: int | None) -> Array:
    """Run `greedy`, but join two fixed ends last, as their path can take no vertex after that."""
    if len(problem.fixed) < 2:
        return greedy(problem, threads)
    return fill_up(problem, greedy(replace(problem, ends_are_partners=True), threads), threads)


def break_cycles(problem: Problem, edges: Array, threads: int | None) -> Array:
    """Turn paths and cycles into a cover: drop each cycle's lightest edge, then add greedily."""
    return fill_up(problem, edges[greedy(subproblem(problem, edges), threads)], threads)


def _scan(stretches: Iterable[Array], far_end: Array, taken: Array) -> None:
    """A function of its own, so that the sorted rows are freed before the next filter."""
    for rows in stretches:
        kernels.scan(rows, far_end, taken)


def _list_taken(taken: Array, team: Team) -> Array:
    counts = np.bitwise_count(taken)
    edges = np.empty(counts.sum(), np.int32)

    def task(part: slice) -> None:
        start, stop = part.start // 64, part.stop // 64
        kernels.list_bits(taken, start, stop, edges[counts[:start].sum() :])

    team.map(task, 64 * len(taken))
    return edges


def _batch_size(vertices: int, edges: int) -> int:
    """Balance this round's sort against the next one's.

    With random weights, a batch of B edges leaves a share near N / B of the N vertices open, so
    about M (N / B)^2 of the M edges survive. Their sum with B is least near B^3 = N^2 M;
    a slightly larger batch measures quicker, because it often saves a round. The two halves of a
    directed graph's vertex count as one.
    """
    return min(int(vertices**0.6 * edges**0.4), LARGEST_BATCH)


def _choose_pivot(weight: Array, pending: Array | None, count: int, size: int) -> Pivot:
    """An edge with about `size` pending edges up to it, or the place of the last usable edge."""
    last = weight.dtype.type(0), count
    # If few edges are left beyond this batch, sort them all now instead of filtering again. Byte
    # weights sort cheaply, so for them "few" is more.
    if count <= size * (4 if pending is not None and weight.dtype == np.uint8 else 1.7):
        return last
    slots = (SAMPLE * count).astype(np.int64)
    sample = weight[slots if pending is None else pending[slots]]
    pick = np.argsort(-sample.astype(np.float64), kind="stable")[len(SAMPLE) * size // count]
    return (sample[pick], int(slots[pick]) + 1) if sample[pick] >= 0 else last


def _filter(
    keep: Callable[..., int], pending: Array | None, count: int, team: Team, *arguments: object
) -> Array:
    """Run a filter kernel on each thread's slice, and close the gaps between their outputs."""
    out = np.empty(count, np.uint32)

    def task(part: slice) -> Array:
        return out[part][: keep(pending, part.start, part.stop, out[part], *arguments)]

    first, *others = team.map(task, count)
    end = len(first)
    for kept in others:
        out[end : end + len(kept)] = kept
        end += len(kept)
    return out[:end]
