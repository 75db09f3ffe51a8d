"""A column's name and first cells. All that is judged of one column is judged here, once."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from itertools import islice

from pathcover.errors import GraphError, unknown
from pathcover.inputs.tables import names
from pathcover.inputs.text.weights import WITH_UNIT
from pathcover.numerals import decimal_marks, plain_number

SAMPLE_ROWS = 200
NO_VALUE = {"nan", "na", "<na>", "n/a", "#n/a", "null", "none", "inf", "-inf", "infinity", "?", "-"}
DATE = re.compile(r"\d{4}([-/])\d\d?\1\d\d?.*|\d\d?([-/.])\d\d?\2\d{4}.*")
ARROW = re.compile(r"<?[-=]+>|<[-=]+|--|[-:=→←↔]")
UNIX_TIMES = [(5e8 * k, 2.1e9 * k) for k in (1, 1e3, 1e6, 1e9)]  # 1985 to 2036 in s, ms, µs and ns


def is_number(field: str) -> bool:
    return bool(decimal_marks(field))


def as_number(field: str) -> float | None:
    """A cell's value, good enough to judge a column by. Here 1,234 counts as a fraction."""
    first, second = ",." if "," in field else ".,"
    plain = plain_number(field, first) or plain_number(field, second)
    return float(plain) if plain else None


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
    def key(self) -> str:
        return names.key_of(self.name or "")

    @cached_property
    def entries(self) -> list[str]:
        return [cell for cell in self.cells if cell and cell.casefold() not in NO_VALUE]

    @cached_property
    def numbers(self) -> list[float]:
        return [number for cell in self.entries if (number := as_number(cell)) is not None]

    @cached_property
    def is_numeric(self) -> bool:
        """A few bad cells do not make it text; they make it an error, if it is used."""
        return 2 * len(self.numbers) >= len(self.entries) > 0

    @cached_property
    def has_amounts(self) -> bool:
        """The same, but a number may have a unit, as in $25, 25% or 25 km."""
        amounts = sum(is_number(x) or bool(re.fullmatch(WITH_UNIT, x)) for x in self.entries)
        return 2 * amounts >= len(self.entries) > 0

    @cached_property
    def has_fractions(self) -> bool:
        return self.is_numeric and any(not number.is_integer() for number in self.numbers)

    @cached_property
    def is_filler(self) -> bool:
        """Whether it is empty, or holds only the arrow between two vertices."""
        return bool(self.cells) and all(not cell or ARROW.fullmatch(cell) for cell in self.cells)

    @cached_property
    def holds_dictionaries(self) -> bool:
        """As Python prints an edge's attributes."""
        are_printed = (cell == "{}" or (cell[:2], cell[-1:]) == ("{'", "}") for cell in self.cells)
        return 2 * sum(are_printed) >= len(self.cells) > 0

    @cached_property
    def is_distinct(self) -> bool:
        return len(set(self.cells)) == len(self.cells)

    @cached_property
    def counts_rows(self) -> bool:
        rows = len(self.cells)
        return self.numbers in (list(range(rows)), list(range(1, rows + 1)))

    @cached_property
    def has_dates(self) -> bool:
        return bool(self.entries) and all(map(DATE.fullmatch, self.entries))

    @cached_property
    def has_timestamps(self) -> bool:
        low, high = min(self.numbers, default=0), max(self.numbers, default=0)
        return self.is_numeric and any(first <= low and high <= last for first, last in UNIX_TIMES)

    @property
    def is_index(self) -> bool:
        """A header leaves it unnamed, and pandas then calls it so."""
        return (self.name == "" and self.position == 0) or self.key == "unnamed0"

    @cached_property
    def is_id_or_date(self) -> bool:
        if not self.name:
            return self.is_index
        if self.has_dates or names.is_a_date(self.name):
            return True
        is_a_time = self.key == "time" and self.has_timestamps
        return is_a_time or (names.is_an_id(self.name) and not self.has_fractions)

    @property
    def is_a_quantity(self) -> bool:
        return names.is_a_quantity(self.name or "") and not self.is_id_or_date


def listed(columns: Iterable[Column]) -> str:
    *others, last = map(str, columns)
    return f"{', '.join(others[:8])} and {last}" if others else last


def has_names(columns: Sequence[Column]) -> bool:
    """pandas numbers the columns that have none."""
    return any(c.name and not c.name.isdecimal() and not c.is_index for c in columns)


def cells_of(values: Iterable[object]) -> list[str]:
    """The first of a column of objects, as text. A duration counts as its seconds."""
    first = islice(values, SAMPLE_ROWS)
    return [_as_text(value) for value in first]


def _as_text(value: object) -> str:
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    return "nan" if type(value).__name__ == "NaTType" else str(value)  # Nat is also a name.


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
