"""JSON: nodes and links, as networkx, D3, Cytoscape and others write them, or a list of edges."""

import json
import re
from collections import ChainMap
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError, unknown
from pathcover.inputs.attributes import with_attributes
from pathcover.inputs.frames import from_rows
from pathcover.inputs.guesses import guess
from pathcover.inputs.labels import as_two_sides
from pathcover.inputs.objects import from_mapping
from pathcover.inputs.request import Choices, Reading, Request, reading_as

Record = dict[Any, Any]

ENDS: tuple[Any, Any] = ("source", "target")
NODE_KEYS, NESTED = ("id", "key", "name", "label"), ("data", "attributes", "properties")
START = re.compile(rb'\s*(?:\[\s*)?\{\s*"')


LAYOUTS = (
    '{"nodes": [...], "links": [...]} or with "edges"; Cytoscape\'s "elements"; a list of edges; '
    "a matrix as a list of rows, alone or under a key; and {u: {v: weight}} or {u: [v, ...]}"
)


class _Null:
    """JSON's null. As a weight it is an error, where an attribute that is absent stands for 1."""

    def __repr__(self) -> str:
        return "null"


NULL = _Null()


def read(request: Request) -> Reading:
    try:
        data = json.loads(request.text, object_hook=_with_nulls_kept)
    except json.JSONDecodeError as error:
        raise GraphError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
    except (RecursionError, ValueError):
        raise GraphError("the JSON is nested too deeply, or holds an endless number") from None
    if isinstance(data, list) and data and all(map(_is_element, data)):
        data = {"elements": data}
    if isinstance(data, dict) and _lists_neighbours(data):
        # JSON's keys are text, so a neighbour that is a number must be text too.
        lists = {u: x if isinstance(x, dict) else list(map(str, x)) for u, x in data.items()}
        graph = from_mapping(lists, request.choices)
        return Reading(graph, "JSON of each vertex's neighbours", bool((graph.weight != 1).any()))
    if isinstance(data, dict) and data.keys() & {"links", "edges", "elements"}:
        with reading_as("nodes and links"):
            return _node_link(data, request.choices)
    if isinstance(data, dict) and (squares := [key for key in data if _is_square(data[key])]):
        return _matrix_under_a_key(data, squares, request.choices)
    if not isinstance(data, list):
        raise GraphError(f"this JSON is in none of the layouts that are read: {LAYOUTS}")
    if data and all(isinstance(row, dict) for row in data):
        data = [{key: None if x is NULL else x for key, x in row.items()} for row in data]
    return replace(from_rows(data, request.choices, missing=NULL), description="JSON list")


def _is_square(value: Any) -> bool:
    if not (isinstance(value, list) and value):
        return False
    is_shaped = all(isinstance(row, list) and len(row) == len(value) for row in value)
    return is_shaped and {type(x) for row in value for x in row} <= {int, float, type(None)}


def _matrix_under_a_key(data: Record, squares: list[str], choices: Choices) -> Reading:
    """As a routing service replies."""
    key = choices.weight or ("weight" if "weight" in squares else None)
    if key is None and len(squares) > 1:
        keys = ", ".join(map(repr, squares))
        raise GraphError(f"any of {keys} may be the matrix. Choose with weight= (--weight)")
    if key is not None and key not in squares:
        raise GraphError(unknown("matrix", key, squares))
    key = str(key or squares[0])
    graph = from_rows(data[key], replace(choices, is_matrix=True)).graph
    return Reading(graph, f"JSON matrix {key!r}", True, key)


def _with_nulls_kept(record: Record) -> Record:
    return {key: NULL if value is None else value for key, value in record.items()}


def _lists_neighbours(data: Record) -> bool:
    def holds_neighbours(x: Any) -> bool:
        return isinstance(x, dict) or (isinstance(x, list) and all(map(np.isscalar, x)))

    is_node_link = data.keys() & {"nodes", "links", "edges", "elements"}
    return bool(data) and not is_node_link and all(map(holds_neighbours, data.values()))


def _node_link(data: Record, choices: Choices) -> Reading:
    parts = data.get("elements", data)
    if isinstance(parts, list):  # Cytoscape's elements, with nodes and edges mixed
        nodes = [each for each in map(_flat, parts) if "source" not in each]
        edges = [each for each in map(_flat, parts) if "source" in each]
    else:
        nodes = list(map(_flat, parts.get("nodes", [])))
        edges = list(map(_flat, parts["links" if "links" in parts else "edges"]))
    keys = ("from", "to") if edges and "from" in edges[0] and "source" not in edges[0] else ENDS
    keys = choices.source or keys[0], choices.target or keys[1]
    labels, ends = _match_ends(nodes, [_label(edge.pop(key)) for edge in edges for key in keys])
    kind = data.get("options", {}).get("type")
    undirected = data.get("directed") is False or kind == "undirected"
    two_way = np.array([edge.pop("undirected", undirected) is True for edge in edges], bool)
    graph, name = with_attributes(labels, ends, edges, choices, as_text=True)
    graph = with_facts(as_two_sides(graph) if choices.bipartite else graph, _two_way=two_way)
    declares_arcs = data.get("directed") is True or kind in ("directed", "mixed")
    return Reading.by_attribute(graph, "node-link JSON", name, declares_arcs)


def _is_element(record: Any) -> bool:
    return isinstance(record, dict) and "data" in record and "source" not in record


def _flat(record: Any) -> Record:
    if not isinstance(record, dict):
        return {"id": record}
    nested = [record[key] for key in NESTED if isinstance(record.get(key), dict)]
    return dict(
        ChainMap(
            {key: x for key, x in record.items() if key not in NESTED or x not in nested}, *nested
        )
    )


def _label(value: Any) -> Any:
    """JSON has no tuples, and D3 puts a node itself in the place of its id."""
    if value is NULL:
        raise GraphError("a node's id or an end of a link is null")
    if isinstance(value, dict):
        return next(_label(value[key]) for key in (*NODE_KEYS, "index") if key in value)
    return tuple(map(_label, value)) if isinstance(value, list) else value


def _match_ends(nodes: list[Record], ends: list[Any]) -> tuple[list[Any], list[int]]:
    """The vertices' labels, and the index of each end. It names a node, or counts from 0."""
    lists = [
        [_label(node[key]) for node in nodes]
        for key in NODE_KEYS
        if all(n.get(key, NULL) is not NULL for n in nodes)
    ]
    for labels, spell in product(lists, (repr, str)):
        spelt = {spell(end): end for end in ends}  # An id may be "1" here and 1 there.
        if spelt.keys() <= set(map(spell, labels)):
            index = {key: n for n, key in enumerate(dict.fromkeys(map(spell, labels)))}
            names = {spell(label): label for label in labels} | spelt
            return [names[key] for key in index], [index[spell(end)] for end in ends]
    has_ids = all("id" in node for node in nodes) and len(set(lists[0])) == len(nodes)
    labels = lists[0] if has_ids else list(range(len(nodes)))
    if all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        if has_ids and set(labels) & set(ends):
            raise GraphError(
                "the links may give the nodes' ids or their positions: some name an id, and some "
                "do not. List every node that a link names"
            )
        return labels, ends
    if nodes:
        guess("some links name a node that is not listed, and it was added; list it to confirm")
    index = {
        label: n for n, label in enumerate(dict.fromkeys([*(lists[0] if lists else labels), *ends]))
    }
    return list(index), [index[end] for end in ends]
