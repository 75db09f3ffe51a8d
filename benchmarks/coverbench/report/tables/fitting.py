"""Fit a table into the text of a portrait LaTeX article, without the help of any package.

A table that is too wide is changed in these steps, until it fits:

1. It is set in smaller type.
2. What describes a whole group of rows moves to a line above it, and column headings are stacked.
3. Columns of text wrap, and an interval goes on a line below its number.
4. The columns are dealt out over several tables, each with the names of the rows.

Widths are in points. They are estimates, which err on the wide side.
"""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from coverbench.report.tables.table import Cells, Table

TEXT_WIDTH = 345  # of the article class at 10 pt
NARROWEST_TEXT = 70  # to which a column of text is wrapped
LINES_PER_PAGE = 36  # A tabular cannot break across pages.


class Type(NamedTuple):
    size: str  # LaTeX's name for it
    digit: float  # the width of one
    padding: float  # on each side of a column


USUAL, SMALL = Type("footnotesize", 4.25, 4), Type("scriptsize", 4, 2.5)


class Group(NamedTuple):
    heading: str  # a line above the rows; may be empty
    rows: list[Cells]


class Part(NamedTuple):
    """What goes into one tabular."""

    table: Table  # for its header
    groups: list[Group]
    type: Type
    widths: list[float] | None = None  # to which the columns wrap, if they have to


def width_of(text: str, type: Type = SMALL) -> float:
    return type.digit * sum(map(_in_digits, text))


def _in_digits(character: str) -> float:
    """How wide Computer Modern sets a character, beside a digit."""
    if character in ".,:;!'[]il":
        return 0.6
    if character in " ()-fjrst":
        return 0.82
    if character.isdigit() or character in "/aceogz":
        return 1
    if character in "mwMW%@#&+=<>−±×—":
        return 2
    if not character.isascii() and character not in "–’µßøæłőöéèáü":
        return 11  # It may have to be shown as its code point.
    return 1.55 if character.isupper() else 1.12


def as_it_is(table: Table, type: Type) -> list[Part]:
    return _paged(Part(table, [Group("", rows) for rows in table.groups], type))


def fitted(table: Table) -> list[Part]:
    for type in (USUAL, SMALL):
        columns = zip(table.columns, *table.rows, strict=True)
        widths = [max(width_of(cell, type) for cell in column) for column in columns]
        if _span(_with_bands(table, widths, type), type) <= TEXT_WIDTH:
            return as_it_is(table, type)
    lifted = _describing_groups(table)
    kept = [column for column in range(len(table.header)) if column not in lifted]
    parts = []
    for number, block in enumerate(_blocks(table, kept)):
        narrow = _only(table, block)
        # The facts of a group are given once; its name is needed in every part.
        shown = lifted if number == 0 else lifted[:1]
        headings = [_heading(table, group[0], shown) for group in table.groups]
        groups = list(map(Group, headings, narrow.groups))
        parts += _paged(Part(narrow, groups, SMALL, _wrapped_widths(narrow)))
    return parts


def _span(widths: list[float], type: Type = SMALL) -> float:
    return sum(width + 2 * type.padding for width in widths)


def _with_bands(table: Table, widths: list[float], type: Type) -> list[float]:
    """A heading over several columns widens the last of them, if it needs more room than all."""
    widths, end = list(widths), 0
    for band, count in table.bands:
        end += count
        needed = _span([width_of(f" {band} ", type)], type)
        widths[end - 1] += max(0, needed - _span(widths[end - count : end], type))
    return widths


def _describing_groups(table: Table) -> list[int]:
    """The columns before the rows' names, if only the first row of each group fills them."""
    before_names = range(table.header.index(table.keys[0]))
    later_rows = [row for group in table.groups for row in group[1:]]
    return [column for column in before_names if not any(row[column] for row in later_rows)]


def _heading(table: Table, row: Cells, columns: list[int]) -> str:
    if not columns:
        return ""
    facts = [f"{table.header[n].lower()} {row[n]}" for n in columns[1:] if row[n]]
    return f"{row[columns[0]]} ({'; '.join(facts)})" if facts else row[columns[0]]


def _only(table: Table, columns: list[int]) -> Table:
    groups = [[[row[n] for n in columns] for row in group] for group in table.groups]
    return replace(table, header=[table.header[n] for n in columns], groups=groups)


def _widths(table: Table, pieces_of: Callable[[str], list[str]]) -> list[float]:
    """The columns' widths if each piece of a cell gets a line. A heading is stacked by words."""
    widths = []
    for n, name in enumerate(table.columns):
        of_heading = max(min(width_of(word), NARROWEST_TEXT) for word in [*name.split(), ""])
        of_cells = (width_of(piece) for row in table.rows for piece in pieces_of(row[n]))
        widths.append(max([of_heading, *of_cells]))
    return [float(math.ceil(width)) for width in _with_bands(table, widths, SMALL)]


def _wrapped_widths(table: Table) -> list[float]:
    """The widest column of text gives up a point at a time, until all fit or none has more."""
    widths = _widths(table, lambda cell: [cell])
    text = [n for n, is_text in enumerate(table.is_text) if is_text]
    while text and _span(widths) > TEXT_WIDTH:
        widest = max(text, key=widths.__getitem__)
        if widths[widest] <= NARROWEST_TEXT:
            break
        widths[widest] -= 1
    if _span(widths) <= TEXT_WIDTH:
        return widths
    with_intervals_below = _widths(table, lambda cell: re.split(r" (?=\[)", cell))
    return list(map(min, widths, with_intervals_below))


def _blocks(table: Table, columns: list[int]) -> list[list[int]]:
    """Sets of columns that fit, each with the rows' names. Columns of one band stay together."""
    names = [n for n in columns if table.header[n] in table.keys]
    others = [n for n in columns if n not in names]
    blocks = [names]
    for _, run in groupby(others, lambda n: table.band_of(n) or n):
        band = list(run)
        widened = sorted(blocks[-1] + band)
        if blocks[-1] != names and _span(_wrapped_widths(_only(table, widened))) > TEXT_WIDTH:
            blocks.append(sorted(names + band))
        else:
            blocks[-1] = widened
    return blocks


def _paged(part: Part) -> list[Part]:
    """A group stays on one page, unless it is longer than a page."""
    pages: list[list[Group]] = [[]]
    used = 0
    for group in part.groups:
        for piece in _pieces(group, part):
            lines = _lines_of(piece, part)
            if pages[-1] and used + lines > LINES_PER_PAGE:
                pages.append([])
                used = 0
            pages[-1].append(piece)
            used += lines
    return [part._replace(groups=page) for page in pages]


def _pieces(group: Group, part: Part) -> list[Group]:
    if len(group.rows) < 2 or _lines_of(group, part) <= LINES_PER_PAGE:
        return [group]
    half = len(group.rows) // 2
    halves = group.rows[:half], group.rows[half:]
    return [piece for rows in halves for piece in _pieces(group._replace(rows=rows), part)]


def _lines_of(group: Group, part: Part) -> int:
    if part.widths is None:
        return len(group.rows)
    lines = math.ceil(width_of(group.heading) / TEXT_WIDTH)
    for row in group.rows:
        cells = zip(row, part.widths, strict=True)
        lines += max(1, *(math.ceil(width_of(cell) / max(width, 1)) for cell, width in cells))
    return lines
