"""Directed covers, from every kind of input to every kind of output."""

import io
import json
from itertools import pairwise

import networkx
import numpy as np
import pytest
import scipy.io
from brute_force import graphs, optimum
from hypothesis import given, settings
from typer.testing import CliRunner

from pathcover import (
    Graph,
    GraphError,
    InvalidCoverError,
    path_cover,
    read_graph,
    upper_bound,
    verify,
)
from pathcover.algorithms.methods import METHODS, PLAIN_METHODS
from pathcover.cli import app

DIRECTED = [method for method in METHODS if method not in PLAIN_METHODS]
ARCS = [("c", "b", 5), ("b", "c", 2), ("b", "a", 4), ("d", "a", 2), ("e", "c", 1)]


def digraph():
    network = networkx.DiGraph()
    network.add_weighted_edges_from(ARCS)
    return network


def arcs_of(graph):
    ends = ([graph.labels[x] for x in side] for side in (graph.u, graph.v))
    return sorted(zip(*ends, graph.weight.tolist(), strict=True))


@pytest.mark.slow
@given(graph=graphs(7, 30))
@settings(max_examples=200)
def test_the_methods_and_the_bound_are_in_order(graph):
    covers = [
        path_cover(graph, method, directed=True) for method in ("exact", "improved", "greedy")
    ]
    arcs = set(zip(graph.u.tolist(), graph.v.tolist(), strict=True))
    for cover in covers:
        verify(graph, cover)
        assert {step for path in cover.paths for step in pairwise(path)} == set(cover.edges) <= arcs
    exact, improved, greedy = (cover.weight for cover in covers)
    assert covers[0].optimal
    assert exact == pytest.approx(optimum(graph, directed=True), rel=1e-9, abs=0)
    assert upper_bound(graph, directed=True) >= exact >= improved * (1 - 1e-12)
    assert improved >= greedy >= exact / 3


def test_a_third_is_tight_for_greedy():
    graph = [(1, 2, 1001), (0, 2, 1000), (2, 1, 1000), (1, 3, 1000)]
    assert [path_cover(graph, m, directed=True).weight for m in ("greedy", "exact")] == [1001, 3000]


def test_improved_is_near_the_bound():
    rng = np.random.default_rng(0)
    graph = Graph.from_edges(*rng.integers(2000, size=(2, 8000)), rng.integers(1, 11, 8000))
    bound = upper_bound(graph, directed=True)
    assert path_cover(graph, directed=True).weight < 0.95 * bound
    assert path_cover(graph, "improved", directed=True).weight > 0.99 * bound


def test_a_digraph_is_directed_unless_the_caller_says_otherwise():
    assert path_cover(digraph()).weight == 10
    assert path_cover(digraph(), directed=False).weight == 12
    with pytest.raises(InvalidCoverError):
        verify(networkx.DiGraph([("a", "c"), ("b", "c")]), [["a", "c", "b"]])


def test_arcs_that_all_have_their_opposites_are_edges():
    both_ways = networkx.les_miserables_graph().to_directed()
    assert not path_cover(both_ways, "algorithm1").to_networkx().is_directed()
    both_ways["Napoleon"]["Myriel"]["weight"] += 1
    assert path_cover(both_ways).to_networkx().is_directed()


LINKS = '"links": [{"source": "a", "target": "c"}, {"source": "b", "target": "c"}]'
INTO_C = networkx.DiGraph([("a", "c"), ("b", "c")])


@pytest.mark.parametrize(
    ("text", "declares"),
    [
        ("a -> c\nb -> c\n", True),
        ("p sp 3 2\na 1 3 1\na 2 3 1\n", True),
        ("*Vertices 3\n*Arcs\n1 3\n2 3\n", True),
        (f'{{"directed": true, {LINKS}}}', True),
        ("\n".join(networkx.generate_gml(INTO_C)), True),
        ("\n".join(networkx.generate_gexf(INTO_C)), True),
        ("\n".join(networkx.generate_graphml(INTO_C)), True),
        (f"{{{LINKS}}}", False),
        ("from,to\na,c\nb,c\n", False),
        ("# Directed graph\n1 3\n2 3\n", False),
    ],
)
def test_which_files_declare_their_directions(text, declares):
    def paths(**options):
        return path_cover(read_graph(io.StringIO(text), **options)).num_paths

    assert (paths(), paths(directed=False), paths(directed=True)) == (1 + declares, 1, 2)


@pytest.mark.parametrize("method", PLAIN_METHODS)
def test_the_papers_methods_refuse(method):
    with pytest.raises(GraphError, match=f"{method} .* no directed graph"):
        path_cover(ARCS, method, directed=True)


@pytest.mark.parametrize("method", DIRECTED)
def test_every_view_of_a_cover_follows_the_arcs(method):
    cover = path_cover(digraph(), method, directed=True)
    assert sorted(cover.paths) == [["d"], ["e", "c", "b", "a"]]
    assert "ecba" in "".join(cover.order)
    chosen = [("b", "a"), ("c", "b"), ("e", "c")]
    assert sorted(cover.edges) == sorted(cover.to_networkx().edges) == chosen
    assert cover.to_networkx().is_directed()
    assert (cover.to_sparse().nnz, cover.to_sparse()[0, 1]) == (3, 5)


def test_verify_checks_direction_when_asked():
    backwards = [["a", "b", "c", "e"], ["d"]]
    verify(ARCS, backwards)
    with pytest.raises(InvalidCoverError, match=r"\('a', 'b'\) is not an arc"):
        verify(ARCS, backwards, directed=True)
    with pytest.raises(InvalidCoverError, match="is not an arc"):
        verify(ARCS, path_cover(ARCS), directed=True)
    with pytest.raises(InvalidCoverError, match="is not an arc"):
        verify([(v, u, w) for u, v, w in ARCS], path_cover(ARCS, directed=True))


@pytest.mark.parametrize(
    "convert",
    [
        networkx.to_pandas_edgelist,
        networkx.to_pandas_adjacency,
        networkx.to_numpy_array,
        networkx.to_scipy_sparse_array,
    ],
)
def test_objects_keep_opposite_arcs_apart(convert):
    assert path_cover(convert(digraph()), "exact", directed=True).weight == 10


@pytest.mark.parametrize("convert", [lambda network: network, networkx.to_scipy_sparse_array])
def test_an_undirected_object_gives_both_arcs(convert):
    star = networkx.star_graph(2)
    assert path_cover(convert(star), "matching", directed=True).upper_bound == 2
    assert path_cover(convert(star), "exact", directed=True).num_paths == 1


WRITERS = {
    "g.graphml": networkx.write_graphml,
    "g.gml": networkx.write_gml,
    "g.gexf": networkx.write_gexf,
    "g.net": networkx.write_pajek,
    "g.json": lambda g, path: path.write_text(
        json.dumps(networkx.node_link_data(g, edges="links"))
    ),
    "g.csv": lambda g, path: networkx.to_pandas_adjacency(g).to_csv(path),
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("kind", [networkx.DiGraph, networkx.Graph])
def test_files_say_which_arcs_there_are(name, kind, tmp_path):
    network = kind(digraph())
    WRITERS[name](network, tmp_path / name)
    expected = sorted(network.to_directed().edges(data="weight"))
    assert arcs_of(read_graph(tmp_path / name, directed=True)) == expected


@pytest.mark.parametrize(
    ("name", "text", "arcs"),
    [
        ("g.txt", "1 2\n2 1\n2 3\n", [(1, 2), (2, 1), (2, 3)]),
        ("g.txt", "# Undirected graph\n1 2\n", [(1, 2), (2, 1)]),
        ("out.g", "% sym unweighted\n1 2\n", [(1, 2), (2, 1)]),
        ("out.g", "% asym unweighted\n2 1\n", [(2, 1)]),
        ("g.gr", "p sp 2 1\na 2 1 1\n", [(2, 1)]),
        ("g.col", "p edge 2 1\ne 2 1\n", [(1, 2), (2, 1)]),
        ("g.graph", "2 1\n2\n1\n", [(1, 2), (2, 1)]),
        ("g.csv", "Source,Target,Type\n1,2,Undirected\n3,2,Directed\n", [(1, 2), (2, 1), (3, 2)]),
    ],
)
def test_text_formats_say_which_arcs_there_are(name, text, arcs, tmp_path):
    (tmp_path / name).write_text(text)
    assert [arc[:2] for arc in arcs_of(read_graph(tmp_path / name, directed=True))] == arcs


@pytest.mark.parametrize(("other", "arcs"), [(0, 1), (2, 2), (3, 2), (-2, 2)])
def test_matrix_market_of_each_symmetry(other, arcs, tmp_path):
    matrix = scipy.sparse.coo_array([[0, 2], [other, 0]])
    scipy.io.mmwrite(tmp_path / "g.mtx", matrix)
    expected = [(1, 2, 2), (2, 1, other)][:arcs]
    assert arcs_of(read_graph(tmp_path / "g.mtx", directed=True)) == expected


def test_the_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    networkx.to_pandas_edgelist(digraph()).to_csv("g.csv", index=False)
    arguments = ["solve", "g.csv", "--directed", "--method", "exact", "--json", "--bound"]
    result = CliRunner().invoke(app, [*arguments, "-o", "out.edges", "--plot", "out.png"])
    answer = json.loads(result.stdout)
    assert ["e", "c", "b", "a"] in answer["paths"]
    assert [answer[key] for key in ("edges", "weight", "upper_bound")] == [5, 10, 10]
    written = arcs_of(read_graph("out.edges", directed=True))
    assert written == [("b", "a", 4), ("c", "b", 5), ("e", "c", 1)]
    assert (tmp_path / "out.png").stat().st_size > 1000


def test_wiki_vote(real_graphs):
    votes = read_graph(real_graphs / "wiki-Vote.txt.gz", directed=True)
    assert votes.num_edges == 103_689
    graph = Graph.from_edges(votes.u, votes.v, np.random.default_rng(0).integers(1, 11, 103_689))
    cover = path_cover(graph, "improved", directed=True)
    assert cover.weight >= 0.97 * upper_bound(graph, directed=True)
