"""Split a table that is too wide, for a page or for a terminal."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from coverbench.output.table import Cells, Table


class Group(NamedTuple):
    phrases: list[str]  # for a line above the rows: the group's name and its facts, or nothing
    rows: list[Cells]

    @property
    def heading(self) -> str:
        name, facts = "".join(self.phrases[:1]), "; ".join(self.phrases[1:])
        return f"{name} ({facts})" if facts else name


def split(table: Table, fits: Callable[[Table], bool]) -> Iterator[tuple[Table, list[Group]]]:
    """Tables that fit, each with the names of the rows.

    What describes a whole group of rows moves to a line above it. The other columns are dealt out.
    """
    lifted = _describing_groups(table)
    kept = [column for column in range(len(table.header)) if column not in lifted]
    for number, block in enumerate(_blocks(table, kept, fits)):
        narrow = _only(table, block)
        # The facts of a group are given once; its name is needed in every part.
        shown = lifted if number == 0 else lifted[:1]
        headings = [_phrases(table, group[0], shown) for group in table.groups]
        yield narrow, list(map(Group, headings, narrow.groups))


def _blocks(table: Table, columns: list[int], fits: Callable[[Table], bool]) -> list[list[int]]:
    """Columns of one band stay together."""
    names = [n for n in columns if table.header[n] in table.keys]
    others = [n for n in columns if n not in names]
    blocks = [names]
    for _, run in groupby(others, lambda n: table.band_of(n) or n):
        band = list(run)
        widened = sorted(blocks[-1] + band)
        if blocks[-1] != names and not fits(_only(table, widened)):
            blocks.append(sorted(names + band))
        else:
            blocks[-1] = widened
    return blocks


def _describing_groups(table: Table) -> list[int]:
    """The columns before the rows' names, if only the first row of each group fills them."""
    before_names = range(table.header.index(table.keys[0]))
    later_rows = [row for group in table.groups for row in group[1:]]
    return [column for column in before_names if not any(row[column] for row in later_rows)]


def _phrases(table: Table, row: Cells, columns: list[int]) -> list[str]:
    facts = [f"{table.header[n].lower()} {row[n]}" for n in columns[1:] if row[n]]
    return [*(row[n] for n in columns[:1]), *facts]


def _only(table: Table, columns: list[int]) -> Table:
    groups = [[[row[n] for n in columns] for row in group] for group in table.groups]
    return replace(table, header=[table.header[n] for n in columns], groups=groups)
