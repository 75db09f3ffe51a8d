"""The few edges at each vertex that the search tries, and on a dense graph, a table of all."""

from typing import NamedTuple

import numpy as np

from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.state import LINK, relink
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.kernels.jit import Array, inner_kernel
from pathcover.parts.relaxation import Relaxation
from pathcover.problem import (
    Problem,
)

NEAR, FAR = TUNING.near_candidates, TUNING.far_candidates


class Candidates(NamedTuple):
    links: Array  # a row for each vertex, the most profitable first; NONE fills a short row
    between: Array  # the edge between each two vertices, or NONE; empty unless the graph is dense
    weight: Array


def candidates_of(problem: Problem, relaxed: Relaxation) -> Candidates:
    nodes, weight, price = problem.num_nodes, relaxed.weight, relaxed.price
    size = nodes if nodes**2 <= TUNING.cells_per_edge * len(problem.u) else 0
    links = np.zeros((nodes, NEAR + FAR if size else NEAR), LINK)
    links["other"] = NONE
    between = np.full((size, size), NONE, np.int32)
    _add_profitable(problem.u, problem.v, weight, price, links, np.full(nodes, -np.inf))
    if size:
        between[problem.u, problem.v] = between[problem.v, problem.u] = np.arange(len(problem.u))
        _add_far(between, weight, price, links, np.empty(nodes, np.int32))
    return Candidates(links, between, weight)


@inner_kernel
def _add_profitable(
    u: Array, v: Array, weight: Array, price: Array, links: Array, to_beat: Array
) -> None:
    for edge in range(len(u)):
        for vertex, other in ((u[edge], v[edge]), (v[edge], u[edge])):
            if weight[edge] - price[other] > to_beat[vertex]:
                _insert(links[vertex], NEAR - 1, price, other, weight[edge], edge)
                to_beat[vertex] = _value(links[vertex], NEAR - 1, price)


@inner_kernel
def _add_far(between: Array, weight: Array, price: Array, links: Array, left: Array) -> None:
    """Add edges that leave a cluster, inside which all of a vertex's best edges stay.

    Take the heaviest edge, drop all vertices that are nearer to its other end, and repeat.
    """
    for vertex in range(len(links)):
        own, count, place = between[vertex], 0, NEAR
        for other in range(len(links)):
            left[count] = other
            count += own[other] != NONE  # Adding the truth value avoids a branch.
        while count and place < NEAR + FAR:
            best, kept = left[0], 0
            for other in left[:count]:
                best = other if weight[own[other]] > weight[own[best]] else best
            for other in left[:count]:
                onward = between[best, other]
                left[kept] = other
                kept += other != best and (onward == NONE or weight[onward] <= weight[own[other]])
            count = kept
            if not _lists(links[vertex], best):
                _insert(links[vertex], place, price, best, weight[own[best]], own[best])
                place += 1


@inner_kernel
def _lists(row: Array, other: int) -> bool:
    found = False
    for link in row:
        found |= link.other == other
    return found


@inner_kernel
def _insert(row: Array, place: int, price: Array, other: int, weight: float, edge: int) -> None:
    """Put the link at `place`, in place of what is there, and move it up to its rank."""
    while place > 0 and _value(row, place - 1, price) < weight - price[other]:
        row[place] = row[place - 1]
        place -= 1
    relink(row[place], other, weight, edge)


@inner_kernel
def _value(row: Array, place: int, price: Array) -> float:
    link = row[place]
    return -np.inf if link.other == NONE else link.weight - price[link.other]
