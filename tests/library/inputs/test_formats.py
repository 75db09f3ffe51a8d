"""Each format's own rules, and that damage to any of them raises GraphError and nothing else."""

import contextlib
import io
import json
import os
import random
import tarfile
import zipfile

import networkx
import numpy as np
import pandas
import pytest
import scipy.io
import scipy.sparse

from pathcover import GraphError, path_cover, read_graph

NETWORK = networkx.les_miserables_graph()
WEIGHT = path_cover(networkx.to_scipy_sparse_array(NETWORK), "exact").weight
EDGES = networkx.to_pandas_edgelist(NETWORK)


def facts(content, name="graph", **options):
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    file.name = name
    graph = read_graph(file, **options)
    return graph.num_nodes, graph.num_edges, path_cover(graph).weight


def workbook(out):
    with pandas.ExcelWriter(out) as book:
        EDGES.to_excel(book, sheet_name="Edges", startrow=2, startcol=1)


def zipped(out):
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("data/edges.csv", EDGES.to_csv())
        archive.writestr("data/README.txt", "Les Misérables")


def tarred(out):
    with tarfile.open(fileobj=out, mode="w:bz2") as archive:
        for name, text in {"x/out.x": EDGES.to_csv(), "x/README.x": "-", "x/meta.x": "-"}.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))


WRITERS = {
    "parquet": EDGES.to_parquet,
    "parquet matrix": networkx.to_pandas_adjacency(NETWORK).to_parquet,
    "excel": workbook,
    "excel matrix": networkx.to_pandas_adjacency(NETWORK).to_excel,
    "npy": lambda out: np.save(out, networkx.to_numpy_array(NETWORK)),
    "npz": lambda out: np.savez(out, networkx.to_numpy_array(NETWORK)),
    "sparse npz": lambda out: scipy.sparse.save_npz(out, networkx.to_scipy_sparse_array(NETWORK)),
    "gexf": lambda out: networkx.write_gexf(NETWORK, out),
    "node-link": lambda out: out.write(
        json.dumps(networkx.node_link_data(NETWORK, edges="edges")).encode()
    ),
    "cytoscape": lambda out: out.write(json.dumps(networkx.cytoscape_data(NETWORK)).encode()),
    "records": lambda out: EDGES.to_json(out, orient="records"),
    "zip": zipped,
    "tar": tarred,
}


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", WRITERS)
def test_what_other_libraries_write(kind):
    out = io.BytesIO()
    WRITERS[kind](out)
    graph = read_graph(io.BytesIO(out.getvalue()))
    assert (graph.num_nodes, graph.num_edges) == (77, 254)
    assert path_cover(graph, "exact").weight == WEIGHT


def graphml(body, keys='<key id="w" for="edge" attr.name="weight"/>'):
    return f'<graphml xmlns="x">{keys}\n<graph edgedefault="undirected">{body}</graph></graphml>'


def edge(u, v, weight=None, more=""):
    data = "" if weight is None else f'<data key="w">{weight}</data>'
    return f'<edge source="{u}" target="{v}" {more}>{data}</edge>\n'


MTX = "%%MatrixMarket matrix coordinate "
SAMPLES = [
    (graphml(f'<node id="g"><graph>{edge("b", "c")}</graph></node>{edge("a", "b")}'), (4, 2, 2)),
    (
        graphml(edge(1, 2), '<key id="w" for="all" attr.name="length"><default>4</default></key>'),
        (2, 1, 4),
    ),
    (graphml(edge(1, 2, 9, 'id="0"') + edge(2, 1, 2, 'id="0"')), (2, 1, 9)),
    (graphml(edge(1, 2, "0x1.8p+1", 'directed="true"') + edge(2, 3, 1)), (3, 2, 4)),
    (MTX + "real general\n2 2 3\n1 2 5\n2 1 6\n1 2 4\n", (2, 1, 9)),
    (MTX + "pattern symmetric\n%3 3 2\n2 1\n3 2\n", (3, 2, 2)),
    (MTX + "pattern symmetric\n3 3 3\n2 1\n1 2\n3 2\n", (3, 2, 2)),
    ("c PACE\np tw 4 2\n1 2\nc more\n2 3\n", (4, 2, 2)),
    ("# a comment\n*Vertices 3\n# another\n*Edges\n1 2 5\n", (3, 1, 5)),
    (
        '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph><attributes class="edge">'
        '<attribute id="0" title="cost" type="short"><default>4</default></attribute></attributes>'
        '<nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges>'
        '<edge source="a" target="b"/><edge source="b" target="c"><attvalues>'
        '<attvalue for="0" value="7"/></attvalues></edge></edges></graph></gexf>',
        (3, 2, 11),
    ),
    ("p edge 3 4\ne 1 2\ne 2 3\n", (3, 2, 2)),
    ("% sym dynamic\n1 2 +1 5\n2 3 +1 6\n3 4 +1 9\n2 1 -1 7\n3 4 -1 8\n", (4, 2, 2)),
    ('*Network "x"\n*Description "y"\n*Vertices 5 2\n*Matrix\n1 0 2\n0 3 4\n', (5, 4, 10)),
    ("*Vertices 3\n1 a\n2 b\n3 c\n*Arcslist\n1 2 3\n*Edges\n2 3 4\n", (3, 3, 5)),
    ("3 2 1\n2 5\n1 5 3 7\n2 7\n", (3, 2, 12)),
    (",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n", (3, 3, 5)),
    (',from,to,"cost"\n0,a,b,"1,5"\n1,b,c,2\n', (3, 2, 3.5)),
    ("a b {'weight': 2}\nb c {'weight': 3}\n", (3, 2, 5)),
    ("[(1, 2), (2, 3)]\n", (3, 2, 2)),
    ('{"nodes": [{}, {}], "links": [{"source": 0, "target": 1, "value": 3}]}', (2, 1, 3)),
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 3 ] ]", (2, 1, 3)),
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("content", "expected"), SAMPLES)
def test_samples(content, expected):
    assert facts(content, directed=False) == expected


AB, BC = {"source": "a", "target": "b"}, {"source": "b", "target": "c"}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "data",
    [
        {
            "nodes": [{"id": n} for n in "abc"],
            "links": [
                {"source": 0, "target": 1, "value": 2},
                {"source": 1, "target": 2, "value": 3},
            ],
        },
        {"nodes": [{"name": n} for n in "abc"], "links": [AB | {"value": 2}, BC | {"value": 3}]},
        {
            "nodes": [{"key": n} for n in "abc"],
            "edges": [AB | {"attributes": {"weight": 2}}, BC | {"attributes": {"weight": 3}}],
        },
        {
            "nodes": [{"id": n, "data": None} for n in "abc"],
            "links": [AB | {"data": {"weight": "2"}}, BC | {"data": {"weight": "3"}}],
        },
        [
            {"data": each}
            for each in (
                {"id": "a"},
                {"id": "b"},
                {"id": "c"},
                AB | {"weight": 2},
                BC | {"weight": 3},
            )
        ],
    ],
)
def test_json_links_find_their_nodes_and_keep_their_direction(data):
    graph = read_graph(io.StringIO(json.dumps(data)), directed=True)
    cover = path_cover(graph)
    assert (cover.paths, cover.weight, graph.num_edges) == ([["a", "b", "c"]], 5, 2)


@pytest.mark.parametrize("network", [networkx.path_graph(4), networkx.grid_2d_graph(1, 4)])
def test_networkxs_cytoscape_export_keeps_its_labels(network):
    graph = read_graph(io.StringIO(json.dumps(networkx.cytoscape_data(network))))
    assert path_cover(graph).paths == [list(network)]


def test_json_ties_follow_the_file():
    links = [{"source": u, "target": v} for u, v in ("hc", "bh", "ah")]
    text = json.dumps({"nodes": [{"id": name} for name in "abch"], "links": links})
    assert path_cover(read_graph(io.StringIO(text))).edges == [("h", "c"), ("b", "h")]


def test_sif():
    assert facts("a pp b c\nlone\nc pd d\n", "x.sif") == (5, 3, 3)


def test_graphml_ties_follow_the_file():
    nodes = "".join(f'<node id="{name}"/>' for name in "abch")
    text = graphml(nodes + edge("h", "c") + edge("b", "h") + edge("a", "h"))
    assert path_cover(read_graph(io.StringIO(text))).edges == [("h", "c"), ("b", "h")]


GEXF = '<gexf xmlns="http://gexf.net/1.3"><graph {}><edges>{}</edges></graph></gexf>'
SPELLS = "<attvalues>{}</attvalues>".format(
    "".join(f'<attvalue for="weight" value="{n}" start="2024-0{n}-01"/>' for n in (1, 2))
)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (graphml(f"{edge(1, 2)}</graph><graph>{edge(3, 4)}"), "a second graph"),
        (
            "*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n*Network b\n",
            "line 8: .* second",
        ),
        ("p hs 4 2\n1 2 3\n2 3 4\n", "a hypergraph"),
        ("c SAT\np cnf 3 1\n1 2 0\n", "line 2: .* a formula"),
        (GEXF.format("", f'<edge source="a" target="b">{SPELLS}</edge>'), "changes over time"),
        ('{"name": "x", "size": 3}', "none of the layouts .*Cytoscape"),
        ('{"links": [{"source": 1, "target": 2, "weight": null}]}', "weight null"),
        ('[["a", "b", 1], ["b", "c", null]]', "weight '?null"),
        ('{"a": {"b": null}}', "weight null"),
        (f"{MTX}real general\n3 3 1\n1 2 1,5\n", "line 3: expected a row, a column and"),
        (f"{MTX}real general\n3 3 1\n1 2 1 5\n", "line 3: expected a row, a column and"),
    ],
)
def test_what_is_not_one_graph_is_refused_with_its_cause(content, cause):
    with pytest.raises(GraphError, match=cause):
        facts(content)


def test_a_gexf_edge_has_its_own_type_and_any_time():
    edges = (
        '<edge source="a" target="c" type="directed" start="last May"/>'
        '<edge source="b" target="c" type="directed" end="2024-01-31T10:00:00Z"/>'
        '<edge source="d" target="c" weight="0.5"/>'
    )
    graph = read_graph(io.StringIO(GEXF.format('mode="dynamic" timeformat="date"', edges)))
    assert path_cover(graph).paths == [["a", "c", "d"], ["b"]]


def test_a_quote_in_a_pajek_label():
    graph = read_graph(io.StringIO('*Vertices 2\n1 "a &#34;b&#34;"\n2 "R&D"\n*Edges\n1 2\n'))
    assert graph.labels == ['a "b"', "R&D"]


@pytest.mark.parametrize("encoding", ["iso-8859-2", "utf-16"])
def test_xml_is_read_in_the_encoding_that_it_declares(encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?>{graphml(edge("Łódź", "b"))}'
    for file in (io.BytesIO(text.encode(encoding)), io.StringIO(text)):
        assert "Łódź" in read_graph(file).labels


def test_a_workbook_is_read_from_its_first_sheet_or_from_the_one_chosen(tmp_path):
    with pandas.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        pandas.DataFrame({"remark": ["x", "y"]}).to_excel(book, sheet_name="Notes", index=False)
        pandas.DataFrame({"from": [1], "to": [2]}).to_excel(book, sheet_name="Roads", index=False)
    with pytest.raises(GraphError, match=r"sheet 'Notes': .* other sheets are 'Roads'.*--sheet"):
        read_graph(path)
    assert read_graph(path, sheet="roads").labels == read_graph(path, sheet=2).labels == [1, 2]
    with pytest.raises(GraphError, match="Did you mean 'Roads'"):
        read_graph(path, sheet="Road")


@pytest.mark.parametrize("kind", ["real general", "real symmetric", "real skew-symmetric"])
def test_repeated_entries_follow_scipy(kind):
    text = f"{MTX}{kind}\n3 3 5\n2 1 5\n3 2 1\n2 1 4\n1 2 2\n3 2 -7\n"
    theirs = path_cover(scipy.io.mmread(io.StringIO(text), spmatrix=False), absolute=True)
    assert path_cover(read_graph(io.StringIO(text)), absolute=True).weight == theirs.weight


def test_a_flow_problem_has_costs_and_capacities():
    text = "p min 3 2\nn 1 4\na 1 2 0 10 3\na 2 3 0 20 4\n"
    with pytest.raises(GraphError, match="'capacity'"):
        facts(text)
    assert facts(text, weight="cost")[2] == 7
    assert facts(text, weight="capacity")[2] == 30


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("digraph G {\n a -> b;\n}", "DOT"),
        ("NAME : x\nTYPE : TSP\nNODE_COORD_SECTION\n1 2 3\n", "TSPLIB"),
        ("# a\nb 5\nc 3\n# b\nc 4\n", "LGL"),
        ("<NUMBER OF ZONES> 24\n<END OF METADATA>\n", "TNTP"),
        ("1 one\n2 two\n#\n1 2\n", "TGF"),
        (b"\xd0\xcf\x11\xe0....", "old .xls"),
        (graphml(edge(1, 2, 1) + edge(2, 3, "heavy")), "line 3.*'heavy'"),
        (graphml("<hyperedge/>"), "line 2.*hyperedge"),
        ('{"nodes": [}', "line 1: not valid JSON"),
    ],
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(GraphError, match=f"graph: .*{message}"):
        facts(content)


PIECES = [
    *"\n\n ,,;\t\"'#%*-.{}()<>/019ae",
    "1e999",
    "nan",
    "9" * 25,
    "\r",
    "é",
    "²",
    "٣",
    "\0",
    "",
]


def damaged(text, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        stop = start + rng.choice([0, 0, 1, 1, 2, 9])
        piece = rng.choice(PIECES) if rng.random() < 0.8 else text[rng.randrange(start + 1) : start]
        text = text[:start] + piece + text[stop:]
    return text


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("sample", range(len(SAMPLES)))
def test_damage_raises_only_graph_errors(sample):
    rng, refused = random.Random(sample), 0
    for _ in range(int(os.environ.get("PATHCOVER_TEST_SEEDS", 150))):
        options = rng.choice([{}] * 5 + [{"format": "matrix"}, {"format": "sif"}, {"header": True}])
        refused += 1
        with contextlib.suppress(GraphError):
            facts(damaged(SAMPLES[sample][0], rng), **options)
            refused -= 1
    assert refused > 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "text", "weight"),
    [
        ("a.json", '{"1": {"2": 3}, "2": {"3": 5}}', 8),
        ("a.json", '{"1": [2], "2": [3]}', 2),
        ("a.adjlist", "1;2\n2; 3;\n", 2),
        ("a.adjlist", "1,2\n2,3\n3\n", 2),
        ("a.tsp", "3\n0\n3 0\n0 5 0\n", 8),
        (
            "a.gexf",
            '<gexf xmlns="https://gexf.net/1.3"><graph><nodes><node id="1"/><node id="2"/>'
            '<node id="3"/></nodes><edges><edge source="1" target="2"/>'
            '<edge source="2" target="3" weight="5"/></edges></graph></gexf>',
            6,
        ),
    ],
)
def test_a_path_of_three_as_people_save_it(tmp_path, name, text, weight):
    (tmp_path / name).write_text(text)
    cover = path_cover(read_graph(tmp_path / name))
    assert (cover.weight, [len(path) for path in cover.paths]) == (weight, [3])
