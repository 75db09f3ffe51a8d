"""The few vertices that a search tries to join to each vertex, from a table of all costs."""

import numpy as np

from pathcover.kernels.jit import Array, inner_kernel


def nearest(cost: Array, count: int, rows: slice) -> Array:
    """For each of these vertices the cheapest others, the cheapest first."""
    found = np.empty((rows.stop - rows.start, count), np.int32)
    _keep_nearest(cost, rows.start, found, np.empty(count))
    return found


def far_neighbours(cost: Array, near: Array, count: int, first: int = 0) -> Array:
    """Vertices in other directions than those that are `near`, which may all lie in one cluster.

    Take the cheapest edge, drop all vertices that are nearer to its other end, and repeat. The rows
    are those of the vertices from `first` on, and -1 fills a short one. Infinity is no edge.
    """
    found = np.full((len(near), count), -1, np.int32)
    _keep_far(cost, first, near, found, np.empty(len(cost), np.int32))
    return found


@inner_kernel
def _keep_nearest(cost: Array, first: int, found: Array, costs: Array) -> None:
    last = len(costs) - 1
    for row in range(len(found)):
        costs[:] = np.inf
        own = cost[first + row]
        for other in range(len(own)):
            if own[other] < costs[last]:
                place = last
                while place and costs[place - 1] > own[other]:
                    costs[place], found[row, place] = costs[place - 1], found[row, place - 1]
                    place -= 1
                costs[place], found[row, place] = own[other], other


@inner_kernel
def _keep_far(cost: Array, first: int, near: Array, found: Array, left: Array) -> None:
    """`left` is room for the vertices that have not been dropped."""
    for row in range(len(found)):
        own, count, place, best = cost[first + row], 0, 0, -1
        for other in range(len(own)):
            if 0 != own[other] < np.inf:  # A place on the same spot lies in no direction.
                left[count] = other
                count += 1
                best = other if best < 0 or own[other] < own[best] else best
        while count and place < found.shape[1]:
            if not _lists(near[row], best):
                found[row, place] = best
                place += 1
            count, best = _drop_nearer(left[:count], best, own, cost[best])


@inner_kernel
def _drop_nearer(left: Array, best: int, own: Array, from_best: Array) -> tuple[int, int]:
    """Keep the vertices that are no nearer to `best`. Returns their number, and the cheapest."""
    kept, cheapest, least = 0, -1, np.inf
    for other in left:
        if other != best and from_best[other] >= own[other]:
            left[kept] = other
            kept += 1
            if own[other] < least:
                cheapest, least = other, own[other]
    return kept, cheapest


@inner_kernel
def _lists(row: Array, other: int) -> bool:
    found = False
    for listed in row:
        found |= listed == other
    return found
