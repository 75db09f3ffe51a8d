"""Which column, or which attribute of the edges, holds the weights."""

from collections.abc import Sequence

from pathcover.inputs.guesses import guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, names_of

UNWEIGHTED = "weight=None (--unweighted)"
LONG_RUN = 10  # Fewer weights than this may run 1, 2, 3 by design.


def find_weight(columns: Sequence[Column]) -> Column | None:
    """Among the columns that are not the ends."""
    named = [columns[position] for position in names.named_weights(names_of(columns))]
    if named and names.simplified(named[0].name) in names.SURE_WEIGHTS:
        return named[0]
    numeric = [column for column in columns if column.is_numeric and not _is_id(column)]
    candidates = [column for column in named if column.numbers or not column.cells]
    candidates += sorted(
        (column for column in numeric if column not in candidates and not column.is_time),
        key=lambda column: set(names.words(column.name)).isdisjoint(names.WEIGHT_NAMES),
    )
    if not candidates:
        _doubt_none(numeric, columns)
        return None
    taken, *others = candidates
    if others:
        listed = " or ".join(map(str, others[:4]))
        guess(f"the weights were taken from {taken}, but may be {listed}; {_settle(others[0])}")
    elif taken not in named and taken.is_running and len(taken.cells) >= LONG_RUN:
        guess(f"{taken} was taken as the weights, but may number the rows; if so pass {UNWEIGHTED}")
    return taken


def _is_id(column: Column) -> bool:
    if column.name == "":  # A table that names its other columns leaves its index unnamed.
        return column.is_distinct and column.position == 0
    return names.names_an_id(column.name or "") and not column.is_fractional


def _doubt_none(numeric: list[Column], columns: Sequence[Column]) -> None:
    if numeric:
        guess(
            f"every weight is 1, because {numeric[0]} seems to hold times; {_settle(numeric[0])}, "
            f"or confirm with {UNWEIGHTED}"
        )
    elif unnamed := [c for c in columns if c.name is None and c.position > 1 and not c.is_filler]:
        guess(f"every weight is 1, because {unnamed[0]} is not numbers; confirm with {UNWEIGHTED}")


def _settle(column: Column) -> str:
    return f"choose as in weight={column.choice!r} (--weight)"


def guess_missing(missing: int, edges: int) -> None:
    if 0 < missing < edges:
        guess(
            f"{missing:,} of the {edges:,} edges have no weight, and were given 1; fill them in, "
            f"or pass {UNWEIGHTED}"
        )
