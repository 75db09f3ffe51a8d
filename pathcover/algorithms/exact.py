"""The optimum, from an integer program solved by HiGHS.

Choose edges, at most two at each vertex. A set S of vertices holds at most |S| - 1 chosen edges;
there are too many such constraints to state, so each is added when a solution breaks it. Rounds on
the linear relaxation collect most of them cheaply before the integer rounds begin.

Every round's objective bounds the optimum from above, and every integer solution is repaired into
a cover that bounds it from below. The search ends when the two meet, or when the time is up.
"""

import math
import time
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array, vstack
from scipy.sparse.csgraph import connected_components

from pathcover.algorithms.bound import upper_bound
from pathcover.algorithms.improved import complete, improved
from pathcover.cover import Cover, cover_of
from pathcover.errors import GraphError
from pathcover.graph import Graph, subgraph, usable_edges
from pathcover.kernels.jit import Array

MOST_EDGES = 100_000
# Relative. HiGHS computes in floating point, so a proof means no more than this.
TOLERANCE = 1e-10
SOLVED, OUT_OF_TIME = 0, 1  # scipy.optimize.milp's statuses


def exact(graph: Graph, time_limit: float = 60) -> Cover:
    usable = usable_edges(graph)
    if len(usable) > MOST_EDGES:
        raise GraphError(
            f"the exact method takes at most {MOST_EDGES:,} edges, and this graph has "
            f"{len(usable):,}. Use the method 'improved', and upper_bound or --bound to certify it"
        )
    simple = subgraph(graph, usable)
    best, bound = cover_of(graph, improved(graph)), upper_bound(simple)
    deadline = time.monotonic() + time_limit
    program, integral = _Program(simple), False
    while bound > best.weight * (1 + TOLERANCE) and (left := deadline - time.monotonic()) > 0:
        shares, objective = program.solve(integral, left)
        bound = min(bound, objective)
        if shares is None:
            break
        repaired = cover_of(graph, usable[complete(simple, np.flatnonzero(shares > 0.5))])
        best = max(best, repaired, key=lambda cover: cover.weight)
        if not program.cut_cycles(shares):
            if integral:
                break
            integral = True
    optimal = bound <= best.weight * (1 + TOLERANCE)
    return replace(best, upper_bound=best.weight if optimal else bound, optimal=optimal)


class _Program:
    """The degree constraints, and the cycle constraints found so far."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        count = len(graph.u)
        cells = (np.r_[graph.u, graph.v], np.tile(np.arange(count), 2))
        self.rows = [coo_array((np.ones(2 * count), cells), shape=(graph.num_nodes, count))]
        self.limits = [np.full(graph.num_nodes, 2.0)]
        # HiGHS's tolerances are absolute; with the heaviest weight near 2^20 they are negligible.
        self.exponent = math.frexp(graph.weight.max(initial=0))[1] - 20

    def solve(self, integral: bool, seconds: float) -> tuple[Array | None, float]:
        """The best solution found, if any, and a bound on the objective."""
        result: Any = milp(
            -np.ldexp(self.graph.weight, -self.exponent),
            constraints=LinearConstraint(vstack(self.rows), ub=np.concatenate(self.limits)),
            integrality=int(integral),
            bounds=Bounds(0, 1),
            options={"time_limit": seconds, "mip_rel_gap": 0},
        )
        if result.status not in (SOLVED, OUT_OF_TIME):
            raise RuntimeError(f"HiGHS failed: {result.message}")
        if not integral and result.status == OUT_OF_TIME:
            return None, math.inf
        lowest = result.mip_dual_bound if integral else result.fun
        if lowest is None:
            return result.x, math.inf
        return result.x, float(np.ldexp(-lowest, self.exponent))

    def cut_cycles(self, shares: Array) -> bool:
        """Constrain each component of the solution that is too full; say if there was one."""
        u, v, nodes = self.graph.u, self.graph.v, self.graph.num_nodes
        for threshold in (0.99, 0.51, 0.01):
            used = shares > threshold
            support = coo_array((shares[used], (u[used], v[used])), shape=(nodes, nodes))
            count, component = connected_components(support, directed=False)
            inside = np.flatnonzero(component[u] == component[v])
            home = component[u[inside]]
            room = np.bincount(component) - 1.0
            too_full = np.bincount(home, shares[inside], count) > room + 0.01
            if too_full.any():
                sums = coo_array((np.ones(len(inside)), (home, inside)), shape=(count, len(u)))
                self.rows.append(sums.tocsr()[too_full])
                self.limits.append(room[too_full])
                return True
        return False
