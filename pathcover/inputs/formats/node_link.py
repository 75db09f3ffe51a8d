"""JSON: node-link as networkx and D3 write it, Cytoscape's elements, or a plain list of edges."""

import json
import re
from typing import Any

from pathcover.errors import GraphError
from pathcover.inputs.formats.networkx_formats import parse, reading_of
from pathcover.inputs.frames import from_frame, from_rows
from pathcover.inputs.request import Reading, Request

START = re.compile(rb'\s*(?:\[\s*)?\{\s*"')


def read(request: Request) -> Reading:
    try:
        data = json.loads(request.text)
    except json.JSONDecodeError as error:
        raise GraphError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
    except (RecursionError, ValueError):
        raise GraphError("the JSON is nested too deeply, or holds an endless number") from None
    if isinstance(data, dict):
        return reading_of(parse(_network, data), request, "node-link JSON")
    if not isinstance(data, list):
        raise GraphError("expected JSON with nodes and edges, or a list of edges")
    if data and all(isinstance(record, dict) for record in data):
        import pandas

        return from_frame(pandas.DataFrame(data), request.choices)
    graph = from_rows(data, request.choices, absolute=False)
    return Reading(graph, "JSON list", bool((graph.weight != 1).any()))


def _network(data: dict[str, Any]) -> Any:
    import networkx

    if "elements" in data:
        parts = {
            key: [each["data"] for each in data["elements"][key]] for key in ("nodes", "edges")
        }
        data = {"directed": data.get("directed", False)} | parts
    key = "links" if "links" in data else "edges"
    # As a multigraph without keys, so that no listing replaces another.
    edges = [{name: x for name, x in edge.items() if name != "key"} for edge in data[key]]
    whole = {"nodes": []} | data | {"multigraph": True, "edges": edges}
    return networkx.node_link_graph(whole, edges="edges")
