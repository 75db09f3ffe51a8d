"""Print a table within the terminal's width, without ever breaking a name or a number."""

import os
import shutil
import sys
import textwrap

import rich.table
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from coverbench.output.table import Banded, Cells, Strong, Table
from coverbench.output.wide import Group, split

GAP = 2  # between two columns
NARROWEST_PROSE, LONGEST_LINE = 22, 100


def show(table: Table) -> None:
    """Print the table. A pipe or a log gets whole rows, unless COLUMNS is set."""
    print("", *_wrapped(table.title), sep="\n")
    if not table.rows:
        pass
    elif _fits(table):
        _draw(table, [Group([], table.rows)])
    else:
        for number, (part, groups) in enumerate(split(table, _fits)):
            print(end="\n" if number else "")
            _draw(part, groups)
    for line in _wrapped(" ".join(table.notes)):
        print(line)


def say(text: str) -> None:
    print("", *_wrapped(text), sep="\n")


def _width() -> int:
    limited = sys.stdout.isatty() or "COLUMNS" in os.environ
    return shutil.get_terminal_size().columns if limited else 400


def _wrapped(text: str) -> list[str]:
    width = min(_width(), LONGEST_LINE)
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)


def _fits(table: Table) -> bool:
    return _span(_widths(table)) <= _width()


def _span(widths: list[int]) -> int:
    return sum(widths) + GAP * (len(widths) - 1)


def _widths(table: Table) -> list[int]:
    """Headings and prose wrap only if the table is too wide otherwise."""
    of_cells = [max(map(cell_len, column)) for column in zip(*table.rows, strict=True)]
    columns = list(zip(table.header, of_cells or [0] * len(table.header), strict=True))
    widths = [max(cells, *map(cell_len, _heading(name).split("\n"))) for name, cells in columns]
    if _span(widths) <= _width():
        return widths
    widths = [max(cells, *map(cell_len, ["", *_heading(name).split()])) for name, cells in columns]
    for n, name in enumerate(table.header):
        if name in table.prose:
            excess = max(_span(widths) - _width(), 0)
            widths[n] = max(widths[n] - excess, min(widths[n], NARROWEST_PROSE))
    return widths


def _heading(name: str) -> str:
    return f"{name.band}\n{name.column}" if isinstance(name, Banded) else name


def _draw(table: Table, groups: list[Group]) -> None:
    widths = _widths(table)
    _print(table, widths, [list(map(_heading, table.header)), ["-" * width for width in widths]])
    for phrases, rows in groups:
        for line in _wrapped((" " * GAP).join(phrases)):
            print(line)
        _print(table, widths, rows)


def _print(table: Table, widths: list[int], rows: list[Cells]) -> None:
    grid = rich.table.Table.grid(padding=(0, GAP))
    for width, is_text in zip(widths, table.is_text, strict=True):
        grid.add_column(width=width, justify="left" if is_text else "right", overflow="fold")
    for row in rows:
        grid.add_row(*(Text(cell, "bold" if isinstance(cell, Strong) else "") for cell in row))
    console = Console(width=_span(widths))
    with console.capture() as drawn:
        console.print(grid)
    for line in drawn.get().splitlines():
        print(line.rstrip())
