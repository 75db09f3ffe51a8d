"""Edges that a cover must hold, against exhaustion."""

import json
import random
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest
from typer.testing import CliRunner

from pathcover import Graph, GraphError, InvalidCoverError, path_cover, upper_bound, verify
from pathcover.cli import app

# The least share that each gives of the weight which the optimum adds to the required edges.
GUARANTEES = {"greedy": 1 / 3, "improved": 1 / 3, "matching": 1 / 2, "exact": 1}


def made_up(rng, directed, ends):
    """A graph with repeated and negative edges, and pairs that some cover with these ends holds."""
    nodes = rng.randint(2, 6)
    line = rng.sample(range(nodes), nodes)
    required = [pair for pair in pairwise(line) if rng.random() < 0.5]
    density = rng.choice([0.3, 0.6, 1])
    pairs = [pair for pair in permutations(range(nodes), 2) if rng.random() < density]
    edges = [(*pair, rng.randint(-3, 20)) for pair in [*pairs, *required, (0, 0)]]
    graph = Graph.from_edges(*zip(*edges, strict=True), nodes=nodes)
    fixed = {role: line[place] for role, place in (("start", 0), ("end", -1)) if role in ends}
    return (
        graph,
        edges,
        [pair[:: 1 if directed else rng.choice([1, -1])] for pair in required],
        fixed,
    )


def best_by_exhaustion(nodes, edges, required, fixed, directed, minimize):
    """The number of edges and the weight of the best cover, and the weight that is required."""
    key, weights = tuple if directed else frozenset, {}
    for *pair, weight in sorted(edges, key=lambda edge: edge[2], reverse=minimize):
        weights[key(pair)] = weight
    wanted, totals = set(map(key, required)), []
    for order in permutations(range(nodes)):
        free = [
            (a, b) for a, b in pairwise(order) if b != fixed.get("start") and a != fixed.get("end")
        ]
        steps = [step for step in map(key, free) if step in weights]
        steps = [step for step in steps if minimize or weights[step] > 0 or step in wanted]
        if wanted.issubset(steps):
            totals.append((len(steps), sum(map(weights.get, steps))))
    best = max(totals, key=lambda each: (each[0], -each[1]) if minimize else each[1])
    return *best, sum(map(weights.get, wanted))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*negative weight and cannot be used")
@pytest.mark.parametrize(
    ("directed", "minimize", "ends"),
    list(product([False, True], [False, True], ["", "start", "end", "start end"])),
)
def test_every_method_against_exhaustion(directed, minimize, ends):
    for seed in range(14):
        graph, edges, required, fixed = made_up(random.Random(f"{ends} {seed}"), directed, ends)
        count, best, held = best_by_exhaustion(
            graph.num_nodes, edges, required, fixed, directed, minimize
        )
        asked = {"directed": directed, "required": required, **fixed}
        assert minimize or upper_bound(graph, **asked) >= best
        for method, share in GUARANTEES.items():
            cover = path_cover(graph, method, minimize=minimize, effort=0.01, **asked)
            verify(graph, cover)
            verify(graph, cover.paths, minimize=minimize, **asked)
            assert cover.optimal or method != "exact"
            if cover.optimal:
                assert cover.weight == best and (not minimize or len(cover.edges) == count)
            if not minimize:
                assert share * (best - held) <= cover.weight - held <= best - held
                assert cover.upper_bound is None or cover.upper_bound >= best


K4 = [(u, v, 1) for u, v in permutations("abcd", 2)] + [("d", "e", 1)]


@pytest.mark.parametrize(
    ("required", "options", "message"),
    [
        (["ab", "ae"], {}, r"\('a', 'e'\) is no edge"),
        (["ed"], {"directed": True}, r"\('e', 'd'\) is no arc"),
        (["az"], {}, "'z' is not a vertex"),
        (["aa"], {}, r"\('a', 'a'\) is no edge"),
        (["ab", "ac", "ad"], {}, r"'a' has the required edges \('a', 'b'\), .*no path can"),
        (["ab", "cb"], {"directed": True}, "'b' has the required edges"),
        (["ab", "bc", "ca"], {}, "a cycle, through 'a', 'b', 'c'$"),
        (["ab", "ba"], {"directed": True}, "a cycle, through 'a', 'b'$"),
        (["ab", "bc"], {"start": "b"}, "'b' has .* cannot be the start"),
        (["ab"], {"directed": True, "end": "a"}, "'a' has .* cannot be the end"),
        (["ab"], {"method": "algorithm1"}, "takes no required edges"),
        (["abc"], {}, "must hold pairs"),
    ],
)
def test_a_conflict_names_its_vertices(required, options, message):
    with pytest.raises(GraphError, match=message):
        path_cover(K4, required=map(tuple, required), **options)


def test_verify_misses_no_required_edge():
    cover = path_cover([("a", "b", 5), ("b", "c", 4), ("a", "c", 1)])
    for answer in (cover, cover.paths):
        with pytest.raises(InvalidCoverError, match=r"required edge \('c', 'a'\) is not in"):
            verify(cover._graph, answer, required=[("c", "a")])


@pytest.mark.slow
def test_pieces_are_linked_as_well_however_they_are_held_together():
    rng = np.random.default_rng(0)
    links = rng.integers(0, 600, (3000, 2))
    links, inside = links[links[:, 0] // 2 != links[:, 1] // 2], np.arange(600).reshape(-1, 2)
    support = rng.random(len(links))

    def linked(weight, **options):
        weights = np.r_[support, np.full(len(inside), weight)]
        cover = path_cover(np.c_[np.r_[links, inside], weights], "improved", **options)
        return cover.weight - weight * len(inside)

    known = linked(3)
    assert min(linked(1e4), linked(1e9), linked(-5, required=inside)) > 0.997 * known


@pytest.mark.parametrize("top", ["", "from,to\n"])
def test_the_command_reads_them_from_a_file(tmp_path, monkeypatch, top):
    monkeypatch.chdir(tmp_path)
    edges = "".join(f"{u} {v} {u * v}\n" for u, v in combinations(range(1, 6), 2))
    (tmp_path / "graph.txt").write_text(edges)
    (tmp_path / "held.csv").write_text(f"{top}1,2\n3,1\n")
    command = ["solve", "graph.txt", "--required", "held.csv", "--json", "--bound"]
    found = json.loads(CliRunner().invoke(app, command).stdout)
    assert (found["paths"], found["weight"]) == ([[2, 1, 3, 5, 4]], 40)
    assert 40 <= found["upper_bound"] < 45
    assert "this is the input file" in CliRunner().invoke(app, [*command, "-o", "held.csv"]).output
