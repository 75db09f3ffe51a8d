"""Whatever a real writer saves is read back equal, and no row is ever lost."""

import csv
import io
import json
import random
import sys
import warnings

import networkx
import numpy as np
import openpyxl
import pandas
import pyarrow
import pytest
import scipy.sparse
from scipy.spatial.distance import pdist

from pathcover import GraphError, GuessWarning, path_cover, read_graph
from pathcover.inputs.tables import body
from pathcover.inputs.text import grid, rows

pytestmark = pytest.mark.filterwarnings("error")

PIECES = [*",;|\t\n\"' #%{}()", '""', "x", "é", "7", "; ", '",', "\n#", "\n\n"]


def cell(rng, number):
    """Padding and comments are tidied away, so it begins and ends with a letter or a quote."""
    inside = "".join(rng.choices(PIECES, k=rng.choice([0, 1, 3, 6])))
    return f"{rng.choice('vvv' + chr(34))}{inside}n{number}{rng.choice(['', chr(34)])}"


def made_up(rng):
    names = [cell(rng, number) for number in range(rng.choice([4, 9]))]
    edges = [(*rng.sample(names, 2), rng.randint(1, 99) / 4) for _ in range(rng.choice([3, 30]))]
    frame = pandas.DataFrame(edges, columns=["source", "target", "weight"])
    if rng.random() < 0.5:
        frame["remark"] = [cell(rng, 0) for _ in edges]
    style = {"quoting": rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])}
    style["lineterminator"], delimiter = rng.choice(["\n", "\r\n"]), rng.choice(",;\t|")
    if rng.random() < 0.5:
        return frame.to_csv(sep=delimiter, index=rng.random() < 0.3, **style), edges
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **style).writerows([frame.columns, *frame.to_numpy()])
    return text.getvalue(), edges


def read(text, **options):
    return read_graph(io.BytesIO(text.encode() if isinstance(text, str) else text), **options)


def edges_of(text, **options):
    graph = read(text, **options)
    listed = zip(graph.u, graph.v, graph.weight.tolist(), strict=True)
    return [(graph.labels[u], graph.labels[v], weight) for u, v, weight in listed]


@pytest.mark.parametrize("block", [1 << 20, 40])
def test_awkward_cells_read_back_equal(monkeypatch, block):
    """Small blocks end inside quotes, as those of a large file may."""
    for module in (grid, rows):
        monkeypatch.setattr(module, "BLOCK", block)
    for seed in range(150):
        text, edges = made_up(random.Random(f"{block} {seed}"))
        assert edges_of(text) == edges, text


def test_a_large_file_may_be_cut_inside_quotes(monkeypatch):
    monkeypatch.setattr(body, "WORTH_A_THREAD", 0)
    remark = "x,y,1\n" * 60_000
    text = f'source,target,weight,remark\na,b,2,"{remark}"\nb,c,3,\n'
    assert edges_of(text) == [("a", "b", 2), ("b", "c", 3)]
    with pytest.raises(GraphError, match="line 60004: the weight 'z'"):
        read(text + "c,d,z,\n")


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
def test_a_matrix_with_delimiters_in_its_labels(delimiter):
    labels = ["P1;Q7", "Ash, North", "a|b;c", "Elm; East, 2"]
    frame = pandas.DataFrame(np.arange(16).reshape(4, 4) * (1 - np.eye(4)), labels, labels)
    graph = read(frame.to_csv(sep=delimiter, quoting=csv.QUOTE_NONNUMERIC * (delimiter == " ")))
    assert (graph.labels, graph.weight.sum()) == (labels, 90)


TAGGED = "A,B,3,road;paved\nB,C,4,road;gravel\n"
NUMBERED = "source,target,weight\n1,2,5\n{}\n3,4,2\n"
POINTS = "".join(f"{n} {100 + 7 * n} {n * n}\n" for n in range(1, 7))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TAGGED, "semicolons, or by commas. Choose with delimiter="),
        ('source,target,weight\na,"b,1\nb,c,2\nc,"d,3\nd,e,4\n', "line 2: a quote opens"),
        ('"a,b,1\nb,c,2\n', "line 1: a quote opens"),
        ('New York,"b,1\nLos Angeles,c,2\n', "line 1: a quote opens"),
        ('source\ttarget\n"Ace" Brown\tb\n', "line 2: a quote opens"),
        (NUMBERED.format("#N/A,3,4"), "line 3: the vertex #N/A is a spreadsheet's error"),
        (NUMBERED.format("2,#REF!,4"), "line 3: the vertex #REF!"),
        (NUMBERED.format("2,3,#DIV/0!"), "line 3: the weight '#DIV/0!'"),
        ("ida joe\nkim lee\nmax 7\nned 8\n", "--no-header"),
        (POINTS, "may be points"),
        ('{"a": [[0, 1], [1, 0]], "b": [[0, 2], [2, 0]]}', "'a', 'b' may be the matrix"),
        ("4\n5\n0 1 2\n1 2 3\n", "do not agree"),
    ],
)
def test_what_has_no_safe_reading_is_refused(text, cause):
    with pytest.raises(GraphError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "weights"),
    [
        (TAGGED, {"delimiter": ","}, [3, 4]),
        ("source,target,weight,tags\n" + TAGGED, {}, [3, 4]),
        ("Roads,,,\nsource,target,weight,tags\n" + TAGGED, {}, [3, 4]),
        ("1,2,\"{'weight': 45.5}\",\n", {}, [45.5]),
        ("a:b:3\nb:c:4\n", {"delimiter": ":"}, [3, 4]),
        ("a,x\tb;y\t3\n", {"delimiter": "tab"}, [3]),
        ('"Ash, North" "Elm, East" 5\n"Elm, East" "Oak, 2" 6\n', {}, [5, 6]),
        ("1,2,\"{'name': 'a, b', 'weight': 45.5}\"\n", {}, [45.5]),
        ("from,to,data\na,b,\"{'km': 2, 'min': 9}\"\n", {"weight": "min"}, [9]),
        ("u,v,km,data\na,b,2,{'weight': 9}\n", {}, [2]),
        ("4\n3\n0 1 0.5\n1 2 2\n2 3 1\n", {}, [0.5, 2, 1]),
        (POINTS, {"source": 1, "target": 2}, [1, 4, 9, 16, 25, 36]),
        ("".join(f"{n} {n + 250} 2\n" for n in range(900)), {}, [2] * 900),
        ('{"code": "Ok", "durations": [[0, 5], [4, 0]]}', {}, [5, 4]),
        ('{"a": [[0, 1], [1, 0]], "b": [[0, 2], [null, 0]]}', {"weight": "b"}, [2]),
        ('*Vertices 3\n*Edges\n1 2 c "red"\n2 3 c blue w 4\n', {}, [1, 1]),
        ("%%MatrixMarket matrix array real skew-symmetric\n2 2\n3\n", {}, [-3, 3]),
        ("%%MatrixMarket matrix array real skew-symmetric\n1 1\n", {}, []),
        ("%%MatrixMarket matrix array real general\n0 0\n", {}, []),
        ("%%MatrixMarket matrix coordinate real general\n0 0 0\n", {}, []),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_ordinary_file_is_read(text, options, weights):
    assert read(text, **options).weight.tolist() == weights


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\n# 1 Dock,Ash,3\nAsh,Elm,4\n",
        "# 1 Dock,Ash,3\nAsh,Elm,4\n",
        "1 2 5\n#2 3 4\n3 4 1\n",
    ],
)
def test_a_comment_that_would_be_a_row_is_mentioned(text):
    with pytest.warns(GuessWarning, match="left out as a comment, but would be a whole row"):
        read(text)
    assert len(edges_of("1 2 5\n# the second part\n3 4 1\n")) == 2


def workbook(cells, stray=None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in cells:
        book.active.append(row)
    if stray:
        book.active[stray] = "x"
    book.save(saved)
    return saved.getvalue()


def test_a_workbook_has_no_comments_and_no_delimiters():
    edges = [("# 1 Dock", "a;b", 3), ("a;b", '% "c",d', 4)]
    assert edges_of(workbook([("source", "target", "weight"), *edges])) == edges
    with pytest.raises(GraphError, match="line 2: the vertex #N/A"):
        read(workbook([("source", "target"), ("#N/A", "#N/A"), ("a", "b")]))


def saved_by(write):
    saved = io.BytesIO()
    write(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "save",
    [
        lambda cells: "".join(",".join(map(str, row)) + "\n" for row in cells),
        workbook,
        lambda cells: pandas.DataFrame(cells).rename(columns=str).to_parquet(),
        lambda cells: saved_by(lambda file: np.save(file, cells)),
    ],
    ids=["csv", "xlsx", "parquet", "npy"],
)
def test_format_does_the_same_for_every_kind_of_table(save):
    saved = save([[0, 7, 2], [7, 0, 9], [5, 6, 0]])
    with pytest.raises(GraphError, match="--format"):
        read(saved)
    assert read(saved, format="matrix").weight.tolist() == [7, 2, 7, 9, 5, 6]
    assert read(saved, format="edgelist").weight.tolist() == [2, 9, 0]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: workbook([(1, 2, 3)], "XFD1048576"), "column XFD and row 1048576"),
        (
            lambda: saved_by(
                lambda file: scipy.sparse.save_npz(file, scipy.sparse.coo_array((10**8, 10**8)))
            ),
            "declares 100,000,000 vertices",
        ),
        (
            lambda: pandas.DataFrame(np.ones((20_000_000, 2), "i1"), columns=[*"uv"]).to_parquet(),
            "the limit for its size",
        ),
    ],
    ids=["xlsx", "npz", "parquet"],
)
@pytest.mark.slow
def test_a_small_file_cannot_ask_for_much_memory(make, cause):
    with pytest.raises(GraphError, match=cause):
        read(make())


COSTS = np.array([[0, 9, 2, 7], [9, 0, 6, 1], [2, 6, 0, 4], [7, 1, 4, 0]])


@pytest.mark.parametrize(
    "convert",
    [
        lambda frame: frame.astype("Int64"),
        lambda frame: frame.astype("Float64"),
        lambda frame: frame.astype(pandas.ArrowDtype(pyarrow.int32())),
        lambda frame: frame.astype({"a": "UInt8", "b": "string", "c": "category"}),
        lambda frame: frame.astype("timedelta64[s]"),
        lambda frame: frame.astype("timedelta64[s]").astype("duration[s][pyarrow]"),
    ],
)
@pytest.mark.parametrize("gaps", [False, True])
def test_a_matrix_may_have_any_type_of_column(convert, gaps):
    frame = convert(pandas.DataFrame(COSTS, [*"abcd"], [*"abcd"]))
    frame = frame.mask(COSTS == 1) if gaps else frame
    for graph in (frame, read(frame.to_parquet())):
        assert path_cover(graph, "exact", minimize=True).weight == (15 if gaps else 7)


@pytest.mark.parametrize(
    "convert",
    [
        np.array,
        list,
        lambda costs: pandas.DataFrame(costs, [*"abcd"], [*"abcd"]),
        lambda costs: read(json.dumps(costs)),
        lambda costs: read("".join(",".join(map(str, row)) + "\n" for row in costs)),
    ],
)
def test_the_largest_integer_may_stand_for_no_edge_and_is_never_a_weight(convert):
    matrix = convert(np.where(COSTS == 1, sys.maxsize, COSTS).tolist())
    assert path_cover(matrix, "exact", minimize=True, nonedge=sys.maxsize).weight == 15
    with pytest.raises(GraphError, match=f"would be rounded.*nonedge={sys.maxsize}"):
        path_cover(matrix, minimize=True)


@pytest.mark.parametrize("convert", [list, np.array])
def test_a_small_square_of_costs_is_a_matrix(convert):
    assert path_cover(convert([[0, 5], [4, 0]]), minimize=True).paths == [[1, 0]]
    assert path_cover(convert([[0, 5, 1], [4, 0, 9], [9, 2, 0]]), minimize=True).weight == 3


def test_a_mistaken_object_is_told_what_to_do():
    with pytest.raises(TypeError, match=r"received DataFrame.*path_cover"):
        read_graph(pandas.DataFrame({"source": [1], "target": [2]}))
    for distances in (pdist(COSTS), pdist(COSTS).tolist()):
        with pytest.raises(GraphError, match="squareform"):
            path_cover(distances, minimize=True)


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph])
def test_a_networkx_graph_keeps_the_order_of_its_edges(kind):
    rng = random.Random(0)
    whole = kind([(rng.randrange(30), rng.randrange(30), {"weight": n}) for n in range(200)])
    for network in (whole, whole.subgraph(range(12, 0, -1))):
        with warnings.catch_warnings(action="ignore"):
            graph = path_cover(network)._graph
        ends = ([graph.labels[n] for n in side] for side in (graph.u, graph.v))
        assert list(zip(*ends, graph.weight, strict=True)) == list(network.edges(data="weight"))
