"""Which column or attribute holds the weights: declared, fixed by convention, or else guessed."""

from collections.abc import Sequence

from pathcover.inputs.guesses import Choice, guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, Time, names_of

UNWEIGHTED = "weight=None (--unweighted)"


def find_weight(columns: Sequence[Column], by_convention: bool = False) -> Column | None:
    """Choose among the columns that are not the ends."""
    listed = [columns[position] for position in names.named_weights(names_of(columns))]
    numeric = [c for c in columns if (c.is_numeric or c.has_a_unit) and not c.is_an_id]
    named = [c for c in listed if c.numbers or c in numeric or not c.cells]
    unnamed = [column for column in columns if column.name is None and not column.is_filler]
    usual = _by_convention(unnamed) if by_convention else None
    if found := _declared(listed, named) or usual or _guessed(named, numeric):
        return found.announce("the weights were taken from")
    if passed_over := numeric or listed or unnamed:
        column = passed_over[0]
        guess(f"every weight is 1, as {column} does not seem to hold weights; {_settle(column)}")
    return None


def _declared(listed: list[Column], named: list[Column]) -> Choice[Column] | None:
    if listed and listed[0].key in names.SURE_WEIGHTS:
        return Choice(listed[0])
    return Choice(named[0]) if len(named) == 1 else None


def _by_convention(columns: list[Column]) -> Choice[Column] | None:
    """A third column of numbers, unless it says when and a later one says how much."""
    if not (columns and columns[0].is_numeric):
        return None
    third, others = columns[0], [c for c in columns[1:] if c.is_numeric and not c.holds_times]
    amounts = [column for column in others if not column.is_serial]
    if amounts and third.time >= Time.LIKELY:
        return Choice(amounts[0], third, _settle(amounts[0]))
    if others or third.time == Time.SURE:
        return Choice(third, next(iter(others), "times"), _settle(third))
    return Choice(third)


def _guessed(named: list[Column], numeric: list[Column]) -> Choice[Column] | None:
    def rank(column: Column) -> tuple[bool, bool]:
        return not names.hints_at_a_quantity(column.name), column.holds_times

    if not (likely := named or sorted(filter(_may_weigh, numeric), key=rank)):
        return None
    other = next((column for column in (*likely, *numeric) if column != likely[0]), "1 for all")
    return Choice(likely[0], other, _settle(likely[0]))


def _may_weigh(column: Column) -> bool:
    word = names.last_word(column.name)
    is_id = word.endswith("id") and max(column.numbers, default=0) > 100  # as osmid and PMID are
    measures = column.is_fractional or word in names.QUANTITY_WORDS
    return not column.is_named_for_time and (
        measures or not (is_id or word in names.CATEGORY_WORDS)
    )


def _settle(column: Column) -> str:
    choice = repr(column.name) if column.name else column.position + 1
    return f"choose with weight={choice} (--weight) or {UNWEIGHTED}"


def guess_missing(missing: int, edges: int) -> None:
    if 0 < missing < edges:
        guess(
            f"{missing:,} of the {edges:,} edges have no weight, and were given 1; fill them in, "
            f"or pass {UNWEIGHTED}"
        )
