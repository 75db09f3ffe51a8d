"""Which column, or which attribute of the edges, holds the weights."""

from collections.abc import Sequence
from itertools import pairwise

from pathcover.inputs.guesses import guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, names_of

UNWEIGHTED = "weight=None (--unweighted)"


def find_weight(columns: Sequence[Column]) -> Column | None:
    """Among the columns that are not the ends."""
    listed = [columns[position] for position in names.named_weights(names_of(columns))]
    if listed and names.simplified(listed[0].name) in names.SURE_WEIGHTS:
        return listed[0]
    numeric = [c for c in columns if (c.is_numeric or c.has_a_unit) and not _is_an_id(c)]
    declared = [c for c in listed if c.numbers or c in numeric or not c.cells]
    if len(declared) == 1:
        return declared[0]
    likely = declared or sorted(filter(_may_weigh, numeric), key=_how_unlikely)
    unnamed = [column for column in columns if column.name is None and not column.is_filler]
    if likely:
        other = next((column for column in (*likely[1:], *numeric) if column != likely[0]), None)
        guess(
            f"the weights were taken from {likely[0]}, but may be {other or '1 for all'}; choose "
            f"with weight={likely[0].choice!r} (--weight) or {UNWEIGHTED}"
        )
    elif passed_over := numeric or listed or unnamed:
        guess(
            f"every weight is 1, as {passed_over[0]} does not seem to hold weights; choose with "
            f"weight={passed_over[0].choice!r} (--weight) or {UNWEIGHTED}"
        )
    return likely[0] if likely else None


def _is_an_id(column: Column) -> bool:
    if column.name == "":  # A table that names its other columns leaves its index unnamed.
        return column.is_distinct and column.position == 0
    return names.last_word(column.name) in names.ID_WORDS and not column.is_fractional


def _may_weigh(column: Column) -> bool:
    word = names.last_word(column.name)
    if names.words(column.name) == ["time"]:  # It says how long, unless it says when.
        steps = all(a <= b for a, b in pairwise(column.numbers)) and not column.is_fractional
        return not (column.holds_times or steps)
    if word in names.TIME_WORDS or word.endswith("stamp"):
        return False
    is_id = word.endswith("id") and max(column.numbers, default=0) > 100  # as osmid and PMID are
    labels = is_id or word in names.CATEGORY_WORDS
    return not labels or column.is_fractional or word in names.QUANTITY_WORDS


def _how_unlikely(column: Column) -> tuple[bool, bool]:
    return not names.hints_at_a_quantity(column.name), column.holds_times


def guess_missing(missing: int, edges: int) -> None:
    if 0 < missing < edges:
        guess(
            f"{missing:,} of the {edges:,} edges have no weight, and were given 1; fill them in, "
            f"or pass {UNWEIGHTED}"
        )
