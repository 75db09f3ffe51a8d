"""Guess which two columns are the ends of the edges. Every rule has a name and a reason."""

from collections.abc import Callable
from itertools import combinations, pairwise, starmap
from typing import NamedTuple

from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, names_of
from pathcover.inputs.tables.pair import FEW_ROWS, WELL_SHARED, Pair

MOST_COMPARED = 24  # columns
MANY_ROWS = 20
HIGHEST_RATING = 10  # Up to here, weights and ids coincide by chance.
INTERACTIONS = {"pp", "pd", "pr", "gl", "pm", "mp"}  # between two vertices, in Cytoscape's SIF


class Table:
    """What the rules ask about all the columns together."""

    def __init__(self, columns: list[Column]) -> None:
        pairs = [Pair(*two) for two in pairwise(columns[:MOST_COMPARED])]
        self.columns, self.indexes = columns, set(columns) - set(without_index(columns))
        self.weights = [columns[n] for n in names.named_weights(names_of(columns))]
        self.vertices = pairs[0] if pairs[0].shared else ()  # Even 1.5 may name a vertex.
        self.alike = {*self.vertices, *(c for pair in pairs if pair.is_of_one_size for c in pair)}
        self.linked = {c for pair in pairs if pair.is_graph for c in pair}
        self.ids = [c for c in columns if c.key.endswith("id")]


# Columns are ruled out in this order, as long as two are left. So the surest rules come first.
NOT_AN_END: dict[str, Callable[[Column, Table], bool]] = {
    # A column that is named as the weight is the weight.
    "named weight": lambda c, table: c in table.weights,
    # Fractions and units measure something.
    "measure": lambda c, table: (c.is_fractional or c.has_a_unit) and c not in table.vertices,
    # A name such as year or date says when.
    "named time": lambda c, _: c.is_named_for_time,
    # So does a cell such as 2024-01-31.
    "date": lambda c, table: c.holds_times and not c.is_numeric and c not in table.vertices,
    # A name such as km or price says how much.
    "named quantity": lambda c, _: names.last_word(c.name) in names.QUANTITY_WORDS,
    # A distinct column that has no name, or is called id, numbers the rows.
    "index": lambda c, table: c in table.indexes,
    # So do 0, 1, 2... before two columns that form a graph, whatever they are called.
    "row number": lambda c, table: c is table.columns[0] and is_row_number(table.columns),
    # Years and timestamps are times, unless their neighbour is like them and so both are ids.
    "lone time": lambda c, table: (
        c.holds_times and c not in table.alike and c in (*table.columns[:-2], *table.columns[2:-1])
    ),
    # A word between two ends says how they are related.
    "relation": lambda c, table: c is table.columns[1] and is_relation(table.columns),
    # The only id, such as osmid, names the edges if two other columns form a graph.
    "edge id": lambda c, table: (
        table.ids == [c] and c.is_distinct and bool(table.linked) and c not in table.linked
    ),
    # A type or a note describes the edge.
    "description": lambda c, _: c.key in ("type", "label", "key", "note"),
    # So may a line or a group, though that is less sure.
    "category": lambda c, _: c.key in names.CATEGORY_WORDS,
}


def likely_ends(columns: list[Column]) -> list[Column]:
    table = Table(columns)
    for applies in NOT_AN_END.values():
        rest = [column for column in columns if not applies(column, table)]
        if len(rest) >= 2:
            columns = rest
    return columns[:MOST_COMPARED]


def without_index(columns: list[Column]) -> list[Column]:
    rest = [column for column in columns if not column.is_index]
    return rest if len(rest) > 1 else columns


def is_relation(columns: list[Column]) -> bool:
    """Whether the second column stands between the two ends."""
    if set(columns[1].cells) <= INTERACTIONS or len(columns) < 3:
        return len(columns) > 2
    first, outer = Pair(*columns[:2]), Pair(columns[0], columns[2])
    if columns[1].is_numeric or first.shared or first.is_simple:
        return False
    return outer.is_graph or (outer.shared > 0 and len(set(columns[1].cells)) == 1)


def is_row_number(columns: list[Column]) -> bool:
    """Whether the first column counts the rows, rather than the vertices of a tree or a chain."""
    if len(columns) < 3 or not columns[0].is_running or columns[0].numbers[0] > 1:
        return False
    first, later = Pair(*columns[:2]), Pair(*columns[1:3])
    if not has_fourth_number(columns):
        is_long = len(columns[0].cells) >= MANY_ROWS
        return is_long and later.is_credible and later.shared > 1.4 * first.shared
    is_better = not first.is_simple or later.shared >= first.shared / 2
    return later.is_graph and is_better and not columns[1].is_running


def has_fourth_number(columns: list[Column]) -> bool:
    return any(column.is_numeric and not column.holds_times for column in columns[3:])


class Start(NamedTuple):
    """A table's first column, as the rules for labels see it."""

    column: Column
    first: Pair  # with the second column
    later: Pair  # the second and the third
    has_weights: bool  # besides those three


# What a first column may be instead of an end, if it shares no values with the second.
LABELS: dict[str, Callable[[Start], bool]] = {
    # Times date the edges, if the rest makes a table of edges without them.
    "dates": lambda s: (
        _is_dated(s) and (s.has_weights or s.later.is_credible or not s.column.is_numeric)
    ),
    # So do running numbers and ids that look like years, before a weighted graph.
    "serial numbers": lambda s: (
        (s.column.is_running or s.column.holds_times) and s.has_weights and s.later.is_graph
    ),
    # A different word for each row of a graph names its edges.
    "names of edges": lambda s: (
        _names_each_row(s) and s.later.is_graph and s.later.shared > WELL_SHARED / 2
    ) and len(s.column.cells) >= FEW_ROWS,
    # Other words sort the edges, if the next two columns are plainly the better graph.
    "categories": lambda s: (
        not (s.column.is_numeric or _names_each_row(s)) and s.later.is_credible and _is_poorer(s)
    ),
}  # fmt: skip


def _is_dated(start: Start) -> bool:
    return start.column.holds_times and not start.first.is_of_one_size


def _names_each_row(start: Start) -> bool:
    column = start.column
    return not column.is_numeric and column.is_distinct and bool(start.has_weights or column.name)


def _is_poorer(start: Start) -> bool:
    """Whether the first pair is clearly less like a graph than the later one."""
    by_chance = max(start.later.target.numbers, default=0) <= HIGHEST_RATING
    names_rows = start.has_weights or (start.column.is_distinct and not by_chance)
    better = start.later.shared > 0.6 or names_rows
    return not start.first.is_simple or (
        better and (start.has_weights or not is_roster(start.first))
    )


def is_roster(pair: Pair) -> bool:
    """Whether it is a short list of plain names, each with an id or two."""
    cells = pair.source.cells
    is_short = len(cells) < MANY_ROWS and len(cells) <= 2 * len(set(cells))
    return is_short and pair.is_simple and not any(map(str.isdigit, "".join(cells)))


def starts_with_a_label(columns: list[Column], has_weights: bool = False) -> bool:
    """Whether the first of three or more columns names, dates or sorts the edges."""
    has_weights |= has_fourth_number(columns)
    column, first, later = columns[0], Pair(*columns[:2]), Pair(*columns[1:3])
    is_copy = column.values == first.target.values and len(column.cells) > 2
    if column.is_running and (is_copy or later.is_text):
        return True
    start = Start(column, first, later, has_weights)
    return not first.shared and any(applies(start) for applies in LABELS.values())


# When another pair, the rival, beats the first two columns. Twins are named like gene1 and gene2.
BETTER: dict[str, Callable[[Pair, Pair, bool], bool]] = {
    # The rival shares words or has twin names, which is no accident, and the first two have little
    # in common.
    "shared names": lambda rival, first, twins: (rival.is_text or twins) and first.shared < 0.1,
    # A number beside a word, well before the rival, is an id with its name.
    "id and name": lambda rival, first, _: (
        rival.source.position > 2 and first.source.is_numeric != first.target.is_numeric
    ),
    # Twins without loops or repeats are more like a graph than a pair that has them.
    "simple twins": lambda rival, first, twins: twins and rival.is_simple and not first.is_simple,
}


def best_guess(columns: list[Column], twins: list[Pair]) -> tuple[Pair, Pair | None]:
    """The first two, unless another pair is clearly better; and the next best."""
    first, later = Pair(*columns[:2]), Pair(*columns[1:3]) if columns[2:] else None
    rival = next(iter(twins), None) or best_shared(columns)
    if rival and set(rival) == set(first):
        return rival, later
    if rival and any(applies(rival, first, bool(twins)) for applies in BETTER.values()):
        return rival, first
    if later and starts_with_a_label(columns, has_weights=not columns[0].name):
        return best_guess(columns[1:], twins)[0], first
    return first, rival or later


def best_shared(columns: list[Column]) -> Pair | None:
    """The two that most clearly draw on the same values; of equals, the earlier."""
    pairs = [pair for pair in starmap(Pair, combinations(columns, 2)) if pair.is_credible]
    return max(pairs, key=lambda pair: (pair.is_text, pair.shared), default=None)
