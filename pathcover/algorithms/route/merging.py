"""Take from one tour the parts in which it is shorter than another.

The edges that only one of the two has fall into connected *parts*. A part can be taken over by
itself, or together with a second, if the result is still one tour. See Whitley, Hains and Howe's
partition crossover, GECCO 2009.
"""

import math

import numpy as np

from pathcover.kernels.jit import Array, inner_kernel

MOST_PAIRS = 300  # of parts that are tried together, at a walk round the tour each


def merged(cost: Array, rounding: float, order: Array, other: Array) -> Array:
    """A tour that is no longer than either."""
    links, size = np.stack([_links(order), _links(other)]), len(order)
    part, gain = np.full(size, -1, np.int32), np.zeros(size + 1)
    count = _find_parts(cost, links, part, gain, np.empty(size, np.int32))
    if math.fsum(gain[:count]) > rounding:  # The shorter tour is the one to build on.
        links, gain = links[::-1].copy(), -gain
    source, walked = np.zeros(size + 1, np.int8), np.empty(size, np.int32)
    _take_parts(links, part, gain[:count], rounding, source, walked)
    return walked


def _links(order: Array) -> Array:
    links = np.empty((len(order), 2), np.int32)
    links[order[1:], 0], links[order[:-1], 1] = order[:-1], order[1:]
    links[order[0], 0], links[order[-1], 1] = order[-1], order[0]
    return links


@inner_kernel
def _find_parts(cost: Array, links: Array, part: Array, gain: Array, stack: Array) -> int:
    """Number the parts, and add up what the second tour saves in each. Returns their number."""
    count = 0
    for first in range(len(part)):
        height, stack[0] = int(part[first] < 0), first
        while height:
            height -= 1
            vertex = stack[height]
            for tour in range(2):
                for other in links[tour, vertex]:
                    if other != links[1 - tour, vertex, 0] and other != links[1 - tour, vertex, 1]:
                        part[vertex] = count
                        gain[count] += (0.5 - tour) * cost[vertex, other]  # Both ends add it.
                        if part[other] < 0:
                            part[other], stack[height] = count, other
                            height += 1
        count += int(part[first] == count)
    return count


@inner_kernel
def _take_parts(
    links: Array, part: Array, gain: Array, rounding: float, source: Array, walked: Array
) -> None:
    """`source` says which tour each part is taken from. Its last item is for all other vertices."""
    for one in range(len(gain)):
        if gain[one] > rounding:
            source[one] = 1
            source[one] = _is_one_tour(links, part, source, walked)
    tried = 0
    for one in range(len(gain)):
        for second in range(len(gain) * (gain[one] > rounding)):
            is_new = second > one or (second < one and gain[second] <= rounding)
            are_left = source[one] == 0 and source[second] == 0
            if is_new and are_left and gain[one] + gain[second] > rounding and tried < MOST_PAIRS:
                tried += 1
                source[one] = source[second] = 1
                source[one] = source[second] = _is_one_tour(links, part, source, walked)
    _is_one_tour(links, part, source, walked)


@inner_kernel
def _is_one_tour(links: Array, part: Array, source: Array, walked: Array) -> bool:
    previous, vertex = links[source[part[0]], 0, 0], 0
    for length in range(len(walked)):
        if length and vertex == 0:
            return False
        walked[length] = vertex
        tour = source[part[vertex]]
        previous, vertex = vertex, links[tour, vertex, 0] ^ links[tour, vertex, 1] ^ previous
    return True
