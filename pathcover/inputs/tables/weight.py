"""Which column or attribute holds the weights."""

from collections.abc import Sequence

from pathcover.errors import GraphError
from pathcover.inputs.guesses import guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, listed, names_of

UNWEIGHTED = "weight=None (--unweighted)"
OPTIONS = f"Choose with weight= (--weight), or pass {UNWEIGHTED}"


def named_weight(columns: Sequence[Column]) -> Column | None:
    """Choose among the columns that are not the ends."""
    if declared := names.named_weights(names_of(columns)):
        return columns[declared[0]]
    columns = [column for column in columns if column.entries and not column.is_id_or_date]
    numbers = [column for column in columns if column.has_amounts]
    quantities = [c for c in columns if c.is_a_quantity or c.has_fractions]
    likely = quantities or numbers
    if len(likely) > 1:
        raise GraphError(f"any of {listed(likely)} may be the weight. {OPTIONS}")
    if not likely:
        return None
    [column] = likely
    if not column.has_amounts:
        cause = f"{column} is named as a quantity, but holds {column.entries[0][:40]!r}"
        raise GraphError(f"{cause}, which is no number. {OPTIONS}")
    if not column.is_a_quantity and set(column.numbers) in ({0}, {0, 1}):
        raise GraphError(f"{column} may be the weight, or a flag. {OPTIONS}")
    if not column.is_a_quantity and column.counts_rows and len(column.cells) > 3:
        raise GraphError(f"{column} may be the weight, or number the rows. {OPTIONS}")
    return column


def plain_weight(columns: Sequence[Column], ends: Sequence[Column]) -> Column | None:
    """Without names it is the next column, and only text or timestamps may follow."""
    columns = [column for column in columns if not (column.is_filler or column.is_index)]
    if not columns:
        return None
    third, *later = columns
    further = [column for column in later if column.has_amounts and not column.has_timestamps]
    if further or (third.has_amounts and third.position < ends[0].position):
        raise GraphError(
            f"any of {listed([third, *further])} may be the weight, unless the ends come later. "
            f"{OPTIONS}, and name the ends with source= and target= (--source, --target)"
        )
    if third.has_timestamps:
        raise GraphError(f"{third} may hold weights, or timestamps. {OPTIONS}")
    return third if third.has_amounts or third.numbers or not third.entries else None


def guess_missing(missing: int, edges: int) -> None:
    if 0 < missing < edges:
        guess(
            f"{missing:,} of the {edges:,} edges have no weight, and were given 1; fill them in, "
            f"or pass {UNWEIGHTED}"
        )
