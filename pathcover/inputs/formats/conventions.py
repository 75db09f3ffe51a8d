"""What SNAP's and KONECT's comments, arrows and Gephi's Type column, say about a list of edges."""

import re

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph, annotated, subgraph
from pathcover.inputs.decoding import line_at
from pathcover.inputs.tables.layout import Layout
from pathcover.kernels.jit import Array

SNAP_COUNT = re.compile(rb"^# *Nodes: *\d+\s+Edges: *(\d{1,18})", re.MULTILINE)
KONECT_COUNT = re.compile(rb"\A% *(?:a?sym|bip) .*\n% *(\d{1,18}) +\d+ +\d+")
BIPARTITE = re.compile(rb"% *bip ")
DYNAMIC = re.compile(rb"% *(?:a?sym|bip) +dynamic")
UNDIRECTED = re.compile(rb"% *(?:sym|bip) |# *Undirected")
BOTH_WAYS = ("undirected", "--", "<->", "<-->", "<=>", "↔")


def check_declared_count(text: bytearray, start: int, count: int) -> None:
    declared = SNAP_COUNT.search(text, 0, start) or KONECT_COUNT.search(text, 0, start)
    if declared and count < int(declared[1]):
        raise GraphError(
            f"line {line_at(text, declared.start(1))} declares {int(declared[1]):,} edges, but the "
            f"file ends after {count:,}. If it was cut on purpose, delete that line"
        )


def direction_column(layout: Layout) -> int | None:
    """Where each row says which way its edge goes, unless all simply go forward."""
    for column in layout.columns:
        kinds = {cell.casefold() for cell in column.cells}
        arrows = column.is_filler and any(kind.startswith(("<", "←", *BOTH_WAYS)) for kind in kinds)
        if arrows or (column.name and kinds and kinds <= {"directed", "undirected"}):
            return column.position
    return None


def final_state(events: Graph, times: Array | None) -> Graph:
    """In a dynamic file +1 adds an edge and -1 removes it, so its last event decides."""
    u, v = events.u.astype(np.int64), events.v.astype(np.int64)
    if events._two_way is True:
        u, v = np.minimum(u, v), np.maximum(u, v)
    latest_first = (np.arange(len(u)) if times is None else np.argsort(times, kind="stable"))[::-1]
    last = latest_first[np.unique((u << 32 | v)[latest_first], return_index=True)[1]]
    present = subgraph(events, np.sort(last[events.weight[last] > 0]))
    return annotated(present, weight=np.ones(len(present.u)))
