"""DIMACS: a problem line `p sp N M`, then arcs `a u v weight` or edges `e u v`.

None of our dependencies reads it.
"""

import re
from collections.abc import Iterable, Iterator

import pyarrow.compute as pc

from pathcover.errors import GraphError, unknown
from pathcover.inputs.formats.numbered import check_count, numbered_graph, read_entries
from pathcover.inputs.request import Choices, Reading, Request
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.dialect import Dialect
from pathcover.inputs.text.rows import Rows, split

START = re.compile(
    rb"(?>[ \t]*+(?:c.*+)?\n)*+[ \t]*p[ \t]+([a-z]+)[ \t]+(\d{1,18})[ \t]+(\d{1,18})[ \t\d]*\n"
)
ARC = re.compile(rb"\n[ \t]*a")
BARE = re.compile(rb"(?>\s|c.*+\n)*+\d")  # The PACE challenges write an edge as `u v`.
FLOW_FIELDS = {"capacity": 3, "cost": 4}  # in `a u v lower-bound capacity cost`, after u
NO_GRAPHS = {
    **dict.fromkeys(("hs", "htd", "hg"), "a hypergraph"),
    **dict.fromkeys(("cnf", "wcnf", "dnf", "sat"), "a formula"),
}
DIALECT = Dialect(markers="cn")  # Lines that start with n describe a vertex.


def read(request: Request) -> Reading:
    problem = START.match(request.text)
    if not problem:
        raise GraphError("line 1: expected comments and then a DIMACS problem line, `p sp N M`")
    line, nodes = line_at(request.text, problem.start(1)), int(problem[2])
    kind, declared = problem[1].decode(), int(problem[3])
    if kind in NO_GRAPHS:
        raise GraphError(f"line {line}: `p {kind}` declares {NO_GRAPHS[kind]}, which is no graph")
    name = _flow_weight(request.choices) if kind == "min" else None
    if request.choices.weight is not None and not name:
        raise GraphError("only a `p min` file has weights to choose from")
    blocks = split(request, DIALECT, problem.end())
    prefixed = not BARE.match(request.text, problem.end())
    third = FLOW_FIELDS[name] if name else 2
    entries = read_entries(
        _only_edges(blocks) if prefixed else blocks, nodes, prefixed, kind == "sp" or None, third
    )
    two_way = not ARC.search(request.text, problem.end() - 1)
    # Some colouring instances count each edge from both ends, and others list it from both.
    if not (two_way and declared in (2 * len(entries.u), len(entries.u) / 2)):
        check_count(line, declared, len(entries.u), "edges")
    weighted = kind == "sp" or bool((entries.weight != 1).any())
    graph = numbered_graph(line, nodes, entries, two_way)
    if name:
        return Reading.by_attribute(graph, "DIMACS", name, declares_arcs=True)
    return Reading(graph, "DIMACS", weighted, declares_arcs=True)


def _flow_weight(choices: Choices) -> str:
    if choices.weight is None and choices.weighted:
        raise GraphError(
            "each arc has a capacity and a cost; choose with weight='cost' or 'capacity' (--weight)"
        )
    if (name := str(choices.weight or "cost").lower()) not in FLOW_FIELDS:
        raise GraphError(unknown("weight", name, FLOW_FIELDS))
    return name


def _only_edges(blocks: Iterable[Rows]) -> Iterator[Rows]:
    for rows in blocks:
        is_edge = pc.match_substring_regex(rows.strings(rows.first[:-1]), "^[ae]").to_numpy(False)
        if not is_edge.all():
            raise GraphError(f"line {rows.lines[is_edge.argmin()]}: expected `a u v w` or `e u v`")
        yield rows
