"""Held and Karp's relaxation, which unlike the linear program knows that a cover has no cycle.

For any prices y >= 0, no cover weighs more than the price of all places plus the heaviest *forest*
under the profits w(u, v) - y(u) - y(v). Subgradient steps lower that sum: a vertex at which the
forest has too many edges becomes dearer, and one at which it has too few becomes cheaper.
See Held and Karp, Operations Research 18, 1970, where the forest is a 1-tree.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pathcover.kernels.jit import Array, kernel
from pathcover.kernels.threads import team_of
from pathcover.problem import (
    Problem,
)
from pathcover.subroutines.relaxation import Relaxation, near_profit
from pathcover.subroutines.sorting import heaviest_first

LARGE = 1_000_000  # edges
MOST_STEPS, STEPS_PER_STAGE = 400, 10
# The size of a step, in each vertex's own unit, falls from the first to the last over the steps.
FIRST_STEP, LAST_STEP = 1.0, 0.5
FEW_STEPS = 30  # With fewer steps than this, all are made smaller, so that the prices still settle.
MOMENTUM = 0.5
STEEPEST = 3  # The excess counts up to this, or one step would make all of a hub's edges too dear.
MEMORY = 4  # A share is a running mean over about the last quarter of the steps.
# Each stage looks only at the edges that are in use, or that would become profitable if the prices
# of their ends fell for this many steps.
MARGIN = 4


class Forest(NamedTuple):
    edges: Array
    profit: Array  # of every edge of the graph
    parent: Array  # Following these from a vertex leads to the least vertex of its tree.


def spare_work(edges: int) -> float:
    """The share of extra work to spend: 1 on a few edges, and 0 where time must follow size."""
    return max(1 - (edges / LARGE) ** 2, 0)


def steps_for(problem: Problem, work: float) -> int:
    """How many steps that much spare work buys. A small graph needs only few."""
    cost = problem.num_nodes + len(problem.u) / 16
    affordable = work * spare_work(len(problem.u)) / cost
    return int(min(affordable, 10 + 4 * problem.num_nodes, MOST_STEPS))


def tighten(problem: Problem, relaxed: Relaxation, steps: int) -> Relaxation:
    """Better prices, and as each edge's share, how often the later forests held it."""
    price, trend = relaxed.price.copy(), np.zeros(problem.num_nodes, np.float32)
    share, room, recent = relaxed.share.copy(), problem.capacity, min(MEMORY / steps, 1)
    sizes = np.geomspace(FIRST_STEP, LAST_STEP / steps, steps) * min(steps / FEW_STEPS, 1)
    for stage in np.array_split(sizes, -(-steps // STEPS_PER_STAGE)):
        margin = relaxed.unit * min(MARGIN * stage[0], 1)
        core = near_profit(problem, relaxed.weight, share, price, margin)
        ends = problem.u[core], problem.v[core]
        part = replace(problem, u=ends[0], v=ends[1], weight=relaxed.weight[core])
        core_share = share[core]
        for size in stage:
            forest = heaviest_forest(part, price).edges
            core_share *= 1 - recent
            excess = _excess(*ends, forest, room, core_share, recent)
            _step(excess, size, relaxed.unit, trend, price)
        share[core] = np.where(core_share > 0.02, core_share, 0)
    return replace(relaxed, price=price, share=share)


def bounds_by_component(problem: Problem, relaxed: Relaxation, component: Array) -> Array:
    """The bound that these prices prove for each component, in the relaxation's units."""
    edges, profit, _ = heaviest_forest(replace(problem, weight=relaxed.weight), relaxed.price)
    of_places = np.bincount(component, problem.capacity * relaxed.price, problem.num_nodes)
    return of_places + np.bincount(component[problem.u[edges]], profit[edges], problem.num_nodes)


def heaviest_forest(problem: Problem, price: Array) -> Forest:
    """Kruskal's algorithm on the profitable edges."""
    nodes, u, v = problem.num_nodes, problem.u.view(np.uint32), problem.v.view(np.uint32)
    profit, profitable = _profits(u, v, problem.weight, price)
    parent = problem.roots.astype(np.uint32)
    with team_of(1) as team:
        stretches = heaviest_first(Problem(nodes, problem.u, problem.v, profit), profitable, team)
        edges = [_unite(rows, parent) for rows in stretches]
    return Forest(np.concatenate([profitable[:0], *edges]), profit, parent)


@kernel
def _profits(u: Array, v: Array, weight: Array, price: Array) -> tuple[Array, Array]:
    profit, profitable, kept = np.empty_like(weight), np.empty_like(u), np.uint64(0)
    for edge in range(len(u)):
        profit[edge], profitable[kept] = weight[edge] - price[u[edge]] - price[v[edge]], edge
        kept += np.uint64(profit[edge] > 0)  # Adding the truth value avoids a branch.
    return profit, profitable[:kept]


@kernel
def _unite(rows: Array, parent: Array) -> Array:
    forest, kept = np.empty(len(rows), np.uint32), np.uint64(0)
    for row in range(len(rows)):
        a, b = rows[row, 0], rows[row, 1]
        # Rem's algorithm: climb from the side with the higher parent, splicing on the way.
        while parent[a] != parent[b]:
            if parent[a] < parent[b]:
                a, b = b, a
            above, parent[a] = parent[a], parent[b]
            if above == a:
                forest[kept] = rows[row, 2]
                kept += np.uint64(1)
                break
            a = above
    return forest[:kept]


@kernel
def _excess(u: Array, v: Array, forest: Array, room: Array, share: Array, recent: float) -> Array:
    """How many edges too many each vertex has. Also credits the forest's edges in `share`."""
    held, excess = np.zeros(len(u), np.uint8), -room
    for edge in forest:
        held[edge] = 1
    for edge in range(len(u)):  # In this order the memory is read in turn.
        excess[np.uint32(u[edge])] += held[edge]
        excess[np.uint32(v[edge])] += held[edge]
        share[edge] += recent * held[edge]
    return excess


@kernel
def _step(excess: Array, size: float, unit: Array, trend: Array, price: Array) -> None:
    for vertex in range(len(price)):
        trend[vertex] += (1 - MOMENTUM) * (min(excess[vertex], STEEPEST) - trend[vertex])
        price[vertex] = max(price[vertex] + size * unit[vertex] * trend[vertex], 0)
