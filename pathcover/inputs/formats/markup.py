"""GraphML and GML, parsed by networkx."""

import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import ParseError

from pathcover.errors import GraphError
from pathcover.inputs.columns import find_weight
from pathcover.inputs.decoding import line_at
from pathcover.inputs.objects import from_networkx
from pathcover.inputs.request import Reading, Request

GRAPHML_START = re.compile(rb"\s*<(\?xml|graphml|!--|!DOCTYPE)", re.IGNORECASE)
GML_START = re.compile(rb"(?:\s*+(?:#|Creator\b|Version\b).*+\n)*+\s*graph\s*\[")


def read_graphml(request: Request) -> Reading:
    import networkx

    if (entity := request.text.find(b"<!ENTITY")) >= 0:
        raise GraphError(
            f"line {line_at(request.text, entity)}: XML entities are refused, because they can "
            "expand without limit"
        )
    graph = _parse(networkx.parse_graphml, request.text.decode().lstrip(), force_multigraph=True)
    return _reading(graph, request, "GraphML")


def read_gml(request: Request) -> Reading:
    import networkx

    # networkx takes only ASCII, and refuses a repeated edge unless the file says it may have some.
    text = request.text.decode().encode("ascii", "xmlcharrefreplace").decode()
    text = re.sub(r"(?m)^[ \t]*multigraph[ \t]+\d[ \t]*$", "", text)
    text = re.sub(r"(?m)^(\s*graph\s*\[)", r"\1 multigraph 1 ", text, count=1)
    # It would also read 1e5 as 1 and an attribute e5. Strings are matched only to be left alone.
    text = re.sub(r'"[^"]*"|(?<=[\s+-])(\d+)([eE][+-]?\d)', _with_point, text)
    graph = _parse(networkx.parse_gml, text, label=None)
    labels = dict(graph.nodes(data="label"))
    if all(isinstance(label, str | int) for label in labels.values()) and (
        len(set(labels.values())) == len(labels)
    ):
        graph = networkx.relabel_nodes(graph, labels)
    return _reading(graph, request, "GML")


def _with_point(match: re.Match[str]) -> str:
    return f"{match[1]}.0{match[2]}" if match[1] else match[0]


def _parse(parser: Callable[..., Any], text: str, **options: Any) -> Any:
    try:
        return parser(text, **options)
    except ParseError as error:
        raise GraphError(f"line {error.position[0]}: not well-formed XML: {error}") from None
    except Exception as error:  # networkx lets many kinds escape on malformed input.
        bad_value = re.search(r"(?:to float|base 10): '(.*)'$", str(error))
        offset = text.find(f">{bad_value[1]}<") if bad_value else -1
        place = f"line {text.count(chr(10), 0, offset) + 1}: " if offset >= 0 else ""
        raise GraphError(f"{place}cannot be parsed: {str(error)[:200]}") from None


def _reading(graph: Any, request: Request, format: str) -> Reading:
    defaults = graph.graph.get("edge_default", {})
    edges = list(graph.edges(data=True))
    names = sorted({name for *_, data in edges for name in data} | set(defaults))
    found = find_weight(names) if request.choices.weighted else None
    name = request.choices.weight or (None if found is None else names[found])
    for u, v, data in edges:
        value = data.get(name, defaults.get(name))
        if value is not None:
            try:
                data[name] = float(value) if isinstance(value, str) else value
            except ValueError:
                raise GraphError(
                    f"edge ({u!r}, {v!r}): the weight {value!r} is not a number"
                ) from None
    weights = "1 for all" if name is None else repr(name)
    return Reading(from_networkx(graph, name), f"{format}; weight = {weights}", name is not None)
