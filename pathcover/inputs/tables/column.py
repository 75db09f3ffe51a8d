"""A column's name and first cells, and what those cells look like."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from itertools import islice, pairwise

from pathcover.errors import GraphError, unknown
from pathcover.inputs.text.weights import WITH_UNIT

SAMPLE_ROWS = 200
NUMBER = re.compile(r"[+\-−]?[\d.,'’ \u00a0\u202f]*\d[.,]?([eEdD][+-]?\d+)?")
NO_VALUE = {"nan", "na", "<na>", "n/a", "#n/a", "null", "none", "inf", "-inf", "infinity", "?", "-"}
DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[/.]\d\d?[/.]\d{4}.*|\d\d?:\d\d.*")
ARROW = re.compile(r"<?[-=]+>|<[-=]+|--|[-:=→←↔]")
# Years, dates written 20240131, and Unix times from 1985 to 2036 in s, ms, µs and ns.
TIMES = [
    (1900, 2100),
    (19_000_101, 21_001_231),
    *((5e8 * k, 2.1e9 * k) for k in (1, 1e3, 1e6, 1e9)),
]


def is_number(field: str) -> bool:
    return len(field) < 400 and NUMBER.fullmatch(field) is not None and not DATE.fullmatch(field)


def as_number(field: str) -> float | None:
    """Roughly: good enough to judge a column by, but not to take its weights from."""
    try:
        return float(field.replace(",", ".")) if is_number(field) else None
    except ValueError:
        return None


@dataclass(frozen=True, eq=False)
class Column:
    position: int  # from 0
    name: str | None  # None if the table has no header
    cells: Sequence[str]

    def __str__(self) -> str:
        return repr(self.name) if self.name else f"column {self.position + 1}"

    @property
    def choice(self) -> str:
        """How a user would ask for it."""
        return self.name or str(self.position + 1)

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell and cell.casefold() not in NO_VALUE]

    @cached_property
    def numbers(self) -> list[float]:
        return [number for cell in self.filled if (number := as_number(cell)) is not None]

    @cached_property
    def values(self) -> list[str | float]:
        """The cells, with 2 and 2.0 alike."""
        return [cell if (number := as_number(cell)) is None else number for cell in self.cells]

    @cached_property
    def is_numeric(self) -> bool:
        """A few bad cells do not make it text; they make it an error, if it is used."""
        return 2 * sum(map(is_number, self.filled)) >= len(self.filled) > 0

    @cached_property
    def is_fractional(self) -> bool:
        return self.is_numeric and any(not number.is_integer() for number in self.numbers)

    @cached_property
    def is_filler(self) -> bool:
        """It is empty, or holds only the arrow between two vertices."""
        return bool(self.cells) and all(not cell or ARROW.fullmatch(cell) for cell in self.cells)

    @cached_property
    def is_distinct(self) -> bool:
        return len(set(self.cells)) == len(self.cells)

    @cached_property
    def is_running(self) -> bool:
        steps = {after - before for before, after in pairwise(self.numbers)}
        return len(self.numbers) == len(self.cells) > 0 and steps <= {1} and not self.is_fractional

    @cached_property
    def holds_times(self) -> bool:
        if not self.is_numeric:
            return bool(self.filled) and all(map(DATE.fullmatch, self.filled))
        low, high = min(self.numbers, default=0), max(self.numbers, default=0)
        ranges = TIMES[2:] if self.is_fractional else TIMES
        return any(first <= low and high <= last for first, last in ranges)

    @cached_property
    def has_a_unit(self) -> bool:
        """As in $25, 25% and 25 km."""
        return bool(self.filled) and all(re.fullmatch(WITH_UNIT, cell) for cell in self.filled)


def cells_of(values: Iterable[object]) -> list[str]:
    """The first of a column of objects, as text. A duration counts as its seconds."""
    first = islice(values, SAMPLE_ROWS)
    return [str(x.total_seconds() if isinstance(x, timedelta) else x) for x in first]


def columns_of(
    header: Sequence[str] | None, rows: Sequence[Sequence[str]], width: int
) -> list[Column]:
    return [
        Column(c, header[c] if header else None, [row[c] if c < len(row) else "" for row in rows])
        for c in range(width)
    ]


def names_of(columns: Sequence[Column]) -> list[str]:
    return [column.name or "" for column in columns]


def chosen(choice: Hashable, columns: Sequence[Column]) -> Column:
    """The column that the user asked for, by name or by number from 1."""
    for spell in (str, lambda name: str(name).strip().casefold()):
        for column in columns:
            if column.name is not None and spell(column.name) == spell(choice):
                return column
    if not re.fullmatch(r"[0-9]{1,9}", str(choice)):
        raise GraphError(unknown("column", choice, (column.choice for column in columns)))
    if not 1 <= int(str(choice)) <= len(columns):
        raise GraphError(f"there is no column {choice}: they are numbered 1 to {len(columns)}")
    return columns[int(str(choice)) - 1]
