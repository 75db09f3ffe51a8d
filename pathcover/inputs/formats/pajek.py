"""Pajek: `*Vertices N` with optional names, then sections of arcs, edges, lists or a matrix.

networkx's reader is not used. It merges vertices that share a name, reads a bad weight as 1, needs
a line for every vertex, and takes a section heading for an edge.
"""

import html
import re
from collections.abc import Iterable

import numpy as np
import pyarrow.compute as pc

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.inputs.formats import numbered
from pathcover.inputs.formats.numbered import Entries
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.dialect import Dialect
from pathcover.inputs.text.rows import Rows, split
from pathcover.kernels.jit import Array

START = re.compile(
    rb"(?>[ \t]*+(?:[%#].*+|\*(?:network|description).*+)?\n)*+[ \t]*\*vertices[ \t]+(\d{1,18})\b"
    rb"(?:[ \t]+(\d{1,18}))?",  # In a two-mode network, how many are of the first kind.
    re.IGNORECASE,
)
HEADING = re.compile(rb"^[ \t]*\*(\w+).*\n", re.MULTILINE)
# The keys that say how an edge is drawn. Each is followed by its value.
LOOKS = r"(?i)^([cwpsal]|ap|l[prca]|lphi|fos|font|[hak][12])$"


def read(request: Request) -> Reading:
    text, start = request.text, START.match(request.text)
    if not start:
        raise GraphError("line 1: expected Pajek's `*Vertices N`")
    line, nodes = line_at(text, start.end()), int(start[1])
    headings = list(HEADING.finditer(text, text.rfind(b"\n", 0, start.end()) + 1))
    stops = [heading.start() for heading in headings[1:]] + [len(text)]
    parts: list[Entries] = []
    two_way, names = [np.empty(0, bool)], None
    for heading, stop in zip(headings, stops, strict=True):
        kind, blocks = heading[1].decode().lower(), split(request, Dialect(), heading.end(), stop)
        place = line_at(text, heading.start())
        if heading is headings[0]:
            names = _names(blocks, nodes)
        elif kind in ("arcs", "edges"):
            edges = map(_without_looks, blocks)
            parts.append(numbered.read_entries(edges, nodes, 0, weighted=None))
        elif kind in ("arcslist", "edgeslist"):
            parts += [_lists(rows, nodes) for rows in blocks]
        elif kind == "matrix":
            parts.append(_matrix(numbered.all_values(blocks), nodes, int(start[2] or 0), place))
        elif kind in ("partition", "vector", "permutation", "cluster", "hierarchy"):
            _check_one_network(text, heading.end())
            break  # A project file goes on with data about the vertices.
        else:
            raise GraphError(f"line {place}: expected one network, but found *{kind}")
        undirected = kind.startswith("edges") or (kind == "matrix" and bool(start[2]))
        two_way += [np.full(len(part.u), undirected) for part in parts[len(two_way) - 1 :]]
    entries = numbered.join(parts)
    graph = numbered.numbered_graph(line, nodes, entries, np.concatenate(two_way), names)
    description = f"Pajek; vertices by {'number' if names is None else 'name'}"
    is_matrix = any(heading[1].lower() == b"matrix" for heading in headings)
    graph, weighted = with_facts(graph, _is_matrix=is_matrix), bool((graph.weight != 1).any())
    return Reading(graph, description, weighted, declares_arcs=not is_matrix)


def _without_looks(rows: Rows) -> Rows:
    """An edge without a weight may go straight on to its colour, as in `1 2 c "red"`."""
    long = np.flatnonzero(rows.widths > 3)
    is_key = pc.match_substring_regex(rows.strings(rows.first[long] + 2), LOOKS).to_numpy(False)
    if not is_key.any():
        return rows
    widths = rows.widths
    widths[long[is_key]] = 2
    place = np.arange(rows.first[-1]) - np.repeat(rows.first[:-1], rows.widths)
    fields = rows.fields.filter(place < np.repeat(widths, rows.widths))
    return Rows(fields, np.r_[0, widths.cumsum()], rows.lines)


def _check_one_network(text: bytearray, start: int) -> None:
    for heading in HEADING.finditer(text, start):
        if heading[1].lower().startswith((b"network", b"arcs", b"edges", b"matrix")):
            line = line_at(text, heading.start())
            raise GraphError(
                f"line {line}: this is a second network; save each in a file of its own"
            )


def _names(blocks: Iterable[Rows], nodes: int) -> Array | None:
    """The vertices' names, if each has one of its own."""
    names: dict[int, str] = {}
    for rows in blocks:
        indices = numbered.vertex_indices(rows, rows.first[:-1], nodes).tolist()
        names |= {i: row[1] for i, row in zip(indices, rows.to_lists(), strict=True) if row[1:]}
    if len(set(names.values())) < nodes:
        return None
    return np.array([_unescaped(names[index]) for index in range(nodes)], object)


def _unescaped(name: str) -> str:
    """Pajek has no way to quote a quote, so igraph writes it as &#34;."""
    return re.sub(r"&#\d{1,7};", lambda reference: html.unescape(reference[0]), name)


def _lists(rows: Rows, nodes: int) -> Entries:
    """Each row is a vertex and its neighbours."""
    indices = numbered.vertex_indices(rows, np.arange(rows.first[-1]), nodes)
    u = np.repeat(indices[rows.first[:-1]], rows.widths - 1)
    return Entries(u, np.delete(indices, rows.first[:-1]), np.ones(len(u)))


def _matrix(values: Array, nodes: int, first_mode: int, line: int) -> Entries:
    width = nodes - first_mode
    numbered.check_count(line, (first_mode or nodes) * width, len(values), "entries")
    used = np.flatnonzero(values)
    return Entries(used // width, first_mode + used % width, values[used])
