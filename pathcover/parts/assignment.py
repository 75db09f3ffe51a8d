"""A heaviest matching of tails to heads, by the Hungarian method's shortest augmenting paths.

Heads have prices. Invariant: a free head costs nothing, and every tail served so far holds its
most profitable arc, or none if none pays. A search stops at the first free head or the first tail
that would rather go without, so on sparse graphs it stays near its start.
"""

import heapq
import time

import numpy as np

from pathcover.kernels.jit import Array, kernel

NONE = -1
WORK_BETWEEN_LOOKS = 1_000_000  # at the clock, in arcs


def heaviest_matching(
    tails: Array, heads: Array, weight: Array, nodes: int, seconds: float
) -> tuple[Array, bool]:
    """The indices of the matched arcs, and whether every tail was served in time."""
    order = np.argsort(tails, kind="stable")
    start = np.r_[0, np.cumsum(np.bincount(tails, minlength=nodes))]
    arcs = start, tails[order], heads[order].astype(np.int64), weight[order]
    holder, held = np.full((2, nodes), NONE)  # the arc that each head and each tail is matched by
    price, cost, via = np.zeros(nodes), np.full(nodes, np.inf), np.empty(nodes, np.int64)
    served, deadline = 0, time.monotonic() + seconds
    while served < nodes and time.monotonic() < deadline:
        served = _serve(arcs, served, holder, held, price, cost, via)
    return np.sort(order[held[held != NONE]]), served == nodes


@kernel
def _serve(
    arcs: tuple[Array, ...],
    root: int,
    holder: Array,
    held: Array,
    price: Array,
    cost: Array,
    via: Array,
) -> int:
    """Serve tails from `root` on, for a while, and return the next."""
    tails, heads, work = arcs[1], arcs[2], 0
    while root < len(held) and work < WORK_BETWEEN_LOOKS:
        last, total, reached = _search(arcs, root, holder, price, cost, via)
        for head in reached:
            price[head] += max(total - cost[head], 0)
            cost[head] = np.inf
        if last != NONE and holder[last] != NONE:
            held[tails[holder[last]]] = NONE
        while last != NONE:
            arc = via[last]
            given_up, held[tails[arc]], holder[last] = held[tails[arc]], arc, arc
            last = NONE if given_up == NONE else heads[given_up]
        root, work = root + 1, work + len(reached) + 1
    return root


@kernel
def _search(
    arcs: tuple[Array, ...], tail: int, holder: Array, price: Array, cost: Array, via: Array
) -> tuple[int, float, list[int]]:
    """Dijkstra's search: the head where the cheapest change ends, its cost, and the heads seen."""
    start, tails, heads, weight = arcs
    last, total, paid, floor = NONE, 0.0, 0.0, -np.inf
    reached, heap = [0][:0], [(0.0, 0, 0)][:0]  # Numba needs an item to know a list's type.
    while True:
        for arc in range(start[tail], start[tail + 1]):
            head = heads[arc]
            # Rounding must not let a later step undercut a head that is settled.
            offer = max(paid - weight[arc] + price[head], floor)
            if offer < min(total, cost[head]):
                cost[head], via[head] = offer, arc
                reached.append(head)
                heapq.heappush(heap, (offer, len(reached), head))
                if holder[head] == NONE:
                    last, total = head, offer
        while heap and heap[0][0] > cost[heap[0][2]]:
            heapq.heappop(heap)
        if not heap or heap[0][0] >= total:
            return last, total, reached
        floor, _, head = heapq.heappop(heap)
        tail, paid = tails[holder[head]], floor + weight[holder[head]] - price[head]
        if paid < total:
            last, total = head, paid
