"""Text tables, in CSV, TSV or columns parted by blanks: a matrix, or else a list of edges."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow.compute as pc

from pathcover.errors import GraphError
from pathcover.inputs.formats import edge_list
from pathcover.inputs.formats.python_text import as_plain_table
from pathcover.inputs.labels import WHOLE
from pathcover.inputs.request import NO_CHOICES, Choices, Reading, Request
from pathcover.inputs.tables.column import is_number, names_of
from pathcover.inputs.tables.layout import Layout, all_rows, find_layout
from pathcover.inputs.tables.matrix import SETTLE, Matrix, find_matrix, matrix_graph
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.rows import Rows, split
from pathcover.inputs.text.weights import parse_weights
from pathcover.kernels.jit import Array

GAP, INFINITY = "(?i)^(|-|na|nan|n/a|null|none)$", r"(?i)^\+?(inf|infinity|∞)$"
NEGATIVE_INFINITY = r"(?i)^-(inf|infinity|∞|nan)$"
LARGE_INTEGER = r"^-?\d{16,300}$"
SIZE = re.compile(rb"(?>\s*+[#%].*\n)*+\s*+(\d{1,5})[ \t,;]*\n")


def read(request: Request) -> Reading:
    choices = request.choices
    if not request.text.isascii():
        request = replace(request, text=request.text.replace("\xa0".encode(), b" "))
    may_be_matrix = choices.is_matrix is not False and not choices.names_columns
    if may_be_matrix and (square := under_its_size(request.text, choices)):
        choices = replace(choices, header=False, delimiter="\t", is_matrix=True)
        request = replace(request, text=square, choices=choices)
    request = request if choices.is_matrix else as_plain_table(request)
    layout = find_layout(request)
    if matrix := find_matrix(layout.used_columns, layout.rows, choices, SETTLE):
        return _matrix(request, layout, matrix)
    return edge_list.read(request, layout)


def under_its_size(text: bytearray, choices: Choices = NO_CHOICES) -> bytearray | None:
    """The square, if the text is a matrix or a triangle under a line that gives its size."""
    found = SIZE.match(text)
    if not found:
        return None
    size = int(found[1])
    if text.count(b"\n") > 2 * size + 100:  # far too long for that, even with blank lines
        return None
    rows = [list(filter(None, row)) for row in all_rows(text, found.end(), choices) if any(row)]
    first = int(bool(rows) and not any(is_number(row[0]) for row in rows))  # 1 if rows have labels
    lengths, rising = [len(row) - first for row in rows], list(range(size + 1))
    is_lower = lengths in (rising[1:], rising[1:-1], rising[:-1])
    is_upper = lengths[::-1] in (rising[1:], rising[1:-1], rising[:-1])
    if size < 3 or not (is_lower or is_upper or (lengths == [size] * size and size > 3)):
        return None
    if len(rows) < size:  # A triangle without its diagonal lacks a row.
        rows.insert(0 if is_lower else size, [])
    for row in rows:
        at = first if is_upper else len(row)
        row[at:at] = ["NA"] * (size + first - len(row))
    # Blank lines in front keep the line numbers. A row that was put in at the top takes up one.
    lines_before = found[0].count(b"\n")
    if is_lower and len(lengths) < size:
        lines_before -= 1
    before = "\n" * lines_before
    return bytearray((before + "".join("\t".join(row) + "\n" for row in rows)).encode())


def _matrix(request: Request, layout: Layout, matrix: Matrix) -> Reading:

    positions = np.array([column.position for column in matrix.block])
    down: list[str] = []
    texts, lines, gaps, infinite = [], [], [np.empty(0, bool)], [np.empty(0, bool)]
    height, large = 0, list[tuple[int, str]]()
    for rows in split(request, layout.dialect, layout.start):
        _check_widths(rows, len(layout.columns))
        if matrix.labels:
            down += _row_labels(rows, matrix.labels.position)
        cells = rows.strings((rows.first[:-1, None] + positions).ravel())
        on_diagonal = np.eye(len(rows.lines), len(positions), height, bool).ravel()
        height += len(rows.lines)
        # Minus infinity is an error, except on the diagonal, which is never used.
        gaps.append(_match(cells, GAP) | (on_diagonal & _match(cells, NEGATIVE_INFINITY)))
        infinite.append(_match(cells, INFINITY))
        is_large = _match(cells, LARGE_INTEGER)
        start = (height - len(rows.lines)) * len(positions)
        large += zip(
            start + np.flatnonzero(is_large), cells.filter(is_large).to_pylist(), strict=True
        )
        texts.append(pc.if_else(gaps[-1] | infinite[-1] | is_large, "0", cells))
        lines.append(np.repeat(rows.lines, len(positions)))
    numbers = parse_weights(texts, lines, layout.dialect.delimiter == ";", positions + 1)
    numbers = np.where(np.concatenate(infinite), np.inf, numbers)
    if large:  # They stay integers, since it is not known yet whether they are weights.
        numbers = numbers.astype(object)
        numbers[[place for place, _ in large]] = [int(text) for _, text in large]
    values = np.ma.masked_array(numbers, np.concatenate(gaps)).reshape(-1, len(positions))
    across = _column_labels(request, layout, matrix) if layout.header else None
    graph = matrix_graph(values, _as_labels(down) or None, across, request.choices.bipartite)
    return Reading(graph, f"{len(values):,} by {len(positions):,} matrix {layout}", True)


def _match(cells: Any, pattern: str) -> Array:

    return pc.match_substring_regex(cells, pattern).to_numpy(False)


def _check_widths(rows: Rows, width: int) -> None:
    wrong = rows.widths != width
    if wrong.any():
        row = wrong.argmax()
        raise GraphError(
            f"line {rows.lines[row]}: expected a matrix row of {width} fields, "
            f"but found {rows.widths[row]}"
        )


def _row_labels(rows: Rows, column: int) -> list[str]:
    labels: list[str] = rows.column(column).to_pylist()
    if "" in labels:
        line = rows.lines[labels.index("")]
        raise GraphError(f"line {line}: this row of the matrix has no label in column {column + 1}")
    return labels


def _column_labels(request: Request, layout: Layout, matrix: Matrix) -> list[Any]:
    for column in matrix.block:
        if not column.name:
            end_of_header = len(request.text[: layout.start].rstrip(b"\n")) - 1
            raise GraphError(
                f"line {line_at(request.text, end_of_header)}: column {column.position + 1} of the "
                "matrix has no label"
            )
    return _as_labels(names_of(matrix.block))


def _as_labels(labels: list[str]) -> list[Any]:
    whole = all(WHOLE.fullmatch(label) and "." not in label for label in labels)
    return list(map(int, labels)) if whole else labels
