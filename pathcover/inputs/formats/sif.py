"""Cytoscape's SIF: a vertex, a kind of interaction, and any number of other vertices.

None of our dependencies reads it.
"""

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import labelled_graph
from pathcover.inputs.labels import with_integers_merged
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.text.dialect import BLANKS, Dialect
from pathcover.inputs.text.rows import split


def read(request: Request) -> Reading:
    # If the file has any tab, tabs part the fields and names may hold spaces.
    dialect = Dialect("\t" if b"\t" in request.text else BLANKS)
    index: dict[str, int] = {}
    ends = []
    for rows in split(request, dialect):
        for line, row in zip(rows.lines, rows.to_lists(), strict=True):
            source, *rest = filter(None, row)
            if len(rest) == 1:
                raise GraphError(f"line {line}: expected a vertex, an interaction and a vertex")
            first = index.setdefault(source, len(index))
            ends += [(first, index.setdefault(target, len(index))) for target in rest[1:]]
    u, v = np.array(ends, np.int64).reshape(-1, 2).T
    graph = labelled_graph(len(index), u, v, np.ones(len(u)), np.array(list(index), object))
    return Reading(with_integers_merged(graph), "SIF", False)
