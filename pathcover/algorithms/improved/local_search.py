"""Improve a cover by exchanges along short alternating chains.

A vertex has two places, each empty or holding a neighbour. A chain starts at an empty place (it
may empty one first), links it to a candidate, evicts a neighbour of that candidate, and goes on
from the evicted vertex. It is kept as soon as it gains weight and closes no cycle.

The relaxation's prices say what an empty place is worth. A chain is followed only while its gain
plus the prices of the places it has left empty is positive, which prunes nearly all of them.

Invariant: no vertex has more than two neighbours, and every cycle is longer than `LONG_WALK`.
Looking no further keeps a step O(1). The caller opens the rare long cycles, at one edge each.
"""

from typing import NamedTuple

import numpy as np

from pathcover.kernels.jit import Array, kernel

CANDIDATES = 8
DEPTH = 12
SHORT_WALK = 6  # how far each step looks for a cycle
LONG_WALK = 100  # how far a finished chain looks
PRICE_NOISE = 0.01  # as a share of the price; a smaller promise is not worth following
EMPTY = -1


class Links(NamedTuple):
    """A fixed number of edges for each vertex: the other end (or EMPTY), weight and index."""

    other: Array
    weight: Array
    edge: Array


def no_links(nodes: int, width: int) -> Links:
    shape = (nodes, width)
    return Links(np.full(shape, EMPTY, np.int32), np.zeros(shape), np.zeros(shape, np.int32))


def local_search(
    u: Array, v: Array, weight: Array, price: Array, start: Array, steps_per_chain: int, steps: int
) -> Array:
    """The edges of a cover at least as heavy as `start`, but for its long cycles; ascending."""
    candidates, held = no_links(len(price), CANDIDATES), no_links(len(price), 2)
    _list_candidates(u, v, weight, price, candidates)
    _hold(u, v, weight, start, held)
    _search(candidates, held, price, steps_per_chain, steps)
    chosen = np.zeros(len(u), np.bool_)
    chosen[held.edge[held.other != EMPTY]] = True
    return np.flatnonzero(chosen)


@kernel
def _list_candidates(u: Array, v: Array, weight: Array, price: Array, links: Links) -> None:
    """Give each vertex its most profitable edges, best first."""
    to_beat = np.full(len(price), -np.inf)
    for edge in range(len(u)):
        for vertex, other in ((u[edge], v[edge]), (v[edge], u[edge])):
            value = weight[edge] - price[other]
            if value <= to_beat[vertex]:
                continue
            place = CANDIDATES - 1
            while place > 0 and _value(links, price, vertex, place - 1) < value:
                above = place - 1
                _put(links, vertex, place, *_get(links, vertex, above))
                place = above
            _put(links, vertex, place, other, weight[edge], edge)
            to_beat[vertex] = _value(links, price, vertex, CANDIDATES - 1)


@kernel
def _value(links: Links, price: Array, vertex: int, place: int) -> float:
    other = links.other[vertex, place]
    return -np.inf if other == EMPTY else links.weight[vertex, place] - price[other]


@kernel
def _get(links: Links, vertex: int, place: int) -> tuple[int, float, int]:
    return links.other[vertex, place], links.weight[vertex, place], links.edge[vertex, place]


@kernel
def _put(links: Links, vertex: int, place: int, other: int, weight: float, edge: int) -> None:
    links.other[vertex, place], links.weight[vertex, place] = other, weight
    links.edge[vertex, place] = edge


@kernel
def _link(held: Links, a: int, b: int, weight: float, edge: int) -> None:
    _put(held, a, int(held.other[a, 0] != EMPTY), b, weight, edge)
    _put(held, b, int(held.other[b, 0] != EMPTY), a, weight, edge)


@kernel
def _unlink(held: Links, a: int, b: int) -> None:
    _put(held, a, int(held.other[a, 0] != b), EMPTY, 0.0, 0)
    _put(held, b, int(held.other[b, 0] != a), EMPTY, 0.0, 0)


@kernel
def _hold(u: Array, v: Array, weight: Array, edges: Array, held: Links) -> None:
    for edge in edges:
        _link(held, u[edge], v[edge], weight[edge], edge)


@kernel
def _on_cycle(other: Array, start: int, limit: int) -> bool:
    previous, vertex = start, other[start, 0]
    if other[start, 1] == EMPTY:
        return False
    for _ in range(limit):
        if (vertex == EMPTY) | (vertex == start):
            break
        previous, vertex = vertex, other[vertex, 0] ^ other[vertex, 1] ^ previous
    return vertex == start


class Chain(NamedTuple):
    """The stack of a depth-first search. Level i links `head[i]` to `linked[i]`."""

    head: Array
    linked: Array
    gain: Array  # before this level's link
    option: Array  # the next (candidate, place) to try, as 2 * candidate + place
    evicted: Links  # row i: the edge that `linked[i]` gave up
    seen: Array  # for each vertex, the last search that went on from it


@kernel
def _search(candidates: Links, held: Links, price: Array, steps_per_chain: int, steps: int) -> None:
    """Try chains from every vertex, and again from those near a change, until the steps run out."""
    nodes, levels = len(price), DEPTH + 1
    evicted = Links(
        np.empty((levels, 1), np.int32), np.empty((levels, 1)), np.empty((levels, 1), np.int32)
    )
    head, linked = np.empty(levels, np.int32), np.empty(levels, np.int32)
    chain = Chain(
        head,
        linked,
        np.empty(levels),
        np.empty(levels, np.int32),
        evicted,
        np.zeros(nodes, np.int64),
    )
    awake, search = np.ones(nodes, np.bool_), 0
    while steps > 0 and awake.any():
        for index in np.flatnonzero(awake):
            vertex = int(index)
            awake[vertex] = False
            for place in range(2):
                search += 1
                length, used = _grow(
                    candidates, held, price, chain, vertex, place, search, steps_per_chain
                )
                steps -= used
                for level in range(length):
                    for touched in (head[level], linked[level], evicted.other[level, 0]):
                        if touched != EMPTY:
                            awake[touched] = True


@kernel
def _grow(
    candidates: Links,
    held: Links,
    price: Array,
    chain: Chain,
    start: int,
    place: int,
    search: int,
    budget: int,
) -> tuple[int, int]:
    """Apply the first gaining chain from a place of `start`; return its length and the steps."""
    head, linked, gain, option, evicted, seen = chain
    tail, tail_weight, tail_edge = _get(held, start, place)
    hope = -PRICE_NOISE * price[start]
    if tail != EMPTY:
        hope += price[tail]
        _unlink(held, start, tail)
    level = steps = 0
    head[0], gain[0], option[0] = start, -tail_weight, 0
    while level >= 0:
        vertex, candidate, side = head[level], option[level] >> 1, option[level] & 1
        if (
            candidate == CANDIDATES
            or steps >= budget
            or gain[level] + _value(candidates, price, vertex, candidate) + hope <= 0
        ):
            level -= 1
            if level >= 0:
                _undo(held, chain, level)
            continue
        option[level] += 1
        target, weight, edge = _get(candidates, vertex, candidate)
        if held.other[vertex, 0] == target or held.other[vertex, 1] == target:
            continue
        loser, loss, lost_edge = _get(held, target, side)
        total = gain[level] + weight - loss
        gains = total > 1e-12 * (weight + loss + tail_weight)
        goes_on = (
            loser != EMPTY
            and level < DEPTH
            and seen[loser] != search
            and total + price[loser] + hope > 0
        )
        if not (gains or goes_on):
            continue
        steps += 1
        linked[level] = target
        _put(evicted, level, 0, loser, loss, lost_edge)
        if loser != EMPTY:
            _unlink(held, target, loser)
        _link(held, vertex, target, weight, edge)
        if not _on_cycle(held.other, vertex, SHORT_WALK):
            if gains and not _closes_cycle(held.other, head[: level + 1]):
                return level + 1, steps
            if goes_on:
                seen[loser] = search
                level += 1
                head[level], gain[level], option[level] = loser, total, 0
                continue
        _undo(held, chain, level)
    if tail != EMPTY:
        _link(held, start, tail, tail_weight, tail_edge)
    return 0, steps


@kernel
def _undo(held: Links, chain: Chain, level: int) -> None:
    _unlink(held, chain.head[level], chain.linked[level])
    loser, weight, edge = _get(chain.evicted, level, 0)
    if loser != EMPTY:
        _link(held, chain.linked[level], loser, weight, edge)


@kernel
def _closes_cycle(other: Array, heads: Array) -> bool:
    for vertex in heads:  # noqa: SIM110 (Numba compiles no generator expressions)
        if _on_cycle(other, vertex, LONG_WALK):
            return True
    return False
