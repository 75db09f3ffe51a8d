"""GML and adjacency lists. networkx parses them, and so decides the order of their edges."""

import re
from typing import Any

from pathcover.inputs.attributes import from_networkx
from pathcover.inputs.request import Reading, Request, reading_as

GML_START = re.compile(rb"(?>\s*+(?:#|Creator\b|Version\b).*+\n)*+\s*graph\s*\[")
ADJLIST_START = re.compile(rb"#.*\n# GMT .*\n#.*\n")  # the comments that networkx writes


def _reading(network: Any, request: Request, format: str, declares_arcs: bool = False) -> Reading:
    graph, name = from_networkx(network, request.choices, as_text=True)
    return Reading.by_attribute(
        graph, f"{format}, with ties in networkx's order", name, declares_arcs
    )


def _with_names(network: Any) -> Any:
    """Vertices by their `label`, if each has one of its own."""
    import networkx

    labels = dict(network.nodes(data="label"))
    named = all(isinstance(label, str | int) for label in labels.values())
    if named and len(set(labels.values())) == len(labels):
        return networkx.relabel_nodes(network, labels)
    return network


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
    return _reading(_with_names(network), request, "GML", declares_arcs=True)


def _with_point(match: re.Match[str]) -> str:
    return f"{match[1]}.0{match[2]}" if match[1] else match[0]
