"""GML, GEXF and adjacency lists. networkx parses them, and so decides the order of their edges."""

import io
import re
from typing import Any

from pathcover.inputs.attributes import from_networkx
from pathcover.inputs.formats.graphml import refuse_entities
from pathcover.inputs.request import Reading, Request, reading_as

GML_START = re.compile(rb"(?:\s*+(?:#|Creator\b|Version\b).*+\n)*+\s*graph\s*\[")
GEXF_START = re.compile(rb"\s*(?:<[?!][^>]*+>\s*+)*+<gexf")
ADJLIST_START = re.compile(rb"#.*\n# GMT .*\n#.*\n")  # the comments that networkx writes


def _reading(network: Any, request: Request, format: str) -> Reading:
    graph, name = from_networkx(network, request.choices, as_text=True)
    return Reading.by_attribute(graph, f"{format}, with ties in networkx's order", name)


def _with_names(network: Any) -> Any:
    """Vertices by their `label`, if each has one of its own."""
    import networkx

    labels = dict(network.nodes(data="label"))
    named = all(isinstance(label, str | int) for label in labels.values())
    if named and len(set(labels.values())) == len(labels):
        return networkx.relabel_nodes(network, labels)
    return network


def read_gexf(request: Request) -> Reading:
    import networkx

    refuse_entities(request.text)
    # The text is UTF-8 by now, whatever it declares, and 1.3 differs from 1.2 in nothing we read.
    text = re.sub(rb"\A\s*<\?xml[^>]*>", b"", request.text)
    text = re.sub(
        rb'xmlns="[^"]*gexf.net/1\.[1-3][^"]*"', b'xmlns="http://www.gexf.net/1.2draft"', text
    )
    # networkx knows only some of the types. As text, any of them can be a weight.
    text = re.sub(rb"""(<attribute\s[^>]*?\btype=)["'][^"']*["']""", rb'\1"string"', text)
    with reading_as("GEXF"):
        network = networkx.read_gexf(io.BytesIO(text))
    records = [data for *_, data in network.edges(data=True)]
    default = {"weight": 1} if any("weight" in data for data in records) else {}  # GEXF's own
    for data in records:
        data |= default | network.graph.get("edge_default", {}) | data
    return _reading(_with_names(network), request, "GEXF")


def read_adjlist(request: Request) -> Reading:
    import networkx

    lines = [line for line in request.text.decode().split("\n") if line.strip()]
    multiline = any(line.endswith("}") for line in lines)
    delimiter = None if multiline else _delimiter_of(lines)
    if delimiter:
        lines = [delimiter.join(filter(None, map(str.strip, x.split(delimiter)))) for x in lines]
    parser = networkx.parse_multiline_adjlist if multiline else networkx.parse_adjlist
    with reading_as("an adjacency list"):
        network = parser(iter(lines), delimiter=delimiter, create_using=networkx.MultiDiGraph)
    return _reading(network, request, "adjacency list")


def _delimiter_of(lines: list[str]) -> str | None:
    """The mark that parts the names on most lines that have several; None for blanks."""
    rows = [line.strip() for line in lines if not line.startswith("#")]
    blanks = sum(";" not in row and bool(re.search(r"[^,]\s+[^,]", row)) for row in rows)
    return next((mark for mark in ";," if sum(mark in row for row in rows) > blanks), None)


def read_gml(request: Request) -> Reading:
    import networkx

    # networkx takes only ASCII, and refuses a repeated edge unless the file says it may have some.
    text = request.text.decode().encode("ascii", "xmlcharrefreplace").decode()
    text = re.sub(r"(?m)^[ \t]*multigraph[ \t]+\d[ \t]*$", "", text)
    text = re.sub(r"(?m)^(\s*graph\s*\[)", r"\1 multigraph 1 ", text, count=1)
    # It would also read 1e5 as 1 and an attribute e5. Strings are matched only to be left alone.
    text = re.sub(r'"[^"]*"|(?<=[\s+-])(\d+)([eE][+-]?\d)', _with_point, text)
    with reading_as("GML"):
        network = networkx.parse_gml(text, label=None)
    return _reading(_with_names(network), request, "GML")


def _with_point(match: re.Match[str]) -> str:
    return f"{match[1]}.0{match[2]}" if match[1] else match[0]
