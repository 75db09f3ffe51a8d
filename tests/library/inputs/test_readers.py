import bz2
import gzip
import io
import lzma
import zipfile

import networkx
import pytest

from pathcover import GraphError, path_cover, read_graph
from pathcover.inputs.tables import body
from pathcover.inputs.text import grid
from pathcover.inputs.text import rows as splitting

TABLE = "source,target,weight\nZoë,b,1.5\nb,c,2\n"
EDGES = [("Zoë", "b", 1.5), ("b", "c", 2)]


def gzipped(data):
    """Without the time in the header, so that every test worker names the case alike."""
    return gzip.compress(data, mtime=0)


@pytest.fixture
def read(tmp_path):
    def read(content, name="graph", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_graph(tmp_path / name, **options)

    return read


def edges_of(graph):
    ends = zip(graph.u, graph.v, graph.weight, strict=True)
    return [(graph.labels[u], graph.labels[v], weight) for u, v, weight in ends]


@pytest.mark.filterwarnings("ignore:.*Windows-1252")
@pytest.mark.parametrize(
    "content",
    [
        *(TABLE.encode(code) for code in ("utf-8-sig", "utf-16")),
        *(pack(TABLE.encode()) for pack in (gzipped, bz2.compress, lzma.compress)),
        TABLE.replace("\n", "\r\n"),
        TABLE.replace("\n", "\r"),
        TABLE.replace(",", ";").replace(".", ","),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", "   "),
        TABLE.replace(",", " , ").replace("\n", "\n\n"),
        TABLE.rstrip(),
        "My network\n\n" + TABLE,
        '"Zoë","b","1.5"\n"b","c","2"\n',
        "# comment\n% another\nZoë b 1.5\nb c 2\n",
        "Source,Target,Type,Id,Weight\nZoë,b,Undirected,0,1.5\nb,c,Undirected,1,2\n",
        "WEIGHT,To,From\n1.5,b,Zoë\n2,c,b\n",
        "Zoë b {'weight': 1.5}\nb c {'weight': 2}\n",
    ],
)
def test_an_edge_list_however_it_was_saved(read, content):
    assert edges_of(read(content)) == EDGES


@pytest.mark.parametrize("encoding", ["cp1250", "cp852", "utf-16-be", "utf-32"])
def test_text_that_is_not_known_to_be_unicode_needs_its_encoding(encoding):
    data = "from,to\nŁódź,Brno\n".encode(encoding)
    with pytest.raises(GraphError, match=r"line \d: .*--encoding"):
        read_graph(io.BytesIO(data))
    assert read_graph(io.BytesIO(data), encoding=encoding).labels == ["Łódź", "Brno"]


def test_a_zip_of_one_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "g.zip", "w") as archive:
        archive.writestr("g.csv", TABLE)
    assert edges_of(read_graph(tmp_path / "g.zip")) == EDGES


def test_columns_by_name_or_number(read):
    table = "x,y,km,minutes\na,b,1,20\n"
    assert edges_of(read(table, source="Y", target=1, weight="minutes")) == [("b", "a", 20)]
    with pytest.raises(GraphError, match="Did you mean 'minutes'"):
        read(table, weight="minute")


def test_labels_stay_the_text_they_are(read):
    graph = read('source,target\nNA,null\n007,7\n1e5,C# 1\n"a, ""b""",nan\n')
    assert set(graph.labels) == {"NA", "null", "007", "7", "1e5", "C# 1", 'a, "b"', "nan"}


def test_large_ids_and_vertices_with_only_a_loop(read):
    graph = read(f"1 {2**63 - 1}\n5 5\n")
    assert path_cover(graph).paths == [[1, 2**63 - 1], [5]]


def test_blocks_and_threads_do_not_change_the_graph(read, monkeypatch):
    rows = [(f"v{n % 997}", f"w{n}", n / 4) for n in range(20_000)]
    monkeypatch.setattr(splitting, "BLOCK", 4096)
    monkeypatch.setattr(grid, "BLOCK", 4096)
    monkeypatch.setattr(body, "WORTH_A_THREAD", 0)
    text = "".join("{} {} {}\n".format(*row) for row in rows)
    assert edges_of(read(text)) == rows
    with pytest.raises(GraphError, match="line 20001"):
        read(text + "a b oops\n")


MTX = "%%MatrixMarket matrix coordinate real symmetric\n"


@pytest.mark.parametrize(
    "content",
    [
        MTX + "% note\n4 4 2\n2 1 5\n3 2 7\n",
        "%%MatrixMarket matrix array real symmetric\n4 4\n"
        + "0 5 0 0 0 7 0 0 0 0 ".replace(" ", "\n"),
        "c note\np sp 4 3\na 1 2 5\na 2 1 4\na 2 3 7\n",
        "% note\n4 2 1\n2 5\n1 5 3 7\n2 7\n\n",
        "*Vertices 4\n*Arcs\n*Edges\n1 2 5\n2 3 7\n",
    ],
    ids=["mtx", "dense mtx", "dimacs", "metis", "pajek"],
)
def test_numbered_formats_are_recognised_and_keep_isolated_vertices(read, content):
    cover = path_cover(read(content))
    assert (cover.weight, cover.paths) == (12, [[1, 2, 3], [4]])


@pytest.mark.parametrize(
    "write", [networkx.write_graphml, networkx.write_gml, networkx.write_pajek]
)
def test_files_that_networkx_writes(tmp_path, write):
    write(networkx.les_miserables_graph(), tmp_path / "graph")
    graph = read_graph(tmp_path / "graph")
    assert (graph.num_nodes, graph.num_edges, graph.weight.sum()) == (77, 254, 820)
    assert "Valjean" in graph.labels


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TABLE + "c,d,NaN\n", "line 4.*finite"),
        (TABLE + "c,d,\n", "line 4.*empty"),
        (TABLE + "c,d,heavy\n", "line 4.*'heavy'"),
        (TABLE + "c\n", "line 4.*expected 3 fields"),
        (TABLE + 'c,"d,1\n', "line 4.*quote"),
        (TABLE + f"c,d,{2**53 + 1}\n", r"line 4.*2\^53"),
        (gzipped(TABLE.encode() * 99)[:-12], "truncated"),
        ("# Nodes: 3 Edges: 5\n1 2\n", "declares 5 edges"),
        (MTX + "3 3 2\n2 1 5\n", "line 2 declares 2 entries"),
        (MTX + "3 3 1\n4 1 5\n", "line 3.*out of bounds"),
        (MTX + "3 4 0\n", "square"),
        (MTX + f"{10**12} {10**12} 0\n", "limit"),
        (f"p sp {10**12} 0\n", "limit"),
        (f"*Vertices {10**12}\n", "limit"),
        ('<?xml version="1.0"?>\n<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "line 2.*entities"),
        ("<graphml>\n<graph>", "line 2.*XML"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        ("\n", "empty"),
    ],
)
def test_bad_files_name_the_file_the_line_and_the_cause(read, content, message):
    with pytest.raises(GraphError, match=f"broken: .*{message}"):
        read(content, "broken")


def test_a_decompression_bomb_is_refused(read):
    with pytest.raises(GraphError, match="unpacks to more than"):
        read(gzip.compress(b"1 2\n" * (1 << 18)) * 200)
