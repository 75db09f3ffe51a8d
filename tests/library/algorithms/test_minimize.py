"""The fewest paths and then the least weight, against brute force."""

import io
import itertools

import numpy as np
import pandas
import pytest
from brute_force import covers

from pathcover import Graph, GraphError, path_cover, read_graph, verify

COSTS = {
    "ties and zeros": lambda rng, count: rng.integers(0, 3, count),
    "negative": lambda rng, count: rng.integers(-50, 50, count),
    "real": lambda rng, count: rng.normal(0, 1, count),
    "a large constant": lambda rng, count: 10**14 + rng.integers(0, 30, count),
    "forbidden edges": lambda rng, count: np.where(
        rng.random(count) < 0.3, 1e12, rng.random(count)
    ),
    "wide": lambda rng, count: 10 ** rng.uniform(-30, 30, count),
    "wide and signed": lambda rng, count: (
        rng.choice([-1, 1], count) * 10 ** rng.uniform(-20, 20, count)
    ),
}


def small_graph(seed, kind, acyclic=False):
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(1, 8))
    ends = rng.integers(0, nodes, (2, rng.integers(0, 10)))
    u, v = np.sort(ends, axis=0) if acyclic else ends
    return Graph.from_edges(u, v, COSTS[kind](rng, len(u)), nodes=nodes)


def best(graph, directed):
    edges, weight = min((-edges, weight) for edges, weight in covers(graph, directed))
    return graph.num_nodes + edges, pytest.approx(
        float(weight), rel=1e-9, abs=0
    ) if weight % 1 or abs(weight) > 2**53 else weight


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("kind", COSTS)
def test_every_method_against_brute_force(kind, directed):
    for seed in range(25):
        graph = small_graph(seed, kind)
        found = {
            method: path_cover(graph, method, minimize=True, directed=directed, effort=0.5)
            for method in ("greedy", "improved", "matching", "exact")
        }
        optimum = best(graph, directed)
        for cover in found.values():
            verify(graph, cover)
            assert cover.upper_bound is None
            assert not cover.optimal or (cover.num_paths, cover.weight) == optimum, seed
        assert found["exact"].optimal, seed
        assert found["improved"].num_paths <= found["greedy"].num_paths


@pytest.mark.parametrize("method", ["improved", "matching"])
@pytest.mark.parametrize("kind", COSTS)
def test_an_acyclic_digraph_gets_its_optimum(kind, method):
    for seed in range(25):
        graph = small_graph(seed, kind, acyclic=True)
        cover = path_cover(graph, method, minimize=True, directed=True)
        assert (cover.num_paths, cover.weight) == best(graph, True), seed
        assert cover.optimal


@pytest.mark.parametrize("kind", COSTS)
def test_greedy_takes_the_lightest_first(kind):
    rng = np.random.default_rng(0)
    u, v = rng.integers(0, 300, (2, 2000))
    cost = COSTS[kind](rng, 2000)
    rank = np.argsort(np.argsort(cost, kind="stable"))
    expected = path_cover(Graph.from_edges(u, v, 2000 - rank), "algorithm1")
    assert (
        path_cover(Graph.from_edges(u, v, cost), "greedy", minimize=True, directed=False).edges
        == expected.edges
    )


INF = np.inf
COSTLY = np.array([[0, 0, 9, INF], [0, 0, 4, 7], [9, 4, 0, 1], [INF, 7, 1, 0]])
FRAME = pandas.DataFrame(COSTLY, list("abcd"), list("abcd"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "load",
    [
        lambda: COSTLY,
        COSTLY.tolist,
        lambda: np.ma.masked_invalid(COSTLY),
        lambda: FRAME,
        lambda: FRAME.replace(INF, np.nan),
        lambda: read_graph(io.StringIO(FRAME.to_csv())),
        lambda: read_graph(io.StringIO(FRAME.replace(INF, np.nan).to_csv())),
    ],
)
def test_in_a_dense_matrix_nonedge_says_whether_zero_is_a_cost(load):
    matrix = load()
    with pytest.raises(GraphError, match=r"the 0 from .* nonedge=0 .* nonedge=inf"):
        path_cover(matrix, minimize=True)
    assert path_cover(matrix, "exact", minimize=True, nonedge=0).weight == 17
    cover = path_cover(matrix, "exact", minimize=True, nonedge=INF)
    verify(matrix, cover)
    verify(matrix, cover.paths, minimize=True, nonedge=INF)
    assert (cover.weight, cover.num_paths, cover.optimal) == (5, 1, True)


def test_infinity_is_still_no_weight():
    with pytest.raises(GraphError, match=r"\('a', 'd'\).*inf.*minimize=True"):
        path_cover(FRAME)
    with pytest.raises(GraphError, match=r"edge \('a', 'd'\): the weight is inf"):
        path_cover(read_graph(io.StringIO(FRAME.to_csv())))


def test_an_unfilled_triangle_is_not_free():
    assert path_cover(np.triu(np.minimum(COSTLY, 20) + 1, 1), "exact", minimize=True).weight == 8


@pytest.mark.parametrize("mark", [-1, 9999, np.nan, None])
def test_a_mark_for_no_road_is_not_the_cheapest_road(mark):
    roads = [[0, 5, mark, 7], [5, 0, 3, 4], [mark, 3, 0, 6], [7, 4, 6, 0]]
    if mark == -1:
        with pytest.raises(GraphError, match="the -1 from 0 to 2 may be a cost"):
            path_cover(roads, minimize=True)
    cover = path_cover(roads, "exact", minimize=True, nonedge=mark)
    verify(roads, cover)
    assert cover.weight == 14


@pytest.mark.parametrize("triangle", [False, True])
def test_two_points_on_one_spot_need_no_option(triangle):
    places = np.array([0.1, 3, 7, 0.1, 12])
    distances = abs(places - places[:, None]) * (1 + 1e-9 * np.arange(5))
    cover = path_cover(np.triu(distances) if triangle else distances, "exact", minimize=True)
    assert (cover.num_paths, cover.weight) == (1, pytest.approx(11.9))


@pytest.mark.parametrize("forbidden", [False, True])
def test_a_route_through_points_on_a_line(forbidden):
    places = np.random.default_rng(0).permutation(120) ** 2
    distances = abs(places - places[:, None])
    distances = np.where((distances > 3000) & forbidden, 10**12, distances)
    cover = path_cover(distances, "improved", minimize=True)
    assert (cover.num_paths, cover.weight) == (1, 119**2)


def test_improved_finds_one_path_through_a_grid_whatever_it_costs():
    cells = list(itertools.product(range(20), repeat=2))
    edges = [
        ((x, y), (x + a, y + 1 - a)) for x, y in cells for a in (0, 1) if max(x + a, y + 1 - a) < 20
    ]
    costs = np.random.default_rng(0).integers(1, 100, len(edges))
    grid = [(*edge, cost) for edge, cost in zip(edges, costs, strict=True)]
    assert path_cover(grid, "improved", minimize=True).num_paths == 1
