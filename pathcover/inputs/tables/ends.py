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
WELL_SHARED = 0.4
INDEX_NAMES = ("", "index", "id", "edgeid", "rowid", "level0")


class Pair(NamedTuple):
    source: Column
    target: Column

    def __str__(self) -> str:
        return f"{self.source} and {self.target}"

    @property
    def shared(self) -> float:
        """How far the two draw on the same values, from 0 to 1. A copy of a column does not."""
        first, second = (set(column.values) - {""} for column in self)
        loops = sum(a == b for a, b in zip(self.source.values, self.target.values, strict=True))
        return (
            len(first & second) / len(first | second)
            if first and 2 * loops <= len(self.source.cells)
            else 0
        )

    @property
    def is_simple(self) -> bool:
        """Whether it has no self-loop and no repeated row, as chance pairs of columns have."""
        rows = list(zip(self.source.values, self.target.values, strict=True))
        return len({row for row in rows if row[0] != row[1]}) == len(rows)

    @property
    def is_text(self) -> bool:
        return not any(column.is_numeric or column.holds_times for column in self)


def find_ends(columns: Sequence[Column], settle: str) -> Pair:
    """`settle` says how the user can choose the ends."""
    filled = [column for column in columns if not column.is_filler]
    if len(filled) < 2:
        raise GraphError(f"an edge needs two columns, but {len(filled)} can hold its ends")
    likely = _likely(filled)
    twins = [Pair(likely[a], likely[b]) for a, b in names.twin_names(names_of(likely))]
    if named := names.named_ends(names_of(filled)):
        taken, other = _named(Pair(*(filled[n] for n in named[0])), likely)
        if not other:
            return taken
    elif twins and set(twins[0]) == set(_without_index(filled)[:2]):
        return twins[0]
    else:
        taken, other = _best_guess(likely, twins)
    alternative = f", but may be {other}" if other else ""
    if taken.source.name and taken.shared and not taken.is_text and not (named or taken in twins):
        settle += (
            ". If they number two kinds of thing, read the file with bipartite=True (--bipartite)"
        )
    guess(f"the ends of the edges were taken from {taken}{alternative}; {settle}")
    return taken


def _without_index(columns: list[Column]) -> list[Column]:
    def is_index(column: Column) -> bool:
        plain = names.simplified(column.name)
        return column.is_distinct and (plain in INDEX_NAMES or plain.startswith("unnamed"))

    rest = [column for column in columns if not is_index(column)]
    return rest if len(rest) > 1 else columns


def _likely(columns: list[Column]) -> list[Column]:
    """Rule out one kind of column after another, as long as two are left."""
    vertices = columns[:2] if Pair(*columns[:2]).shared else []  # Even 1.5 may name a vertex.
    for unlikely in (
        [columns[position] for position in names.named_weights(names_of(columns))],
        [c for c in columns if (c.is_fractional or c.has_a_unit) and c not in vertices],
        [c for c in columns if names.last_word(c.name) in ("time", *names.TIME_WORDS)],
        [c for c in columns if c.holds_times and not c.is_numeric and c not in vertices],
        [c for c in columns if c not in _without_index(columns)],
        [c for c in columns if names.last_word(c.name) in names.QUANTITY_WORDS],
    ):
        if len(rest := [column for column in columns if column not in unlikely]) >= 2:
            columns = rest
    return columns[:MOST_COMPARED]


def _named(named: Pair, likely: list[Column]) -> tuple[Pair, Pair | None]:
    """Some names have a second meaning: `start` may be a year, and `source` where a fact is from."""
    others = [column for column in likely if column not in named]
    if names.simplified(named.source.name) in ("source", "src"):
        earlier = [column for column in others if column.position < named.target.position]
        last = named.source.position > named.target.position and not named.shared
        return named, Pair(earlier[0], named.target) if earlier and last else None
    if named.is_text or not (rival := _best_shared(others)):
        return named, None
    if all(column.holds_times or column.is_fractional for column in named):
        return rival, named
    return named, rival if rival.is_text and not named.shared else None


def _best_guess(columns: list[Column], twins: list[Pair]) -> tuple[Pair, Pair | None]:
    """The first two, unless another pair is clearly better; and the next best."""
    first, text = Pair(*columns[:2]), [column for column in columns if not column.is_numeric]
    if len(columns) == 2:
        return first, None
    later = Pair(*columns[1:3])
    rival = (
        next(iter(twins), None) or _best_shared(columns) or (Pair(*text[:2]) if text[1:] else later)
    )
    if set(rival) == set(first):
        return rival, later
    # An id or a category may stand before the ends.
    is_label = first.source.is_distinct or not first.is_simple
    alike = first.source.is_numeric == first.target.is_numeric
    if rival.is_text or rival in twins:
        better = (rival.shared > 0 or not alike or first.source.is_running) and (
            not first.shared or not first.is_text
        )
    else:
        better = is_label and (
            rival.shared > first.shared + WELL_SHARED / 2
            or first.source.values == first.target.values
        )
    return (rival, first) if better else (first, rival)


def _best_shared(columns: list[Column]) -> Pair | None:
    """The two that most clearly draw on the same values; of equals, the earlier."""

    def is_credible(pair: Pair) -> bool:
        if pair.is_text:  # Categories are shared too, but their pairs repeat.
            return pair.shared > 0 and (pair.is_simple or len(set(pair.source.cells)) > FEW_ROWS)
        return pair.shared >= WELL_SHARED and pair.is_simple and len(pair.source.cells) >= FEW_ROWS

    pairs = filter(is_credible, (Pair(*two) for two in combinations(columns, 2)))
    return max(pairs, key=lambda pair: (pair.is_text, pair.shared), default=None)
