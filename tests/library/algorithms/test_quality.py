"""What the search, the bound and the proof achieve on graphs that are hard for each."""

import json
import subprocess
import sys

import networkx
import numpy as np
import pytest

from pathcover import Graph, path_cover, upper_bound, verify


def shuffled(network, weights=np.ones):
    rng = np.random.default_rng(0)
    pairs = np.array(networkx.convert_node_labels_to_integers(network).edges)
    u, v = rng.permutation(len(network))[rng.permutation(pairs)].T
    return Graph.from_edges(u, v, weights(len(u)), nodes=len(network))


def one_to_ten(count):
    return np.random.default_rng(1).integers(1, 11, count)


def points(count):
    places = np.random.default_rng(count).random((count, 2))
    u, v = np.triu_indices(count, 1)
    return Graph.from_edges(u, v, 2 - np.hypot(*(places[u] - places[v]).T), nodes=count)


@pytest.mark.parametrize(
    "network",
    [networkx.grid_2d_graph(40, 40), networkx.random_regular_graph(3, 500, seed=0)],
    ids=["grid", "cubic"],
)
def test_improved_finds_a_hamiltonian_path(network):
    graph = shuffled(network)
    assert path_cover(graph).num_paths > 30
    assert path_cover(graph, "improved").num_paths == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    "graph",
    [
        points(120),
        shuffled(networkx.watts_strogatz_graph(400, 8, 0), one_to_ten),
        shuffled(
            networkx.random_geometric_graph(400, 0.08, seed=0), lambda m: 7.0 ** one_to_ten(m)
        ),
    ],
    ids=["points", "ring", "geometric"],
)
def test_more_effort_is_never_lighter(graph):
    covers = [path_cover(graph, "improved", effort=effort) for effort in (0.01, 0.7, 1, 1.3, 3)]
    weights = [path_cover(graph).weight, *(cover.weight for cover in covers)]
    assert weights == sorted(weights)
    assert weights[-1] > 0.993 * upper_bound(graph)
    verify(graph, covers[-1])


def test_the_bound_knows_about_cycles():
    triangles = networkx.ring_of_cliques(50, 3)
    u, v = np.array(triangles.edges).T
    graph = Graph.from_edges(u, v, np.where(u // 3 == v // 3, 10, 1))
    assert 1049 == path_cover(graph, "exact").weight <= upper_bound(graph) <= 1.005 * 1049


@pytest.mark.slow
@pytest.mark.parametrize("huge", [10**9, 10**12, 10**15])
@pytest.mark.parametrize("unit", [1, 0.5])
def test_a_huge_edge_does_not_hide_the_small_ones_from_the_proof(huge, unit):
    u, v = [0, 0, 1, 1, 1, 1, 2, 4, 6], [1, 4, 2, 3, 4, 5, 5, 5, 7]
    graph = Graph.from_edges(u, v, unit * np.array([9, 5, 7, 4, 5, 6, 7, 7, huge]))
    cover = path_cover(graph, "exact")
    assert cover.optimal
    assert cover.upper_bound >= cover.weight == unit * (huge + 32)


def test_exact_proves_a_ring_that_the_bound_leaves_open():
    graph = shuffled(networkx.watts_strogatz_graph(150, 8, 0), one_to_ten)
    cover = path_cover(graph, "exact")
    verify(graph, cover)
    assert cover.optimal
    assert cover.upper_bound == cover.weight < upper_bound(graph)


def test_what_native_code_prints_stays_out_of_the_json(tmp_path):
    (tmp_path / "g.txt").write_text("a b 2\nb c 3\n")
    script = """if True:
        import ctypes, sys, pathcover, pathcover.cli
        solve = pathcover.path_cover
        def noisy(*arguments, **options):
            ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).printf(b"a stray line\\n")
            return solve(*arguments, **options)
        pathcover.path_cover = noisy
        pathcover.cli.app(["solve", "g.txt", "--json"])"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert json.loads(done.stdout)["weight"] == 5
    assert b"a stray line" in done.stderr
