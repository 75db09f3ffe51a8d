"""Which two columns are the ends of the edges."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from pathcover.errors import GraphError
from pathcover.inputs.guesses import guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, names_of

MOST_COMPARED = 24  # columns
FEW_ROWS = 5  # Among fewer, small numbers coincide by chance.
MANY_ROWS = 50  # From here on the rows are a sample, which need not show the shared vertices.
WELL_SHARED = 0.4


class Pair(NamedTuple):
    source: Column
    target: Column

    def __str__(self) -> str:
        return f"{self.source} and {self.target}"

    @property
    def shared(self) -> float:
        """How far the two draw on the same values, from 0 to 1. A copy of a column does not."""
        first, second = (set(column.values) - {""} for column in self)
        loops = sum(a == b for a, b in self._rows())
        if not first or 2 * loops > len(self.source.cells):
            return 0
        return len(first & second) / len(first | second)

    @property
    def is_simple(self) -> bool:
        """Whether it has no self-loop and no repeated row, as chance pairs of columns have."""
        rows = self._rows()
        return len({row for row in rows if row[0] != row[1]}) == len(rows)

    @property
    def is_text(self) -> bool:
        return not any(column.is_numeric for column in self)

    @property
    def is_alike(self) -> bool:
        return self.source.is_numeric == self.target.is_numeric

    def _rows(self) -> list[tuple[object, object]]:
        return list(zip(self.source.values, self.target.values, strict=True))


def find_ends(columns: Sequence[Column], settle: str) -> Pair:
    """`settle` says how the user can choose the ends."""
    filled = [column for column in columns if not column.is_filler]
    if len(filled) < 2:
        raise GraphError(f"an edge needs two columns, but {len(filled)} can hold its ends")
    likely = _likely(filled)
    taken, other = _by_name(filled, likely) or _by_content(likely)
    if other:
        guess(f"the ends of the edges were taken from {taken}, but may be {other}; {settle}")
    elif not taken.is_alike and (odd := [column for column in taken if column.is_fractional]):
        guess(f"{odd[0]} was read as vertices, but looks like weights; {settle}")
    return taken


def _likely(columns: list[Column]) -> list[Column]:
    """Rule out one kind of column after another, as long as two are left."""
    weights = [columns[position] for position in names.named_weights(names_of(columns))]
    vertices = columns[:2] if _starts_with_vertices(columns) else []
    for unlikely in (
        weights,
        [column for column in columns if column.is_fractional and column not in vertices],
        [column for column in columns if column.is_time and column not in vertices],
        [column for column in columns if column.name is not None and _is_named_index(column)],
    ):
        if len(rest := [column for column in columns if column not in unlikely]) >= 2:
            columns = rest
    return columns[:MOST_COMPARED]


def _starts_with_vertices(columns: list[Column]) -> bool:
    """Vertices may be called 1.5 or 1999, but then they stand in the first columns."""
    first_two = Pair(*columns[:2])
    numbers_alike = first_two.source.holds_times and first_two.target.holds_times
    if any(map(names.names_a_time, names_of(first_two))):
        return False
    return first_two.shared > 0 or (numbers_alike and all(c.is_numeric for c in columns))


def _is_named_index(column: Column) -> bool:
    plain = names.simplified(column.name)
    if plain.startswith("unnamed") or plain in ("", "index", "id", "edgeid", "rowid", "level0"):
        return column.is_distinct
    return False


def _by_name(columns: list[Column], likely: list[Column]) -> tuple[Pair, Pair | None] | None:
    for first, second in names.named_ends(names_of(columns)):
        named = Pair(columns[first], columns[second])
        rival = _best_shared([column for column in likely if column not in named])
        if not rival or named.is_text or names.simplified(named.source.name) in ("source", "src"):
            return named, None
        # `start` and `end`, or `from` and `to`, may be years or positions.
        if all(column.holds_times or column.is_fractional for column in named):
            return rival, named
        return named, rival if rival.is_text and not named.shared else None
    return None


def _by_content(columns: list[Column]) -> tuple[Pair, Pair | None]:
    first = Pair(*columns[:2])
    if len(columns) == 2:
        return first, None
    if first.source.is_running and (found := _after_an_index(columns)):
        return found
    rival = _best_shared(columns)
    if rival and rival != first:
        return _against(first, rival)
    if rival or first.shared:
        return first, None
    twins = [Pair(columns[a], columns[b]) for a, b in names.twin_names(names_of(columns))]
    if twins and twins[0] != first:
        return twins[0], first if first.is_alike else None
    # Nothing is shared, as in a two-mode graph, so position alone speaks for the first two.
    text = [column for column in columns if not column.is_numeric]
    if len(text) > 1 and not first.is_text:
        other = Pair(*text[:2])
        if not first.is_alike:
            return other, first
        return first, other if len(first.source.cells) < MANY_ROWS else None
    return first, Pair(*text[1:3]) if len(text) > 2 and not twins else None


def _after_an_index(columns: list[Column]) -> tuple[Pair, Pair | None] | None:
    """The first column counts the rows. Is that all it does, or is it also a vertex?"""
    first, later = Pair(*columns[:2]), Pair(*columns[1:3])
    if not later.is_alike:
        return None
    if later.is_text:
        return _by_content(columns[1:])
    rows = len(first.source.cells)
    if first.source.values == first.target.values:
        return later, None
    if rows < 3 or not (later.shared or rows >= MANY_ROWS):
        return None
    steps = zip(first.source.numbers, first.target.numbers, strict=False)
    if sum(b == a + 1 for a, b in steps) >= rows - 1 and not later.target.is_running:
        return first, None  # a path or a ring, listed in order
    if (1, 2) in names.twin_names(names_of(columns)):
        return later, None
    weight_follows = len(columns) > 3 or later.target.position > 2
    return (later, first) if weight_follows else (first, later)


def _best_shared(columns: list[Column]) -> Pair | None:
    """The two that most clearly draw on the same values; of equals, the earlier."""

    def is_credible(pair: Pair) -> bool:
        if pair.is_text:  # Categories are shared too, but their pairs repeat.
            return pair.shared > 0 and (pair.is_simple or len(set(pair.source.cells)) > FEW_ROWS)
        return pair.shared >= WELL_SHARED and pair.is_simple and len(pair.source.cells) >= FEW_ROWS

    pairs = filter(is_credible, (Pair(*two) for two in combinations(columns, 2)))
    return max(pairs, key=lambda pair: (pair.is_text, pair.shared), default=None)


def _against(first: Pair, rival: Pair) -> tuple[Pair, Pair | None]:
    """The first two columns, which convention makes the ends, against a better-matched pair."""
    if not first.is_alike or (rival.is_text and len(set(first.target.cells)) == 1):
        return rival, None
    convincing = first.source.name is not None and (rival.shared > 0.75 or not first.is_simple)
    if first.shared < 0.1 and (rival.is_text or convincing):
        return rival, first
    close = (
        first.is_simple and rival.shared < first.shared + 0.25 and first.is_text == rival.is_text
    )
    return first, None if close else rival
