"""The search for a route through a complete graph with symmetric costs."""

import subprocess
import sys
from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial import distance_matrix

from pathcover import GraphError, path_cover, verify
from pathcover.algorithms.route import TUNING, chains, kicks, merging
from pathcover.algorithms.route.tour import tour_of
from pathcover.inputs import dense

ENDS = [{}, {"start": 3}, {"end": 1}, {"start": 2, "end": 0}]


def distances(points):
    return distance_matrix(points, points)


def with_a_few_huge(costs, rng):
    u, v = rng.integers(len(costs), size=(2, len(costs) // 2))
    costs[u, v] = costs[v, u] = 1e30
    return costs


KINDS = {
    "real": lambda n, rng: distances(rng.random((n, 2))),
    "ties": lambda n, rng: distances(rng.integers(0, 9, (n, 2))).round(),
    "repeated": lambda n, rng: distances(rng.random((6, 2))[rng.integers(6, size=n)]),
    "equal": lambda n, rng: np.ones((n, n), int),
    "huge": lambda n, rng: with_a_few_huge(distances(rng.random((n, 2))), rng),
    "negative": lambda n, rng: distances(rng.random((n, 2))) - 0.3,
    "constant": lambda n, rng: distances(rng.random((n, 2)) * 99).round() + 10**14,
}
EVERY_KIND = pytest.mark.parametrize("kind", KINDS)


def route(costs, method=None, **options):
    return path_cover(costs, method, minimize=True, nonedge=np.inf, **options)


@EVERY_KIND
@pytest.mark.slow
def test_small_routes_are_the_shortest(kind):
    for seed, count in enumerate([4, 7, 8, 9, 10, 13, 16, 24]):
        costs, ends = KINDS[kind](count, np.random.default_rng(seed)), ENDS[seed % 4]
        found = route(costs, **ends)
        verify(costs, found)
        assert found.weight == pytest.approx(
            route(costs, "exact", **ends).weight, rel=1e-15, abs=1e-9
        )
        assert found.optimal == (count - len(ends) < 8) or kind == "huge"


@EVERY_KIND
@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS, ids=str)
def test_a_matrix_gets_the_cover_of_its_graph_and_keeps_every_promise(kind, ends):
    costs = KINDS[kind](70, np.random.default_rng(1))
    graph, greedy = route(costs, "greedy", **ends)._graph, route(costs, "greedy", **ends)
    with pytest.warns(UserWarning, match="did not finish"):
        assert route(costs, time_limit=0, **ends).edges == greedy.edges
    found, longer = (route(costs, effort=effort, **ends) for effort in (0.5, 1))
    verify(costs, found)
    listed = path_cover(graph, minimize=True, effort=0.5, threads=1, **ends)
    assert (found.edge_indices.tolist(), found.paths) == (
        listed.edge_indices.tolist(),
        listed.paths,
    )
    assert (found.to_sparse() != listed.to_sparse()).nnz == 0
    assert longer.weight <= found.weight == listed.weight <= greedy.weight


def test_a_matrix_is_never_listed_but_keeps_its_doubts(monkeypatch):
    costs = KINDS["repeated"](9, np.random.default_rng(0))
    with monkeypatch.context() as patch:
        patch.setattr(dense, "labelled_graph", None)
        assert path_cover(costs, minimize=True, effort=0.5).num_paths == 1
    far = np.unravel_index(costs.argmax(), costs.shape)
    for mark in (0, -1):
        costs[far] = costs[far[::-1]] = mark
        with pytest.raises(GraphError, match=f"nonedge={mark}"):
            path_cover(costs, minimize=True)
        assert tuple(sorted(far)) not in path_cover(costs, minimize=True, nonedge=mark).edges


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS, ids=str)
@pytest.mark.parametrize("count", [12, 30])
def test_required_edges_and_arcs_in_both_directions(ends, count):
    costs = KINDS["real"](count, np.random.default_rng(count))
    asked = {"required": [(4, 9), (9, 5), (3, 7), (8, 10)], **ends}
    found = route(costs, **asked)
    verify(costs, found)
    assert found.weight == pytest.approx(route(costs, "exact", **asked).weight)
    assert route(costs, directed=True, **ends).weight == pytest.approx(route(costs, **ends).weight)


@pytest.mark.slow
def test_a_large_grid_in_any_order_gets_its_optimum():
    """It is large enough for prices, and for greedy to go in rounds."""
    points = np.random.default_rng(0).permutation(np.indices((16, 15)).reshape(2, -1).T)
    costs = distances(points)
    with pytest.warns(UserWarning, match="did not finish"):
        assert route(costs, time_limit=0).edges == route(costs, "greedy").edges
    found = route(costs, effort=0.5, threads=3)
    assert (found.weight, found.edges) == (239, route(costs, effort=0.5, threads=1).edges)


def test_every_move_gains_what_it_says():
    rng = np.random.default_rng(0)
    for size in (9, 12, 40):
        cost = rng.random((size, size))
        cost = cost + cost.T + np.diag([np.inf] * size)
        near = np.argsort(cost)[:, :7].astype(np.int32)
        board = chains.Board(cost, near, np.take_along_axis(cost, near, 1), 1e-12, 0.0)
        moves, tours = np.empty((TUNING.depth, 6), np.int32), []

        def length(order, cost=cost):
            assert sorted(order) == list(range(len(cost)))
            return cost[order, np.roll(order, 1)].sum()

        for seed in range(20):
            tour = tour_of(rng.permutation(size), seed)
            before = length(tour.order)
            gain = chains.descend(board, tour, moves, 10**9)
            assert length(tour.order) == pytest.approx(before - gain)
            tours.append(tour.order.copy())
            kicks.search(board, tour, near[0], moves, int(tour.counts["steps"][0]) + 2000)
            assert length(tour.order) <= before - gain + 1e-9
        for first, second in pairwise(tours):
            best = min(length(first), length(second))
            assert length(merging.merged(cost, 1e-12, first, second)) <= best + 1e-9


def test_merging_takes_the_better_part_of_each():
    angles = np.arange(12) * np.pi / 6
    cost = distances(np.c_[np.sin(angles), np.cos(angles)])
    first, second = (np.arange(12, dtype=np.int32) for _ in range(2))
    first[[2, 3]], second[[8, 9]] = (3, 2), (9, 8)
    assert set(np.diff(merging.merged(cost, 1e-12, first, second)) % 12) in ({1}, {11})


@pytest.mark.slow
def test_four_places_need_no_compiler():
    code = (
        "import sys, pathcover\ncosts = [[0, 9, 2, 7], [9, 0, 6, 1], [2, 6, 0, 4], [7, 1, 4, 0]]\n"
        "print(pathcover.path_cover(costs, minimize=True).weight, 'numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [
        "7.0",
        "False",
    ]
