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
from functools import lru_cache
from typing import NamedTuple

from coverbench.output.table import Table
from coverbench.output.wide import Group, split

TEXT_WIDTH = 345  # of the article class at 10 pt
NARROWEST_TEXT = 70  # to which a column of text is wrapped
LINES_PER_PAGE = 36  # A tabular cannot break across pages.


class Type(NamedTuple):
    size: str  # LaTeX's name for it
    digit: float  # the width of one
    padding: float  # on each side of a column


USUAL, SMALL = Type("footnotesize", 4.25, 4), Type("scriptsize", 4, 2.5)


class Part(NamedTuple):
    """What goes into one tabular."""

    table: Table  # for its header
    groups: list[Group]
    type: Type
    widths: list[float] | None = None  # to which the columns wrap, if they have to


@lru_cache(1 << 16)  # A wide table is measured again for every column that joins it.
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
    return _paged(Part(table, [Group([], rows) for rows in table.groups], type))


def fitted(table: Table) -> list[Part]:
    for type in (USUAL, SMALL):
        columns = zip(table.columns, *table.rows, strict=True)
        widths = [max(width_of(cell, type) for cell in column) for column in columns]
        if _span(_with_bands(table, widths, type), type) <= TEXT_WIDTH:
            return as_it_is(table, type)
    parts = []
    for narrow, groups in split(table, lambda each: _span(_wrapped_widths(each)) <= TEXT_WIDTH):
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
