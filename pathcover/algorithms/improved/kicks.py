"""Leave a local optimum without losing weight: by Pósa's rotations, and by kicks."""

import numpy as np

from pathcover.algorithms.improved import paths as cover
from pathcover.algorithms.improved.chains import DEPTH, Search, improve
from pathcover.algorithms.improved.splay import NONE
from pathcover.kernels.jit import Array, inner_kernel

JOINING_STEPS, REPAIR_STEPS = 100, 30  # for one chain
HOPS = 3  # between the two edges of a kick
MISSES = 4  # in a row, after which an end counts as stuck
ROOM = cover.JOURNAL - 8 * DEPTH  # Below this, the journal can take two more chains.


@inner_kernel
def settle(search: Search, vertex: int, budget: int, last_step: int) -> int:
    """Try chains from each vertex from this one on. Returns the first that was not reached."""
    while vertex < len(search.price) and search.paths.counts[0].steps < last_step:
        _improve_at(search, vertex, budget)
        _descend(search, budget)
        cover.forget(search.paths)
        vertex += 1
    return vertex


@inner_kernel
def rotate(search: Search, ends: Array, last_step: int) -> None:
    """Let each end wander by exchanges that lose nothing, until it meets another or is stuck."""
    paths, counts = search.paths, search.paths.counts[0]
    allowance = (last_step - counts.steps) // max(len(ends), 1)
    for end in ends:
        misses, stop = 0, counts.steps + allowance
        while counts.steps < stop and misses < MISSES and cover.is_end(paths.held, end):
            misses += 1
            if _force_any(search, end, True):
                cover.unlock(paths, 0, counts.changes)
                end, misses = paths.changes[0].other, 0
                cover.forget(paths)
        if cover.is_end(paths.held, end) and counts.steps < last_step + allowance:
            _improve_at(search, end, JOINING_STEPS)
            cover.forget(paths)
            search.goals[1], search.goals[2] = end, search.goals[1]


@inner_kernel
def kick(search: Search, vertex: int, last_step: int) -> int:
    """At each vertex from this one on, force one or two nearby edges in. Returns the next."""
    while search.paths.counts[0].steps < last_step:
        nearby = vertex
        for _ in range(1 + _random(search, 2)):
            _force_any(search, nearby, False)
            for _ in range(HOPS):
                other = search.candidates.links[nearby, _random(search, 5)].other
                nearby = nearby if other == NONE else other
        _repair(search)
        vertex = (vertex + 1) % len(search.price)
    return vertex


@inner_kernel
def leap(search: Search, sore: Array, last_step: int) -> None:
    """On a dense graph, join two vertices in place of their lightest links, however far apart."""
    held, (_, between, weight) = search.paths.held, search.candidates
    while search.paths.counts[0].steps < last_step:
        search.paths.counts[0].steps += 1
        a, b = sore[_random(search, len(sore))], sore[_random(search, len(sore))]
        edge = between[a, b]
        if edge != NONE and not cover.holds(held, a, b):
            _force(search, a, _lighter(held, a), b, _lighter(held, b), weight[edge], edge)
            _repair(search)


@inner_kernel
def _repair(search: Search) -> None:
    """Improve the cover around the forced edges, and take it all back if it is still lighter."""
    paths, forced, goal = search.paths, search.paths.counts[0].changes, 3
    for change in paths.changes[:forced]:
        if not change.added:
            search.goals[goal] = change.other
            goal += 1
    for vertex in search.goals[3:goal]:
        if cover.is_end(paths.held, vertex):
            improve(search, vertex, _free_place(search, vertex), REPAIR_STEPS)
    _descend(search, REPAIR_STEPS)
    cover.unlock(paths, 0, forced)
    if cover.gain_so_far(paths) < 0:
        cover.rewind(paths, 0, 0)
    cover.forget(paths)


@inner_kernel
def _descend(search: Search, budget: int) -> None:
    """The journal is the queue: try chains from both ends of every edge that was removed."""
    index = 0
    while index < search.paths.counts[0].changes < ROOM:
        change = search.paths.changes[index]
        index += 1
        if not change.added:
            _improve_at(search, change.other, budget)
            _improve_at(search, change.vertex, budget)


@inner_kernel
def _improve_at(search: Search, vertex: int, budget: int) -> None:
    first = int(search.paths.held[vertex, 1].other == NONE)
    if not improve(search, vertex, first, budget):
        improve(search, vertex, 1 - first, budget)


@inner_kernel
def _force_any(search: Search, vertex: int, free: bool) -> bool:
    """Link a random candidate whatever it costs, or if it must be `free`, only at no loss."""
    held, links = search.paths.held, search.candidates.links[vertex]
    search.paths.counts[0].steps += 1
    chosen, found = 0, 0
    for index in range(len(links)):
        if links[index].other != NONE and not cover.holds(held, vertex, links[index].other):
            found += 1
            chosen = index if _random(search, found) == 0 else chosen
    if not found:
        return False
    link = links[chosen]
    there = _free_place(search, link.other)
    for side in (there, 1 - there):
        if not (free and held[link.other, side].weight > link.weight):
            here = _free_place(search, vertex)
            if _force(search, vertex, here, link.other, side, link.weight, link.edge):
                return True
    return False


@inner_kernel
def _force(search: Search, a: int, here: int, b: int, there: int, weight: float, edge: int) -> bool:
    """Link these two places, unless one is locked or a cycle would form."""
    paths, first = search.paths, search.paths.counts[0].changes
    if paths.held[a, here].edge < 0 or paths.held[b, there].edge < 0:
        return False
    cover.vacate(paths, a, here)
    cover.vacate(paths, b, there)
    cover.add(paths, a, b, weight, edge)
    if cover.commit(paths, first):
        return True
    cover.undo(paths, first)
    return False


@inner_kernel
def _free_place(search: Search, vertex: int) -> int:
    """An empty place, or else a random one that is not locked."""
    held = search.paths.held
    if cover.is_end(held, vertex):
        return int(held[vertex, 1].other == NONE)
    place = _random(search, 2)
    return int(place ^ (held[vertex, place].edge < 0))


@inner_kernel
def _lighter(held: Array, vertex: int) -> int:
    first, second = held[vertex, 0], held[vertex, 1]
    return int(first.edge < 0 if first.edge | second.edge < 0 else second.weight < first.weight)


@inner_kernel
def _random(search: Search, limit: int) -> int:
    """Knuth's linear congruential generator, so that every machine takes the same steps."""
    state, half = search.random, np.uint64(32)
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return int(np.int64((state[0] >> half) * np.uint64(limit) >> half))
