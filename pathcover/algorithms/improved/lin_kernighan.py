"""Lin and Kernighan's search, on paths: exchange edges along an alternating chain.

A chain starts at an empty place (it may empty one first), links it to a candidate, evicts a
neighbour of that candidate, and goes on from the evicted vertex. It is kept as soon as it gains
weight and leaves no cycle. It may reverse paths and, on the way, hold long cycles, so the 2-opt and
Or-opt moves and long augmenting paths are all among those that it finds.

The relaxation's prices say what an empty place is worth. A chain is followed only while its gain
plus the prices of the places that it has left empty is positive, which prunes nearly all of them.
This is the gain criterion of Lin and Kernighan (Operations Research 21, 1973), with the vertex
prices of Held and Karp (Operations Research 18, 1970).

A *place* is room for one edge at a vertex, and a *link* is a chosen edge, as seen from one end.
"""

from typing import NamedTuple

import numpy as np

from pathcover.algorithms.improved import state
from pathcover.algorithms.improved.candidates import Candidates
from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.state import Paths
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.kernels.jit import Array, inner_kernel

BREADTH = np.array([*TUNING.breadth, *[1] * TUNING.depth])  # how many ways each level tries
ROUNDING = 1e-13  # as a share of a weight; a smaller gain may be an error of rounding
OPEN_ENDS = 9  # the chain's own, two from rotations, and up to six that a kick has freed
LEVEL = np.dtype(
    [("gain", np.float64), *((name, np.int64) for name in ("head", "mark", "tried", "ways"))]
)


class Search(NamedTuple):
    paths: Paths
    candidates: Candidates
    price: Array
    offset: float  # the part of every price that comes from a constant in the weights
    is_split: bool
    levels: Array  # the stack of a depth-first search
    seen: Array  # for each vertex, the last search that went on from it
    open_ends: Array  # vertices that may have an empty place; the first is the chain's own
    random: Array  # the state of a generator


def search_of(
    paths: Paths, candidates: Candidates, price: Array, offset: float, is_split: bool
) -> Search:
    levels, seen = np.zeros(TUNING.depth + 1, LEVEL), np.zeros(len(price), np.int64)
    open_ends, random = np.zeros(OPEN_ENDS, np.int64), np.ones(1, np.uint64)
    return Search(
        paths, candidates, price, float(offset), is_split, levels, seen, open_ends, random
    )


@inner_kernel
def improve(search: Search, start: int, place: int, budget: int) -> bool:
    """Apply the first gaining chain from a place of `start`, if one is found within the budget."""
    paths, counts = search.paths, search.paths.counts[0]
    tail, first = paths.neighbours[start, place], counts.changes
    lost, end_credit = tail.weight, -TUNING.price_noise * (search.price[start] - search.offset)
    end_credit += 0.0 if tail.other == NONE else search.price[tail.other]
    counts.steps += 1
    if tail.edge < 0 or not _meets_gain_criterion(search, start, end_credit - lost):
        return False
    search.open_ends[0] = start if tail.other == NONE else tail.other
    state.vacate(paths, start, place)
    counts.searches += 1
    _enter(search, 0, start, -lost)
    if _follow(search, first, end_credit, counts.steps + budget):
        state.unlock(paths, first, counts.changes)
        return True
    state.undo(paths, first)
    return False


@inner_kernel
def _follow(search: Search, first: int, end_credit: float, last_step: int) -> bool:
    """Search depth first until a chain is committed."""
    paths, counts, depth = search.paths, search.paths.counts[0], 0
    while depth >= 0 and counts.steps < last_step:
        level = search.levels[depth]
        state.undo(paths, level.mark)
        if not level.tried and _close(search, level.head, level.gain, first):
            return True
        option = _best_option(search, depth, end_credit) if level.ways else NONE
        if option == NONE:
            depth -= 1
            continue
        level.tried |= 1 << option
        link = search.candidates.links[level.head, option >> 1]
        evicted = paths.neighbours[link.other, option & 1]
        freed, gain = evicted.other, level.gain + link.weight - evicted.weight
        state.vacate(paths, link.other, option & 1)
        state.add(paths, level.head, link.other, link.weight, link.edge)
        if _on_short_cycle(paths.neighbours, level.head):
            continue
        if gain > ROUNDING * link.weight and state.commit(paths, first):
            return True
        if freed != NONE and depth < TUNING.depth and search.seen[freed] != counts.searches:
            level.ways -= 1
            depth += 1
            _enter(search, depth, freed, gain)
    return False


@inner_kernel
def _close(search: Search, head: int, gain: float, first: int) -> bool:
    """End the chain at an empty place by any edge of a dense graph, candidate or not."""
    paths, (_, between, weight) = search.paths, search.candidates
    mark = paths.counts[0].changes
    for open_end in search.open_ends[: len(between)]:
        if state.is_end(paths.neighbours, open_end) and not state.are_joined(
            paths.neighbours, head, open_end
        ):
            edge = between[head, open_end]
            if edge != NONE and gain + weight[edge] > ROUNDING * weight[edge]:
                state.add(paths, head, open_end, weight[edge], edge)
                if state.commit(paths, first):
                    return True
                state.undo(paths, mark)
    return False


@inner_kernel
def _enter(search: Search, depth: int, head: int, gain: float) -> None:
    level, counts = search.levels[depth], search.paths.counts[0]
    level.head, level.gain, level.mark = head, gain, counts.changes
    level.tried, level.ways = 0, BREADTH[depth]
    search.seen[head] = counts.searches


@inner_kernel
def _meets_gain_criterion(search: Search, head: int, credit: float) -> bool:
    """Whether its best new link would keep the chain's score positive."""
    for link in search.candidates.links[head]:
        if link.other == NONE:
            break
        if not state.are_joined(search.paths.neighbours, head, link.other):
            return bool(credit + link.weight - search.price[link.other] > 0)
    return False


@inner_kernel
def _best_option(search: Search, depth: int, end_credit: float) -> int:
    """Twice the candidate, plus the place of it to take; NONE if none is worth trying."""
    neighbours, price, level = search.paths.neighbours, search.price, search.levels[depth]
    counts = search.paths.counts[0]
    counts.steps += 1
    best, best_score = NONE, -np.inf
    for index in range(search.candidates.links.shape[1]):
        link = search.candidates.links[level.head, index]
        if link.other == NONE or level.gain + link.weight - price[link.other] + end_credit <= 0:
            break
        if state.are_joined(neighbours, level.head, link.other):
            continue
        for side in range(2):
            evicted, option = neighbours[link.other, side], 2 * index + side
            if evicted.edge < 0 or level.tried >> option & 1:
                continue
            gain = level.gain + link.weight - evicted.weight
            if gain > ROUNDING * link.weight:
                score = gain + 4  # Weights are below 1, so these come before all others.
            elif evicted.other == NONE or search.seen[evicted.other] == counts.searches:
                continue
            else:
                score = gain + price[evicted.other]
            if score > best_score:
                best, best_score = option, score
    return best


@inner_kernel
def _on_short_cycle(neighbours: Array, start: int) -> bool:
    if state.is_end(neighbours, start):
        return False
    previous, vertex = start, int(neighbours[start, 0].other)
    for _ in range(TUNING.short_cycle):
        if (vertex == NONE) | (vertex == start):
            break
        previous, vertex = vertex, state.beyond(neighbours, vertex, previous)
    return vertex == start
