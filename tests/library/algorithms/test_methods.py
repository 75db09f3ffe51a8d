"""One suite for every method."""

import difflib
import inspect
import math
from itertools import combinations

import networkx
import numpy as np
import pytest
from brute_force import graphs, optimum
from hypothesis import given, settings

from pathcover import Graph, GraphError, path_cover, upper_bound, verify
from pathcover.algorithms.methods import METHODS, PLAIN_METHODS
from pathcover.kernels import jit

GREEDY = [*PLAIN_METHODS, "greedy"]


@pytest.fixture(scope="module", autouse=True, params=["compiled", "plain Python"])
def each_way(request):
    """A small graph is covered without the compiler, until the process has loaded that."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "plain Python":
            patch.setattr(jit, "always_compile", lambda: None)
            patch.setattr(jit.SETTINGS, "allowance", 10**12)
        yield
        assert (jit.SETTINGS.allowance > 0) == (request.param == "plain Python")


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@given(graph=graphs())
def test_gives_a_cover_of_at_least_half_the_optimum(method, graph):
    cover = path_cover(graph, method)
    verify(graph, cover)
    verify(graph, cover.paths)
    assert len(cover.edges) == graph.num_nodes - len(cover.paths)
    assert cover.num_paths == len(cover.paths)
    assert cover.weight >= optimum(graph) / 2 * (1 - 1e-12)


@given(graph=graphs(30, 120))
def test_greedy_methods_take_the_same_edges(graph):
    assert len({tuple(path_cover(graph, method).edge_indices) for method in GREEDY}) == 1


@pytest.mark.slow
@given(graph=graphs(8, 24))
@settings(max_examples=200)
def test_bound_exact_improved_and_greedy_are_in_order(graph):
    exact, improved, greedy = (path_cover(graph, m) for m in ("exact", "improved", "greedy"))
    assert exact.optimal
    assert exact.weight == pytest.approx(optimum(graph), rel=1e-9, abs=0)
    assert upper_bound(graph) >= exact.weight >= improved.weight >= greedy.weight
    assert greedy.weight >= exact.weight / 2


@pytest.mark.parametrize("method", GREEDY)
def test_ties_go_to_the_edge_listed_first(method):
    star = Graph.from_edges([0, 0, 0, 0], [3, 1, 2, 4], nodes=5)
    assert path_cover(star, method).edges == [(0, 3), (0, 1)]


@pytest.mark.parametrize("method", METHODS)
def test_repeats_loops_zeros_and_negatives(method):
    graph = Graph.from_edges([0, 1, 2, 1, 3], [1, 0, 2, 2, 4], [1, 5, 9, 0, -2], nodes=6)
    with pytest.warns(UserWarning, match=r"1 edge has a negative weight.*absolute=True.*--abs"):
        cover = path_cover(graph, method)
    assert (cover.weight, cover.paths) == (5, [[0, 1, 2], [3], [4], [5]])
    assert path_cover(graph, method, absolute=True).weight == 7


@pytest.mark.parametrize("method", METHODS)
def test_a_complete_graph_gets_one_path(method):
    u, v = zip(*combinations(range(12), 2), strict=True)
    weights = np.random.default_rng(0).integers(1, 11, len(u))
    assert path_cover(Graph.from_edges(u, v, weights), method).num_paths == 1


def test_algorithm2_only_adds_lines_to_algorithm1():
    def code(name):
        lines = inspect.getsource(PLAIN_METHODS[name]).splitlines()[1:]
        return [line.partition("#")[0].strip() for line in lines]

    changes = [line for line in difflib.ndiff(*map(code, GREEDY[:2])) if line[0] in "+-"]
    assert changes
    assert all(line == "+ continue" or (line[0] == "+" and "interior" in line) for line in changes)


def weighted(graph, weights):
    u, v = np.array(graph.edges).T
    return Graph.from_edges(u, v, weights(len(u)), nodes=len(graph))


@pytest.mark.slow
def test_improved_is_near_the_bound_and_deterministic():
    rng = np.random.default_rng(0)
    ring = weighted(networkx.watts_strogatz_graph(3000, 6, 0), lambda m: rng.integers(1, 11, m))
    cover = path_cover(ring, "improved")
    verify(ring, cover)
    assert path_cover(ring).weight < 0.97 * upper_bound(ring)
    assert cover.weight > 0.993 * upper_bound(ring)
    assert path_cover(ring, "improved", threads=1).edges == cover.edges


def test_improved_leaves_fewer_paths_with_equal_weights():
    graph = weighted(networkx.gnm_random_graph(2000, 10_000, seed=1), np.ones)
    assert path_cover(graph, "improved").num_paths < path_cover(graph).num_paths / 3


def test_the_bound_is_tight_when_weights_span_many_magnitudes():
    rng = np.random.default_rng(0)
    graph = networkx.gnm_random_graph(500, 3000, seed=1)
    graph = weighted(graph, lambda count: 10 ** rng.uniform(-6, 12, count))
    assert 1 <= upper_bound(graph) / path_cover(graph, "improved").weight < 1.02


def test_exact_says_when_it_has_no_proof():
    rng = np.random.default_rng(0)
    ring = weighted(networkx.watts_strogatz_graph(500, 8, 0), lambda m: rng.integers(1, 11, m))
    with pytest.warns(UserWarning, match="not proven optimal"):
        cover = path_cover(ring, "exact", time_limit=0)
    verify(ring, cover)
    assert not cover.optimal
    assert cover.weight < cover.upper_bound < math.inf


@pytest.mark.slow
def test_exact_refuses_a_large_graph():
    ring = Graph.from_edges(np.arange(200_000), np.arange(1, 200_001) % 200_000)
    with pytest.raises(GraphError, match="improved"):
        path_cover(ring, "exact")


def test_an_unknown_method_gets_the_nearest():
    with pytest.raises(GraphError, match="Did you mean 'greedy'"):
        path_cover(Graph.from_edges([], []), "gredy")
