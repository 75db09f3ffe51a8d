"""Edge lists: text tables with one edge to a row."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from pathcover.errors import GraphError
from pathcover.graph import Graph, annotated, labelled_graph, number_labels
from pathcover.inputs.formats import conventions
from pathcover.inputs.labels import as_two_sides, with_integers_merged
from pathcover.inputs.request import Reading, Request, no_report
from pathcover.inputs.tables.layout import Layout
from pathcover.inputs.tables.roles import assign_roles
from pathcover.inputs.tokens import Rows, split, to_arrow, to_numpy
from pathcover.inputs.weights import parse_weights, plain_weights
from pathcover.kernels.jit import Array
from pathcover.kernels.threads import team_of

WORTH_A_THREAD = 8 << 20  # bytes
SETTLE = "choose with source= and target= (--source, --target)"


class Columns(NamedTuple):
    """Positions, from 0."""

    source: int
    target: int
    weight: int | None


class Block(NamedTuple):
    sources: Any
    targets: Any
    weights: Array | None


def read(request: Request, layout: Layout) -> Reading:
    text, choices = request.text, request.choices
    dynamic = bool(conventions.DYNAMIC.match(text)) and len(layout.columns) > 2
    if dynamic:
        choices = replace(choices, source=1, target=2, weight=3, weighted=True)
    roles = assign_roles(layout.columns, choices, SETTLE)
    columns = Columns(
        roles.source.position,
        roles.target.position,
        roles.weight.position if roles.weight else None,
    )
    blocks = _read_blocks(request, layout, columns)
    count = sum(len(block.sources) for block in blocks)
    conventions.check_declared_count(text, layout.start, count)
    weight = (
        np.ones(count)
        if columns.weight is None
        else _weights(blocks, request, layout, columns.weight)
    )
    u, v, labels = _number([block.sources for block in blocks], [block.targets for block in blocks])
    graph = with_integers_merged(labelled_graph(len(labels), u, v, weight, labels))
    if choices.bipartite or conventions.BIPARTITE.match(text):
        graph = as_two_sides(graph)
    graph = _oriented(graph, request, layout)
    if dynamic:
        times = _numbers(request, layout, 3) if len(layout.columns) > 3 else None
        return Reading(conventions.final_state(graph, times), "the edges left at the end", False)
    name = request.weight_name or (roles.weight.choice if roles.weight else None)
    return Reading(graph, f"edge list {layout}; {roles}", roles.weight is not None, name)


def _oriented(graph: Graph, request: Request, layout: Layout) -> Graph:
    if (column := conventions.direction_column(layout)) is None:
        return annotated(graph, _two_way=bool(conventions.UNDIRECTED.match(request.text)))
    blocks = _column(request, layout, column)[0]
    kinds = np.char.lower(np.array([kind for block in blocks for kind in block.to_pylist()], str))
    two_way = np.isin(kinds, conventions.BOTH_WAYS)
    back = np.char.startswith(kinds, "<") & ~two_way | (kinds == "←")
    u, v = np.where(back, graph.v, graph.u), np.where(back, graph.u, graph.v)
    return annotated(graph, u=u, v=v, _two_way=two_way)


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
    _check_widths(rows, len(layout.columns), columns)
    weights = None
    if columns.weight is not None:
        weights = plain_weights(rows.strings(rows.first[:-1] + columns.weight))
    return Block(_labels(rows, columns.source), _labels(rows, columns.target), weights)


def _weights(blocks: list[Block], request: Request, layout: Layout, column: int) -> Array:
    plain = [block.weights for block in blocks if block.weights is not None]
    if len(plain) == len(blocks):
        return np.concatenate([np.empty(0), *plain])
    # How one odd number is written decides how the others are read, so go through them again.
    return _numbers(request, layout, column)


def _numbers(request: Request, layout: Layout, column: int) -> Array:
    comma_likely = layout.dialect.delimiter == ord(";")
    return parse_weights(*_column(request, layout, column), comma_likely)


def _column(request: Request, layout: Layout, column: int) -> tuple[list[Any], list[Array]]:
    """Its cells block by block, and the line of each."""
    texts, lines = [], []
    for rows in split(request, layout.dialect, layout.start):
        _check_widths(rows, len(layout.columns), Columns(0, 0, column))
        texts.append(rows.strings(rows.first[:-1] + column))
        lines.append(rows.lines)
    return texts, lines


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
