"""Print a table or a paragraph. A pipe or a log gets whole rows, unless COLUMNS is set."""

import os
import shutil
import sys
import textwrap

import rich.table
from rich.box import Box
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from coverbench.output.table import Banded, Strong, Table

LONGEST_LINE, SCREEN_LINES = 100, 40
RULED_HEADER = Box("    \n    \n -  \n    \n    \n    \n    \n    \n", ascii=True)


def show(table: Table) -> None:
    print("", *_wrapped(table.title), *_lines(table), *_wrapped(" ".join(table.notes)), sep="\n")


def say(text: str) -> None:
    print("", *_wrapped(text), sep="\n")


def fits(table: Table) -> bool:
    """Whether the table can be read on one screen."""
    if len(table.rows) > SCREEN_LINES:
        return False
    return all(Text.from_ansi(line).cell_len <= _width() for line in _lines(table))


def _width() -> int:
    limited = sys.stdout.isatty() or "COLUMNS" in os.environ
    return shutil.get_terminal_size().columns if limited else 400


def _wrapped(text: str) -> list[str]:
    width = min(_width(), LONGEST_LINE)
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)


def _lines(table: Table) -> list[str]:
    grid = rich.table.Table(box=RULED_HEADER, show_edge=False, padding=(0, 1, 0, 0), pad_edge=False)
    for name, is_text, *cells in zip(table.header, table.is_text, *table.rows, strict=True):
        heading = f"{name.band}\n{name.column}" if isinstance(name, Banded) else name
        # Text may wrap between its words. A number stays with its interval.
        unbroken = heading.split() + (" ".join(cells).split() if is_text else cells)
        narrowest = max(map(cell_len, unbroken), default=0)
        grid.add_column(Text(heading), justify="left" if is_text else "right", min_width=narrowest)
    for row in table.rows:
        grid.add_row(*(Text(cell, "bold" if isinstance(cell, Strong) else "") for cell in row))
    console = Console(width=_width())
    with console.capture() as drawn:
        console.print(grid, crop=False)
    return [line.rstrip() for line in drawn.get().splitlines() if table.rows]
