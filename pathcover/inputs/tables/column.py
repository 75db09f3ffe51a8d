"""A column's name and first cells. All that is judged of one column is judged here, once."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from enum import IntEnum
from functools import cached_property
from itertools import islice, pairwise

from pathcover.errors import GraphError, unknown
from pathcover.inputs.tables import names
from pathcover.inputs.text.weights import WITH_UNIT
from pathcover.numerals import decimal_marks, plain_number

SAMPLE_ROWS = 200
NO_VALUE = {"nan", "na", "<na>", "n/a", "#n/a", "null", "none", "inf", "-inf", "infinity", "?", "-"}
DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[/.]\d\d?[/.]\d{4}.*|\d\d?:\d\d.*")
ARROW = re.compile(r"<?[-=]+>|<[-=]+|--|[-:=→←↔]")
DATES = [(1900, 2100), (19_000_101, 21_001_231)]  # years, and days written as 20240131
UNIX_TIMES = [(5e8 * k, 2.1e9 * k) for k in (1, 1e3, 1e6, 1e9)]  # 1985 to 2036 in s, ms, µs and ns


class Time(IntEnum):
    """How strongly a column's cells suggest times."""

    NO = 0
    POSSIBLE = 1  # within the range of dates or of Unix times
    LIKELY = 2  # recent years, or one or two timestamps
    SURE = 3  # dates, or timestamps that are close together and not round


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
    def values(self) -> list[str | float]:
        """The cells, with 2 and 2.0 alike."""
        return [cell if (number := as_number(cell)) is None else number for cell in self.cells]

    @cached_property
    def is_numeric(self) -> bool:
        """A few bad cells do not make it text; they make it an error, if it is used."""
        return 2 * sum(map(is_number, self.entries)) >= len(self.entries) > 0

    @cached_property
    def is_fractional(self) -> bool:
        return self.is_numeric and any(not number.is_integer() for number in self.numbers)

    @cached_property
    def is_filler(self) -> bool:
        """Whether it is empty, or holds only the arrow between two vertices."""
        return bool(self.cells) and all(not cell or ARROW.fullmatch(cell) for cell in self.cells)

    @cached_property
    def is_distinct(self) -> bool:
        return len(set(self.cells)) == len(self.cells)

    @cached_property
    def is_running(self) -> bool:
        steps = {after - before for before, after in pairwise(self.numbers)}
        return len(self.numbers) == len(self.cells) > 0 and steps <= {1} and not self.is_fractional

    @cached_property
    def is_serial(self) -> bool:
        is_long = not self.is_fractional and min(self.numbers, default=0) > 1e6
        return self.is_running or (is_long and self.is_distinct)

    @cached_property
    def is_index(self) -> bool:
        unnamed = self.name is not None and self.key in names.INDEX_NAMES
        return self.is_distinct and (unnamed or self.key.startswith("unnamed"))

    @cached_property
    def is_an_id(self) -> bool:
        if self.name == "":  # A table that names its other columns leaves its index unnamed.
            return self.is_distinct and self.position == 0
        return names.last_word(self.name) in names.ID_WORDS and not self.is_fractional

    @cached_property
    def time(self) -> Time:
        if not self.is_numeric:
            return Time.SURE if self.entries and all(map(DATE.fullmatch, self.entries)) else Time.NO
        low, high = min(self.numbers, default=0), max(self.numbers, default=0)
        spans = UNIX_TIMES if self.is_fractional else [*DATES, *UNIX_TIMES]
        if not any(a <= low and high <= b for a, b in spans):
            return Time.NO
        stamps, recent = 1e8 < high < 1.05 * low, low > 1950 and high < 2030
        if not ((stamps or recent) and any(number % 100 for number in self.numbers)):
            return Time.POSSIBLE
        return Time.SURE if stamps and len(set(self.numbers)) > 2 else Time.LIKELY

    @property
    def holds_times(self) -> bool:
        return self.time > Time.NO

    @cached_property
    def is_named_for_time(self) -> bool:
        # A column called "time" holds durations, unless its cells look like dates or are whole
        # numbers in order.
        if self.key == "time":
            return self.holds_times or (
                self.numbers == sorted(self.numbers) and not self.is_fractional
            )
        word = names.last_word(self.name)
        return word in names.TIME_WORDS or word.endswith("stamp")

    @cached_property
    def has_a_unit(self) -> bool:
        """Whether every cell is like $25, 25% or 25 km."""
        return bool(self.entries) and all(re.fullmatch(WITH_UNIT, cell) for cell in self.entries)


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
