"""What a table is: its header, its ends, its weights, or that it is a matrix."""

import io
import unicodedata
from datetime import timedelta
from decimal import Decimal
from pathlib import Path

import networkx
import numpy as np
import pandas
import pyarrow
import pytest
import scipy.sparse

from pathcover import GraphError, GuessWarning, path_cover, read_graph, verify
from pathcover.inputs.tables import names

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


def edges_of(text, **options):
    """Each distinct edge with its weight. The letters a to e and 1 to 5 are the same vertices."""
    graph = read_graph(io.StringIO(text), **options)
    same = {1: "a", 2: "b", 3: "c", 4: "d", 5: "e"} | {code: chr(code) for code in range(97, 102)}
    labels = [same.get(label, label) for label in graph.labels]
    if isinstance(graph.labels, range):
        labels = "abcde"
    listed = zip(graph.u, graph.v, graph.weight.tolist(), strict=True)
    return {(*sorted([labels[u], labels[v]]), weight) for u, v, weight in listed}


def weighing(total):
    """The edges of EDGES, weighted so that their cover of four edges has this total."""
    return {(u, v, 1 if total == 4 else w + (total - 18) / 4) for u, v, w in EDGES}


def warned_once(text, message="", read=facts, **options):
    with pytest.warns(GuessWarning, match=f"the open file: .*{message}") as warned:
        found = read(text, **options)
    assert [each.filename for each in warned] == [__file__]
    return found


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        (table(",gene1,gene2,weight", "{n},{u},{v},{w}"), 18),
        (table("id,city1,city2,distance", "{n},{u},{v},{w}"), 18),
        (table('"from"\t"to"\t"weight"', '"{m}"\t"{u}"\t"{v}"\t{w}'), 18),
        (table('"","V1","V2"', '"{m}","{u}","{v}"'), 4),
        (table("p1 p2 fusion database combined_score", "{u} {v} 0 6{n} {w}"), 18),
        (table("parent,child", "{u},{v}"), 4),
        (table("source,target", "{u},{v}").replace("c,d", "source,target\nc,d"), 4),
        (table("source,target,weight", "{u},{v}.0,{w}", NUMBERED), 18),
        (table("source,target,cost", "{u},{v},${w}"), 18),
        (table("source,target,distance", "{u},{v},{w} km"), 18),
        (table("source,target,weight", "{u},{v},{w}%"), 18),
        (table("", "{u} -> {v}", NUMBERED), 4),
        (table("", "({u}, {v})", NUMBERED), 4),
        (str(EDGES), 18),
        (table("", "{u},{v},{{'length': {w}}}"), 18),
        (table("", "{u} {v} {w} 128204096{n}", NUMBERED), 18),
        (table("", "{u} {v} 200{w}", NUMBERED), 8018),
        (table("5 5", "{u} {v} {w}", NUMBERED), 18),
        (MATRIX.to_csv(), 18),
        (MATRIX.rename(index=ord, columns=ord).to_csv(index_label="node"), 18),
        (MATRIX.to_csv(index_label=False, sep=" "), 18),
        (MATRIX[list("edcba")].to_csv(index_label="from/to", sep=";", decimal=","), 18),
        (MATRIX.where(np.triu(MATRIX) > 0).to_csv(), 18),
        (MATRIX.to_csv(index=False), 18),
        (MATRIX.to_csv(header=False), 18),
        (MATRIX.to_csv(index=False, header=False, sep=" "), 18),
        (MATRIX.to_csv(quoting=1), 18),
        ("5\n" + MATRIX.to_csv(index=False, header=False, sep=" "), 18),
        ("5\n" + MATRIX.to_csv(header=False), 18),
        ("5\n0\n5 0\n3 4 0\n0 0 2 0\n0 0 0 7 0\n", 18),
        ("5\n5\n3 4\n0 0 2\n0 0 0 7\n", 18),
        ("# upper\n5\n5,3,0,0\n4,0,0\n2,0\n7\n", 18),
        ("5\na\nb 5\nc 3 4\nd 0 0 2\ne 0 0 0 7\n", 18),
        ("Roads\n" + table("from,to,weight", "{u},{v},{w}"), 18),
        ("Roads of the north\n\n" + table("from to weight", "{u} {v} {w}"), 18),
        (table("id,here,there,distance", "{n},{u},{v},{w}"), 18),
        (table('"here" "there" "n"', '"{m}" "{u}" "{v}" {w}'), 18),
        (table("von,nach,Entfernung", "{u},{v}\xa0,{w}"), 18),
        (table("from,to,km,road", "{u},{v},{w},E{n}"), 18),
        (table("from,to,km,", "{u},{v},{w},"), 18),
        (table("from,to,year,km", "{u},{v},201{n},{w}"), 18),
        (table("from,to,line,time", "{u},{v},{n},{w}"), 18),
        (table("from,to,lanes,r", "{u},{v},2,{w}.5"), 20),
        (table("source,target,start,end,weight", "{u},{v},200{n},201{n},{w}"), 18),
        (table("from,to,bandwidth", "{u},{v},100000000{w}"), 4_000_000_018),
        (table("from,to,PMID", "{u},{v},2{w}04096{n}"), 4),
        (table("from,to,paid", "{u},{v},{w}"), 18),
        (table("0,1,2", "{u},{v},{w}"), 18),
        (table(",0,1,2", "{n},{u},{v},{w}", NUMBERED), 18),
        (table("gene_a,gene_b", "{u},{v}"), 4),
        (table("n,a,b,km", "{n},{u},{v},{w}", NUMBERED), 18),
        (table("", "{u} {v} road", NUMBERED), 4),
        (table("", "{u} {v}"), 4),
        (MATRIX.assign(remarks="checked").to_csv(), 18),
        (MATRIX.assign(town=MATRIX.index).to_csv(index=False), 18),
        (MATRIX.set_index(MATRIX.index + " Lane", append=True).to_csv(header=False), 18),
        (MATRIX.assign(Total=MATRIX.sum(axis=1)).to_csv(), 18),
    ],
)
def test_a_table_is_read_by_its_names_or_as_plain_u_v_w(text, weight):
    assert edges_of(text) == weighing(weight)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (pandas.concat([MATRIX, MATRIX.sum().to_frame("Summe").T]).to_csv(), "as a total"),
        (pandas.concat([MATRIX, MATRIX.sum().to_frame("z").T]).to_csv(index=False), "as a total"),
        (MATRIX.rename(columns={"e": "f"}).to_csv(), "by position"),
        ("Northern roads\n" + table("", "{u} {v} {w}"), "left out as a title"),
    ],
)
def test_a_right_reading_that_may_surprise_is_announced_once(text, message):
    assert warned_once(text, message, read=edges_of) == weighing(18)


@pytest.mark.parametrize(
    ("text", "readings", "options", "weight"),
    [
        (table("boss,worker", "{u},{v}"), "a header, or an edge", {"header": True}, 4),
        (
            table("0,1,2", "9{u},9{v},{w}", NUMBERED),
            "pandas writes, or an edge",
            {"header": True},
            18,
        ),
        (
            table("5 5", "{u} {v}", NUMBERED),
            "counts of vertices and edges, or",
            {"header": True},
            4,
        ),
        (table("from,to,km,count", "{u},{v},{w},2"), "'km' and 'count'", {"weight": "km"}, 18),
        (table("from,to,duration", "{u},{v},{w}:30"), "holds '5:30'", {"weight": None}, 4),
        (table("from,to,ok", "{u},{v},0"), "weight, or a flag", {"weight": None}, 4),
        (table("no,from,to", "{m},{u},{v}"), "or number the rows", {"weight": None}, 4),
        (table("", "{u} {v} 128204096{n}"), "weights, or timestamps", {"weight": None}, 4),
        (table("", "{u} {v} 201{n} {w}"), "column 3 and column 4", {"weight": 4}, 18),
        (table("", "{u},{v},friend"), "any two of", {"source": 1, "target": 2}, 4),
        (table("", "{u} cites {v}", NUMBERED), "one is text", {"source": 1, "target": 3}, 4),
        (
            table("", "{w}.5 {u} {v}"),
            "holds fractions",
            {"source": 2, "target": 3, "weight": 1},
            20,
        ),
        (table("", "2020-01-1{n},{u},{v}"), "holds dates", {"source": 2, "target": 3}, 4),
        (table("drug,target,source", "{u},{v},x"), "where the data", {"source": 1, "target": 2}, 4),
        (table("here,there,cost", "{u},{v},{w}", NUMBERED), "do not say", {"source": "here"}, 18),
        (
            table("x_id,y_id,cost", "{u},{v},{w}", NUMBERED),
            "two kinds",
            {"source": 1, "target": 2},
            18,
        ),
        (table("", "{u} {v} {w} 1 {n}", NUMBERED), "a matrix, or a list", {"weight": 3}, 18),
    ],
)
def test_a_refusal_names_the_readings_and_the_option_that_settles_it(
    text, readings, options, weight
):
    with pytest.raises(GraphError, match=readings) as refusal:
        facts(text)
    assert "format=" in str(refusal.value) or f"--{next(iter(options))}" in str(refusal.value)
    assert facts(text, **options)[::2] == (5, weight)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("worker,task,hours\nann,1,4\nann,2,3\nbo,2,5\nbo,3,1\ncy,4,2\ncy,5,3\n", (8, 6, 18)),
        ("a,b,c\n9,10,6\n1,2,2\n5,6,1\n3,4,1\n7,8,7\n", (10, 5, 17)),
        ("a b amount\n1957 4872 1650678892\n1957 3754 1047498730\n", (3, 2, 2698177622)),
        ("PMID,lender,borrower,w\n236399,a,b,1\n309814,a,c,2\n261332,c,b,3\n", (3, 3, 5)),
        ("gene_a,gene_b,minutes,label\n2027,3258,3,e0\n2027,4903,4,e1\n", (3, 2, 7)),
        ("protein1 protein2 weight\n1 2 2\n2 3 4\n2 4 6\n", (4, 3, 10)),
        ("v1 v2 3\nv3 v4 2\n", (4, 2, 5)),
        ("0 5 3\n5 0 4\n3 4 0\n", (3, 3, 9)),
        ("a b\n", (2, 1, 1)),
        ("source,target\n", (0, 0, 0)),
    ],
)
def test_small_tables(text, expected):
    assert facts(text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,distance\nAsh,463\nElm,700\n", "do not say which"),
        ("Ash,Elm,1O\nOak,Fir,2\nFir,Box,3\n", "line 1: the weight '1O'"),
        ("Ash,Elm,O1\nElm,Fir,2\nFir,Box,3\n", "or an edge with a bad weight"),
        ("Team A,Team B\nTeam C,Team D\n", "a header, or an edge"),
        ("from;to;km\na;b;1.200\nb;c;950\n", "line 2: .* thousands or decimals"),
        ("from,to,km\na,b,10\nb,c,20\na,c,about 50\n", "line 4: .*--unweighted"),
    ],
)
def test_what_has_no_safe_reading_is_refused(text, cause):
    with pytest.raises(GraphError, match=cause):
        facts(text)


def test_labels_that_differ_only_in_case_are_two_vertices_and_announced():
    assert warned_once("Oslo,Mo,1\nMo,oslo,2\n", "'Oslo' and 'oslo'") == (3, 2, 3)


def test_a_bad_cell_of_a_square_is_named_though_most_of_its_column_is_bad():
    with pytest.raises(GraphError, match=r"line 1: the weight 'x' .* in column 3"):
        facts("0 1 x 2\n1 0 x 2\n1 1 x 2\n1 1 1 0\n", format="matrix", header=False)


def test_the_docs_list_every_name_that_says_what_a_column_is():
    page = (Path(__file__).parents[3] / "docs/inputs.md").read_text("utf-8")
    spelt = [f"`{a}`/`{b}`" for a, b in (*names.END_NAMES, *names.SIDES)]
    spelt += [f"`{word}`" for word in (*names.QUANTITY_WORDS, *names.ID_WORDS, *names.DATE_WORDS)]
    assert [name for name in spelt if name not in page] == []


def test_a_declared_end_that_is_empty_is_not_replaced_by_another_column():
    with pytest.raises(GraphError, match="line 2: the vertex in column 2 is empty"):
        facts("from,to,weight\na,,2\nb,,3\n")


def test_units_must_agree():
    with pytest.raises(GraphError, match="line 3: the unit is m, but was km"):
        facts("from,to,length\na,b,2 km\nb,c,300 m\n")


def test_two_sides_that_both_count_from_1():
    text = "user,film,rating\n1,1,5\n1,2,3\n2,1,4\n2,3,2\n3,2,1\n"
    with pytest.raises(GraphError, match="bipartite=True"):
        facts(text)
    assert facts(text, bipartite=True) == (6, 5, 15)
    assert facts("0 1\n1 1\n", format="matrix", bipartite=True) == (4, 3, 3)


@pytest.mark.parametrize(
    "text",
    ["b <- a\nb -> c\n", "dest,origin\nb,a\nc,b\n", "dest_city,origin_city,count\nb,a,1\nc,b,1\n"],
)
def test_arcs_keep_their_direction(text):
    assert path_cover(read_graph(io.StringIO(text), directed=True)).paths == [["a", "b", "c"]]


def test_a_small_square_may_be_edges_or_a_matrix():
    text = "0 1 5\n2 0 3\n4 6 0\n"
    with pytest.raises(GraphError, match="a matrix, or a list of edges"):
        facts(text)
    assert facts(text, format="edgelist") == (5, 3, 8)
    assert facts(text, format="matrix") == (3, 3, 11)


def test_a_labelled_rectangle_is_a_two_mode_graph():
    assert warned_once(",x,y,z\np,1,1,0\nq,0,1,1\nr,1,0,0\ns,0,0,1\n") == (7, 6, 6)


def test_the_margins_of_a_matrix_are_not_vertices_in_silence():
    with pytest.warns(UserWarning, match="row 'Total' of the matrix was left out"):
        facts(pandas.concat([MATRIX, MATRIX.sum().to_frame("Total").T]).to_csv())
    assert path_cover(MATRIX.assign(Sum=MATRIX.sum(axis=1))).weight == 18
    assert warned_once(",x,y,z\np,1,2,0\nq,3,1,1\nr,4,3,1\n", "'r' was read as a vertex")[0] == 6
    for blank in (MATRIX.rename(index={"c": ""}), MATRIX.rename(columns={"c": ""})):
        with pytest.raises(GraphError, match=r"(4: this row|column 4) of the matrix has no label"):
            facts(blank.to_csv())
    with pytest.raises(GraphError, match="line 2: this row of the matrix has no label"):
        facts(MATRIX.to_csv().replace("\n", "\n,-,-,-,-,-\n", 1))


def test_a_matrix_too_large_for_the_sample():
    ring = networkx.to_pandas_adjacency(networkx.cycle_graph(260))
    assert facts(ring.to_csv()) == (260, 260, 259)
    for options in ({"index": False}, {"index": False, "header": False}):
        assert facts(ring.to_csv(**options)) == (260, 260, 259)
    lower = ring.where(np.tri(260, dtype=bool)).rename(index="v{}".format)
    assert facts(lower.to_csv(header=False)) == (260, 260, 259)


def test_late_rows_are_read_like_the_first():
    start = "".join(f"{n} -> {n + 1}\n" for n in range(250))
    graph = read_graph(io.StringIO(start + "900 <- 901\n"), directed=True)
    assert [901, 900] in path_cover(graph).paths
    with pytest.raises(GraphError, match="line 251: expected a direction, but found 'x'"):
        facts(start + "900 x 901\n")
    with pytest.raises(GraphError, match="line 251: expected 2 fields"):
        facts("".join(f"{n},{n + 1},\n" for n in range(250)) + "900,901,7\n")
    words = "".join(f"v{n} v{n + 1}\n" for n in range(250))
    assert facts(words + "v0 #tag\n#tag w\n") == (253, 252, 252)


def test_declared_ids_beat_the_names_that_describe_them():
    text = table("from,to,from_city,to_city,cost", "200{n},200{m},{u},{v},{w}")
    assert read_graph(io.StringIO(text)).labels == list(range(2000, 2006))


def test_a_bad_cell_of_a_matrix_gets_its_line():
    with pytest.raises(GraphError, match="line 5: the weight 'seven'"):
        facts(MATRIX.to_csv().replace("7.0", "seven", 1))


def test_normal_forms():
    composed, apart = (unicodedata.normalize(form, "Zoë") for form in ("NFC", "NFD"))
    with pytest.warns(UserWarning, match="normal forms"):
        assert facts(f"a,{composed},1\n{apart},b,1\n") == (3, 2, 2)
    with pytest.warns(UserWarning, match="normal forms"):
        assert path_cover([("a", composed), (apart, "b")]).num_paths == 2


FRAME = pandas.DataFrame(EDGES, columns=["from", "to", "cost"])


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
        MATRIX.astype(str),
        MATRIX.astype(str).replace("0.0", ""),
        MATRIX.to_numpy().astype(str),
        MATRIX.to_numpy().astype(str).tolist(),
        pandas.concat({"x": pandas.concat({"x": MATRIX}, axis=1)}),
        MATRIX.where(MATRIX > 0),
        FRAME,
        FRAME.reset_index(),
        FRAME.assign(cost=FRAME.cost.map(Decimal)),
        FRAME.astype({"cost": object}),
        FRAME.astype({"cost": str}),
        FRAME.astype("category"),
        FRAME.convert_dtypes(),
        FRAME.groupby(["from", "to"]).cost.sum(),
        FRAME.set_index("from"),
        FRAME.assign(note="x").set_index("to"),
        FRAME.assign(cost=pandas.to_timedelta(FRAME.cost, "s")),
        FRAME.to_dict("records"),
        pyarrow.Table.from_pandas(FRAME),
        [(u, v, timedelta(seconds=w)) for u, v, w in EDGES],
        {(u, v): w for u, v, w in EDGES},
        {(u, v): w for u, v, w in EDGES}.items(),
        networkx.to_dict_of_dicts(NETWORK),
        {"a": {"b": 5, "c": 3}, "b": {"c": 4}, "d": {"c": 2, "e": 7}},
        networkx.MultiDiGraph(NETWORK).edges(keys=True, data=True),
        np.ma.masked_equal(MATRIX.replace(0, 99).to_numpy(), 99),
        MATRIX.astype(object).where(MATRIX > 0, None).to_numpy().tolist(),
        MATRIX.assign(remarks="checked"),
        pandas.DataFrame(NUMBERED),
        pandas.DataFrame(EDGES, columns=["here", "there", "km"]).set_index("here"),
        pandas.DataFrame(NUMBERED, columns=["here", "there", "km"])
        .groupby(["here", "there"])
        .sum(),
    ],
)
def test_objects(data):
    cover = path_cover(data)
    verify(data, cover)
    assert (cover.weight, len(cover.order)) == (18, 5)


@pytest.mark.parametrize(
    ("data", "weight"),
    [(networkx.MultiDiGraph(NETWORK).edges, 4), (np.array([[0, 1, 5], [1, 2, 4]]), 9)],
)
def test_objects_whose_reading_may_surprise(data, weight):
    with pytest.warns(GuessWarning) as warned:
        cover = path_cover(data)
    verify(data, cover)
    assert (cover.weight, len(warned)) == (weight, 1)


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (np.random.default_rng(0).random((9, 2)), "matrix of distances"),
        (np.array([[0, 1, 5], [2, 0, 4], [3, 3, 0]]), "a matrix, or three edges"),
        ([((u, v), w) for u, v, w in EDGES], r"Pass \(u, v, w\)"),
        (pandas.DataFrame(NUMBERED, columns=["user", "film", "rating"]), "frame.rename"),
        (networkx.Graph([(1, 2, {"km": 1, "hours": 2})]), "'km' and 'hours'"),
    ],
)
def test_objects_that_fit_several_readings_are_refused(data, advice):
    with pytest.raises(GraphError, match=advice):
        path_cover(data)


def test_two_rows_of_ends_and_masked_edges():
    assert path_cover(np.array(NUMBERED).T[:2]).paths == path_cover([e[:2] for e in NUMBERED]).paths
    with pytest.raises(GraphError, match="masked"):
        path_cover(np.ma.masked_equal(NUMBERED, 7))


@pytest.mark.parametrize("package", ["igraph", "rustworkx", "polars"])
def test_other_libraries(package):
    library = pytest.importorskip(package)
    if package == "igraph":
        data = library.Graph.TupleList(EDGES, weights=True)
    elif package == "rustworkx":
        data = library.PyGraph()
        data.extend_from_weighted_edge_list(NUMBERED)
        data.remove_node(0)
    else:
        data = library.DataFrame(EDGES, ["from", "to", "cost"], orient="row")
    cover = path_cover(data)
    assert (cover.weight, "".join(map(str, cover.order))) in [(18, "abcde"), (18, "12345")]
    assert path_cover(data, "exact", directed=True).weight == 18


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
    graph = read_graph(io.StringIO(table("from,to,km", "{u},{v},{w}")), weight="km")
    assert path_cover(graph, weight="km").weight == 18
    with pytest.raises(GraphError, match="no weights called 'nonsense'; its weights are 'km'"):
        path_cover(graph, weight="nonsense")
    with pytest.warns(UserWarning, match="has no effect"):
        path_cover(MATRIX.to_numpy(), weight="km")
