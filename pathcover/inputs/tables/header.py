"""Which of a text table's first rows are titles, which is the header, and where the data starts."""

import re
from collections import Counter

from pathcover.inputs.guesses import Choice, guess
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import NO_VALUE, SAMPLE_ROWS, Column, columns_of, is_number
from pathcover.inputs.tables.first_row import (
    SETTLE,
    Row,
    count_rows,
    counts_agree,
    counts_in,
    is_row_of_matrix,
)
from pathcover.inputs.tables.matrix import looks_like_matrix

MOST_TITLES = 20
SURE = Choice("")


def count_fields(row: Row) -> int:
    return sum(map(bool, row))


def count_headings(
    rows: list[Row], width: int, choices: Choices, text: bytearray
) -> tuple[int, Choice[str]]:
    """How many leading rows are titles or the header, and what to say if that is a guess."""
    if choices.header is False or not rows:
        return 0, SURE
    found, declared = _plain_headings(rows, width, choices)
    if found and not choices.header and is_row_of_matrix(rows[found - 1 :]):
        return found - 1, SURE
    if found or choices.header:
        like_edges = [
            row[:4] for row in rows[:found] if count_fields(row) > 1 and len(row) <= width
        ]
        if declared or len(like_edges) <= (1 if choices.header else 0):
            return found or 1, SURE
        more = f", with {len(like_edges) - 1} more," if len(like_edges) > 1 else ""
        return found, Choice(f"{like_edges[0]}{more} was read as a header", "an edge", SETTLE)
    body = columns_of(None, rows[1:], width)
    if len(rows) > 1 and _is_line_of_counts(rows[0], body, text):
        if count_fields(rows[0]) == 1:
            guess(f"the first line was skipped as a count, {rows[0][0]}; delete it to confirm")
        return 1, SURE
    if len(rows) == 1 or (is_header := _may_be_header(rows[0], body, text)) is None:
        return 0, SURE
    taken, other = ("a header", "an edge") if is_header else ("an edge", "a header")
    return int(is_header), Choice(f"{rows[0][:4]} was read as {taken}", other, SETTLE)


def _is_line_of_counts(row: Row, body: list[Column], text: bytearray) -> bool:
    """Whether it cannot be an edge like the others, and its numbers agree with them."""
    if len(row) != len(body) and _counts_the_rest(row, body, text):
        return True
    # A CSV pads the line with blanks. It is too short only if the other rows fill those columns.
    counts = counts_in(row)
    is_short = any(all(column.cells) for column in body[len(counts) :])
    return is_short and counts_agree(counts, body, text)


def _plain_headings(rows: list[Row], width: int, choices: Choices) -> tuple[int, bool]:
    """Count rows with the usual names or with words above numbers, and say if names decided."""
    later = rows[len(rows) // 2 :]
    numeric = [c for c in range(width) if any(is_number("".join(r[c : c + 1])) for r in later)]
    uses = Counter(field for row in set(map(tuple, rows)) for field in set(row[:2]) if field)
    named = choices.source, choices.target, choices.weight
    asked = {str(c).casefold() for c in named if c is not None and not str(c).isdecimal()}

    def is_named_header(row: Row) -> bool:
        if asked & {field.casefold() for field in row}:
            return True
        if any(map(is_number, row)):  # A column may be named for a year.
            return any(len(row[a]) > 1 for a, _ in names.named_ends(row)) and not recurs(row)
        usual = names.named_ends(row) or names.named_weights(row[2:])
        return bool(usual) and (bool(numeric) or not recurs(row))

    def recurs(row: Row) -> bool:
        return any(uses[field] > 1 for field in row[:2])

    def may_be_edge(row: Row) -> bool:
        values = [row[column] for column in numeric if column < len(row)]
        if any(is_number(x) or x.casefold() in NO_VALUE for x in values):
            return True
        if len(values) > 2 and all(values[1:]):  # the labels of a matrix, which recur in its rows
            return False
        return recurs(row) or (count_fields(row) > 1 and not any(values))

    def has_a_corner(row: Row, below: list[Row]) -> bool:
        """A blank above the labels of the rows, or a word if the same labels follow it."""
        if not row[0]:
            if _agree_but_for_a_blank(row[1:], [r[0] for r in below]):
                return True
            # One blank label is allowed here, so that the matrix's reader can name it.
            blanks = [*row[1:], *(r[0] for r in later)].count("")
            return len(row) == width > 2 and blanks <= (1 if width > 4 else 0)
        down = [r[0] for r in below]
        return len(down) > 2 and not is_number(row[0]) and row[1 : len(down) + 1] == down

    for index, row in enumerate(rows[:MOST_TITLES]):
        if is_named_header(row) or (index + 1 < len(rows) and has_a_corner(row, rows[index + 1 :])):
            return index + 1, True
        if count_fields(row) == width and may_be_edge(row):
            break
    skipped = next((index for index, row in enumerate(rows) if may_be_edge(row)), 0)
    if not 0 < skipped <= MOST_TITLES:
        return 0, False
    return skipped, bool(names.twin_names(rows[skipped - 1])) or rows[skipped - 1][0] == ""


def _agree_but_for_a_blank(across: Row, down: Row) -> bool:
    """Whether they are a matrix's labels, of which one is missing on either side or on both."""
    fits = len(across) == len(down) or len(across) > len(down) >= SAMPLE_ROWS // 2
    pairs = list(zip(across, down, strict=False))
    filled = [(a, b) for a, b in pairs if a and b]
    return fits and len(filled) == len(pairs) - 1 >= 1 and all(a == b for a, b in filled)


def _may_be_header(row: Row, body: list[Column], text: bytearray) -> bool | None:
    """Whether a header is the better guess, or None if nothing suggests one."""
    if len(row) != len(body) or not all(row):
        return None
    if not any(map(is_number, row)):
        return _stands_apart(row, body, text)
    if not all(map(is_number, row)):
        return None
    counts_up = row == [str(number) for number in range(len(row))]  # as pandas names columns
    sampled = len(body[0].cells)
    may_be_square = len(set(row)) == len(row) >= max(sampled, 4)  # Counting the rows takes a pass.
    labels = may_be_square and (looks_like_matrix(body) or (counts_up and len(row) > 4))
    if labels and len(row) == count_rows(sampled, text, 1):
        return True
    if counts_up and any(column.entries and not column.numbers for column in body):
        return True
    repeated = (0, 1) in zip(body[0].values, body[1].values, strict=True)
    floats = any(all(cell.endswith(".0") for cell in column.cells) for column in body)
    above_names = not body[0].numbers and counts_agree(counts_in(row), body, text)
    doubtful = (counts_up and (repeated or floats)) or _counts_the_rest(row, body, text)
    doubtful = doubtful or above_names
    return False if doubtful else None


def _counts_the_rest(row: Row, body: list[Column], text: bytearray) -> bool:
    """`N`, `N M`, or Matrix Market's `N N M`, above M edges on N vertices."""
    if len(row) > 3 or not all(re.fullmatch("[0-9]{1,18}", field) for field in row):
        return False
    nodes, edges, sampled = int(row[0]), int(row[-1]), len(body[0].cells)
    ends = body[0].numbers + body[1].numbers
    if not ends or max(ends) > nodes or len(row) == 1:
        return bool(ends) and max(ends) <= nodes
    if sampled < SAMPLE_ROWS // 2:
        return row[0] == row[-2] and edges == sampled
    return row[0] == row[-2] and edges >= sampled and abs(text.count(b"\n") - edges) <= SAMPLE_ROWS


def _stands_apart(row: Row, body: list[Column], text: bytearray) -> bool | None:
    """Whether words above words are a header. Its names are no vertices, so they never recur."""
    if any(field in column.cells for field in row for column in body):
        return None
    patterns = {_pattern(cell) for column in body for cell in column.cells}
    if all(_pattern(field) in patterns and "#" in _pattern(field) for field in row[:2]):
        return None  # v1 and v2 above v3 and v4, or Team A and Team B above Team C and Team D
    if len(body[0].cells) >= SAMPLE_ROWS // 2 and any(
        len(re.findall(rb"(?<!\w)%b(?!\w)" % re.escape(field.encode()), text[: 1 << 22])) > 1
        for field in row[:2]
    ):
        return None
    numbered = all(re.search(r"\d", cell) for column in body for cell in column.cells)
    return bool(names.twin_names(row)) or (numbered and "#" not in "".join(map(_pattern, row)))


def _pattern(field: str) -> str:
    """The field with # for each number and for a last lone letter, which keeps its case."""
    return re.sub(r"\d+|(?<![^\W_])[^\W_]$", lambda x: "##" if x[0].isupper() else "#", field)
