"""METIS: a header `N M [format [constraints]]`, then the neighbours of vertex i on line i.

The format's three digits say whether each line starts with a vertex size, whether vertex weights
follow, and whether each neighbour is followed by an edge weight. A blank line is a vertex with no
edges. None of our dependencies reads it.
"""

import re

import numpy as np

from pathcover.errors import GraphError
from pathcover.inputs.formats import numbered
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.dialect import Dialect
from pathcover.inputs.text.rows import Rows, split
from pathcover.inputs.text.weights import parse_weights
from pathcover.kernels.jit import Array

HEADER = re.compile(
    rb"(?>[ \t]*+(?:%.*+)?\n)*+[ \t]*(\d{1,18})[ \t]+(\d{1,18})"
    rb"(?:[ \t]+([01]{1,3})(?:[ \t]+(\d{1,4}))?)?[ \t]*\n"
)
COMMENT = re.compile(rb"\n[ \t]*%")


def fits(text: bytearray) -> bool:
    """Whether text with no telling name is METIS. Rows of one width are taken as an edge list."""
    header = HEADER.match(text)
    if not header or not 0 < int(header[1]) <= text.count(b"\n") or int(header[2]) == 0:
        return False
    width = len(header[0].splitlines()[-1].split())
    try:
        if (next(split(Request(text), Dialect())).widths == width).all():
            return False
        graph = read(Request(text)).graph
    except GraphError:
        return False
    return graph.num_edges == int(header[2])


def read(request: Request) -> Reading:
    text, header = request.text, HEADER.match(request.text)
    if not header:
        raise GraphError(
            "line 1: expected a METIS header, `N M [format]`. "
            "For a plain list, use the format edgelist"
        )
    line, nodes = line_at(text, header.start(1)), int(header[1])
    sized, vertex_weights, weighted = (digit == "1" for digit in f"{int(header[3] or 0):03}")
    skip = sized + vertex_weights * int(header[4] or 1)
    comments = _comment_lines(text, header.end(), line)
    parts, listed = [], 0
    for rows in split(request, Dialect(markers="%"), header.end()):
        owners = rows.lines - line - 1 - np.searchsorted(comments, rows.lines)
        listed = int(owners[-1]) + 1
        if listed > nodes:
            extra = rows.lines[(owners >= nodes).argmax()]
            raise GraphError(f"line {extra}: line {line} declares only {nodes:,} vertices")
        parts.append(_neighbours(rows, owners, nodes, skip, weighted))
    entries = numbered.join(parts)
    # Editors strip blank last lines, so those may be missing as long as no edge is.
    if len(entries.u) != 2 * int(header[2]):
        raise GraphError(
            f"line {line} declares {int(header[2]):,} edges, each listed from both ends, but the "
            f"file has {len(entries.u):,} neighbours for {listed:,} of its {nodes:,} vertices"
        )
    return Reading(numbered.numbered_graph(line, nodes, entries, False), "METIS", weighted)


def _comment_lines(text: bytearray, start: int, line: int) -> list[int]:
    lines, counted = [], start - 1
    for comment in COMMENT.finditer(text, start - 1):
        line += text.count(b"\n", counted, comment.end())
        counted = comment.end()
        lines.append(line)
    return lines


def _neighbours(
    rows: Rows, owners: Array, nodes: int, skip: int, weighted: bool
) -> numbered.Entries:
    step = 2 if weighted else 1
    counts, leftover = np.divmod(rows.widths - skip, step)
    wrong = (counts < 0) | (leftover > 0)
    if wrong.any():
        raise GraphError(f"line {rows.lines[wrong.argmax()]}: a weight is missing")
    within = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    fields = np.repeat(rows.first[:-1] + skip, counts) + step * within
    weight = np.ones(len(fields))
    if weighted and len(fields):
        weight = parse_weights([rows.strings(fields + 1)], [np.repeat(rows.lines, counts)])
    neighbours = numbered.vertex_indices(rows, fields, nodes)
    return numbered.Entries(np.repeat(owners, counts), neighbours, weight)
