"""The few edges at each vertex that the search tries, and on a dense graph, a table of all."""

from typing import NamedTuple

import numpy as np

from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.state import LINK, relink
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.kernels.jit import Array, inner_kernel
from pathcover.problem import (
    Problem,
)
from pathcover.subroutines.relaxation import Relaxation

NEAR, FAR = TUNING.near_candidates, TUNING.far_candidates


class Candidates(NamedTuple):
    links: Array  # a row for each vertex, the most profitable first; NONE fills a short row
    between: Array  # the edge between each two vertices, or NONE; empty unless the graph is dense
    weight: Array


def candidates_of(problem: Problem, relaxed: Relaxation) -> Candidates:
    nodes, weight, price = problem.num_nodes, relaxed.weight, relaxed.price
    is_dense = nodes**2 <= TUNING.cells_per_edge * len(problem.u)
    links = np.zeros((nodes, NEAR + FAR if is_dense else NEAR), LINK)
    links["other"] = NONE
    _add_profitable(problem.u, problem.v, weight, price, links, np.full(nodes, -np.inf))
    if not is_dense:
        return Candidates(links, np.empty((0, 0), np.int32), weight)
    between = np.full((nodes, nodes), NONE, np.int32)
    _fill_table(problem.u, problem.v, between)
    _add_far(between, weight, price, links, np.empty(nodes, LINK))
    return Candidates(links, between, weight)


@inner_kernel
def _fill_table(u: Array, v: Array, between: Array) -> None:
    for edge in range(len(u)):
        between[u[edge], v[edge]] = between[v[edge], u[edge]] = edge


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

    Take the heaviest edge, drop all vertices that are nearer to its other end, and repeat. `left`
    is room for the edges that have not been dropped.
    """
    for vertex in range(len(links)):
        count, place = 0, NEAR
        for other in range(len(links)):
            edge = between[vertex, other]
            if edge != NONE:
                relink(left[count], other, weight[edge], edge)
                count += 1
        while count and place < NEAR + FAR:
            heaviest = 0
            for slot in range(count):
                if left[slot].weight > left[heaviest].weight:
                    heaviest = slot
            best = left[heaviest].other
            if not _lists(links[vertex], best):
                link = left[heaviest]
                _insert(links[vertex], place, price, best, link.weight, link.edge)
                place += 1
            count = _drop_nearer(left[:count], best, between[best], weight)


@inner_kernel
def _drop_nearer(left: Array, best: int, from_best: Array, weight: Array) -> int:
    """Keep the links whose far ends are no nearer to `best`, and return their number."""
    kept = 0
    for slot in range(len(left)):
        link = left[slot]
        onward = from_best[link.other]
        if link.other != best and (onward == NONE or weight[onward] <= link.weight):
            left[kept] = link
            kept += 1
    return kept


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
