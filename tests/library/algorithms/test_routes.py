"""Short routes under `minimize`, each held against one that is known to exist."""

import itertools
import warnings

import numpy as np
import pytest
import scipy.sparse
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

from pathcover import Graph, GraphError, path_cover, verify


def shortest(graph, **options):
    return path_cover(graph, "improved", minimize=True, **{"directed": False} | options)


def sparse(points, more=(), costs=()):
    triangles = Delaunay(points).simplices
    u, v = np.r_[
        triangles[:, :2], triangles[:, 1:], triangles[:, ::2], np.reshape(more, (-1, 2))
    ].T.astype(int)
    cost = np.linalg.norm(points[u] - points[v], axis=1)
    cost[len(cost) - len(costs) :] = costs
    return Graph.from_edges(u, v, cost, nodes=len(points))


@pytest.mark.slow
def test_a_sparse_graph_of_clusters_is_as_good_as_its_matrix():
    rng = np.random.default_rng(0)
    points = rng.random((12, 2)).repeat(40, axis=0) + rng.normal(0, 0.005, (480, 2))
    known = shortest(cdist(points, points))
    found = shortest(sparse(points, list(itertools.pairwise(known.order))), effort=2)
    assert (found.num_paths, found.weight < 1.03 * known.weight) == (1, True)


@pytest.mark.slow
@pytest.mark.parametrize("huge", [1e12, 1e20, 1e300])
def test_a_forbidden_edge_changes_little(huge):
    points = np.random.default_rng(0).random((60, 2))
    matrix = cdist(points, points)
    plain = shortest(matrix).weight, shortest(sparse(points)).weight
    far = np.unravel_index(matrix.argmax(), matrix.shape)
    matrix[far] = matrix[far[::-1]] = huge
    dear = shortest(matrix).weight, shortest(sparse(points, [far], [huge])).weight
    assert dear == pytest.approx(plain, rel=0.02)


def test_a_plotter_draws_every_stroke():
    rng, count = np.random.default_rng(0), 300
    first = rng.random((count, 2))
    strokes = np.c_[np.arange(count), count + np.arange(count)]
    more = np.r_[strokes[:-1, ::-1] + [0, 1], strokes]
    points = np.r_[first, first + rng.normal(0, 0.03, first.shape)]
    found = shortest(sparse(points, more, np.full(count, -1e6)))
    assert (found.num_paths, sum(abs(a - b) == count for a, b in found.edges)) == (1, count)


def test_seven_places_get_their_best_directed_route():
    orders = np.array(list(itertools.permutations(range(7))))
    for matrix in np.random.default_rng(1).integers(1, 60, (25, 7, 7)):
        best = matrix[orders[:, :-1], orders[:, 1:]].sum(axis=1).min()
        assert shortest(matrix, directed=True).weight == best


def test_nearly_symmetric_roads_are_as_good_as_the_two_way_route():
    rng = np.random.default_rng(0)
    points = rng.random((150, 2))
    matrix = cdist(points, points) * rng.uniform(1, 1.05, (150, 150))
    order = np.array(shortest((matrix + matrix.T) / 2).order)
    assert shortest(matrix, directed=True).weight < 1.005 * matrix[order[:-1], order[1:]].sum()


@pytest.mark.parametrize("time_limit", [0, None])
def test_improved_is_never_worse_than_greedy(time_limit):
    for seed in range(6):
        rng = np.random.default_rng(seed)
        graph = Graph.from_edges(*rng.integers(0, 25, (2, 150)), 10 ** rng.uniform(-20, 20, 150))
        with warnings.catch_warnings(action="ignore"):
            found = shortest(graph, effort=0.5, time_limit=time_limit)
        greedy = path_cover(graph, "greedy", minimize=True, directed=False)
        assert (found.num_paths, found.weight) <= (greedy.num_paths, greedy.weight * (1 + 1e-15))


@pytest.mark.parametrize("kind", [np.array, scipy.sparse.csr_array])
def test_a_matrix_of_costs_that_differ_by_direction_is_directed(kind):
    costs = kind(np.array([[0, 1, 9, 9], [50, 0, 9, 9], [9, 1, 0, 50], [9, 9, 1, 0]]))
    cover = path_cover(costs, "exact", minimize=True)
    assert sum(costs[edge] for edge in cover.edges) == cover.weight == 11
    assert path_cover(costs, "exact", minimize=True, directed=False).weight == 3


def test_a_list_that_gives_a_pair_two_costs_has_to_be_told():
    edges = [("a", "b", 1), ("b", "a", 9)]
    with pytest.raises(GraphError, match=r"costs 1 but 9 the other way. Pass directed=True"):
        path_cover(edges, minimize=True)
    for directed in (False, True):
        assert path_cover(edges, minimize=True, directed=directed).weight == 1
    assert path_cover([("a", "b", 1), ("b", "a", 1 + 1e-9)], minimize=True).weight == 1


def test_a_trip_without_a_link_still_needs_a_vehicle():
    links = Graph.from_edges(["8:00"], ["9:00"], [5], nodes=["7:00", "8:00", "9:00"])
    fleet = path_cover(links, "matching", directed=True, minimize=True)
    assert fleet.paths == [["7:00"], ["8:00", "9:00"]]
    for nodes, message in (
        (["a"], "edge 0: 'b' is not in nodes"),
        ("aba", "count"),
        (list("aba"), "'a' twice"),
    ):
        with pytest.raises(GraphError, match=message):
            Graph.from_edges(["a"], ["b"], nodes=nodes)


@pytest.mark.parametrize("method", ["greedy", "improved", "matching", "exact"])
def test_a_total_that_overflows_is_refused(method):
    with pytest.raises(GraphError, match="too large"):
        path_cover([(0, 1, 1e308), (1, 2, 1e308)], method)


def test_verify_points_out_a_negative_edge_in_a_list_of_paths():
    edges, paths = [("a", "b", -1)], [["a", "b"]]
    with pytest.warns(UserWarning, match=r"\('a', 'b'\) has a negative weight"):
        verify(edges, paths)
    with warnings.catch_warnings(action="error"):
        verify(edges, paths, absolute=True)
        verify(edges, paths, minimize=True)


def test_matching_warns_when_a_large_graph_runs_out_of_time():
    ring = np.arange(120_000)
    weights = np.random.default_rng(0).integers(1, 10, 2 * len(ring))
    graph = Graph.from_edges(np.r_[ring, ring], np.r_[ring + 1, ring + 2] % len(ring), weights)
    with pytest.warns(UserWarning, match="within 0 s"):
        cover = path_cover(graph, "matching", time_limit=0)
    assert cover.weight < cover.upper_bound < 1.5 * cover.weight


@pytest.mark.slow
def test_a_large_matrix_is_as_good_as_its_near_neighbours():
    """It has over a million pairs, of which the search tries only a few."""
    points = np.random.default_rng(0).random((1500, 2))
    known = shortest(sparse(points), start=0)
    assert shortest(cdist(points, points), start=0).weight < 1.01 * known.weight


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1])
def test_tight_clusters_are_joined_into_one_path(seed):
    rng = np.random.default_rng(seed)
    points = rng.random((200, 2))[rng.integers(0, 200, 20_000)] + rng.normal(0, 0.008, (20_000, 2))
    assert shortest(sparse(points), start=0).num_paths == 1
