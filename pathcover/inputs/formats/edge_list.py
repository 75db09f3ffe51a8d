"""Edge lists: text tables with one edge to a row."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from pathcover.derived import subgraph, with_facts
from pathcover.errors import GraphError
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs.formats.python_text import weights_in
from pathcover.inputs.labels import as_two_sides, first_error_value, with_integers_merged
from pathcover.inputs.request import Choices, Reading, Request
from pathcover.inputs.tables.body import error_in_row, line_numbers, map_blocks
from pathcover.inputs.tables.column import ARROW, Column
from pathcover.inputs.tables.ends import Roles, assign_roles, refuse_points
from pathcover.inputs.tables.layout import Layout
from pathcover.inputs.tables.weight import UNWEIGHTED
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.rows import integers
from pathcover.inputs.text.weights import parse_weights, plain_weights
from pathcover.kernels.jit import Array
from pathcover.numbering import number_labels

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
    records = next((c for c in layout.used_columns[2:][-1:] if c.holds_dictionaries), None)
    roles = (
        _roles_beside(records, layout, choices)
        if records
        else assign_roles(layout.columns, choices)
    )
    blocks = _read_blocks(request, layout, roles)
    count = sum(len(block.sources) for block in blocks)
    _check_declared_count(text, layout.start, count)
    weight, name = np.ones(count), None
    if roles.weight:
        weight, name = _weights(blocks, request, layout, roles.weight.position), roles.weight.choice
    elif records:
        weight, name = _attributes(request, layout, records)
    u, v, labels = _number([block.sources for block in blocks], [block.targets for block in blocks])
    graph = with_integers_merged(labelled_graph(len(labels), u, v, weight, labels))
    if error := first_error_value(graph):
        raise error_in_row(request, layout, *error)
    if choices.bipartite or BIPARTITE.match(text):
        graph = as_two_sides(graph)
    else:
        refuse_points(graph, layout.used_columns, choices)
    graph = _with_directions(graph, request, layout)
    if dynamic:
        times = _numbers(request, layout, 3) if len(layout.columns) > 3 else None
        return Reading(_final_state(graph, times), "the edges left at the end", False)
    has_arrows = any(map(_holds_arrows, layout.columns))
    read_as = roles._replace(weight=Column(0, name, ())) if name and not roles.weight else roles
    return Reading(graph, f"edge list {layout}; {read_as}", name is not None, name, has_arrows)


def _roles_beside(records: Column, layout: Layout, choices: Choices) -> Roles:
    """A weight that is no column's name or number is looked for in the dictionaries."""
    columns = layout.columns[: records.position]
    if str(choices.weight) in (name for c in columns for name in (c.name, str(c.position + 1))):
        return assign_roles(columns, choices)
    weighted = choices.weighted and choices.weight is None
    return assign_roles(columns, replace(choices, weight=None, weighted=weighted))


def _attributes(request: Request, layout: Layout, records: Column) -> tuple[Array, str | None]:
    cells = pa.chunked_array(_cells(request, layout, records.position)).to_pylist()
    texts, name = weights_in(cells, request.choices)
    if name is None:
        return np.ones(len(cells)), None
    return parse_weights([pa.array(texts)], line_numbers(request, layout)), str(name)


def _with_directions(graph: Graph, request: Request, layout: Layout) -> Graph:
    if (column := _direction_column(layout)) is None:
        return with_facts(graph, _two_way=bool(UNDIRECTED.match(request.text)))
    encoded = pa.chunked_array(_cells(request, layout, column)).combine_chunks().dictionary_encode()
    kinds, index = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
    for number, kind in enumerate(kinds):
        if kind and kind.casefold() not in DIRECTIONS and not ARROW.fullmatch(kind):
            cause = f"expected a direction, but found {kind[:40]!r}"
            raise error_in_row(request, layout, (index == number).argmax(), cause)
    two_way = np.array([kind.casefold() in BOTH_WAYS for kind in kinds])[index]
    back = np.array([kind.startswith(("<", "←")) for kind in kinds])[index] & ~two_way
    two_way |= bool(UNDIRECTED.match(request.text)) and layout.columns[column].is_filler
    u, v = np.where(back, graph.v, graph.u), np.where(back, graph.u, graph.v)
    return with_facts(graph, u=u, v=v, _two_way=two_way)


def _read_blocks(request: Request, layout: Layout, roles: Roles) -> list[Block]:
    may_be_plain = layout.dialect.delimiter != ";"  # There a point may mark thousands.

    def block(sources: Any, targets: Any, weights: Any = None) -> Block:
        plain = plain_weights(weights) if weights is not None and may_be_plain else None
        return Block(_labels(sources), _labels(targets), plain)

    positions = [column.position for column in roles if column]
    return map_blocks(request, layout, positions, block, ends=positions[:2])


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
    cells = _cells(request, layout, column)
    return parse_weights(cells, line_numbers(request, layout), comma_likely)


def _cells(request: Request, layout: Layout, column: int) -> list[Any]:
    return map_blocks(request, layout, [column], lambda strings: strings)


def _labels(strings: Any) -> Any:
    """A column as NumPy integers if all of it is written so, and as Arrow strings if not."""
    if integers(strings[:1]) is None or (values := integers(strings)) is None:
        return strings
    return values.astype(np.int32) if -(2**31) < values.min() <= values.max() < 2**31 else values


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
