"""The fewest overlapping paths, against the largest antichain by brute force."""

from itertools import combinations, pairwise

import networkx
import numpy as np
import pytest

from pathcover import Graph, GraphError, overlapping_cover


def random_dag(seed, most_nodes):
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(0, most_nodes))
    dag = networkx.DiGraph()
    dag.add_nodes_from(names := [f"v{n}" for n in rng.permutation(nodes)])
    share = rng.uniform(1, 5) / max(nodes, 1)
    arcs = [pair for pair in combinations(sorted(names), 2) if rng.random() < share]
    dag.add_weighted_edges_from((*arc, rng.integers(-3, 3)) for arc in arcs)
    return dag


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("most_nodes", [10, 90])
def test_the_paths_cover_and_the_antichain_proves_them_fewest(most_nodes):
    for seed in range(150):
        dag = random_dag(seed, most_nodes)
        cover = overlapping_cover(dag)
        assert {vertex for path in cover.paths for vertex in path} == set(dag)
        assert all(dag.has_edge(*arc) for path in cover.paths for arc in pairwise(path))
        assert len(set(cover.antichain)) == len(cover.paths) == cover.num_paths
        assert not any(networkx.descendants(dag, v) & set(cover.antichain) for v in cover.antichain)
        if most_nodes <= 10:
            assert cover.num_paths == max(map(len, networkx.antichains(dag)))


def test_a_long_shared_stem():
    stem = np.arange(50_000)
    u, v = np.r_[stem[:-1], -1, -2, -3, [stem[-1]] * 3], np.r_[stem[1:], 0, 0, 0, -4, -5, -6]
    assert [len(path) for path in overlapping_cover(Graph.from_edges(u, v)).paths] == [50_002] * 3


def test_a_cycle_is_shown():
    with pytest.raises(GraphError, match=r"has 'c' -> 'd' -> 'b' -> 'c'$"):
        overlapping_cover([("a", "b"), ("b", "c"), ("c", "d"), ("d", "b"), ("d", "e")])
