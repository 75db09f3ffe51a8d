"""Print a table within the terminal's width, without ever breaking a name or a number."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterator
from itertools import groupby, zip_longest

from rich.cells import cell_len

from coverbench.report.tables.table import Cells, Table

GAP = "  "
NARROWEST_PROSE = 22


def show(table: Table) -> None:
    """Print the table. A pipe or a log gets whole rows, unless COLUMNS is set."""
    print("", *_lines(table, _width()), sep="\n")


def say(*paragraphs: str) -> None:
    for text in paragraphs:
        print("", *_wrap(text, min(_width(), 100)), sep="\n")


def _width() -> int:
    limited = sys.stdout.isatty() or "COLUMNS" in os.environ
    return shutil.get_terminal_size().columns if limited else 400


def _lines(table: Table, width: int) -> Iterator[str]:
    yield from _wrap(table.title, width)
    columns = list(range(len(table.header)))
    if _span(_widths(table), columns) > width:
        columns = [column for column in columns if not _heads_groups(table, column)]
    headings = [column for column in range(len(table.header)) if column not in columns]
    widths = [
        max(least, cell_len(name))
        for least, name in zip(_widths(table), table.columns, strict=True)
    ]
    if _span(widths, columns) > width:  # Only then do headings and prose wrap.
        widths = _narrowed(table, columns, width)
    for number, block in enumerate(_blocks(table, columns, widths, width)):
        if number > 0:
            yield ""
        yield from _header(table, block, widths)
        for group in table.groups:
            if headings:
                facts = headings[1:] if number == 0 else []  # Later blocks repeat only the name.
                named = [f"{table.header[n]} {group[0][n]}" for n in facts if group[0][n]]
                yield from _fill([group[0][headings[0]], *named], width)
            for row in group:
                yield from _row(table, row, block, widths)
    yield from _wrap(" ".join(table.notes), min(width, 100))


def _heads_groups(table: Table, column: int) -> bool:
    """Whether only the first row of each group fills it, so that it can stand above the group."""
    later = [row[column] for group in table.groups for row in group[1:]]
    return bool(later) and not any(later) and column < table.header.index(table.keys[0])


def _widths(table: Table) -> list[int]:
    """Headings wrap between words, so the longest word counts."""
    return [
        max(map(cell_len, [*name.split(), *(row[n] for row in table.rows), " "]))
        for n, name in enumerate(table.columns)
    ]


def _narrowed(table: Table, columns: list[int], width: int) -> list[int]:
    widths = _widths(table)
    for n in columns:
        if table.header[n] in table.prose:
            excess = max(_span(widths, columns) - width, 0)
            widths[n] = max(widths[n] - excess, min(widths[n], NARROWEST_PROSE))
    return widths


def _span(widths: list[int], columns: list[int]) -> int:
    return sum(widths[n] + len(GAP) for n in columns) - len(GAP)


def _blocks(table: Table, columns: list[int], widths: list[int], width: int) -> Iterator[list[int]]:
    """Split the columns into blocks that fit, each beside the rows' names. A band stays whole."""
    keys = [n for n in columns if table.header[n] in table.keys]
    others = [n for n in columns if n not in keys]
    block: list[int] = []
    for _, run in groupby(others, lambda n: table.band_of(n) or n):
        band = list(run)
        if block and _span(widths, keys + block + band) > width:
            yield sorted(keys + block)
            block = []
        block += band
    yield sorted(keys + block)


def _header(table: Table, block: list[int], widths: list[int]) -> Iterator[str]:
    if any(map(table.band_of, block)):
        spans = [(band, _span(widths, list(run))) for band, run in groupby(block, table.band_of)]
        for line in zip_longest(*(_wrap(band, span) for band, span in spans), fillvalue=""):
            texts = (text.center(span) for text, (_, span) in zip(line, spans, strict=True))
            yield GAP.join(texts).rstrip()
    yield from _row(table, table.columns, block, widths)
    yield GAP.join("-" * widths[n] for n in block)


def _row(table: Table, row: Cells, block: list[int], widths: list[int]) -> Iterator[str]:
    for line in zip_longest(*(_wrap(row[n], widths[n]) for n in block), fillvalue=""):
        cells = []
        for n, text in zip(block, line, strict=True):
            room = " " * (widths[n] - cell_len(text))
            cells.append(text + room if table.is_text[n] else room + text)
        yield GAP.join(cells).rstrip()


def _fill(phrases: list[str], width: int) -> list[str]:
    """Lines that break only between phrases, so that a value stays with its name."""
    lines = _wrap(phrases[0], width) or [""]
    for phrase in phrases[1:]:
        if cell_len(lines[-1] + GAP + phrase) <= width:
            lines[-1] += GAP + phrase
        else:
            lines.append(phrase)
    return lines


def _wrap(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, max(width, 1), break_long_words=False, break_on_hyphens=False)
