"""Which two columns are the ends of the edges."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from pathcover.errors import GraphError
from pathcover.inputs.guesses import guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, is_number, names_of

MOST_COMPARED = 24  # columns
FEW_ROWS = 5  # Among fewer, small numbers coincide by chance.
HIGHEST_RATING = 10  # Up to here, weights and ids coincide by chance too.
WELL_SHARED = 0.4
LONG_ID = 1e8
INTERACTIONS = {"pp", "pd", "pr", "gl", "pm", "mp"}  # between two vertices, in Cytoscape's SIF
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
        if not first or 2 * loops > len(self.source.cells):
            return 0
        return len(first & second) / len(first | second)

    @property
    def is_simple(self) -> bool:
        """Whether it has no self-loop and no repeated row, as chance pairs of columns have."""
        rows = list(zip(self.source.values, self.target.values, strict=True))
        return len({row for row in rows if row[0] != row[1]}) == len(rows)

    @property
    def is_text(self) -> bool:
        return not any(column.is_numeric or column.holds_times for column in self)

    @property
    def is_of_one_size(self) -> bool:
        """Whether both hold years, or both long numbers. Then they are ids rather than times."""
        is_long = all(max(column.numbers, default=0) > LONG_ID for column in self)
        return is_long or all(column.is_numeric and column.holds_times for column in self)

    @property
    def is_credible(self) -> bool:
        if self.is_text:  # Categories are shared too, but their pairs repeat.
            distinct = len({*self.source.cells, *self.target.cells})
            return self.shared > 0 and distinct > (
                min(3, len(self.source.cells)) if self.is_simple else FEW_ROWS + 1
            )
        return self.shared >= WELL_SHARED and self.is_simple and len(self.source.cells) >= FEW_ROWS


def find_ends(columns: Sequence[Column], settle: str, bipartite: bool) -> Pair:
    """`settle` says how the user can choose the ends."""
    declared = [columns[n] for pair in names.named_ends(names_of(columns))[:1] for n in pair]
    # An end that is declared but empty is an error to report, and no reason to take another.
    filled = [column for column in columns if not column.is_filler or column in declared]
    if len(filled) < 2:
        raise GraphError(f"an edge needs two columns, but {len(filled)} can hold its ends")
    likely = _likely(filled)
    twins = [Pair(filled[a], filled[b]) for a, b in names.twin_names(names_of(filled))]
    twins = [pair for pair in twins if not set(pair).isdisjoint(likely)]
    if named := names.named_ends(names_of(filled)):
        taken, other = _named(Pair(*(filled[n] for n in named[0])), likely)
        if not other:
            return taken
    elif twins and set(twins[0]) == set(_without_index(filled)[:2]):
        return twins[0]
    elif len(likely) == 2 and (bipartite or all(is_number(c.name or "") for c in filled)):
        return Pair(*likely)  # The caller has said what they are, or numbers stand for no names.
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
    pairs = [Pair(*two) for two in pairwise(columns[:MOST_COMPARED])]
    vertices = [c for pair in pairs[:1] if pair.shared for c in pair]  # Even 1.5 may name a vertex.
    alike = vertices + [c for pair in pairs if pair.is_of_one_size for c in pair]
    linked = [c for pair in pairs if pair.shared and pair.is_simple for c in pair]
    ids = [c for c in columns if names.simplified(c.name).endswith("id")]  # such as osmid
    unindexed = set(_without_index(columns))
    for unlikely in (
        [columns[position] for position in names.named_weights(names_of(columns))],
        [c for c in columns if (c.is_fractional or c.has_a_unit) and c not in vertices],
        [c for c in columns if names.last_word(c.name) in ("time", *names.TIME_WORDS)],
        [c for c in columns if c.holds_times and not c.is_numeric and c not in vertices],
        [c for c in columns if names.last_word(c.name) in names.QUANTITY_WORDS],
        [c for c in columns if c not in unindexed],
        [c for c in (*columns[:-2], *columns[2:-1]) if c.holds_times and c not in alike],
        [c for c in columns[1:2] if set(c.cells) <= INTERACTIONS],
        [c for c in ids if c.is_distinct and len(ids) == 1 and linked and c not in linked],
        [c for c in columns if names.simplified(c.name) in ("type", "label", "key", "note")],
        [c for c in columns if names.simplified(c.name) in names.CATEGORY_WORDS],
    ):
        if len(rest := [column for column in columns if column not in unlikely]) >= 2:
            columns = rest
    return columns[:MOST_COMPARED]


def _named(named: Pair, likely: list[Column]) -> tuple[Pair, Pair | None]:
    """A name may mean something else: `start` a year, and `source` where a fact is from."""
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
    first, later = Pair(*columns[:2]), Pair(*columns[1:3]) if columns[2:] else None
    rival = next(iter(twins), None) or _best_shared(columns)
    if rival and set(rival) == set(first):
        return rival, later
    if rival and (rival.is_text or twins) and first.shared < 0.1:
        return rival, first
    if rival and rival.source.position > 2 and first.source.is_numeric != first.target.is_numeric:
        return rival, first
    if twins and twins[0].is_simple and not first.is_simple:
        return twins[0], first
    if later and starts_with_a_label(columns, wider=not columns[0].name):
        return _best_guess(columns[1:], twins)[0], first
    return first, rival or later


def starts_with_a_label(columns: list[Column], wider: bool = False) -> bool:
    """Whether the first of three columns names, dates or sorts the edges, and is not an end.

    `wider` says that further columns, such as the weights, have been set aside.
    """
    first, later = Pair(*columns[:2]), Pair(*columns[1:3])
    label, has_fourth = first.source, any(c.is_numeric and not c.holds_times for c in columns[3:])
    has_fourth |= wider
    is_copy = label.values == first.target.values and len(label.cells) > 2
    if label.is_running and (is_copy or later.is_text):
        return True
    if first.shared:
        return False
    if label.holds_times and not first.is_of_one_size:
        return has_fourth or later.is_credible or not label.is_numeric
    is_graph = later.shared > 0 and later.is_simple
    if label.is_numeric:
        return (label.is_running or label.holds_times) and has_fourth and is_graph
    if label.is_distinct and (has_fourth or label.name):
        return is_graph and later.shared > WELL_SHARED / 2 and len(label.cells) >= FEW_ROWS
    by_chance = max(later.target.numbers, default=0) <= HIGHEST_RATING
    names_rows = has_fourth or (label.is_distinct and not by_chance)
    return later.is_credible and (not first.is_simple or later.shared > 0.6 or names_rows)


def _best_shared(columns: list[Column]) -> Pair | None:
    """The two that most clearly draw on the same values; of equals, the earlier."""
    pairs = [pair for two in combinations(columns, 2) if (pair := Pair(*two)).is_credible]
    return max(pairs, key=lambda pair: (pair.is_text, pair.shared), default=None)
