"""The guarantees of `matching`, and graphs on which it does no better than they say."""

from itertools import product

import networkx
import numpy as np
import pytest
import scipy.optimize
from brute_force import graphs, optimum
from hypothesis import given, settings
from scipy.optimize import linear_sum_assignment

from pathcover import Graph, path_cover, verify
from pathcover.derived import subgraph
from pathcover.subroutines import assignment

NEARLY = 1 - 1e-9


def heaviest_subgraph(graph):
    """With no degree above 2, by trying every set of edges."""
    pairs = {}
    for u, v, weight in zip(graph.u.tolist(), graph.v.tolist(), graph.weight, strict=True):
        if u != v:
            pairs[min(u, v), max(u, v)] = max(pairs.get((min(u, v), max(u, v)), 0), weight)
    subsets = np.array(list(product((0, 1), repeat=len(pairs))))
    touches = np.array([[x in pair for x in range(graph.num_nodes)] for pair in pairs], int)
    allowed = (subsets @ touches).max(axis=1) <= 2 if pairs else [True]
    return (subsets[allowed] @ list(pairs.values())).max()


@pytest.mark.slow
@given(graph=graphs(7, 12))
@settings(max_examples=200)
def test_two_thirds_of_the_heaviest_subgraph(graph):
    cover = path_cover(graph, "matching")
    verify(graph, cover)
    assert cover.upper_bound == pytest.approx(heaviest_subgraph(graph), rel=1e-9, abs=0)
    assert cover.weight >= 2 / 3 * cover.upper_bound * NEARLY
    assert not cover.optimal or cover.weight >= optimum(graph) * NEARLY


def acyclic(graph):
    return subgraph(graph, np.flatnonzero(graph.u < graph.v))


def without_opposite_arcs(graph):
    return subgraph(graph, np.flatnonzero((graph.u < graph.v) == (graph.u + graph.v) % 2))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "share"), [(acyclic, 1), (without_opposite_arcs, 2 / 3), (lambda graph: graph, 1 / 2)]
)
@given(graph=graphs(7, 30))
@settings(max_examples=200)
def test_the_directed_guarantees(kind, share, graph):
    graph = kind(graph)
    cover, best = path_cover(graph, "matching", directed=True), optimum(graph, directed=True)
    verify(graph, cover)
    assert cover.weight >= share * cover.upper_bound * NEARLY
    assert cover.upper_bound >= best * (1 - 1e-15)
    assert cover.weight >= best * NEARLY if cover.optimal else share < 1


@pytest.mark.parametrize("weights", ["equal", "few", "real", "huge"])
@pytest.mark.parametrize("degree", [1, 3, 10])
def test_the_subgraph_is_a_best_assignment(weights, degree):
    rng, nodes = np.random.default_rng(degree), 400
    u, v = np.nonzero((rng.random((nodes, nodes)) < degree / nodes) & ~np.eye(nodes, dtype=bool))
    real = rng.random(len(u))
    weight = {"equal": real * 0 + 1, "few": real * 3 // 1, "real": real, "huge": real * 1e300}
    dense = np.zeros((nodes, nodes))
    dense[u, v] = weight[weights]
    best = dense[linear_sum_assignment(dense, maximize=True)].sum()
    cover = path_cover(Graph.from_edges(u, v, dense[u, v]), "matching", directed=True)
    assert cover.upper_bound == pytest.approx(best, rel=1e-11)


def chained_cycles(length, count=50):
    """Each cycle loses its first edge, and the link to the next leaves from a vertex then full."""
    edges = []
    for first in range(0, length * count, length):
        edges += [(first + n, first + (n + 1) % length, 1002 + (n > 0)) for n in range(length)]
        edges.append((first + length - 1, first + length, 1000))
    return edges[:-1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("length", "directed", "share"), [(3, False, 2 / 3), (3, True, 2 / 3), (2, True, 1 / 2)]
)
def test_each_guarantee_is_tight(length, directed, share):
    graph = chained_cycles(length)
    found, best = (path_cover(graph, each, directed=directed) for each in ("matching", "exact"))
    assert best.optimal
    assert share <= found.weight / best.weight < share + 0.01


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_says_what_is_proven_when_time_runs_out(directed):
    ring = networkx.watts_strogatz_graph(300, 6, 0)
    rng = np.random.default_rng(0)
    ring = [(u, v, rng.integers(1, 11)) for u, v in ring.edges]
    with pytest.warns(UserWarning, match="within 0 s.*still proves 2/3"):
        cover = path_cover(ring, "matching", directed=directed, time_limit=0)
    verify(ring, cover)
    assert (
        cover.weight < path_cover(ring, "improved", directed=directed).weight <= cover.upper_bound
    )
    assert not cover.optimal


def test_says_when_the_bound_proves_too_little():
    with pytest.warns(UserWarning, match="does not prove 2/3"):
        path_cover(chained_cycles(2), "matching", directed=True, time_limit=0)


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
def test_a_large_ring_gets_its_guarantee_from_a_bound():
    u = np.arange(100_000) // 2
    weight = np.random.default_rng(0).integers(1, 11, len(u))
    ring = Graph.from_edges(u, (u + 1 + np.arange(len(u)) % 2) % 50_000, weight)
    cover = path_cover(ring, "matching")
    verify(ring, cover)
    assert 0.98 * cover.upper_bound < cover.weight < cover.upper_bound


@pytest.mark.slow
@pytest.mark.parametrize("constant", [0, 500, 10**9])
@pytest.mark.parametrize("whole", [True, False])
@pytest.mark.parametrize("heads", [50, 60, 70])
def test_the_auction_ends_in_a_heaviest_matching(monkeypatch, constant, whole, heads):
    monkeypatch.setattr(assignment, "PATIENCE", -1)
    for seed in range(10):
        rng = np.random.default_rng(seed)
        weights = rng.integers(1, 20, (60, heads)) if whole else rng.uniform(1, 20, (60, heads))
        weights = (weights + constant) * (rng.random((60, heads)) < 0.06)
        u, v = np.nonzero(weights)
        cover = path_cover(Graph.from_edges(u, 60 + v, weights[u, v]), "matching", directed=True)
        best = weights[scipy.optimize.linear_sum_assignment(weights, maximize=True)].sum()
        assert (cover.weight, cover.optimal) == (pytest.approx(best, rel=1e-14), True)
