"""`start` and `end`, against brute force."""

import json
from itertools import pairwise, permutations

import numpy as np
import pytest
from typer.testing import CliRunner

from pathcover import Graph, GraphError, InvalidCoverError, path_cover, upper_bound, verify
from pathcover.cli import app

METHODS = ("greedy", "improved", "matching", "exact")


def instance(seed, lowest):
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(2, 7))
    u, v = rng.integers(0, nodes, (2, rng.choice([3, 6, 12, 80])))
    u, v = np.sort([u, v], axis=0) if seed % 5 == 0 else (u, v)
    first, last = rng.permutation(nodes)[:2].tolist()
    ends = [{"start": first}, {"end": last}, {"start": first, "end": last}][seed % 3]
    return Graph.from_edges(u, v, rng.integers(lowest, 30, len(u)), nodes=nodes), ends


def optimum(graph, directed, minimize, start=None, end=None):
    """Every order of the vertices, with each edge between neighbours that the ends allow."""
    best, pick = {}, min if minimize else max
    for u, v, weight in zip(graph.u.tolist(), graph.v.tolist(), graph.weight, strict=True):
        for pair in [(u, v)] if directed else [(u, v), (v, u)]:
            if pair[1] != start and pair[0] != end:
                best[pair] = pick(weight, best.get(pair, weight))
    covers = [
        [best[pair] for pair in pairwise(order) if pair in best]
        for order in permutations(range(graph.num_nodes))
    ]
    if minimize:
        return min((graph.num_nodes - len(cover), sum(cover)) for cover in covers)
    return max(map(sum, covers))


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("minimize", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_every_method_against_brute_force(directed, minimize):
    for seed in range(60):
        graph, ends = instance(seed, -9 if minimize else 0)
        best = optimum(graph, directed, minimize, **ends)
        options = {"directed": directed, "minimize": minimize, **ends}
        for method in METHODS:
            cover = path_cover(graph, method, effort=0.5, **options)
            verify(graph, cover)
            verify(graph, cover.paths, **options)
            assert cover.paths[0][0] == ends.get("start", cover.paths[0][0]), (seed, method)
            last = cover.paths[0] if ends.get("end") in cover.paths[0] else cover.paths[-1]
            assert last[-1] == ends.get("end", last[-1]), (seed, method)
            assert "start" in ends or last is cover.paths[0]
            found = (cover.num_paths, cover.weight) if minimize else cover.weight
            assert cover.optimal or method != "exact", seed
            assert found == best or not cover.optimal, (seed, method)
            if not minimize:
                share = {"matching": (2 / 3, 1 / 2)}.get(method, (1 / 2, 1 / 3))[directed]
                assert share * best <= found <= best <= (cover.upper_bound or best), (seed, method)
        assert minimize or upper_bound(graph, directed=directed, **ends) >= best


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("method", METHODS[:2])
def test_a_full_matrix_gets_one_route_even_between_neighbours(method, directed):
    places = np.arange(30.0)
    distances = abs(places - places[:, None])
    cover = path_cover(distances, method, minimize=True, directed=directed, start=4, end=5)
    assert (cover.num_paths, cover.order[0], cover.order[-1]) == (1, 4, 5)
    assert method == "greedy" or cover.weight == 57


LINE = [("a", "b", 1), ("b", "c", 2)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": "x"}, "start='x' is not a vertex"),
        ({"start": "a", "end": "a"}, "both 'a'"),
        ({"end": "a", "method": "algorithm1"}, "takes no start or end"),
    ],
)
def test_mistakes(options, message):
    with pytest.raises(GraphError, match=message):
        path_cover(LINE, **options)


def test_verify_and_the_bound_know_the_ends():
    assert upper_bound(LINE, start="b") == 2
    with pytest.raises(InvalidCoverError, match="path of 'b' does not begin there"):
        verify(LINE, path_cover(LINE), start="b")
    with pytest.raises(InvalidCoverError, match="path of 'a' does not end there"):
        verify(LINE, [["a", "b", "c"]], end="a", directed=True)


@pytest.mark.slow
def test_the_command_takes_labels_as_they_are_written():
    options = ["solve", "-", "--json", "--start", "3", "--end", "1"]
    printed = CliRunner().invoke(app, options, input="1 2 5\n2 3 4\n1 3 1\n").stdout
    assert json.loads(printed)["paths"] == [[3, 2, 1]]
