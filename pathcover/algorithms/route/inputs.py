"""The two ways in: a problem that has every edge, and a matrix whose edges are never listed."""

from dataclasses import replace

import numpy as np

from pathcover.algorithms.effort import Found
from pathcover.algorithms.route import short_route
from pathcover.algorithms.route.places import Places
from pathcover.cover import Cover, cover_of
from pathcover.graph import Graph
from pathcover.inputs.full_matrix import FullMatrix
from pathcover.problem import Limits, Problem
from pathcover.subroutines.structure import is_complete
from pathcover.subroutines.two_way import as_two_way


def route_of_problem(problem: Problem, limits: Limits) -> Found | None:
    """None unless its distinct edges have costs, and every two places have one."""
    if problem.cost is None or problem.num_vertices < 3 or not is_complete(problem):
        return None
    costs = replace(problem, weight=problem.cost)
    if not problem.is_split:
        return _route_among(costs, limits)
    two_way = as_two_way(costs)
    if not (two_way and two_way.is_exact and is_complete(two_way.problem)):
        return None
    found = _route_among(two_way.problem, limits)
    return found._replace(edges=two_way.arcs(found.edges))


def _route_among(problem: Problem, limits: Limits) -> Found:
    between = np.full((problem.num_vertices,) * 2, -1, np.int32)
    between[problem.u, problem.v] = between[problem.v, problem.u] = np.arange(len(problem.u))
    cost = np.append(problem.weight, np.inf)[between]
    found = short_route(Places(cost, problem.start, problem.end, problem.pairs), limits)
    return found._replace(edges=np.sort(between[*found.edges]))


def route_of_matrix(
    matrix: FullMatrix, ends: tuple[int | None, int | None], limits: Limits
) -> Cover:
    """The cover that the matrix's graph would give, on a graph of its chosen edges alone."""
    found = short_route(Places(matrix.cost, *ends), limits)
    u, v = np.sort(found.edges, axis=0)
    indices = matrix.edge_indices(u, v)
    order = np.argsort(indices)
    u, v = u[order], v[order]
    cover = cover_of(Graph(len(matrix.cost), u, v, matrix.cost[u, v]), np.arange(len(u)))
    return replace(
        cover, edge_indices=indices[order], optimal=found.is_proven, _is_its_own_graph=True
    )
