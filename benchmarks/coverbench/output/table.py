"""A table as plain text in cells, and the way numbers are put in them."""

import math
from dataclasses import dataclass, field, replace
from itertools import groupby

from pandas import DataFrame, isna

Cells = list[str]


class Strong(str):
    """A cell that is set in bold."""


class Banded(str):
    """The name of a column that stands with others under a common heading."""

    band: str
    column: str


def banded(band: str, column: str) -> str:
    name = Banded(f"{band}: {column}")
    name.band, name.column = band, column
    return name


@dataclass(frozen=True)
class Table:
    name: str  # of its files
    title: str
    header: Cells
    groups: list[list[Cells]]  # rows that belong together, such as those of one graph
    text_columns: tuple[str, ...]  # aligned left
    notes: list[str] = field(default_factory=list)  # The first explains the columns.
    prose: tuple[str, ...] = ()  # columns whose cells may wrap
    essential: tuple[str, ...] = ()  # the columns for a narrow page; by default, all
    caption: str = ""  # in LaTeX, if the title will not do there
    data: DataFrame | None = None  # its numbers, for a CSV

    def narrowed(self) -> "Table":
        kept = [n for n, name in enumerate(self.header) if name in (self.essential or self.header)]
        groups = [[[row[n] for n in kept] for row in group] for group in self.groups]
        return replace(self, header=[self.header[n] for n in kept], groups=groups)

    @property
    def rows(self) -> list[Cells]:
        return [row for group in self.groups for row in group]

    @property
    def bands(self) -> list[tuple[str, int]]:
        """Each heading over the header, with its number of columns; nothing if there is none."""
        bands = [getattr(name, "band", "") for name in self.header]
        return [(band, len(list(run))) for band, run in groupby(bands)] if any(bands) else []

    @property
    def columns(self) -> Cells:
        """The header as it stands beneath the bands."""
        return [getattr(name, "column", name) for name in self.header]

    @property
    def is_text(self) -> list[bool]:
        return [name in self.text_columns for name in self.header]


def tabulate(
    name: str,
    title: str,
    header: Cells,
    groups: list[list[dict[str, str]]],
    text_columns: tuple[str, ...],
    notes: list[str],
    essential: tuple[str, ...] = (),
) -> Table:
    """A table from rows keyed by column, without the columns that no row fills."""
    used = [key for key in header if any(row.get(key) for group in groups for row in group)]
    used = used or header
    cells = [[[row.get(key, "") for key in used] for row in group] for group in groups]
    return Table(name, title, used, cells, text_columns, notes, essential=essential)


def number(value: float, spec: str = ",.0f") -> str:
    return "" if isna(value) else format(value, spec)


def significant(value: float) -> str:
    """Three digits, without an exponent."""
    if isna(value):
        return ""
    exponent = int(f"{value:.2e}".partition("e")[2])
    return f"{value:,.{max(0, 2 - exponent)}f}"


def factor(value: float, low: float = math.nan, high: float = math.nan) -> str:
    """A ratio, with its interval if it has one."""
    show = "{:.2f}".format if 0.1 <= value < 10 else significant
    return show(value) + ("" if isna(low) else f" [{show(low)}, {show(high)}]")
