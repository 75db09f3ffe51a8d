"""DIMACS: a problem line `p sp N M`, then arcs `a u v weight` or edges `e u v`."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from pathcover.errors import GraphError
from pathcover.inputs.decoding import line_at
from pathcover.inputs.formats.numbered import check_count, numbered_graph, read_entries
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.tokens import Dialect, Rows, split

START = re.compile(
    rb"(?:[ \t]*+(?:c.*+)?\n)*+[ \t]*p[ \t]+([a-z]+)[ \t]+(\d{1,18})[ \t]+(\d{1,18})[ \t]*\n"
)
DIALECT = Dialect(markers=b"cn")  # Lines that start with n describe a vertex.


def read(request: Request) -> Reading:
    problem = START.match(request.text)
    if not problem:
        raise GraphError("line 1: expected comments and then a DIMACS problem line, `p sp N M`")
    line, nodes = line_at(request.text, problem.start(1)), int(problem[2])
    blocks = _only_edges(split(request, DIALECT, problem.end()))
    entries = read_entries(blocks, nodes, 1, weighted=True if problem[1] == b"sp" else None)
    check_count(line, int(problem[3]), len(entries.u), "edges")
    weighted = problem[1] == b"sp" or bool((entries.weight != 1).any())
    return Reading(numbered_graph(line, nodes, entries), "DIMACS", weighted)


def _only_edges(blocks: Iterable[Rows]) -> Iterator[Rows]:
    for rows in blocks:
        is_edge = np.isin(rows.data[rows.offsets[rows.first[:-1]]], list(b"ae"))
        if not is_edge.all():
            raise GraphError(f"line {rows.lines[is_edge.argmin()]}: expected `a u v w` or `e u v`")
        yield rows
