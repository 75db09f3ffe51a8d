"""GML, GEXF and adjacency lists. networkx parses them, and so decides the order of their edges."""

import io
import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import ParseError

from pathcover.errors import GraphError
from pathcover.inputs.attributes import from_networkx
from pathcover.inputs.formats.graphml import refuse_entities
from pathcover.inputs.request import Reading, Request

GML_START = re.compile(rb"(?:\s*+(?:#|Creator\b|Version\b).*+\n)*+\s*graph\s*\[")
GEXF_START = re.compile(rb"\s*(?:<[?!][^>]*+>\s*+)*+<gexf")
ADJLIST_START = re.compile(rb"#.*\n# GMT .*\n#.*\n")  # the comments that networkx writes


def parse(parser: Callable[..., Any], source: Any, **options: Any) -> Any:
    try:
        return parser(source, **options)
    except ParseError as error:
        raise GraphError(f"line {error.position[0]}: not well-formed XML: {error}") from None
    except Exception as error:  # networkx lets many kinds escape on malformed input.
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise GraphError(f"cannot be parsed: {cause[:200]}") from None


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
    text = re.sub(rb'xmlns="[^"]*gexf.net/1\.[23]"', b'xmlns="http://www.gexf.net/1.2draft"', text)
    # networkx knows only some of the types. As text, any of them can be a weight.
    text = re.sub(rb"""(<attribute\s[^>]*?\btype=)["'][^"']*["']""", rb'\1"string"', text)
    network = parse(networkx.read_gexf, io.BytesIO(text))
    for *_, data in network.edges(data=True):
        data |= network.graph.get("edge_default", {}) | data
    return _reading(_with_names(network), request, "GEXF")


def read_adjlist(request: Request) -> Reading:
    import networkx

    lines = [line for line in request.text.decode().split("\n") if line.strip()]
    multiline = any(line.endswith("}") for line in lines)
    parser = networkx.parse_multiline_adjlist if multiline else networkx.parse_adjlist
    network = parse(parser, iter(lines), create_using=networkx.MultiDiGraph)
    return _reading(network, request, "adjacency list")


def read_gml(request: Request) -> Reading:
    import networkx

    # networkx takes only ASCII, and refuses a repeated edge unless the file says it may have some.
    text = request.text.decode().encode("ascii", "xmlcharrefreplace").decode()
    text = re.sub(r"(?m)^[ \t]*multigraph[ \t]+\d[ \t]*$", "", text)
    text = re.sub(r"(?m)^(\s*graph\s*\[)", r"\1 multigraph 1 ", text, count=1)
    # It would also read 1e5 as 1 and an attribute e5. Strings are matched only to be left alone.
    text = re.sub(r'"[^"]*"|(?<=[\s+-])(\d+)([eE][+-]?\d)', _with_point, text)
    return _reading(_with_names(parse(networkx.parse_gml, text, label=None)), request, "GML")


def _with_point(match: re.Match[str]) -> str:
    return f"{match[1]}.0{match[2]}" if match[1] else match[0]
