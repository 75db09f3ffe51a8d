"""What the formats that number their vertices from 1 to N have in common."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs.tables.weight import guess_missing
from pathcover.inputs.text.rows import Rows, integers
from pathcover.inputs.text.weights import parse_weights
from pathcover.kernels.jit import Array

# A declared vertex costs memory but no bytes in the file, so a tiny file could ask for any amount.
MOST_ISOLATED = 10_000_000


class Entries(NamedTuple):
    """Edges between vertex indices, which count from 0."""

    u: Array
    v: Array
    weight: Array


def read_entries(
    blocks: Iterable[Rows], nodes: int, skip: int, weighted: bool | None, third: int = 2
) -> Entries:
    """Rows of `skip` other fields, two vertices and a weight, optional if `weighted` is None.

    The weight stands `third` fields after the first vertex.
    """
    none = np.empty(0, np.int64)
    u, v, has_weight, texts, lines = [none], [none], [none.astype(bool)], [], []
    needed = skip + (3 if weighted else 2)
    for rows in blocks:
        wrong = (rows.widths < needed) | ((rows.widths > needed) & bool(weighted))
        if wrong.any():
            row = wrong.argmax()
            raise GraphError(
                f"line {rows.lines[row]}: expected {needed} fields, but found {rows.widths[row]}"
            )
        fields = rows.first[:-1] + skip
        u.append(vertex_indices(rows, fields, nodes))
        v.append(vertex_indices(rows, fields + 1, nodes))
        has_weight.append((rows.widths > skip + third) & (weighted is not False))
        if has_weight[-1].any():
            texts.append(rows.strings(fields[has_weight[-1]] + third))
            lines.append(rows.lines[has_weight[-1]])
    weight = np.ones(sum(map(len, u)))
    given = np.concatenate(has_weight)
    weight[given] = parse_weights(texts, lines)
    guess_missing(len(given) - int(given.sum()), len(given))
    return Entries(np.concatenate(u), np.concatenate(v), weight)


def join(parts: list[Entries]) -> Entries:
    none = Entries(np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))
    return Entries(*map(np.concatenate, zip(none, *parts, strict=True)))


def vertex_indices(rows: Rows, fields: Array, nodes: int) -> Array:
    strings = rows.strings(fields)
    numbers = integers(strings)
    if numbers is not None and ((numbers >= 1) & (numbers <= nodes)).all():
        return numbers - 1
    field, text = next(
        (field, text)
        for field, text in zip(fields, strings.to_pylist(), strict=True)
        if not (re.fullmatch("[1-9][0-9]{0,17}", text) and int(text) <= nodes)
    )
    line = rows.lines[np.searchsorted(rows.first, field, side="right") - 1]
    raise GraphError(f"line {line}: {text[:40]!r} is not a vertex number from 1 to {nodes:,}")


def all_values(blocks: Iterable[Rows]) -> Array:
    """Every field as a number, as a dense matrix lists them."""
    texts, lines = [], []
    for rows in blocks:
        texts.append(rows.strings(np.arange(rows.first[-1])))
        lines.append(np.repeat(rows.lines, rows.widths))
    return parse_weights(texts, lines)


def check_count(line: int, declared: int, found: int, things: str) -> None:
    if found != declared:
        raise GraphError(f"line {line} declares {declared:,} {things}, but the file has {found:,}")


def check_vertices(place: str, nodes: int, edges: int) -> None:
    if nodes > 2 * edges + MOST_ISOLATED:
        raise GraphError(
            f"{place} declares {nodes:,} vertices for {edges:,} edges; "
            f"the limit is {MOST_ISOLATED:,} more than the edges could touch"
        )


def numbered_graph(
    line: int, nodes: int, entries: Entries, two_way: Array | bool, labels: Array | None = None
) -> Graph:
    """The graph on the `nodes` vertices declared at `line`, labelled 1 to N by default."""
    check_vertices(f"line {line}", nodes, len(entries.u))
    graph = labelled_graph(nodes, *entries, np.arange(1, nodes + 1) if labels is None else labels)
    return with_facts(graph, _two_way=two_way)
