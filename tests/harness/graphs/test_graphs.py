from pathlib import Path

import networkx
import numpy as np
import pytest
import scipy.stats
from line_profiler import LineProfiler

from coverbench.families import FAMILIES
from coverbench.families.caterpillar import caterpillar
from coverbench.families.erdos_renyi import erdos_renyi
from coverbench.families.watts_strogatz import watts_strogatz
from coverbench.graphs import facts
from coverbench.graphs.facts import skipped_edges
from coverbench.paper import printed
from pathcover import Graph, path_cover
from pathcover.algorithms.paper.algorithm2 import algorithm2
from pathcover.algorithms.paper.edge_tuples import to_tuples


def simple(ends, nodes):
    graph = networkx.empty_graph(nodes)
    graph.add_edges_from(np.transpose(ends).tolist())
    assert (len(graph), graph.size(), networkx.number_of_selfloops(graph)) == (
        nodes,
        len(ends[0]),
        0,
    )
    return graph


@pytest.mark.parametrize(("nodes", "degree"), [(3, 2), (5, 4), (30, 6)])
def test_ring_lattices_equal_networkxs(nodes, degree):
    ours = simple(watts_strogatz(nodes, degree, 0, np.random.default_rng(0)), nodes)
    assert networkx.utils.graphs_equal(ours, networkx.watts_strogatz_graph(nodes, degree, 0))
    simple(watts_strogatz(nodes, degree, 1, np.random.default_rng(0)), nodes)


@pytest.mark.parametrize("rewire", [0.1, 0.5, 1])
def test_rewiring_is_like_networkxs(rewire):
    ours = simple(watts_strogatz(4000, 6, rewire, np.random.default_rng(0)), 4000)
    theirs = networkx.watts_strogatz_graph(4000, 6, rewire, seed=0)
    assert networkx.transitivity(ours) == pytest.approx(networkx.transitivity(theirs), abs=0.015)
    spreads = [np.std([degree for _, degree in graph.degree]) for graph in (ours, theirs)]
    assert spreads[0] == pytest.approx(spreads[1], rel=0.07)


def test_erdos_renyi_gives_every_pair_the_same_chance():
    rng, counts = np.random.default_rng(0), np.zeros((7, 7))
    for _ in range(3000):
        counts[erdos_renyi(7, 0.3, rng)] += 1
    assert counts == pytest.approx(np.triu(np.full((7, 7), 900), 1), abs=90)
    assert simple(erdos_renyi(9, 1, rng), 9).size() == 36
    assert simple(erdos_renyi(9, 1e-300, rng), 9).size() == 0


def test_erdos_renyi_degrees_are_like_networkxs():
    ours = simple(erdos_renyi(3000, 0.004, np.random.default_rng(0)), 3000)
    theirs = networkx.fast_gnp_random_graph(3000, 0.004, seed=0)
    degrees = [[degree for _, degree in graph.degree] for graph in (ours, theirs)]
    assert scipy.stats.ks_2samp(*degrees).statistic < 0.05


def test_greedy_approaches_one_half_on_caterpillars():
    graph = caterpillar(100)
    assert 0.5 < path_cover(graph).weight / path_cover(graph, "exact").weight < 0.51


def test_degree_statistics_equal_scipys():
    degrees = np.random.default_rng(0).geometric(0.2, 500)
    found = facts.degree_statistics(degrees)
    assert found["skew"] == pytest.approx(scipy.stats.skew(degrees))
    assert found["kurtosis"] == pytest.approx(scipy.stats.kurtosis(degrees))


def test_skipped_edges_are_those_on_which_algorithm2_continues():
    rng = np.random.default_rng(0)
    u, v = erdos_renyi(200, 0.05, rng)
    graph, profiler = Graph.from_edges(u, v, rng.integers(1, 11, len(u))), LineProfiler(algorithm2)
    profiler.runcall(algorithm2, to_tuples(graph))
    [((file, *_), lines)] = profiler.get_stats().timings.items()
    source = Path(file).read_text("utf-8").splitlines()
    [hits] = [hits for line, hits, _ in lines if source[line - 1].strip() == "continue"]
    assert skipped_edges(graph, path_cover(graph)).sum() == hits


def test_a_files_row_order_does_not_matter_and_own_weights_are_kept(bench):
    rows = [f"v{u},v{v}" for u, v in networkx.karate_club_graph().edges]
    Path("a.csv").write_text("\n".join(rows))
    Path("b.csv").write_text("\n".join(reversed(rows)))
    Path("c.csv").write_text("x,y,50\ny,z,70\ny,x,60\n")
    bench.config("family: file, path: [a.csv, b.csv, c.csv]", algorithms="greedy", repeats=1)
    bench.run()
    a, b, c = bench.rows()
    assert (a["cover"], a["weight"], a["weights"]) == (b["cover"], b["weight"], "1..10")
    assert (c["edges"], c["weight"], c["weights"]) == ("2", "130", "own")


@pytest.mark.slow
def test_the_real_graphs_have_the_papers_statistics(snap_folder, bench, monkeypatch):
    monkeypatch.setenv("COVERBENCH_DATA", str(snap_folder))
    rows = printed.rows(printed.SOCIAL).to_dict("records")
    datasets = ", ".join(row["paper_dataset"] for row in rows)
    bench.config(f"family: snap, name: [{datasets}]", algorithms="greedy", repeats=1)
    bench.run("--strict")
    for ours, theirs in zip(bench.rows(), rows, strict=True):
        for column in ("nodes", "edges", "avg_degree", "skew", "kurtosis"):
            assert float(ours[column]) == pytest.approx(theirs[f"paper_{column}"], abs=0.01)


def test_a_real_graph_is_listed_as_networkx_lists_its_sorted_edges(bench):
    edges = sorted(networkx.gnm_random_graph(30, 120, seed=1).edges)
    Path("g.txt").write_text("".join(f"{v} {u}\n" for u, v in reversed(edges)))
    bench.plugin("open(f'{graph.num_nodes}', 'w').write(str([graph.u.tolist(), graph.v.tolist()]))")
    bench.config("family: file, path: g.txt", algorithms="own:cover", repeats=1)
    bench.run()
    listed = list(networkx.Graph(edges).edges)
    assert listed != edges
    assert Path("30").read_text("utf-8") == str(np.transpose(listed).tolist())


def test_the_stand_in_for_roads_has_the_papers_degrees_of_california():
    from coverbench import config
    from coverbench.cases.expand import expand
    from coverbench.graphs.build import build

    [case] = expand(config.load(config.locate("road-like"), FAMILIES)).cases
    graph = build(case.graph)
    found = facts.degree_statistics(facts.degrees_of(graph))
    assert (found["nodes"], graph.num_edges) == (196_521, found["edges"])
    assert found["edges"] == pytest.approx(276_661, abs=10)
    assert (found["skew"], found["kurtosis"]) == pytest.approx((-0.55, -0.39), abs=0.01)
