"""A closed tour in one array. Every move is made of reversals, which a log can take back."""

from typing import NamedTuple

import numpy as np

from pathcover.kernels.jit import Array, inner_kernel

COUNTS = np.dtype([(name, np.int64) for name in ("logged", "steps", "first", "waiting")])
LOG = 1 << 14
SWAPS_PER_STEP = 24  # They take as long as one look at a candidate's candidates.


class Tour(NamedTuple):
    order: Array  # the vertex at each place
    place: Array  # of each vertex
    log: Array  # the first place and the length of each reversal
    queue: Array  # a ring of the vertices from which a chain may gain
    is_queued: Array
    counts: Array  # one record
    random: Array  # the state of a generator


def tour_of(order: Array, seed: int) -> Tour:
    """With every vertex in its queue."""
    order, counts = order.astype(np.int32), np.zeros(1, COUNTS)
    counts["waiting"] = len(order)
    place, log = np.argsort(order).astype(np.int32), np.empty((LOG, 2), np.int32)
    is_queued, random = np.ones(len(order), np.bool_), np.array([seed], np.uint64)
    return Tour(order, place, log, order.copy(), is_queued, counts, random)


@inner_kernel
def beside(tour: Tour, vertex: int, way: int) -> int:
    """The next vertex if `way` is 1, and the one before if it is -1."""
    at, size = tour.place[vertex] + way, len(tour.order)
    at = 0 if at == size else size - 1 if at < 0 else at
    return int(tour.order[np.uint64(at)])


@inner_kernel
def is_between(tour: Tour, first: int, middle: int, last: int, way: int) -> bool:
    """Whether going that way from `first` meets `middle` no later than `last`."""
    a, b, c = tour.place[first] * way, tour.place[middle] * way, tour.place[last] * way
    return bool(((a <= b) & (b <= c)) if a <= c else ((a <= b) | (b <= c)))


@inner_kernel
def exchange(tour: Tour, a: int, b: int, c: int, d: int) -> None:
    """The 2-opt move that replaces the edges ab and cd by bc and da."""
    size, counts = len(tour.order), tour.counts[0]
    if beside(tour, a, 1) != b:
        b, d = d, b
    first, length = tour.place[b], tour.place[d] - tour.place[b] + 1
    length += size if length <= 0 else 0
    if 2 * length > size:  # Reversing the rest gives the same tour.
        first, length = (tour.place[d] + 1) % size, size - length
    tour.log[counts.logged, 0], tour.log[counts.logged, 1] = first, length
    counts.logged += 1
    _reverse(tour, first, length)


@inner_kernel
def undo(tour: Tour, logged: int) -> None:
    """Go back to when the log was this long."""
    counts = tour.counts[0]
    while counts.logged > logged:
        counts.logged -= 1
        _reverse(tour, tour.log[counts.logged, 0], tour.log[counts.logged, 1])


@inner_kernel
def _reverse(tour: Tour, first: int, length: int) -> None:
    order, place, size = tour.order, tour.place, len(tour.order)
    left, right, swaps = first, (first + length - 1) % size, length // 2
    tour.counts[0].steps += 1 + swaps // SWAPS_PER_STEP
    while swaps:
        stretch = min(swaps, size - left, right + 1)  # in which neither side wraps around
        for step in range(stretch):
            here, there = np.uint64(left + step), np.uint64(right - step)
            a, b = order[here], order[there]
            order[here], order[there] = b, a
            place[np.uint32(a)], place[np.uint32(b)] = there, here
        left, right, swaps = (left + stretch) % size, (right - stretch) % size, swaps - stretch


@inner_kernel
def enqueue(tour: Tour, vertex: int) -> None:
    if not tour.is_queued[vertex]:
        counts = tour.counts[0]
        tour.queue[(counts.first + counts.waiting) % len(tour.queue)] = vertex
        tour.is_queued[vertex] = True
        counts.waiting += 1


@inner_kernel
def dequeue(tour: Tour) -> int:
    counts = tour.counts[0]
    vertex = tour.queue[counts.first]
    tour.is_queued[vertex] = False
    counts.first, counts.waiting = (counts.first + 1) % len(tour.queue), counts.waiting - 1
    return int(vertex)


@inner_kernel
def draw(tour: Tour, limit: int) -> int:
    """Knuth's linear congruential generator, so that every machine takes the same steps."""
    seed, half = tour.random, np.uint64(32)
    seed[0] = seed[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return int(np.int64((seed[0] >> half) * np.uint64(limit) >> half))
