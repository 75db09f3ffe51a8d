"""Text tables, in CSV, TSV or columns parted by blanks: a matrix, or else a list of edges."""

from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.inputs.formats import edge_list
from pathcover.inputs.formats.python_text import as_plain_table
from pathcover.inputs.labels import WHOLE
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.tables.layout import Layout, find_layout
from pathcover.inputs.tables.matrix import Shape, find_shape, matrix_graph, matrix_shape
from pathcover.inputs.text.tokens import split
from pathcover.inputs.text.weights import parse_weights

GAP, INFINITY = "(?i)^(|-|na|nan|n/a|null|none)$", r"(?i)^\+?(inf|infinity|∞)$"
SETTLE = "choose with format='edgelist' or 'matrix' (--format)"


def read(request: Request) -> Reading:
    request = as_plain_table(request)
    layout = find_layout(request)
    shape = Shape.EDGES
    if not request.choices.names_columns:
        shape = find_shape(layout.used_columns, layout.rows, SETTLE)
    if shape == Shape.EDGES:
        return edge_list.read(request, layout)
    return _matrix(request, layout, shape)


def read_edges(request: Request) -> Reading:
    request = as_plain_table(request)
    return edge_list.read(request, find_layout(request))


def read_matrix(request: Request) -> Reading:
    layout = find_layout(request)
    return _matrix(request, layout, matrix_shape(layout.used_columns, layout.rows))


def _matrix(request: Request, layout: Layout, shape: Shape) -> Reading:
    import pyarrow.compute as pc  # Slow to load, and most files never need it.

    first, width = int(shape == Shape.LABELLED), len(layout.used_columns)
    down, texts, lines, marks = [], [], [], []
    for rows in split(request, layout.dialect, layout.start):
        if (wrong := rows.widths != len(layout.columns)).any():
            row = wrong.argmax()
            raise GraphError(
                f"line {rows.lines[row]}: expected a matrix row of {len(layout.columns)} fields, "
                f"but found {rows.widths[row]}"
            )
        down += rows.strings(rows.first[:-1]).to_pylist()
        cells = rows.strings((rows.first[:-1, None] + np.arange(first, width)).ravel())
        marks.append([pc.match_substring_regex(cells, m).to_numpy(False) for m in (GAP, INFINITY)])
        texts.append(pc.if_else(marks[-1][0] | marks[-1][1], "0", cells))
        lines.append(np.repeat(rows.lines, width - first))
    values = parse_weights(texts, lines, layout.dialect.delimiter == ord(";"))
    gaps, infinite = np.hstack([np.empty((2, 0), bool), *marks])
    values = np.ma.masked_array(np.where(infinite, np.inf, values), gaps)
    across = _as_labels(layout.header[first:width]) if layout.header else None
    graph = matrix_graph(
        values.reshape(len(down), width - first),
        _as_labels(down) if first else None,
        across,
        request.choices.bipartite,
    )
    return Reading(graph, f"{len(down):,} by {width - first:,} matrix {layout}", True)


def _as_labels(labels: list[str]) -> list[Any]:
    whole = all(WHOLE.fullmatch(label) and "." not in label for label in labels)
    return list(map(int, labels)) if whole else labels
