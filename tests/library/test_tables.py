"""What a table is: its header, its ends, its weights, or that it is a matrix."""

import io
import unicodedata
from decimal import Decimal

import networkx
import numpy as np
import pandas
import pytest
import scipy.sparse

from pathcover import GraphError, path_cover, read_graph, verify

pytestmark = pytest.mark.filterwarnings("error")

EDGES = [("a", "b", 5), ("b", "c", 4), ("a", "c", 3), ("c", "d", 2), ("d", "e", 7)]
NUMBERED = [(ord(u) - 96, ord(v) - 96, weight) for u, v, weight in EDGES]
NETWORK = networkx.Graph([(u, v, {"weight": weight}) for u, v, weight in EDGES])
MATRIX = networkx.to_pandas_adjacency(NETWORK)


def table(header, row, edges=EDGES):
    rows = [row.format(u=u, v=v, w=w, n=n, m=n + 1) for n, (u, v, w) in enumerate(edges)]
    return "\n".join([header, *rows]).lstrip("\n") + "\n"


def facts(text, **options):
    graph = read_graph(io.StringIO(text), **options)
    return graph.num_nodes, graph.num_edges, path_cover(graph).weight


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        (table(",gene1,gene2,weight", "{n},{u},{v},{w}"), 18),
        (table(",x,y,z", "{n},{u},{v},{w}", NUMBERED), 18),
        (table("id,here,there,distance", "{n},{u},{v},{w}"), 18),
        (table('"from"\t"to"\t"weight"', '"{m}"\t"{u}"\t"{v}"\t{w}'), 18),
        (table('"x" "y" "z"', '"{m}" "{u}" "{v}" {w}'), 18),
        (table('"","V1","V2"', '"{m}","{u}","{v}"'), 4),
        (table("from,to,km,road", "{u},{v},{w},E{n}"), 18),
        (table("from,to,km,", "{u},{v},{w},"), 18),
        (table("km,here,there", "{w},{u},{v}"), 18),
        (table("from,to,year,km", "{u},{v},201{n},{w}"), 18),
        (table("p1 p2 fusion database combined_score", "{u} {v} 0 6{n} {w}"), 18),
        (table("0,1,2", "{u},{v},{w}"), 18),
        (table("parent,child", "{u},{v}"), 4),
        (table("gene_a,gene_b", "{u},{v}"), 4),
        (table("source,target", "{u},{v}").replace("c,d", "source,target\nc,d"), 4),
        (table("source,target,weight", "{u},{v}.0,{w}", NUMBERED), 18),
        (table("", "{u} -> {v}", NUMBERED), 4),
        (table("", "{u} pp {v}"), 4),
        (table("", "({u}, {v})", NUMBERED), 4),
        (str(EDGES), 18),
        (table("", "{u},{v},{{'length': {w}}}"), 18),
        (table("", "{u} {v} {w} 128204096{n}", NUMBERED), 18),
        (table("5 5", "{u} {v} {w}", NUMBERED), 18),
        (MATRIX.to_csv(), 18),
        (MATRIX.to_csv(index=False), 18),
        (MATRIX.to_csv(header=False), 18),
        (MATRIX.to_csv(index=False, header=False, sep=" "), 18),
        (MATRIX.to_csv(index_label=False, sep=" "), 18),
        (MATRIX[list("edcba")].to_csv(index_label="from/to", sep=";", decimal=","), 18),
        (MATRIX.where(np.triu(MATRIX) > 0).to_csv(), 18),
    ],
)
def test_one_sensible_reading_is_used_in_silence(text, weight):
    assert facts(text) == (5, 5, weight)


@pytest.mark.parametrize(
    ("text", "message", "options", "weight"),
    [
        (
            table("from,to,r,p", "{u},{v},0.{n},{w}"),
            "from 'r', but may be 'p'",
            {"weight": "p"},
            18,
        ),
        (table("", "{u} {v} 128204096{n}"), "every weight is 1.*times", {"weight": None}, 4),
        (table("", "{u},{v},friend"), "every weight is 1", {"weight": None}, 4),
        (table("boss,worker", "{u},{v}"), "may be a header.*--header", {"header": True}, 4),
        (table("0,1,2", "{u},{v},{w}", NUMBERED), "may be a header", {"header": True}, 18),
        (table("5 5", "{u} {v}", NUMBERED), "may be a header", {"header": True}, 4),
        (
            table("", "{n} {u} {v} {w}.0", NUMBERED),
            "taken from column 2 and column 3, but may be column 1 and column 2.*--source",
            {"source": 2, "target": 3},
            18,
        ),
        (table("", "{u} {v} {{'weight': {w}}}") + "e a {}\n", "1 of the 6", {"weight": None}, 4),
    ],
)
def test_two_readings_get_a_warning_and_the_option_settles_it(text, message, options, weight):
    with pytest.warns(UserWarning, match=f"the open file: .*{message}") as warned:
        facts(text)
    assert warned[0].filename == __file__
    assert facts(text, **options)[::2] == (5, weight)


def test_a_small_square_may_be_edges_or_a_matrix():
    text = "0 1 5\n2 0 3\n4 6 0\n"
    with pytest.warns(UserWarning, match="read as a matrix, but may be a list of edges"):
        assert facts(text) == facts(text, format="matrix") == (3, 3, 11)
    assert facts(text, format="edgelist") == (5, 3, 8)


def test_a_labelled_rectangle_is_a_two_mode_graph():
    assert facts(",x,y,z\np,1,1,0\nq,0,1,1\nr,1,0,0\ns,0,0,1\n") == (7, 6, 6)


def test_the_margins_of_a_matrix_are_not_vertices_in_silence():
    with pytest.warns(UserWarning, match="row 'Total' was read as a vertex"):
        facts(pandas.concat([MATRIX, MATRIX.sum().to_frame("Total").T]).to_csv())
    with pytest.warns(UserWarning, match="column 'Sum' was read as a vertex"):
        path_cover(MATRIX.assign(Sum=MATRIX.sum(axis=1)))
    with pytest.raises(GraphError, match="row 1 of the matrix has no label"):
        facts(MATRIX.to_csv().replace("\n", "\n,-,-,-,-,-\n", 1))


def test_fractions_beside_names_are_not_vertices_in_silence():
    text = table("to,km", "{v},{w}.5")
    with pytest.warns(UserWarning, match="'km' was read as vertices"):
        facts(text)
    assert facts(text, source="to", target="km")[1] == 5


def test_a_matrix_too_large_for_the_sample():
    ring = networkx.to_pandas_adjacency(networkx.cycle_graph(260))
    for options in ({}, {"index": False}, {"index": False, "header": False}):
        assert facts(ring.to_csv(**options)) == (260, 260, 259)


def test_a_bad_cell_of_a_matrix_gets_its_line():
    with pytest.raises(GraphError, match="line 5: the weight 'seven'"):
        facts(MATRIX.to_csv().replace("7.0", "seven", 1))


def test_normal_forms():
    composed, apart = (unicodedata.normalize(form, "Zoë") for form in ("NFC", "NFD"))
    with pytest.warns(UserWarning, match="normal forms"):
        assert facts(f"a,{composed},1\n{apart},b,1\n") == (3, 2, 2)
    with pytest.warns(UserWarning, match="normal forms"):
        assert path_cover([("a", composed), (apart, "b")]).num_paths == 2


FRAME = pandas.DataFrame(EDGES, columns=["here", "there", "km"])


@pytest.mark.parametrize(
    "data",
    [
        EDGES,
        NUMBERED,
        NETWORK.edges(data=True),
        np.array(NUMBERED, float),
        MATRIX,
        MATRIX.to_numpy(),
        MATRIX.to_numpy().tolist(),
        MATRIX.reset_index(),
        MATRIX.reset_index(drop=True),
        MATRIX.where(MATRIX > 0),
        FRAME,
        FRAME.reset_index(),
        FRAME.assign(km=FRAME.km.map(Decimal)),
        FRAME.astype({"km": object}),
        FRAME.astype({"km": str}),
        FRAME.astype("category"),
        FRAME.convert_dtypes(),
        FRAME.groupby(["here", "there"]).km.sum(),
    ],
)
def test_objects(data):
    cover = path_cover(data)
    verify(data, cover)
    assert (cover.weight, len(cover.order)) == (18, 5)


def test_a_blocks_padding_is_no_edge():
    matrix = scipy.sparse.bsr_array(np.diag([5.0, 0, 0], 1), blocksize=(2, 2))
    assert path_cover(matrix).edges == [(0, 1)]


def test_attributes_are_chosen_like_columns_and_never_in_silence():
    network = networkx.Graph([(u, v, {"length": weight}) for u, v, weight in EDGES])
    with pytest.warns(UserWarning, match="'length' was used"):
        assert path_cover(network).weight == path_cover(network, weight="length").weight == 18
    network.add_edge("e", "f")
    with pytest.warns(UserWarning, match="1 of the 6 edges have no weight"):
        assert path_cover(network, weight="length").weight == 19


def test_a_graph_has_only_the_weights_it_was_read_with():
    graph = read_graph(io.StringIO(table("from,to,km", "{u},{v},{w}")))
    assert path_cover(graph, weight="km").weight == 18
    with pytest.raises(GraphError, match="no weights called 'nonsense'; its weights are 'km'"):
        path_cover(graph, weight="nonsense")
    with pytest.warns(UserWarning, match="has no effect"):
        path_cover(MATRIX.to_numpy(), weight="km")
