"""Lin and Kernighan's chains on a tour, where each step is the best 3-opt move.

A chain removes the edge t1 t2, and then in turn adds t2 t3, removes t3 t4, adds t4 t5 and removes
t5 t6, where t3 and t5 are candidates. It ends as soon as the edge back to t1 gives a shorter tour.
Otherwise it makes the move that has gained most, and goes on with t6 as t2. What it has added must
always cost less than what it has removed. See Helsgaun, European Journal of Operational Research
126, 2000.

An edge that must stay has a cost so far below 0 that no chain can afford to remove it.
"""

from typing import NamedTuple

from pathcover.algorithms.route.tour import (
    LOG,
    Tour,
    beside,
    dequeue,
    enqueue,
    exchange,
    is_between,
    undo,
)
from pathcover.algorithms.route.tuning import TUNING
from pathcover.kernels.jit import Array, inner_kernel

# The moves. Seen from t1, the tour runs t2 ... t3, and t4 lies before t3 or after it.
NO_MOVE, TWO_OPT, TWO_REVERSALS, OR_OPT, BOTH_REVERSED = range(5)
ROOM = LOG - 3 * TUNING.depth  # Below this, the log can take one more chain.


class Board(NamedTuple):
    """What all searches share."""

    cost: Array
    candidates: Array  # a row for each vertex, the cheapest first
    candidate_cost: Array
    rounding: float  # A smaller gain may be an error of rounding.
    slack: float  # the most that a kick may lose and stay


@inner_kernel
def descend(board: Board, tour: Tour, moves: Array, last_step: int) -> float:
    """Try chains from the queued vertices, and return their gain. `moves` is room for one chain."""
    gain, counts = 0.0, tour.counts[0]
    while counts.waiting and counts.steps < last_step and counts.logged < ROOM:
        t1 = dequeue(tour)
        for way in (1, -1):
            found = _chain(board, tour, moves, t1, beside(tour, t1, way))
            if found > 0:
                gain += found
                break
    return gain


@inner_kernel
def _chain(board: Board, tour: Tour, moves: Array, t1: int, t2: int) -> float:
    """Apply a chain that gains, and return its gain; or leave the tour as it was."""
    logged, gain = tour.counts[0].logged, board.cost[t1, t2]
    for depth in range(TUNING.depth):
        move = moves[depth]
        move[0], move[1] = t1, t2
        kind, gain = _best_move(board, tour, moves, depth, gain)
        t2 = move[5]
        gains = kind != NO_MOVE and gain - board.cost[t2, t1] > board.rounding
        if kind == NO_MOVE or not (gains or depth + 1 < TUNING.depth):
            break
        _make(tour, kind, move)
        if gains:
            for earlier in range(depth + 1):
                for vertex in moves[earlier]:
                    enqueue(tour, vertex)
            return float(gain - board.cost[t2, t1])
    undo(tour, logged)
    return 0.0


@inner_kernel
def _best_move(
    board: Board, tour: Tour, moves: Array, depth: int, gain: float
) -> tuple[int, float]:
    """Fill in t3 to t6 of a move. Returns its kind, and the gain before the tour is closed."""
    cost, move = board.cost, moves[depth]
    t1, t2 = move[0], move[1]
    way = 1 if beside(tour, t1, 1) == t2 else -1
    best_kind, best, after_t2 = NO_MOVE, 0.0, beside(tour, t2, way)
    tour.counts[0].steps += 1
    for first in range(board.candidates.shape[1]):
        t3, after_t3 = board.candidates[t2, first], gain - board.candidate_cost[t2, first]
        if after_t3 <= 0:
            break
        if (t3 == t1) | (t3 == after_t2):
            continue
        for side in (-1, 1):
            t4 = beside(tour, t3, way * side)
            after_t4 = after_t3 + cost[t3, t4]
            if side < 0 and after_t4 - cost[t1, t4] > board.rounding:
                move[2], move[3], move[4], move[5] = t3, t4, t3, t4
                return TWO_OPT, after_t4
            beyond_t4 = beside(tour, t4, way * side)
            for second in range(board.candidates.shape[1]):
                t5, after_t5 = (
                    board.candidates[t4, second],
                    after_t4 - board.candidate_cost[t4, second],
                )
                if after_t5 <= 0:
                    break
                tour.counts[0].steps += 1
                if (t5 == t3) | (t5 == beyond_t4) | (t5 == t1):
                    continue
                is_inside = is_between(tour, t2, t5, t3, way)
                for turn in (1, -1):
                    # After a 2-opt move only one t6 leaves a tour. Otherwise t2 ... t3 has become a
                    # cycle, which either edge at a t5 inside it opens.
                    if not (is_inside == (turn > 0) if side < 0 else is_inside):
                        continue
                    t6 = beside(tour, t5, way * turn)
                    after_t6 = after_t5 + cost[t5, t6]
                    closes = after_t6 - cost[t1, t6] > board.rounding
                    if t6 != t1 and (
                        closes or (after_t6 > best and not _was_added(moves, depth, t5, t6))
                    ):
                        move[2], move[3], move[4], move[5] = t3, t4, t5, t6
                        best_kind = (
                            TWO_REVERSALS if side < 0 else OR_OPT if turn > 0 else BOTH_REVERSED
                        )
                        best = after_t6
                        if closes:
                            return best_kind, best
    return best_kind, best


@inner_kernel
def _was_added(moves: Array, depth: int, a: int, b: int) -> bool:
    found = False
    for earlier in range(depth):
        for at in (1, 3):
            c, d = moves[earlier, at], moves[earlier, at + 1]
            found |= ((a == c) & (b == d)) | ((a == d) & (b == c))
    return found


@inner_kernel
def _make(tour: Tour, kind: int, move: Array) -> None:
    t1, t2, t3, t4, t5, t6 = move[0], move[1], move[2], move[3], move[4], move[5]
    if kind == OR_OPT:  # The stretches t2 ... t5 and t6 ... t3 change places.
        exchange(tour, t1, t2, t4, t3)
        exchange(tour, t1, t3, t5, t6)
        exchange(tour, t3, t5, t4, t2)
    elif kind == BOTH_REVERSED:  # t2 ... t6 and t5 ... t3 each turn where they are.
        exchange(tour, t1, t2, t5, t6)
        exchange(tour, t2, t5, t4, t3)
    else:
        exchange(tour, t1, t2, t3, t4)
        if kind == TWO_REVERSALS:
            exchange(tour, t1, t4, t5, t6)
