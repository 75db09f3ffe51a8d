"""Leave a local optimum without losing weight: by Pósa's rotations, and by kicks.

A rotation joins a path's end to an inner vertex and frees that vertex's neighbour (Pósa, Discrete
Mathematics 14, 1976). A kick forces edges in, repairs the cover around them, and is undone if the
cover is then lighter, as in chained Lin-Kernighan (Martin, Otto and Felten, 1991). With two edges
forced in near each other, it plays the part of a local double bridge.
"""

import numpy as np

from pathcover.algorithms.improved import state
from pathcover.algorithms.improved.lin_kernighan import Search, improve
from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.kernels.jit import Array, inner_kernel

FIRST_FREED = 3  # where, in `open_ends`, the vertices begin that a kick has freed
ROOM = state.UNDO_LOG - 8 * TUNING.depth  # Below this, the undo log can take two more chains.


@inner_kernel
def local_search(search: Search, vertex: int, budget: int, last_step: int) -> int:
    """Try chains from each vertex from this one on. Returns the first that was not reached."""
    while vertex < len(search.price) and search.paths.counts[0].steps < last_step:
        _improve_at(search, vertex, budget)
        descend(search, budget)
        state.forget(search.paths)
        vertex += 1
    return vertex


@inner_kernel
def rotate(search: Search, ends: Array, last_step: int) -> None:
    """Move each end by rotations that lose no weight, until it joins another or is stuck."""
    paths, counts = search.paths, search.paths.counts[0]
    allowance = (last_step - counts.steps) // max(len(ends), 1)
    for end in ends:
        misses, stop = 0, counts.steps + allowance
        while (
            counts.steps < stop and misses < TUNING.misses and state.is_end(paths.neighbours, end)
        ):
            misses += 1
            if _force_any(search, end, True):
                state.unlock(paths, 0, counts.changes)
                end, misses = paths.changes[0].other, 0
                state.forget(paths)
        if state.is_end(paths.neighbours, end) and counts.steps < last_step + allowance:
            _improve_at(search, end, TUNING.joining_steps)
            state.forget(paths)
            # On a dense graph, later chains may close at one of the last two ends.
            search.open_ends[1], search.open_ends[2] = end, search.open_ends[1]


@inner_kernel
def kick(search: Search, vertex: int, last_step: int) -> int:
    """Force one or two nearby edges in at each vertex from this one on. Returns the next."""
    while search.paths.counts[0].steps < last_step:
        nearby = vertex
        for _ in range(1 + _random(search, 2)):
            _force_any(search, nearby, False)
            for _ in range(TUNING.hops):
                other = search.candidates.links[nearby, _random(search, TUNING.hop_choices)].other
                nearby = nearby if other == NONE else other
        _repair(search)
        vertex = (vertex + 1) % len(search.price)
    return vertex


@inner_kernel
def long_range_kick(search: Search, lightest: Array, last_step: int) -> None:
    """Join two vertices of a dense graph in place of their lightest links, however far apart."""
    neighbours, (_, between, weight) = search.paths.neighbours, search.candidates
    while search.paths.counts[0].steps < last_step:
        search.paths.counts[0].steps += 1
        a, b = lightest[_random(search, len(lightest))], lightest[_random(search, len(lightest))]
        edge = between[a, b]
        if edge != NONE and not state.are_joined(neighbours, a, b):
            _force(
                search, a, _lighter(neighbours, a), b, _lighter(neighbours, b), weight[edge], edge
            )
            _repair(search)


@inner_kernel
def _repair(search: Search) -> None:
    """Improve the cover around the forced edges, and take it all back if it is still lighter."""
    paths, forced = search.paths, search.paths.counts[0].changes
    open_end = FIRST_FREED
    for change in paths.changes[:forced]:
        if not change.added:
            search.open_ends[open_end] = change.other
            open_end += 1
    for vertex in search.open_ends[FIRST_FREED:open_end]:
        if state.is_end(paths.neighbours, vertex):
            improve(search, vertex, _free_place(search, vertex), TUNING.repair_steps)
    descend(search, TUNING.repair_steps)
    state.unlock(paths, 0, forced)
    keep_if_no_worse(search)


@inner_kernel
def keep_if_no_worse(search: Search) -> bool:
    """Keep the changes in the undo log, or take them all back if they lose weight."""
    kept = state.gain_so_far(search.paths) >= 0
    if not kept:
        state.rewind(search.paths, 0, 0)
    state.forget(search.paths)
    return kept


@inner_kernel
def descend(search: Search, budget: int) -> None:
    """Try chains from both ends of every edge that was removed, until no more are.

    This does the job of don't-look bits, with the undo log as the queue of vertices to look at.
    """
    index = 0
    while index < search.paths.counts[0].changes < ROOM:
        change = search.paths.changes[index]
        index += 1
        if not change.added:
            _improve_at(search, change.other, budget)
            _improve_at(search, change.vertex, budget)


@inner_kernel
def _improve_at(search: Search, vertex: int, budget: int) -> None:
    first = int(search.paths.neighbours[vertex, 1].other == NONE)
    if not improve(search, vertex, first, budget):
        improve(search, vertex, 1 - first, budget)


@inner_kernel
def _force_any(search: Search, vertex: int, free: bool) -> bool:
    """Link a random candidate whatever it costs, or if it must be `free`, only at no loss."""
    neighbours, links = search.paths.neighbours, search.candidates.links[vertex]
    search.paths.counts[0].steps += 1
    chosen, found = 0, 0
    for index in range(len(links)):  # Reservoir sampling, among those that are not yet linked.
        other = links[index].other
        if other != NONE and not state.are_joined(neighbours, vertex, other):
            found += 1
            chosen = index if _random(search, found) == 0 else chosen
    if not found:
        return False
    link = links[chosen]
    there = _free_place(search, link.other)
    for side in (there, 1 - there):
        if not (free and neighbours[link.other, side].weight > link.weight):
            here = _free_place(search, vertex)
            if _force(search, vertex, here, link.other, side, link.weight, link.edge):
                return True
    # Only a directed path can have no side that will do. An arc back along it needs a further cut.
    return not free and _force_back(search, vertex, link.other, link.weight, link.edge)


@inner_kernel
def _force_back(search: Search, a: int, b: int, weight: float, edge: int) -> bool:
    """Add an arc that leads back along a directed path, and cut the cycle a few arcs further on.

    That moves a stretch of the path without reversing it, as Or-opt does.
    """
    paths, first = search.paths, search.paths.counts[0].changes
    if not search.is_split or paths.neighbours[a, 1].edge < 0 or paths.neighbours[b, 1].edge < 0:
        return False
    state.vacate(paths, a, 1)
    state.vacate(paths, b, 1)
    state.add(paths, a, b, weight, edge)
    half = _partner(paths.neighbours, a if _random(search, 2) else b)
    for _ in range(_random(search, TUNING.hops + 1)):
        half = _one_arc_on(paths.neighbours, half)
    if paths.neighbours[half, 1].edge >= 0:
        state.vacate(paths, half, 1)
        if state.commit(paths, first):
            return True
    state.undo(paths, first)
    return False


@inner_kernel
def _partner(neighbours: Array, half: int) -> int:
    return int(neighbours[half, 0].other)


@inner_kernel
def _one_arc_on(neighbours: Array, half: int) -> int:
    other = neighbours[half, 1].other
    return half if other == NONE else _partner(neighbours, other)


@inner_kernel
def _force(search: Search, a: int, here: int, b: int, there: int, weight: float, edge: int) -> bool:
    """Link these two places, unless one is locked or a cycle would form."""
    paths, first = search.paths, search.paths.counts[0].changes
    if paths.neighbours[a, here].edge < 0 or paths.neighbours[b, there].edge < 0:
        return False
    state.vacate(paths, a, here)
    state.vacate(paths, b, there)
    state.add(paths, a, b, weight, edge)
    if state.commit(paths, first):
        return True
    state.undo(paths, first)
    return False


@inner_kernel
def _free_place(search: Search, vertex: int) -> int:
    """An empty place, or else a random one that is not locked."""
    neighbours = search.paths.neighbours
    if state.is_end(neighbours, vertex):
        return int(neighbours[vertex, 1].other == NONE)
    place = _random(search, 2)
    return 1 - place if neighbours[vertex, place].edge < 0 else place


@inner_kernel
def _lighter(neighbours: Array, vertex: int) -> int:
    """The place of the vertex's lighter link, unless that one is locked."""
    first, second = neighbours[vertex, 0], neighbours[vertex, 1]
    if first.edge < 0 or second.edge < 0:
        return int(first.edge < 0)
    return int(second.weight < first.weight)


@inner_kernel
def _random(search: Search, limit: int) -> int:
    """Knuth's linear congruential generator, so that every machine takes the same steps."""
    seed, half = search.random, np.uint64(32)
    seed[0] = seed[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return int(np.int64((seed[0] >> half) * np.uint64(limit) >> half))


def ends_of(search: Search) -> Array:
    """The vertices with an empty place. NONE has all bits set, so `|` finds it in either."""
    other = search.paths.neighbours["other"]
    return np.flatnonzero((other[:, 0] | other[:, 1]) == NONE)
