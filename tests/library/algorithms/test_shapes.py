"""Graphs whose shape, or the shape of whose weights, gives the answer away or misleads a method."""

import networkx
import numpy as np
import pytest
from brute_force import covers

from pathcover import Graph, GraphError, path_cover, upper_bound, verify
from pathcover.algorithms.improved.rounds import Rounds
from pathcover.kernels.clock import CLOCK


@pytest.mark.parametrize(("few", "many"), [(30, 90), (100, 1000)])
def test_the_bound_on_dense_ties(few, many):
    u, v = np.divmod(np.arange(few * many), many)
    assert upper_bound(Graph.from_edges(few + v, u)) == 2 * few


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("spread", [30, 10**15])
def test_huge_whole_weights_get_the_true_optimum(directed, spread):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        u, v = rng.integers(0, 6, (2, 10))
        weight = rng.choice([10**14, 10**15], 10) + rng.integers(0, spread, 10)
        graph = Graph.from_edges(u, v, weight, nodes=6)
        optimum = max(weight for _, weight in covers(graph, directed))
        for method in ("matching", "exact"):
            cover = path_cover(graph, method, directed=directed)
            assert not cover.optimal or weight[cover.edge_indices].sum() == optimum, seed
        assert cover.optimal


def test_improved_stops_at_its_time_limit():
    ring = networkx.watts_strogatz_graph(2000, 6, 0)
    weights = np.random.default_rng(0).integers(1, 11, ring.size())
    graph = Graph.from_edges(*np.transpose(ring.edges), weights)
    for seconds in (0, 0.3):  # Without the limit this would run for days.
        with pytest.warns(UserWarning, match=f"did not finish within {seconds} s"):
            cover = path_cover(graph, "improved", effort=1e7, time_limit=seconds)
        verify(graph, cover)
        assert cover.weight >= path_cover(graph).weight


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_forests_get_their_optimum(directed):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        child = rng.permutation(np.arange(1, 11))[:9]
        parent, weight = rng.integers(0, child), rng.integers(0, 9, 9)
        optimum = max(total for _, total in covers(Graph.from_edges(child, parent, weight)))
        both_ways = Graph.from_edges(np.r_[child, parent], np.r_[parent, child], np.tile(weight, 2))
        for method in ("improved", "matching", "exact")[:: 1 + directed]:
            verify(both_ways, cover := path_cover(both_ways, method, directed=directed))
            assert cover.weight == optimum


@pytest.mark.parametrize("directed", [False, True])
def test_exact_takes_a_path_of_any_size(directed):
    path = Graph.from_edges(np.arange(100_001), np.arange(1, 100_002))
    cover = path_cover(path, "exact", directed=directed)
    assert (cover.weight, cover.optimal) == (100_001, True)


def test_improved_is_optimal_on_an_acyclic_digraph():
    rng = np.random.default_rng(0)
    u = rng.integers(0, 3000, 9000)
    dag = Graph.from_edges(u, u + rng.integers(1, 50, 9000), rng.integers(1, 100, 9000))
    found, best = (path_cover(dag, method, directed=True) for method in ("improved", "matching"))
    assert (found.weight, best.optimal) == (best.weight, True)


def test_arcs_in_both_directions_lose_nothing():
    rng = np.random.default_rng(0)
    u, v = np.transpose(networkx.gnm_random_graph(500, 2000, seed=0).edges)
    weight = rng.random(2000)
    both_ways = Graph.from_edges(np.r_[u, v], np.r_[v, u], np.tile(weight, 2))
    verify(both_ways, cover := path_cover(both_ways, "improved", directed=True))
    assert cover.weight == pytest.approx(
        path_cover(Graph.from_edges(u, v, weight), "improved").weight
    )


@pytest.mark.slow
@pytest.mark.parametrize(("missing", "tolerance"), [(0, 0), (50, 0.01)])
def test_a_constant_in_every_weight_makes_no_route_longer(missing, tolerance):
    rng = np.random.default_rng(0)
    points = rng.uniform(0, 1000, (150, 2))
    u, v = (ends[missing:] for ends in np.triu_indices(150, 1))
    length = np.hypot(*(points[u] - points[v]).T).round()
    routes = [
        length[
            path_cover(
                Graph.from_edges(u, v, length.max() + constant - length), "improved"
            ).edge_indices
        ]
        for constant in (1, 10**9)
    ]
    assert [len(route) for route in routes] == [149, 149]
    assert routes[1].sum() <= routes[0].sum() * (1 + tolerance)


TRIPS = [("a", "c", 1), ("a", "d", 5), ("b", "c", 5)]  # The cheapest link costs a vehicle.


def test_the_default_method_follows_what_is_asked():
    assert path_cover(TRIPS, "greedy", directed=True, minimize=True).num_paths == 3
    fleet = path_cover(TRIPS, directed=True, minimize=True)
    assert (fleet.num_paths, fleet.optimal) == (2, True)
    star = [(0, 1, 6), (0, 2, 5), (0, 3, 5), (1, 4, 5), (1, 5, 5)]
    assert (path_cover(star).weight, path_cover(star).optimal) == (16, False)
    for offer in ({"effort": 1}, {"time_limit": 600}, {"effort": np.inf, "time_limit": 600}):
        assert (path_cover(star, **offer).weight, path_cover(star, **offer).optimal) == (20, True)


@pytest.mark.filterwarnings("error")
def test_infinite_effort_ends_with_the_time_or_with_a_proof(monkeypatch):
    with pytest.raises(GraphError, match="needs one"):
        path_cover(TRIPS, effort=np.inf)
    grid = networkx.grid_2d_graph(6, 6)
    assert path_cover(grid, effort=np.inf, time_limit=1e9).optimal
    rounds, search = [], Rounds.search
    monkeypatch.setattr(CLOCK, "now", lambda: len(rounds))  # A round takes a second.
    monkeypatch.setattr(Rounds, "search", lambda self: rounds.append(search(self)))
    costs = np.random.default_rng(0).random((9, 9))
    assert not path_cover(costs, minimize=True, effort=np.inf, time_limit=7).optimal
    assert len(rounds) == 7
