"""Public graph files, which are not part of the repository."""

import pytest

from pathcover import path_cover, read_graph, upper_bound, verify

FILES = {
    "1138_bus.mtx": (1138, 1458),  # SuiteSparse
    "bcsstk13.mtx": (2003, 40_940),  # SuiteSparse
    "road-usroads.mtx": (129_164, 165_435),  # Network Repository
    "web-indochina-2004.mtx": (11_358, 47_606),  # Network Repository
    "rome99.gr": (3353, 4831),  # 9th DIMACS challenge
    "lesmis.graph": (77, 254),  # 10th DIMACS challenge
    "wiki-Vote.txt.gz": (7115, 100_762),  # SNAP
    "soc-sign-bitcoinotc.csv": (5881, 21_492),  # SNAP
    "Hongkong.road-d": (43_620, 45_771),  # OpenStreetMap contributors
    "netscience.gml": (1589, 2742),  # M. Newman
    "USAir97.net": (332, 2126),  # Pajek
    "marvel-network.graphml": (327, 9891),  # sample-social-network-datasets
}


@pytest.mark.filterwarnings("ignore:.*negative weight")
@pytest.mark.parametrize("name", FILES)
def test_counts_and_cover(real_graphs, name):
    graph = read_graph(real_graphs / name, directed=False)
    assert (graph.num_nodes, graph.num_edges) == FILES[name]
    verify(graph, path_cover(graph))


def test_the_bound_on_a_stiffness_matrix(real_graphs):
    graph = read_graph(real_graphs / "bcsstk13.mtx")
    weight = path_cover(graph, "improved", absolute=True).weight
    assert weight <= upper_bound(graph, absolute=True) < 1.03 * weight
