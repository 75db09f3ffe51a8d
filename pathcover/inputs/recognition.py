"""The formats, and how each is told from its content or its name."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

from pathcover.errors import GraphError
from pathcover.inputs.formats import (
    binary,
    dimacs,
    gexf,
    graphml,
    matrix_market,
    metis,
    networkx_formats,
    node_link,
    pajek,
    sif,
    table,
    workbook,
)
from pathcover.inputs.request import Reading, Request

COLUMNS, ATTRIBUTES = ("source", "target", "weight", "bipartite", "header"), ("weight",)
OF_TEXT = (*COLUMNS, "delimiter")  # every choice that only some formats take


class Format(NamedTuple):
    read: Callable[[Request], Reading]
    start: re.Pattern[bytes] | None = None
    extensions: tuple[str, ...] = ()
    takes: tuple[str, ...] = ()  # the choices that apply to it


FORMATS = {
    "table": Format(table.read, None, (".csv", ".tsv", ".edges"), OF_TEXT),
    "edgelist": Format(table.read, takes=OF_TEXT),
    "matrix": Format(table.read, takes=("header", "bipartite", "delimiter")),
    "mtx": Format(matrix_market.read, matrix_market.BANNER, (".mtx",)),
    "gexf": Format(gexf.read, takes=ATTRIBUTES),
    "graphml": Format(graphml.read, takes=ATTRIBUTES),
    "dimacs": Format(dimacs.read, dimacs.START, (".gr",), ATTRIBUTES),
    "pajek": Format(pajek.read, pajek.START),
    "gml": Format(networkx_formats.read_gml, networkx_formats.GML_START, (".gml",), ATTRIBUTES),
    "json": Format(node_link.read, node_link.START, (".json", ".cyjs"), COLUMNS[:4]),
    "adjlist": Format(
        networkx_formats.read_adjlist, networkx_formats.ADJLIST_START, (".adjlist",), ATTRIBUTES
    ),
    "metis": Format(metis.read, None, (".graph", ".metis")),
    "sif": Format(sif.read, None, (".sif",)),
}
TABLES = {"table": None, "edgelist": False, "matrix": True}  # with whether each is a matrix
BINARY = {
    "parquet": Format(binary.read_parquet, takes=COLUMNS[:4]),
    "excel": Format(workbook.read, takes=COLUMNS),
    "numpy": Format(binary.read_numpy),
}

_COMMENTS = rb"(?>\s++|//.*+\n|#.*+\n|(?s:/\*.*?\*/))*+"
UNREAD = {
    "Graphviz's DOT": (
        (".dot", ".gv"),
        _COMMENTS + rb'(?i:(?:strict\s+)?(?:di)?graph)\s*(?:"[^"]*"|\w*)\s*\{',
    ),
    "TSPLIB": ((".tsp", ".hcp", ".atsp"), rb"(?:(?:NAME|TYPE|COMMENT|DIMENSION) *:.*\n){2}"),
    "TNTP": ((".tntp",), rb"\s*<NUMBER OF (?:ZONES|NODES|LINKS)>"),
    # Each vertex is a line of its own that starts with #, and its neighbours follow.
    "LGL": ((".lgl",), rb"(?:# \S+\n(?>[^#\s]\S*\n|[^#\s\d]\S* [\d.eE+-]+\n)++){2}"),
    # Numbered vertices, a line with # alone, and then the edges.
    "TGF": ((".tgf",), rb"(?>\d+(?: [^\d\n].*+)?\n)++#\n\d+ \d+"),
}


XML = ("gexf", "graphml")
XML_START = re.compile(rb"\s*<(\?xml|graphml|gexf|!--|!DOCTYPE)", re.IGNORECASE)


def recognise_xml(data: bytearray, name: str) -> str | None:
    """XML states its own encoding, so it is told from its bytes."""
    start = data[: 1 << 16].translate(None, b"\0\xef\xbb\xbf\xfe\xff")  # UTF-16 and its marks too
    if XML_START.match(start) or PurePath(name).suffix.lower() == ".graphml":
        return "gexf" if re.search(rb"<(\w+:)?gexf\b", start) else "graphml"
    return None


def recognise(text: bytearray, name: str) -> str:
    suffix = PurePath(name).suffix.lower()
    for format, (_, start, _, _) in FORMATS.items():
        if start and start.match(text, 0, 1 << 20):
            return format
    if table.under_its_size(text):
        return "table"
    for format, (extensions, pattern) in UNREAD.items():
        if suffix in extensions or re.compile(pattern).match(text, 0, 1 << 20):
            raise GraphError(
                f"this is {format} format, which is not read; save it as an edge list or GraphML. "
                "If it is an edge list, pass format='edgelist' (--format)"
            )
    by_name = next(
        (format for format, known in FORMATS.items() if suffix in known.extensions), None
    )
    return by_name or ("metis" if metis.fits(text) else "table")
