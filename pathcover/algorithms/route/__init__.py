"""The search of `improved` for one route through all places, where every two have one cost.

It starts from greedy's route. A fixed number of searches then go their own ways, each on an array
that holds a closed tour. They may drift to slightly longer tours. After every few thousand moves,
each is merged with the best tour so far, which takes over only the parts that are shorter.

| File      | Job                                                             |
|-----------|-----------------------------------------------------------------|
| `places`  | The costs and the ends, and greedy's route                      |
| `board`   | What the search sees: a closed tour, prices and candidates      |
| `tour`    | The array, its reversals and their log                          |
| `chains`  | Lin and Kernighan's chains of 3-opt moves                       |
| `kicks`   | Double bridges, which lead out of a local optimum               |
| `merging` | The best of two tours                                           |
| `inputs`  | From a matrix or a problem to places, and from a route to edges |
| `tuning`  | Every tuning value                                              |
"""

import math
from collections.abc import Iterator
from functools import cache, partial
from itertools import permutations

import numpy as np

from pathcover.algorithms.effort import Found, within
from pathcover.algorithms.route import kicks
from pathcover.algorithms.route.board import board_of, order_of, renumbered
from pathcover.algorithms.route.chains import Board
from pathcover.algorithms.route.merging import merged
from pathcover.algorithms.route.places import Places, greedy_edges
from pathcover.algorithms.route.tour import Tour, tour_of
from pathcover.algorithms.route.tuning import TUNING
from pathcover.kernels.jit import Array
from pathcover.kernels.threads import Team, team_of
from pathcover.problem import Limits, excess
from pathcover.weights import EXACT_INTEGERS

WORTH_A_THREAD = 60  # places


def short_route(places: Places, limits: Limits) -> Found:
    """A route that is no longer than greedy's. Its edges are two rows of ends."""
    best = greedy_edges(places, limits.threads)
    if not limits.has_time:
        return Found(best)
    order = order_of(places, best)
    scaled, is_narrowed = renumbered(places, order, places.cost[*best])
    is_few = len(order) - len(places.fixed) <= TUNING.most_enumerated
    with team_of(limits.threads if len(order) >= WORTH_A_THREAD else 1) as team:
        routes = [_best_of_all(scaled)] if is_few else _searched(scaled, limits, team)
        for route in routes:
            edges = np.stack([order[route[:-1]], order[route[1:]]])
            edges = edges[:, places.cost[*edges] < np.inf]  # Partners need no edge.
            if excess(places.cost[*edges], places.cost[*best]) < 0:
                best = edges
    return Found(best, is_few and not is_narrowed and _is_provable(places.cost))


def _is_provable(cost: Array) -> bool:
    """Whole costs get an exact proof or none."""
    finite = cost[cost < np.inf]
    return bool((finite % 1).any() or np.abs(finite).max() < EXACT_INTEGERS / 2 / len(cost))


@cache
def _orders(count: int, start: bool, end: bool) -> Array:
    """All of them, where a start is place 0 and an end is the last."""
    inner = permutations(range(start, count - end))
    return np.array([[*[0] * start, *each, *[count - 1] * end] for each in inner])


def _best_of_all(places: Places) -> Array:
    orders = _orders(len(places.cost), places.start is not None, places.end is not None)
    steps = places.cost[orders[:, :-1], orders[:, 1:]]
    are_partners = steps == np.inf
    # A running sum adds in one order on every machine.
    lengths = np.where(are_partners, 0, steps).cumsum(axis=1)[:, -1]
    lengths[are_partners.sum(axis=1) < len(places.pairs)] = np.inf
    return orders[lengths.argmin()]


def _searched(places: Places, limits: Limits, team: Team) -> Iterator[Array]:
    """The route after each round."""
    count = len(places.cost)
    for tour, _ in within(limits, _rounds(board_of(places, team), limits, team)):
        # The tour is cut at the depot or, between two fixed ends, before the start.
        first = count if len(tour) > count else 0
        route = np.roll(tour, -int(np.flatnonzero(tour == first)[0]))
        if first:
            yield route[1:]
        else:
            yield route if route[-1] == count - 1 else np.roll(route, -1)


def _rounds(board: Board, limits: Limits, team: Team) -> Iterator[Found]:
    size = len(board.cost)
    best = np.arange(size, dtype=np.int32)
    tours = [tour_of(best, seed) for seed in range(TUNING.searches)]
    steps = min(
        TUNING.steps_per_pair * size**2, max(TUNING.usual_steps, TUNING.steps_per_place * size)
    )
    merges = math.ceil(steps / TUNING.searches / TUNING.steps_between_merges)
    last_step = 0
    while True:
        yield Found(best)
        for _ in range(merges):
            if not limits.has_time:
                break
            last_step += steps // TUNING.searches // merges
            go_on = partial(_go_on, board, kicks.bridges_of(board, best), last_step)
            for tour in team.ahead(go_on, tours):
                best = merged(board.cost, board.rounding, best, tour.order)


def _go_on(board: Board, bridges: Array, last_step: int, tour: Tour) -> None:
    kicks.search(board, tour, bridges, np.empty((TUNING.depth, 6), np.int32), last_step)
