"""Leave a local optimum by a double bridge, which no chain can undo, and repair the tour after it.

See Martin, Otto and Felten, Complex Systems 5, 1991. The four cuts lie a random walk apart, as in
Applegate, Cook and Rohe, INFORMS Journal on Computing 15, 2003. Now and then they are at *bridges*
instead, the tour's longest edges, which changes the order of whole clusters.
"""

import numpy as np

from pathcover.algorithms.route.chains import Board, descend
from pathcover.algorithms.route.tour import Tour, beside, draw, enqueue, exchange, undo
from pathcover.algorithms.route.tuning import TUNING
from pathcover.kernels.jit import Array, inner_kernel

ENDLESS = 1 << 62


def bridges_of(board: Board, order: Array) -> Array:
    """The vertices at the longest edges. The last vertex too: it is the depot, or a fixed end."""
    along = board.cost[order, np.roll(order, 1)]
    longer = np.where(order == len(order) - 1, np.inf, np.maximum(along, np.roll(along, -1)))
    return order[np.argsort(-longer, kind="stable")[: TUNING.bridge_ends]]


@inner_kernel
def search(board: Board, tour: Tour, bridges: Array, moves: Array, last_step: int) -> None:
    """Finish the descent, and then kick. A kick stays if it loses less than a random slack."""
    counts = tour.counts[0]
    while counts.steps < last_step:
        counts.logged = 0
        if counts.waiting:
            descend(board, tour, moves, last_step)
            continue
        counts.steps += 1
        cuts = moves[0]
        if _draw_cuts(board, tour, bridges, cuts):
            loss = _double_bridge(board, tour, cuts) - descend(board, tour, moves, ENDLESS)
            if loss > board.slack * draw(tour, 1024) / 1024 + board.rounding:
                undo(tour, 0)


@inner_kernel
def _draw_cuts(board: Board, tour: Tour, bridges: Array, cuts: Array) -> bool:
    """Four vertices in the tour's order, after which it can be cut. False if two are the same."""
    size, width = board.candidates.shape
    kind = draw(tour, TUNING.kinds_of_kick)
    vertex, hops = draw(tour, size), min(TUNING.long_hops if kind == 1 else TUNING.hops, size)
    for count in range(4):
        if kind == 0:
            vertex = _before_longer_edge(board, tour, bridges[draw(tour, len(bridges))])
        else:
            for _ in range(hops):
                vertex = board.candidates[vertex, draw(tour, width)]
        if board.cost[vertex, beside(tour, vertex, 1)] < 0:  # That edge must stay.
            vertex = beside(tour, vertex, 1)
        slot = count
        while slot and tour.place[cuts[slot - 1]] >= tour.place[vertex]:
            if cuts[slot - 1] == vertex:
                return False
            cuts[slot] = cuts[slot - 1]
            slot -= 1
        cuts[slot] = vertex
    return True


@inner_kernel
def _before_longer_edge(board: Board, tour: Tour, vertex: int) -> int:
    before, after = beside(tour, vertex, -1), beside(tour, vertex, 1)
    return before if board.cost[vertex, before] > board.cost[vertex, after] else vertex


@inner_kernel
def _double_bridge(board: Board, tour: Tour, cuts: Array) -> float:
    """Turn the stretches A B C D into A D C B, and return how much longer that is."""
    cost, a, b, c, d = board.cost, cuts[0], cuts[1], cuts[2], cuts[3]
    after_a, after_b = beside(tour, a, 1), beside(tour, b, 1)
    after_c, after_d = beside(tour, c, 1), beside(tour, d, 1)
    exchange(tour, a, after_a, after_d, d)
    exchange(tour, a, d, c, after_c)
    exchange(tour, d, c, b, after_b)
    exchange(tour, c, b, after_d, after_a)
    for vertex in (a, b, c, d):
        enqueue(tour, vertex)
    for vertex in (after_a, after_b, after_c, after_d):
        enqueue(tour, vertex)
    added = cost[a, after_c] + cost[d, after_b] + cost[c, after_a] + cost[b, after_d]
    return float(added - cost[a, after_a] - cost[b, after_b] - cost[c, after_c] - cost[d, after_d])
