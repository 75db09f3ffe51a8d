"""Edge lists: one edge per row, in CSV, TSV or columns parted by blanks."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from pathcover.errors import GraphError
from pathcover.graph import labelled_graph, number_labels
from pathcover.inputs.columns import Columns, choose_columns
from pathcover.inputs.decoding import line_at
from pathcover.inputs.layout import DELIMITERS, Layout, find_layout, is_number
from pathcover.inputs.request import Reading, Request, no_report
from pathcover.inputs.tokens import Rows, split, to_arrow, to_numpy
from pathcover.inputs.weights import parse_weights, plain_weights
from pathcover.kernels.jit import Array
from pathcover.kernels.threads import team_of

SNAP_COUNT = re.compile(rb"^# *Nodes: *\d+\s+Edges: *(\d{1,18})", re.MULTILINE)
KONECT_COUNT = re.compile(rb"\A% *(?:a?sym|bip) .*\n% *(\d{1,18}) +\d+ +\d+")
KONECT_BIPARTITE = re.compile(rb"% *bip ")
NETWORKX_ROW = re.compile(rb"(?:#.*\n)*+\S+ \S+ \{.*\}\n")
WORTH_A_THREAD = 8 << 20  # bytes


class Block(NamedTuple):
    sources: Any
    targets: Any
    weights: Array | None


def read(request: Request) -> Reading:
    if NETWORKX_ROW.match(request.text):
        request = _without_dictionaries(request)
    layout = find_layout(request)
    columns = _choose(layout, request)
    blocks = _read_blocks(request, layout, columns)
    count = sum(len(block.sources) for block in blocks)
    _check_declared_count(request.text, layout.start, count)
    weight = (
        np.ones(count)
        if columns.weight is None
        else _weights(blocks, request, layout, columns.weight)
    )
    number = _number_sides if KONECT_BIPARTITE.match(request.text) else _number
    u, v, labels = number([block.sources for block in blocks], [block.targets for block in blocks])
    graph = labelled_graph(len(labels), u, v, weight, labels)
    return Reading(graph, _describe(layout, columns), columns.weight is not None)


def _read_blocks(request: Request, layout: Layout, columns: Columns) -> list[Block]:
    text = request.text

    def read_part(part: slice) -> list[Block]:
        start, stop = (
            text.rfind(b"\n", 0, layout.start + at) + 1 for at in (part.start, part.stop)
        )
        own = replace(request, report=no_report) if part.start else request
        return [_block(rows, layout, columns) for rows in split(own, layout.dialect, start, stop)]

    # Inside quotes a line feed does not end a row, so such text cannot be cut just anywhere.
    size = len(text) - layout.start
    with team_of(1 if size < WORTH_A_THREAD or b'"' in text else None) as team:
        return [block for blocks in team.map(read_part, size) for block in blocks]


def _block(rows: Rows, layout: Layout, columns: Columns) -> Block:
    _check_widths(rows, layout.width, columns)
    weights = None
    if columns.weight is not None:
        weights = plain_weights(rows.strings(rows.first[:-1] + columns.weight))
    return Block(_labels(rows, columns.source), _labels(rows, columns.target), weights)


def _weights(blocks: list[Block], request: Request, layout: Layout, column: int) -> Array:
    plain = [block.weights for block in blocks if block.weights is not None]
    if len(plain) == len(blocks):
        return np.concatenate([np.empty(0), *plain])
    # How one odd number is written decides how the others are read, so go through them again.
    texts, lines = [], []
    for rows in split(request, layout.dialect, layout.start):
        texts.append(rows.strings(rows.first[:-1] + column))
        lines.append(rows.lines)
    return parse_weights(texts, lines, comma_likely=layout.dialect.delimiter == ord(";"))


def _without_dictionaries(request: Request) -> Request:
    """Turn the `a b {'weight': 3}` of networkx's `write_edgelist` into `a b 3`."""
    name = re.escape(str(request.choices.weight or "weight").encode())
    value = re.compile(rb"'%b': (?:np\.\w+\()?([^,})]*)" % name)
    if request.choices.weight and not value.search(request.text):
        raise GraphError(f"no edge has the attribute {request.choices.weight!r}")

    def weight_in(dictionary: re.Match[bytes]) -> bytes:
        found = value.search(dictionary[0])
        return b" " + (found[1] if found else b"1")

    text = re.sub(rb"(?m) \{.*\}$", weight_in, request.text)
    return replace(request, text=bytearray(text), choices=replace(request.choices, weight=None))


def _choose(layout: Layout, request: Request) -> Columns:
    cells = [[row[c] for row in layout.body if c < len(row)] for c in range(layout.width)]
    if layout.header:
        names = layout.header
        numeric = [any(map(is_number, column)) for column in cells]
    else:
        # With no name to say otherwise, the third column is the weight, or an error if it is text.
        names = [str(number + 1) for number in range(layout.width)]
        numeric = [any(column) for column in cells]
    # A spreadsheet's table may start a few columns in.
    margin = next((c for c in range(layout.width - 1) if any(cells[c])), 0)
    if layout.header and any(layout.header[:margin]):
        margin = 0
    columns = choose_columns(
        names[margin:],
        numeric[margin:],
        request.choices.source,
        request.choices.target,
        request.choices.weight,
    )
    weight = (
        margin + columns.weight if request.choices.weighted and columns.weight is not None else None
    )
    return Columns(margin + columns.source, margin + columns.target, weight)


def _check_widths(rows: Rows, width: int, columns: Columns) -> None:
    """Refuse a row that lacks a needed field, or has one too many: its columns may have slipped."""
    needed = 1 + max(column for column in columns if column is not None)
    expected_end = np.minimum(rows.first[:-1] + width, rows.first[1:])
    wrong = (rows.widths < needed) | (rows.offsets[rows.first[1:]] > rows.offsets[expected_end])
    if wrong.any():
        row = int(wrong.argmax())
        found = rows.strings(np.arange(rows.first[row], rows.first[row + 1])).to_pylist()
        raise GraphError(
            f"line {rows.lines[row]}: expected {width} fields, but found {len(found)}: "
            f"{str(found)[:200]}"
        )


def _labels(rows: Rows, column: int) -> Any:
    """A column as NumPy integers if all of it is written so, and as Arrow strings if not."""
    fields = rows.first[:-1] + column
    values, count = rows.integers(fields)
    if count == len(fields):
        return values.astype(np.int32) if np.abs(values).max() < 2**31 else values
    empty = rows.offsets[fields] == rows.offsets[fields + 1]
    if empty.any():
        raise GraphError(
            f"line {rows.lines[empty.argmax()]}: the vertex in column {column + 1} is empty"
        )
    return rows.strings(fields)


def _number(sources: list[Any], targets: list[Any]) -> tuple[Array, Array, Array]:
    if all(isinstance(block, np.ndarray) for block in sources + targets):
        empty = np.empty(0, np.int32)
        return number_labels(np.concatenate([empty, *sources]), np.concatenate([empty, *targets]))
    blocks = [
        to_arrow(b).cast(pa.string()) if isinstance(b, np.ndarray) else b for b in sources + targets
    ]
    encoded = pa.chunked_array(blocks).dictionary_encode().chunks
    index = np.concatenate([to_numpy(block.indices, np.int32) for block in encoded])
    count = sum(map(len, sources))
    return index[:count], index[count:], np.array(encoded[-1].dictionary.to_pylist(), object)


def _number_sides(sources: list[Any], targets: list[Any]) -> tuple[Array, Array, Array]:
    """KONECT numbers each side of a bipartite graph from 1, so L1 and R1 are different vertices."""
    (u, _, left), (v, _, right) = _number(sources, sources), _number(targets, targets)
    labels = [f"L{label}" for label in left] + [f"R{label}" for label in right]
    return u, v + len(left), np.array(labels, object)


def _check_declared_count(text: bytearray, start: int, count: int) -> None:
    declared = SNAP_COUNT.search(text, 0, start) or KONECT_COUNT.search(text, 0, start)
    if declared and count < int(declared[1]):
        raise GraphError(
            f"line {line_at(text, declared.start(1))} declares {int(declared[1]):,} edges, but the "
            f"file ends after {count:,}. If it was cut on purpose, delete that line"
        )


def _describe(layout: Layout, columns: Columns) -> str:
    names = layout.header or [""] * layout.width
    used = [
        f"{role} = "
        + ("1 for all" if c is None else repr(names[c]) if names[c] else f"column {c + 1}")
        for role, c in columns._asdict().items()
    ]
    parts = [f"edge list with {DELIMITERS[layout.dialect.delimiter]}", ", ".join(used)]
    if not layout.header:
        parts.append("no header")
    if layout.titles:
        parts.append(f"title lines skipped: {layout.titles}")
    return "; ".join(parts)
