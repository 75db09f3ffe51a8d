"""From the places to what the search sees: a closed tour, on costs that are scaled and priced.

Two fixed ends are joined by an edge that must stay, and so are two partners. With a free end, the
tour passes through one further vertex, the *depot*, which is equally far from every place.
"""

import math
from dataclasses import replace

import numpy as np

from pathcover.algorithms.outliers import without_wide_gaps
from pathcover.algorithms.route.chains import Board
from pathcover.algorithms.route.places import Places
from pathcover.algorithms.route.tuning import TUNING
from pathcover.kernels.arrays import walk_paths
from pathcover.kernels.jit import Array
from pathcover.kernels.threads import Team
from pathcover.subroutines.held_karp import heaviest_forest
from pathcover.subroutines.neighbours import far_neighbours, nearest

# A float has room for costs that span this many times their usual difference, and for their sums.
WIDEST_SPAN = 2.0**36
ROUNDING = 2.0**-44  # of a chain's gain, where costs lie between 0 and 1
STAYS = -1024.0  # the cost of an edge that must stay; more than any chain can gain


def order_of(places: Places, edges: Array) -> Array:
    """The places along the route that has these edges, from its start or towards its end."""
    u, v = np.c_[edges, places.pairs.T].astype(np.int32)
    degree = np.bincount(np.r_[u, v], minlength=len(places.cost))
    order = walk_paths(u, v, degree, degree < 2)[0]
    return order[::-1] if order[-1] == places.start or order[0] == places.end else order


def renumbered(places: Places, order: Array, of_route: Array) -> tuple[Places, bool]:
    """The places in this order, with costs from 0 to 1; and whether some had to be narrowed.

    `of_route` are a good route's costs. Near places get near numbers, which suits the caches.
    """
    cost, number = places.cost.take(order, 0).take(order, 1), np.argsort(order)
    is_edge = cost < np.inf
    low, high = cost.min(), cost.max(where=is_edge, initial=-np.inf)
    exponent = math.frexp(max(-low, high))[1] + 1
    values = np.unique(np.ldexp(np.r_[low, high, of_route], -exponent))
    gaps = np.sort(np.diff(values))
    is_narrowed = (
        len(gaps) > 1 and values[-1] - values[0] > WIDEST_SPAN * gaps[(len(gaps) - 1) // 2]
    )
    if is_narrowed:
        cost[is_edge] = narrowed = without_wide_gaps(cost[is_edge])
        low, high = narrowed.min(), narrowed.max()
    _rescale(cost, low, high)
    start, end = (None if place is None else int(number[place]) for place in places[1:3])
    return Places(cost, start, end, number[places.pairs].astype(np.int32)), bool(is_narrowed)


def _rescale(cost: Array, low: float, high: float) -> None:
    """By powers of two, which round nothing."""
    if max(-low, high) > 1e300:  # Their difference might overflow.
        cost /= 4
        low, high = low / 4, high / 4
    cost -= low
    cost *= math.ldexp(1, min(-math.frexp(high - low)[1], 1000))


def board_of(places: Places, team: Team) -> Board:
    """It takes over the costs, which must be those of `renumbered`."""
    cost, count = places.cost, len(places.cost)
    usual = _usual(cost.diagonal(1))
    pool, far = _neighbours(cost, team)
    is_priced = count >= TUNING.fewest_priced
    price = _prices(places, np.c_[pool, far]) if is_priced else np.zeros(count)
    if len(places.fixed) < 2:
        likely_ends = np.argsort(price, kind="stable")[: pool.shape[1] + 1]
        cost = np.pad(cost, (0, 1), constant_values=min(TUNING.depot_distance * usual, 1))
        cost[count, count], price = np.inf, np.r_[price, 0]
        pool = np.r_[np.c_[pool, np.full(count, count)], [likely_ends]]
        far = np.r_[far, np.full_like(far[:1], -1)]
    if is_priced:
        price -= price.min()
        cost += price
        cost += price[:, None]
    candidates = _candidates(cost, pool, far)
    candidate_cost = np.take_along_axis(cost, candidates, 1)
    for a, b in _edges_that_stay(places):
        cost[a, b] = cost[b, a] = STAYS
    return Board(cost, candidates, candidate_cost, ROUNDING, TUNING.slack * usual)


def _edges_that_stay(places: Places) -> list[list[int]]:
    """A single fixed end is held to the depot."""
    of_ends = [[*places.fixed, len(places.cost)][:2]] if places.fixed else []
    return [*places.pairs.tolist(), *of_ends]


def _usual(costs: Array) -> float:
    """Their mean, where the largest few, which may be huge, count as the next."""
    costs = np.sort(costs[costs < np.inf])
    return math.fsum(np.minimum(costs, costs[len(costs) * 19 // 20]).tolist()) / len(costs)


def _neighbours(cost: Array, team: Team) -> tuple[Array, Array]:
    count = len(cost)

    def of_rows(cells: slice) -> tuple[Array, Array]:
        rows = slice(cells.start // count, cells.stop // count)
        pool = nearest(cost, min(TUNING.pool, count - 2), rows)
        near = np.ascontiguousarray(pool[:, : TUNING.near_candidates])
        return pool, far_neighbours(cost, near, TUNING.far_candidates, rows.start)

    pools, fars = zip(*team.map(of_rows, count**2), strict=True)
    return np.concatenate(pools), np.concatenate(fars)


def _prices(places: Places, neighbours: Array) -> Array:
    """Held and Karp's ascent on few edges: a place that a cheapest tree overuses becomes dearer.

    A price adds the same to every route. But it makes the cheap edges those of short routes.
    """
    count = len(places.cost)
    u, v = np.nonzero(neighbours >= 0)
    u, v = np.r_[u, np.arange(count - 1)], np.r_[neighbours[u, v], np.arange(1, count)]
    u, v = np.divmod(np.unique(np.minimum(u, v) * count + np.maximum(u, v)), count)
    is_edge = places.cost[u, v] < np.inf
    problem = places.problem(u[is_edge], v[is_edge])
    problem = replace(problem, weight=4 - problem.weight)  # so that every edge pays at any price
    unit = _usual(places.cost[np.arange(count), neighbours[:, 1]])
    price, trend = np.zeros((2, problem.num_nodes))
    for left in range(TUNING.ascent_steps, 0, -1):
        tree = heaviest_forest(problem, price).edges
        degree = np.bincount(np.r_[problem.u[tree], problem.v[tree]], minlength=len(price))
        trend += (1 - TUNING.momentum) * (degree - problem.capacity - trend)
        price = np.clip(
            price + TUNING.first_step * unit * left / TUNING.ascent_steps * trend, -1, 1
        )
    return price[:count]


def _candidates(cost: Array, pool: Array, far: Array) -> Array:
    """The cheapest of the pool and the far ones, with more of the pool where those are few."""
    pool = _cheapest_first(cost, pool)
    listed = np.c_[pool[:, : TUNING.near_candidates], far, pool[:, TUNING.near_candidates :]]
    is_repeat = np.tril(listed[:, :, None] == listed[:, None, :], -1).any(axis=2)
    width = min(TUNING.near_candidates + TUNING.far_candidates, pool.shape[1])
    kept = np.argsort(is_repeat | (listed < 0), axis=1, kind="stable")[:, :width]
    return _cheapest_first(cost, np.take_along_axis(listed, kept, 1)).astype(np.int32)


def _cheapest_first(cost: Array, others: Array) -> Array:
    order = np.argsort(np.take_along_axis(cost, others, 1), axis=1, kind="stable")
    return np.take_along_axis(others, order, 1)
