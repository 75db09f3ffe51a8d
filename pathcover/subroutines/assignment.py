"""A heaviest matching of tails to heads: the assignment problem, where any vertex may stay free.

Every vertex has a price of at least 0. A matching is a heaviest one when the prices of an arc's
ends add up to at least its weight, exactly so for matched arcs, and free vertices cost nothing.

The Hungarian method keeps the first two conditions, and serves one free vertex after another by a
shortest augmenting path. That is quickest while the paths are short. When they grow long, as they
do where nearly all vertices must be matched, Bertsekas's auction (Annals of Operations Research 14,
1988) finds nearly right prices first, and the Hungarian method finishes from those.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from pathcover.kernels.arrays import group_by
from pathcover.kernels.clock import CLOCK
from pathcover.kernels.jit import Array, kernel

NONE = -1
WORK_BETWEEN_LOOKS = 1_000_000  # the arcs to scan before the time limit is checked again
PATIENCE = 4  # searched arcs for each arc of the graph, before the auction takes over
# The auction's least raise falls by SCALING in each round. Both ends are shares of the weights'
# range.
FIRST_INCREMENT, FINEST, SCALING = 1 / 8, 2.0**-18, 8


class Side(NamedTuple):
    """The arcs, grouped by their ends on one side."""

    start: Array
    own: Array
    other: Array
    weight: Array
    arc: Array  # the index of each in the graph
    own_price: Array
    other_price: Array


def heaviest_matching(
    tails: Array, heads: Array, weight: Array, nodes: int, deadline: float
) -> tuple[Array, bool]:
    """The indices of the matched arcs, and whether it finished in time."""
    weight = np.ldexp(weight, -math.frexp(weight.max(initial=0))[1])  # so that no sum overflows
    prices = np.zeros((2, nodes))
    forward = _side(tails, heads, weight, *prices)
    matched, finished = _hungarian(forward, np.empty(0, np.int64), deadline, PATIENCE * len(tails))
    if finished or CLOCK.now() >= deadline:
        return np.sort(forward.arc[matched]), finished
    backward = _side(heads, tails, weight, *prices[::-1])
    to_forward = np.argsort(forward.arc)[backward.arc]
    to_backward = np.argsort(to_forward)
    from pathcover.subroutines.bipartite import scarcity  # SciPy is slow to load.

    # Start the price of each head that is in short supply at the lightest weight. Bids rise in
    # small steps, and would take long to get there.
    prices[1] = weight.min() * scarcity(tails, heads, nodes)
    spread = np.ptp(weight)
    increment = math.ldexp(FIRST_INCREMENT, math.frexp(spread)[1])
    while increment > max(FINEST * spread, 2.0**-46) and CLOCK.now() < deadline:
        matched = _auction(forward, _nearly_best(forward, matched, increment), increment, deadline)
        matched = to_forward[_auction(backward, to_backward[matched], increment, deadline)]
        increment /= SCALING
    matched, finished = _hungarian(forward, _nearly_best(forward, matched, 0), deadline)
    if finished:  # Heads that the auction made dear may be free now.
        prices[0] = 0
        prices[0, forward.own[matched]] = (
            forward.weight[matched] - prices[1, forward.other[matched]]
        )
        matched, finished = _hungarian(backward, to_backward[matched], deadline)
        matched = to_forward[matched]
    return np.sort(forward.arc[matched]), finished


def _side(own: Array, other: Array, weight: Array, own_price: Array, other_price: Array) -> Side:
    start, order = group_by(own.astype(np.int32), len(own_price))
    ends = (end[order].astype(np.int32) for end in (own, other))
    return Side(start, next(ends), next(ends), weight[order], order, own_price, other_price)


def _arcs_at(side: Side, matched: Array) -> tuple[Array, Array]:
    """The matched arc at each vertex of this side, and at each of the other."""
    mine, theirs = np.full((2, len(side.own_price)), NONE, np.int32)
    mine[side.own[matched]] = theirs[side.other[matched]] = matched
    return mine, theirs


def _hungarian(
    side: Side, matched: Array, deadline: float, budget: float = math.inf
) -> tuple[Array, bool]:
    """Serve each free vertex of this side. Only the other side's prices are kept up to date."""
    mine, theirs = _arcs_at(side, matched)
    distance, via = np.full(len(mine), np.inf), np.empty(len(mine), np.int32)
    served, work = 0, 0
    while served < len(mine) and work <= budget and CLOCK.now() < deadline:
        served, more = _serve(side, served, mine, theirs, distance, via)
        work += more
    return mine[mine != NONE], served == len(mine)


@kernel
def _serve(
    side: Side, root: int, mine: Array, theirs: Array, distance: Array, via: Array
) -> tuple[int, int]:
    """Serve vertices from `root` on, for a while. Returns the next, and the work done."""
    work = 0
    while root < len(mine) and work < WORK_BETWEEN_LOOKS:
        if mine[root] == NONE:
            last, total, reached, scanned = _search(side, root, theirs, distance, via)
            for vertex in reached:
                side.other_price[vertex] += max(total - distance[vertex], 0)
                distance[vertex] = np.inf
            if last != NONE and theirs[last] != NONE:
                mine[side.own[theirs[last]]] = NONE
            while last != NONE:
                arc = via[last]
                given_up, mine[side.own[arc]], theirs[last] = mine[side.own[arc]], arc, arc
                last = NONE if given_up == NONE else side.other[given_up]
            work += scanned
        root += 1
    return root, work


@kernel
def _search(
    side: Side, vertex: int, theirs: Array, distance: Array, via: Array
) -> tuple[int, float, list[int], int]:
    """Dijkstra's search, up to a free vertex or one whose partner would rather go without.

    Returns that vertex, its distance, all that were reached, and the number of arcs scanned.
    """
    weight, price = side.weight, side.other_price
    last, total, paid, floor, scanned = NONE, 0.0, 0.0, -np.inf, 0
    reached, heap = [0][:0], [(0.0, 0, 0)][:0]  # Numba needs an item to know a list's type.
    while True:
        scanned += side.start[vertex + 1] - side.start[vertex]
        for arc in range(side.start[vertex], side.start[vertex + 1]):
            other = side.other[arc] + 0  # This widens it to the type of the lists.
            # Rounding must not let a later step undercut a vertex that is settled.
            offer = max(paid - weight[arc] + price[other], floor)
            if offer < min(total, distance[other]):
                distance[other], via[other] = offer, arc
                reached.append(other)
                heapq.heappush(heap, (offer, len(reached), other))
                if theirs[other] == NONE:
                    last, total = other, offer
        while heap and heap[0][0] > distance[heap[0][2]]:
            heapq.heappop(heap)
        if not heap or heap[0][0] >= total:
            return last, total, reached, scanned
        floor, _, other = heapq.heappop(heap)
        vertex, paid = side.own[theirs[other]], floor + weight[theirs[other]] - price[other]
        if paid < total:
            last, total = other, paid


def _nearly_best(side: Side, matched: Array, slack: float) -> Array:
    """Those matched arcs whose own end could gain at most `slack` by another choice."""
    profit = side.weight - side.other_price[side.other]
    side.own_price[:] = 0
    np.maximum.at(side.own_price, side.own, profit)
    kept = matched[profit[matched] >= np.maximum(side.own_price[side.own[matched]] - slack, 0)]
    side.own_price[side.own[kept]] = profit[kept]
    return kept


def _auction(side: Side, matched: Array, increment: float, deadline: float) -> Array:
    """Let each free vertex of this side bid, until it is matched or its price is 0."""
    mine, theirs = _arcs_at(side, matched)
    bidders = np.flatnonzero((mine == NONE) & (side.own_price > 0))
    while len(bidders) and CLOCK.now() < deadline:
        bidders = _bid(side, bidders, increment, mine, theirs)
    return mine[mine != NONE]


@kernel
def _bid(side: Side, queue: Array, increment: float, mine: Array, theirs: Array) -> Array:
    """Let each tail outbid a rival as far as pays, for a while. Returns those still waiting."""
    first, count, work = 0, len(queue), 0
    while count and work < 10 * WORK_BETWEEN_LOOKS:
        bidder = queue[first]
        first, count = (first + 1) % len(queue), count - 1
        chosen, best, second = NONE, 0.0, 0.0
        for arc in range(side.start[bidder], side.start[bidder + 1]):
            profit = side.weight[arc] - side.other_price[side.other[arc]]
            second = max(second, min(best, profit))
            chosen, best = arc if profit > best else chosen, max(best, profit)
        work += side.start[bidder + 1] - side.start[bidder] + 1
        side.own_price[bidder] = max(second - increment, 0)
        if best > increment:
            prize = side.other[chosen]
            side.other_price[prize] = side.weight[chosen] - side.own_price[bidder]
            if theirs[prize] != NONE:
                rival = side.own[theirs[prize]]
                mine[rival], queue[(first + count) % len(queue)] = NONE, rival
                count += 1
            mine[bidder] = theirs[prize] = chosen
    return queue[(first + np.arange(count)) % len(queue)]
