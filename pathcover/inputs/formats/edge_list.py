"""Edge lists: text tables with one edge to a row."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from pathcover.derived import subgraph, with_facts
from pathcover.errors import GraphError
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs.labels import as_two_sides, with_integers_merged
from pathcover.inputs.request import Reading, Request, no_report
from pathcover.inputs.tables.column import ARROW, Column
from pathcover.inputs.tables.ends import Roles, assign_roles
from pathcover.inputs.tables.first_row import counts_in
from pathcover.inputs.tables.layout import Layout
from pathcover.inputs.tables.weight import UNWEIGHTED
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.rows import Rows, integers, split
from pathcover.inputs.text.weights import parse_weights, plain_weights
from pathcover.kernels.jit import Array
from pathcover.kernels.threads import team_of
from pathcover.numbering import number_labels

WORTH_A_THREAD = 8 << 20  # bytes

# What SNAP's and KONECT's comments declare.
SNAP_COUNT = re.compile(rb"^# *Nodes: *\d+\s+Edges: *(\d{1,18})", re.MULTILINE)
KONECT_COUNT = re.compile(rb"\A% *(?:a?sym|bip) .*\n% *(\d{1,18}) +\d+ +\d+")
BIPARTITE = re.compile(rb"% *bip ")
DYNAMIC = re.compile(rb"% *(?:a?sym|bip) +dynamic")
UNDIRECTED = re.compile(rb"% *(?:sym|bip) |# *Undirected")
BOTH_WAYS = ("undirected", "mutual", "--", "<->", "<-->", "<=>", "↔")
DIRECTIONS = {"directed", "undirected", "mutual"}


class Block(NamedTuple):
    sources: Any
    targets: Any
    weights: Array | None


def read(request: Request, layout: Layout) -> Reading:
    text, choices = request.text, request.choices
    dynamic = bool(DYNAMIC.match(text)) and len(layout.columns) > 2
    if dynamic:
        choices = replace(choices, source=1, target=2, weight=3, weighted=True)
    roles = assign_roles(layout.columns, choices)
    blocks = _read_blocks(request, layout, roles)
    count = sum(len(block.sources) for block in blocks)
    _check_declared_count(text, layout.start, count)
    weight = (
        _weights(blocks, request, layout, roles.weight.position) if roles.weight else np.ones(count)
    )
    u, v, labels = _number([block.sources for block in blocks], [block.targets for block in blocks])
    graph = with_integers_merged(labelled_graph(len(labels), u, v, weight, labels))
    if choices.bipartite or BIPARTITE.match(text):
        graph = as_two_sides(graph)
    graph = _with_directions(graph, request, layout)
    if dynamic:
        times = _numbers(request, layout, 3) if len(layout.columns) > 3 else None
        return Reading(_final_state(graph, times), "the edges left at the end", False)
    has_arrows = any(map(_holds_arrows, layout.columns))
    name = request.weight_name or (roles.weight.choice if roles.weight else None)
    return Reading(
        graph, f"edge list {layout}; {roles}", roles.weight is not None, name, has_arrows
    )


def _with_directions(graph: Graph, request: Request, layout: Layout) -> Graph:
    if (column := _direction_column(layout)) is None:
        return with_facts(graph, _two_way=bool(UNDIRECTED.match(request.text)))
    blocks, lines = _column(request, layout, column)
    encoded = pa.chunked_array(blocks).combine_chunks().dictionary_encode()
    kinds, index = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
    for number, kind in enumerate(kinds):
        if kind and kind.casefold() not in DIRECTIONS and not ARROW.fullmatch(kind):
            line = np.concatenate(lines)[(index == number).argmax()]
            raise GraphError(f"line {line}: expected a direction, but found {kind[:40]!r}")
    two_way = np.array([kind.casefold() in BOTH_WAYS for kind in kinds])[index]
    back = np.array([kind.startswith(("<", "←")) for kind in kinds])[index] & ~two_way
    two_way |= bool(UNDIRECTED.match(request.text)) and layout.columns[column].is_filler
    u, v = np.where(back, graph.v, graph.u), np.where(back, graph.u, graph.v)
    return with_facts(graph, u=u, v=v, _two_way=two_way)


def _read_blocks(request: Request, layout: Layout, roles: Roles) -> list[Block]:
    text = request.text

    def read_part(part: slice) -> list[Block]:
        start, stop = (
            text.rfind(b"\n", 0, layout.start + at) + 1 for at in (part.start, part.stop)
        )
        own = replace(request, report=no_report) if part.start else request
        return [_block(rows, layout, roles) for rows in split(own, layout.dialect, start, stop)]

    # Inside quotes a line feed does not end a row, so such text cannot be cut just anywhere.
    size = len(text) - layout.start
    with team_of(1 if size < WORTH_A_THREAD or b'"' in text else None) as team:
        return [block for blocks in team.map(read_part, size) for block in blocks]


def _block(rows: Rows, layout: Layout, roles: Roles) -> Block:
    needed = 1 + max(column.position for column in roles if column)
    _check_widths(rows, max(needed, len(layout.used_columns)), needed)
    weights = None
    if roles.weight and layout.dialect.delimiter != ";":  # There a point may mark thousands.
        weights = plain_weights(rows.strings(rows.first[:-1] + roles.weight.position))
    return Block(
        _labels(rows, roles.source.position), _labels(rows, roles.target.position), weights
    )


def _weights(blocks: list[Block], request: Request, layout: Layout, column: int) -> Array:
    plain = [block.weights for block in blocks if block.weights is not None]
    if len(plain) == len(blocks):
        return np.concatenate([np.empty(0), *plain])
    # How one odd number is written decides how the others are read, so go through them again.
    try:
        return _numbers(request, layout, column)
    except GraphError as error:
        raise GraphError(f"{error}. To do without weights, pass {UNWEIGHTED}") from None


def _numbers(request: Request, layout: Layout, column: int) -> Array:
    comma_likely = layout.dialect.delimiter == ";"
    return parse_weights(*_column(request, layout, column), comma_likely)


def _column(request: Request, layout: Layout, column: int) -> tuple[list[Any], list[Array]]:
    """Its cells block by block, and the line of each."""
    texts, lines = [], []
    for rows in split(request, layout.dialect, layout.start):
        _check_widths(rows, len(layout.columns), column + 1)
        texts.append(rows.strings(rows.first[:-1] + column))
        lines.append(rows.lines)
    return texts, lines


def _check_widths(rows: Rows, width: int, needed: int) -> None:
    """Refuse a row that lacks a needed field, or has one too many: its columns may have slipped."""
    wrong = rows.widths < needed
    if (rows.widths > width).any():
        filled_before = np.r_[0, rows.is_filled.cumsum()]
        expected_end = np.minimum(rows.first[:-1] + width, rows.first[1:])
        wrong |= filled_before[rows.first[1:]] > filled_before[expected_end]
    if wrong.any():
        row = int(wrong.argmax())
        found = rows.strings(np.arange(rows.first[row], rows.first[row + 1])).to_pylist()
        raise GraphError(
            f"line {rows.lines[row]}: expected {width} fields, but found {len(found)}: "
            f"{str(found)[:200]}{_if_counts(rows, row)}"
        )


def _if_counts(rows: Rows, row: int) -> str:
    is_like_counts = row == 0 and 0 < len(counts_in(rows.to_lists()[0])) < 3
    return ". If it is a line of counts, they do not agree with the rest" * is_like_counts


def _labels(rows: Rows, column: int) -> Any:
    """A column as NumPy integers if all of it is written so, and as Arrow strings if not."""
    strings = rows.strings(rows.first[:-1] + column)
    if integers(strings[:1]) is not None and (values := integers(strings)) is not None:
        return (
            values.astype(np.int32) if -(2**31) < values.min() <= values.max() < 2**31 else values
        )
    if (empty := strings.index("").as_py()) >= 0:
        cause = f"the vertex in column {column + 1} is empty{_if_counts(rows, empty)}"
        raise GraphError(f"line {rows.lines[empty]}: {cause}")
    return strings


def _number(sources: list[Any], targets: list[Any]) -> tuple[Array, Array, Array]:
    if all(isinstance(block, np.ndarray) for block in sources + targets):
        empty = np.empty(0, np.int32)
        return number_labels(np.concatenate([empty, *sources]), np.concatenate([empty, *targets]))
    blocks = [
        pa.array(b).cast(pa.string()) if isinstance(b, np.ndarray) else b for b in sources + targets
    ]
    encoded = pa.chunked_array(blocks).dictionary_encode().chunks
    index = np.concatenate([block.indices.to_numpy() for block in encoded])
    count = sum(map(len, sources))
    return index[:count], index[count:], np.array(encoded[-1].dictionary.to_pylist(), object)


def _check_declared_count(text: bytearray, start: int, count: int) -> None:
    declared = SNAP_COUNT.search(text, 0, start) or KONECT_COUNT.search(text, 0, start)
    if declared and count < int(declared[1]):
        raise GraphError(
            f"line {line_at(text, declared.start(1))} declares {int(declared[1]):,} edges, but the "
            f"file ends after {count:,}. If it was cut on purpose, delete that line"
        )


def _holds_arrows(column: Column) -> bool:
    return column.is_filler and not set(column.cells) <= {"", "-", ":", "="}


def _direction_column(layout: Layout) -> int | None:
    """The position of the column in which each row says which way its edge goes."""
    for column in layout.columns:
        kinds = {cell.casefold() for cell in column.cells}
        if _holds_arrows(column) or (column.name and kinds and kinds <= DIRECTIONS):
            return column.position
    return None


def _final_state(events: Graph, times: Array | None) -> Graph:
    """The edges whose last event adds them. In a dynamic file +1 adds and -1 removes."""
    u, v = events.u.astype(np.int64), events.v.astype(np.int64)
    if events._two_way is True:
        u, v = np.minimum(u, v), np.maximum(u, v)
    latest_first = (np.arange(len(u)) if times is None else np.argsort(times, kind="stable"))[::-1]
    last = latest_first[np.unique((u << 32 | v)[latest_first], return_index=True)[1]]
    present = subgraph(events, np.sort(last[events.weight[last] > 0]))
    return with_facts(present, weight=np.ones(len(present.u)))
