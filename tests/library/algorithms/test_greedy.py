"""The compiled greedy on graphs large enough for its rounds, its sorts and its threads."""

import multiprocessing
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from pathcover import Graph, GraphError, path_cover
from pathcover.algorithms import greedy
from pathcover.kernels import threads as teams
from pathcover.subroutines import sorting

EDGES = 60_000
STEPS = np.arange(EDGES)
WEIGHTS = {
    "1 to 10": lambda rng: rng.integers(1, 11, EDGES),
    "0 to 255": lambda rng: rng.integers(0, 256, EDGES),
    "one past a byte": lambda rng: np.append(rng.integers(0, 9, EDGES - 1), 256),
    "real": lambda rng: rng.random(EDGES),
    "equal": lambda rng: np.full(EDGES, 0.5),
    "ascending": lambda rng: STEPS,
    "ascending with ties": lambda rng: STEPS // 3,
    "descending": lambda rng: EDGES - STEPS // 3,
    "600 magnitudes": lambda rng: 10 ** rng.uniform(-300, 300, EDGES),
    "last bits": lambda rng: np.where(STEPS % 99, 1 + rng.integers(0, 9, EDGES) * 2.0**-52, STEPS),
    "clusters within clusters": lambda rng: (
        1 + (rng.integers(0, 2, (EDGES, 6)) @ 2.0 ** -np.arange(2, 53, 10))
    ),
    "hidden from a sample": lambda rng: np.where(STEPS % 235, rng.random(EDGES), 0.5),
    "the largest byte": lambda rng: rng.choice([255, 255, 254, 0], EDGES),
    "signed zeros": lambda rng: rng.choice([0.0, -0.0, 5e-324], EDGES),
    "mostly negative": lambda rng: rng.normal(-1, 1, EDGES),
    "large integers": lambda rng: 2**53 - rng.integers(0, 50, EDGES),
}


@pytest.fixture(autouse=True)
def small_slices(monkeypatch):
    monkeypatch.setattr(teams, "SMALLEST_SLICE", 1000)
    monkeypatch.setattr(sorting, "SMALLEST_STRETCH", 1000)
    monkeypatch.setattr(greedy, "WORTH_A_THREAD", 0)
    monkeypatch.setattr(greedy, "SMALLEST_BATCH", 64)


def random_graph(weights="real", nodes=3000):
    rng = np.random.default_rng(0)
    return Graph.from_edges(
        *rng.integers(nodes, size=(2, EDGES)), WEIGHTS[weights](rng), nodes=nodes
    )


def chosen(graph, **options):
    return path_cover(graph, **options).edge_indices.tolist()


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*negative weight")
@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("nodes", [200, 4096, 50_000])
def test_takes_algorithm1s_edges_with_any_threads(weights, nodes):
    graph = random_graph(weights, nodes)
    expected = chosen(graph, method="algorithm1")
    for threads in (1, 2, 5):
        assert chosen(graph, threads=threads) == expected


@pytest.mark.parametrize("u", [0 * STEPS, STEPS, STEPS // 2], ids=["star", "path", "tree"])
def test_shapes(u):
    graph = Graph.from_edges(u, STEPS + 1, np.random.default_rng(0).random(EDGES))
    assert chosen(graph, threads=3) == chosen(graph, method="algorithm1")


def test_is_safe_from_several_threads():
    graph = random_graph()
    with ThreadPoolExecutor(4) as pool:
        covers = list(pool.map(lambda _: chosen(graph, threads=2), range(8)))
    assert covers == [chosen(graph, threads=1)] * 8


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*use of fork")
def test_is_safe_after_fork():
    graph = random_graph()
    expected = chosen(graph, threads=2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(chosen, [graph], {"threads": 2}).get(60) == expected


@pytest.mark.parametrize("weights", ["1 to 10", "real", "ascending"])
def test_indices_changed_after_checking_reach_no_memory(weights):
    graph = random_graph(weights)
    u = graph.u.copy()
    shared = Graph.from_edges(u, graph.v, graph.weight, nodes=graph.num_nodes)
    u[:] = 2**30
    with pytest.raises(GraphError, match="changed"):
        path_cover(shared)
