"""Which two columns are the ends of the edges."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph, labels_of
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, chosen, has_names, listed, names_of
from pathcover.inputs.tables.weight import named_weight, plain_weight

Pair = tuple[Column, Column]
OPTIONS = (
    "Choose the ends with source= and target= (--source, --target). Add bipartite=True "
    "(--bipartite) if they are two kinds of thing. For a matrix, pass format='matrix' (--format)"
)
FOR_POINTS = "for a route, pass their matrix of distances, as scipy.spatial.distance.cdist gives it"
FEWEST_POINTS = 6


class Roles(NamedTuple):
    source: Column
    target: Column
    weight: Column | None

    def __str__(self) -> str:
        return ", ".join(f"{role} = {c or '1 for all'}" for role, c in self._asdict().items())


class UnclearEndsError(Exception):
    """Why the table does not say which they are."""


def assign_roles(columns: Sequence[Column], choices: Choices, advice: str = OPTIONS) -> Roles:
    picks = choices.source, choices.target, choices.weight
    source, target, weight = (None if pick is None else chosen(pick, columns) for pick in picks)
    taken = [column for column in (source, target, weight) if column]
    if len(set(taken)) < len(taken):
        raise GraphError("source, target and weight must be three different columns")
    try:
        ends = _ends(columns, source, target, weight, choices.bipartite)
    except UnclearEndsError as error:
        raise GraphError(f"{error}. {advice}") from None
    if choices.weighted and not weight:
        others = [column for column in columns if column not in ends]
        weight = named_weight(others) if has_names(columns) else plain_weight(others, ends)
    return Roles(*ends, weight if choices.weighted else None)


def refuse_points(
    graph: Graph, columns: Sequence[Column], choices: Choices, advice: str = OPTIONS
) -> None:
    """Three unnamed columns may be `id x y`. Only the whole table says if the second is an id."""
    rows = len(graph.u)
    if has_names(columns) or choices.source or choices.target or rows < FEWEST_POINTS:
        return
    if len(columns) != 3 or not (columns[0].counts_rows and all(c.is_numeric for c in columns)):
        return
    ids, second = (np.array(labels_of(graph, ends)) for ends in (graph.u, graph.v))
    if ids.dtype.kind in "iuf" and (np.diff(ids) == 1).all() and np.isin(second, ids).mean() < 0.5:
        raise GraphError(
            f"the first column numbers the rows and the second does not name them, so these may be "
            f"points, as `id x y` ({FOR_POINTS}). {advice}"
        )


def _ends(
    columns: Sequence[Column],
    source: Column | None,
    target: Column | None,
    weight: Column | None,
    bipartite: bool,
) -> Pair:
    if source and target:
        return source, target
    if given := source or target:
        other = _other_end(given, [column for column in columns if column is not weight])
        return (given, other) if source else (other, given)
    if pair := _by_their_names([column for column in columns if column is not weight]):
        return pair
    filled = [column for column in columns if not (column.is_filler or column.is_index)]
    if len(filled) < 2:
        raise GraphError(f"an edge needs two columns, but {len(filled)} can hold its ends")
    if has_names(columns):
        return _first_two(filled, weight, bipartite)
    return _without_names([column for column in filled if column is not weight], bipartite)


def _other_end(given: Column, columns: list[Column]) -> Column:
    """Its partner by name, or the only column that can be one."""
    others = [c for c in columns if not (c.is_filler or c.is_id_or_date or c.is_a_quantity)]
    if (pair := _by_their_names(columns)) and given in pair:
        others = list(pair)
    others = [column for column in others if column is not given]
    if len(others) != 1:
        raise UnclearEndsError(f"the names do not say which column goes with {given}")
    return others[0]


def _by_their_names(columns: list[Column]) -> Pair | None:
    header = names_of(columns)
    pairs = [(columns[a], columns[b]) for a, b in names.named_ends(header)]
    for a, b in names.twin_names(header):
        before = (c for n, c in enumerate(columns[: max(a, b)]) if n not in (a, b))
        is_first = all(column.is_id_or_date or column.is_filler for column in before)
        if is_first and not _are_measures((columns[a], columns[b])):
            pairs.append((columns[a], columns[b]))
    # Such names as a and b, or start and end, may as well head amounts or dates.
    pairs = [p for p in pairs if not (_are_measures(p) and (len(pairs) > 1 or len(p[0].key) == 1))]
    if not pairs:
        return None
    source, target = usual = pairs[0]
    earliest = min(pairs, key=lambda pair: min(column.position for column in pair))
    if set(earliest).isdisjoint(usual):
        raise UnclearEndsError(f"the ends may be {listed(earliest)}, or {listed(usual)}")
    before_target = [c for c in columns if c.position < target.position and not c.is_id_or_date]
    texts = [column for column in before_target if not (column.has_amounts or column.is_filler)]
    if source.key in ("source", "src") and source.position > target.position and texts:
        raise UnclearEndsError(
            f"{source} may be an end, or say where the data of {listed([texts[-1], target])} is "
            "from"
        )
    return usual


def _are_measures(pair: Pair) -> bool:
    return any(column.has_fractions or column.has_dates for column in pair)


def _first_two(columns: list[Column], weight: Column | None, bipartite: bool) -> Pair:
    """Under names that are not conventional."""
    keys = {column.key: column for column in columns}
    for x, y in names.COORDINATES:
        if x in keys and y in keys and (keys[x].is_numeric and keys[y].is_numeric):
            raise UnclearEndsError(
                f"{listed([keys[x], keys[y]])} look like the coordinates of points, not like edges "
                f"({FOR_POINTS})"
            )
    if bipartite and not any(column.is_a_quantity for column in columns[:2]):
        return columns[0], columns[1]
    ids = [column for column in columns if column.key.endswith("id") and column.is_id_or_date]
    if len(ids) > 1:
        raise UnclearEndsError(f"{listed(ids)} may be ends of one kind, or number two kinds")
    rest = [column for column in columns if not column.is_id_or_date]
    if ids and not ids[0].is_distinct and any(column.has_amounts for column in rest[:2]):
        raise UnclearEndsError(f"{ids[0]} repeats, so it may be an end, or describe the edges")
    if len(rest) > 1 and _fit_as_ends(rest, weight):
        return rest[0], rest[1]
    raise UnclearEndsError(f"the names do not say which of {listed(columns)} are the ends")


def _fit_as_ends(columns: list[Column], weight: Column | None) -> bool:
    first, second, *later = columns
    if any(c.is_a_quantity or c is weight or c.has_fractions for c in (first, second)):
        return False
    texts = [column for column in columns if not column.has_amounts]
    if not later or texts == [first, second]:
        return True
    is_before_a_quantity = later[0].is_a_quantity or later[0] is weight
    return is_before_a_quantity and texts in ([first], [second])


def _without_names(columns: list[Column], bipartite: bool) -> Pair:
    if len(columns) < 2:
        raise GraphError("an edge needs two columns besides its weight")
    first, second, *later = columns
    for column in (first, second):
        if column.has_fractions or column.has_dates:
            what = "fractions" if column.has_fractions else "dates"
            raise UnclearEndsError(f"{column} holds {what}, and so may not be an end")
    if later and first.is_numeric != second.is_numeric and not bipartite:
        raise UnclearEndsError(
            f"of {listed([first, second])}, one is text and one is numbers, so one may not be an "
            "end"
        )
    if later and not any(column.has_amounts for column in (first, second, later[0])):
        raise UnclearEndsError(f"any two of {listed([first, second, later[0]])} may be the ends")
    return first, second
