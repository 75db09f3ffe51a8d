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
from pathcover.subroutines.neighbours import far_neighbours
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
    cost = np.append(-weight, np.inf)[between]  # NONE is the index of the last.
    far = far_neighbours(cost, np.ascontiguousarray(links["other"]), FAR)
    _add_far(far, between, weight, price, links)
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
def _add_far(far: Array, between: Array, weight: Array, price: Array, links: Array) -> None:
    for vertex in range(len(links)):
        for place, other in enumerate(far[vertex]):
            if other != NONE:
                edge = between[vertex, other]
                _insert(links[vertex], NEAR + place, price, other, weight[edge], edge)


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
