"""Which of a text table's first rows are titles, which is the header, and where the data starts."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from pathcover.errors import GraphError
from pathcover.inputs.guesses import guess
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import NO_VALUE, Column, as_number, columns_of, is_number

Row = list[str]
MOST_TITLES = 20
OPTION = "Choose with header=True or False (--header, --no-header)"
INFINITE = re.compile(r"[-+]?(inf|infinity|∞)", re.IGNORECASE)


@dataclass
class Top:
    """The first rows of a table, and what can be asked of the rest."""

    rows: list[Row]
    lines: list[int]
    width: int  # that most rows have
    has_commas: bool
    is_whole: bool  # whether there are no further rows
    height: Callable[[], int]  # of the whole table, with the rows above its data
    text: bytearray

    @cached_property
    def columns(self) -> list[Column]:
        """From the later rows, which are data whatever the first are."""
        return columns_of(None, self.rows[min(len(self.rows) // 2, MOST_TITLES) :], self.width)

    @property
    def ends_in_a_delimiter(self) -> bool:
        return not any(row[-1] for row in self.rows)

    def recurs(self, number: int) -> bool:
        """Whether one of the row's first two cells is an end in a later row that differs."""
        row, later = self.rows[number], self.rows[number + 1 :]
        cells = set(row[:2]) - {""}
        if any(cells.intersection(other[:2]) for other in later if other != row):
            return True
        if self.is_whole:
            return False
        return any(self._count(cell) > self._count_copies(row) for cell in cells)

    def _count(self, cell: str) -> int:
        word = re.escape(cell.encode())
        return len(re.findall(rb'%b(?<![^\s,;|"]%b)(?=[\s,;|"])' % (word, word), self.text))

    def _count_copies(self, row: Row) -> int:
        cells = (re.escape(cell.encode()) for cell in row)
        return len(re.findall(rb'[ \t,;|"]+'.join(cells) + rb'(?=[\s,;|"])', self.text))

    def refusal(self, number: int, readings: str) -> GraphError:
        row = str(self.rows[number][:4])[:120]
        return GraphError(f"line {self.lines[number]}: the row {row} may be {readings}. {OPTION}")


def find_start(top: Top, choices: Choices) -> tuple[int, bool]:
    """How many rows stand above the data, and whether the last of them is a header."""
    if choices.header is False or not top.rows:
        return 0, False
    for number in range(len(top.rows[:MOST_TITLES])):
        if _has_known_names(top, number, choices):
            return number + 1, True
        if not _is_title(top, number):
            break
    else:
        number = 0
    for title in top.rows[:number]:
        if _filled(title) > 1 and (_filled(title) <= top.width or _has_its_numbers(title, top)):
            guess(f"the row {title[:4]} was left out as a title")
    if choices.header:
        return number + 1, True
    if _are_two_lines_of_counts(top, number):
        return number + 2, False
    if _is_line_of_counts(top, number):
        return number + 1, False
    is_header = _is_header(top, number)
    return number + is_header, is_header


def header_rank(top: Top, number: int, choices: Choices) -> int:
    """How surely the row is a header: 2 by its names, 1 by what is below it, and otherwise 0."""
    if _has_known_names(top, number, choices):
        return 2
    row = top.rows[number]
    is_above_numbers = len(row) == top.width and _is_above_numbers(row, top.columns)
    return int(
        is_above_numbers or _is_above_row_labels(top, number) or bool(choices.header and not number)
    )


def _has_known_names(top: Top, number: int, choices: Choices) -> bool:
    asked = {str(c).casefold() for c in (choices.source, choices.target, choices.weight) if c}
    is_asked_for = any(is_word(cell) and cell.casefold() in asked for cell in top.rows[number])
    return is_asked_for or _has_conventional_names(top, number)


def is_word(cell: str) -> bool:
    return cell[:1].isalpha() and not _is_void(cell)


def _is_void(cell: str) -> bool:
    return not cell or cell.casefold() in NO_VALUE or bool(INFINITE.fullmatch(cell))


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _is_title(top: Top, number: int) -> bool:
    """Text that is one cell, or that neither fits the columns nor stands last above the data."""
    row, below = top.rows[number], top.rows[number + 1 :]
    if not below or not re.search(r"[^\W\d]", "".join(row[:2])):
        return False
    if _filled(row) == 1:
        return not (row[0] and top.recurs(number))
    if _is_above_row_labels(top, number) or top.recurs(number):
        return False
    if len(row) == top.width == _filled(row):  # It would be a whole row.
        return any(
            _has_conventional_names(top, n) for n in range(number + 1, number + 4)[: len(below)]
        )
    if len(row) == top.width:
        return _is_above_numbers(row, top.columns) and _is_above_numbers(below[0], top.columns)
    return is_word(row[0])


def _has_its_numbers(row: Row, top: Top) -> bool:
    """Whether the table has columns of numbers, and the row has a number in each of them."""
    above = [cell for cell, column in zip(row, top.columns, strict=False) if column.has_amounts]
    return bool(above) and all(map(is_number, above))


def _is_above_numbers(row: Row, columns: list[Column]) -> bool:
    """Whether it has a word above some column of numbers, and a number above none."""
    above = [cell for cell, column in zip(row, columns, strict=False) if column.has_amounts]
    return any(map(is_word, above)) and not any(map(is_number, above))


def _has_conventional_names(top: Top, number: int) -> bool:
    row = top.rows[number]
    if any(is_number(cell) for cell in row[:3]):
        return False
    pairs = [*names.named_ends(row), *(pair for pair in names.twin_names(row) if max(pair) < 3)]
    if _is_above_numbers(row, top.columns) and len(row) == top.width:
        return bool(pairs or names.named_weights(row[2:]))
    below = {_pattern(cell) for other in top.rows[number + 1 :] if other != row for cell in other}
    # v1 and v2 above v3 and v4 are vertices, and so are a and b above c and d.
    pairs = [(a, b) for a, b in pairs if not {_pattern(row[a]), _pattern(row[b])} <= below]
    is_letters = all(len(row[a]) == 1 for a, _ in pairs)
    return bool(pairs) and not (is_letters and (not below or top.recurs(number)))


def _pattern(cell: str) -> str:
    """The cell with # for each number and for a last lone letter."""
    return re.sub(r"\d+|(?<![^\W_])[^\W_]$", "#", cell)


def _is_above_row_labels(top: Top, number: int) -> bool:
    """pandas leaves the first cell blank, and R leaves it out."""
    row, below = top.rows[number], top.rows[number + 1 :]
    if not below or top.width < 3:
        return False
    [labels] = columns_of(None, [other for other in below if other != row], 1)
    if len(row) == top.width - 1 and not top.columns[-1].is_filler:
        return set(labels.cells) <= set(row) or (labels.counts_rows and all(map(is_word, row)))
    return len(row) == top.width and not row[0] and labels.is_distinct and _filled(row) > 1


def _is_header(top: Top, number: int) -> bool:
    row, below = top.rows[number], top.rows[number + 1 :]
    if not below:
        return False
    if _may_begin_a_matrix(top, number):
        return _holds_labels(top, number)
    if _is_above_row_labels(top, number):
        return True
    columns = columns_of(None, below, top.width)
    if len(below) > 2 and is_word(row[0]) and row[1 : len(below) + 1] == list(columns[0].cells):
        return True  # the labels of a matrix
    if _numbers_a_matrix(top, number):
        return True
    if row == [str(n) for n in range(len(row))] and len(row) == top.width:
        return _is_numbered_header(top, number, columns)
    if _is_above_numbers(row, columns):
        if below[0] != row and _is_above_numbers(below[0], columns):
            raise top.refusal(number, "a header, a title above one, or an edge")
        if (
            top.width <= 3
            and is_word(row[0])
            and top.recurs(number)
            and not names.is_a_quantity(row[-1])
        ):
            raise top.refusal(number, "a header, or an edge with a bad weight")
        return True
    if (
        len(row) != top.width
        or not all(map(is_word, row[:2]))
        or any(c.has_amounts for c in columns)
    ):
        return False
    if top.recurs(number):
        return False
    raise top.refusal(number, "a header, or an edge")


def _numbers_a_matrix(top: Top, number: int) -> bool:
    """Whether it has a label for each column of a square below, whose diagonal is void."""
    row, *below = top.rows[number:]
    if not (len(set(row)) == len(row) == top.width >= max(len(below), 4)):
        return False
    diagonal = ("".join(other[n : n + 1]) for n, other in enumerate(below))
    is_hollow = all(_is_void(cell) or as_number(cell) == 0 for cell in diagonal)
    return is_hollow and top.width == top.height() - number - 1


def _is_numbered_header(top: Top, number: int, columns: list[Column]) -> bool:
    """0, 1, 2 is how pandas heads columns that have no names."""
    if any(column.entries and not column.numbers for column in columns[:2]):
        return True
    if top.has_commas and not top.recurs(number):
        raise top.refusal(number, "the header that pandas writes, or an edge")
    return False


def _may_begin_a_matrix(top: Top, number: int) -> bool:
    corner, *rest = top.rows[number]
    are_numbers = all(is_number(cell) or _is_void(cell) for cell in rest)
    width = top.width - top.ends_in_a_delimiter
    is_wide = width >= len(top.rows) - number
    return _is_void(corner) and are_numbers and is_wide and top.height() - number == width


def _holds_labels(top: Top, number: int) -> bool:
    """Whether a row of numbers after an empty corner labels a matrix, or is its first row."""
    rows = top.rows[number:]
    corner, *rest = rows[0][: top.width - top.ends_in_a_delimiter]
    if any("".join(row[n : n + 1]) != corner for n, row in enumerate(rows)):
        return not INFINITE.fullmatch(corner)  # The corner is no part of the diagonal.
    is_distinct = len(set(rest)) == len(rest) and all(map(is_number, rest))
    is_whole = is_distinct and all(float(as_number(cell) or 0).is_integer() for cell in rest)
    if is_distinct and not INFINITE.fullmatch(corner) and (is_whole or not corner):
        raise top.refusal(number, "the labels of a matrix, or its first row")
    return False


def counts_in(row: Row) -> list[int]:
    """The one to three whole numbers that are all that the row holds; otherwise nothing."""
    filled = row[: _filled(row)]
    are_counts = len(filled) <= 3 and all(re.fullmatch("[0-9]{1,18}", cell) for cell in filled)
    return list(map(int, filled)) if are_counts else []


def _are_two_lines_of_counts(top: Top, number: int) -> bool:
    """Of the vertices, and then of the edges. They must agree with the rest."""
    counts = [counts_in(row) for row in top.rows[number : number + 2]]
    below = top.rows[number + 2 :]
    if list(map(len, counts)) != [1, 1] or not below:
        return False
    [vertices], [edges] = counts
    has_room = vertices >= len({cell for row in below for cell in row[:2]})
    return has_room and edges == top.height() - number - 2


def _is_line_of_counts(top: Top, number: int) -> bool:
    """Of the vertices, the edges or both, or Matrix Market's N N M. It must agree with the rest."""
    counts, below = counts_in(top.rows[number]), top.rows[number + 1 :]
    if len(counts) == 3:
        counts = counts[1:] if counts[0] == counts[1] else []
    if not (counts and below):
        return False
    first, second, *later = columns_of(None, below, top.width)
    vertices = len({*first.cells, *second.cells})
    highest = max([vertices, *first.numbers, *second.numbers])

    def are_edges(count: int) -> bool:  # Counting them takes a pass.
        return len(below) <= count <= top.text.count(b"\n") and count == top.height() - number - 1

    if len(counts) == 1:
        are_vertices = vertices <= counts[0] and (counts[0] <= highest + 1 or not top.is_whole)
        return are_vertices or are_edges(counts[0])
    is_full = any(all(column.cells) for column in later)
    if _filled(top.rows[number]) != 2 + is_full * len(later):
        return any(n >= vertices and are_edges(m) for n, m in (counts, counts[::-1]))
    is_numbered = first.is_numeric and second.is_numeric
    if any(n >= highest and are_edges(m) for n, m in (counts, counts[::-1])[: 2 - is_numbered]):
        raise top.refusal(number, "the counts of vertices and edges, or an edge")
    return False
