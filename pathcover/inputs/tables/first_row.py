"""Two first rows that are easily mistaken: a matrix's that looks like labels, and one of counts."""

import re

from pathcover.inputs.guesses import guess
from pathcover.inputs.tables.column import NO_VALUE, SAMPLE_ROWS, Column, is_number

Row = list[str]

SETTLE = "choose with header=True or False (--header, --no-header)"
INFINITE = re.compile(r"[-+]?(inf|infinity|∞)", re.IGNORECASE)
WHOLE_LABEL = re.compile(r"-?\d+(\.0)?")
COUNT = re.compile("[0-9]{1,18}")


def count_rows(sampled: int, text: bytearray, skipped: int = 0) -> int:
    """The rows of the whole table, of which `sampled` are known and `skipped` do not count."""
    if sampled + skipped < SAMPLE_ROWS // 2:
        return sampled
    others = len(re.findall(rb"(?m)^[ \t]*+(?:[#%]|\n)", text)) if len(text) < 1 << 26 else 0
    return text.count(b"\n") - others - skipped


def is_row_of_matrix(rows: list[Row]) -> bool:
    """Whether the first row, which looks like labels, is instead that of a matrix without any.

    A symmetric matrix repeats its first row down its first column, just as labels would be
    repeated. So if the corner holds no number, only the corner and the diagonal can tell them
    apart.
    """
    if len(rows[0]) > 1 and not any(row[-1] for row in rows[:-1]):  # Each line ends in a delimiter.
        rows = [rows[0][:-1], *rows[1:]]
    corner, *rest = rows[0]
    is_sampled = len(rows) >= SAMPLE_ROWS // 2
    is_square = len(rows) == len(rows[0]) or (is_sampled and len(rows) < len(rows[0]))
    are_numbers = all(is_number(cell) or _is_void(cell) for cell in rest)
    if not (is_square and _is_void(corner) and are_numbers):
        return False
    if INFINITE.fullmatch(corner):  # Nobody heads a column of labels so.
        return True
    is_like_corner = all("".join(row[n : n + 1]) == corner for n, row in enumerate(rows))
    is_nan = corner.casefold() == "nan"
    shown, data = rows[0][:4], "the first row of the matrix"
    if len(set(rest)) < len(rest) or not all(map(is_number, rest)):  # Labels are never so.
        if is_like_corner and not is_nan:
            guess(f"the row {shown} was read as {data}, but may be labels; {SETTLE}")
        return is_like_corner or is_nan
    are_whole = all(map(WHOLE_LABEL.fullmatch, rest))
    if is_nan and is_like_corner and not are_whole:  # as NumPy saves it
        return True
    # This is how pandas saves a matrix whose labels are numbers.
    if is_like_corner or (is_nan and not are_whole):
        guess(f"the row {shown} was read as labels, but may be {data}; {SETTLE}")
    return False


def _is_void(cell: str) -> bool:
    return not cell or cell.casefold() in NO_VALUE or bool(INFINITE.fullmatch(cell))


def counts_in(row: Row) -> list[int]:
    """The one or two whole numbers that are all that the row holds; otherwise nothing."""
    filled = [field for field in row if field]
    are_counts = len(filled) <= 2 and row[: len(filled)] == filled
    return list(map(int, filled)) if are_counts and all(map(COUNT.fullmatch, filled)) else []


def counts_agree(counts: list[int], body: list[Column], text: bytearray) -> bool:
    """Whether they count the body's edges and vertices, in either order, or just one of the two."""
    edges = count_rows(len(body[0].cells), text, 1)
    vertices = len({*body[0].values, *body[1].values})
    if len(counts) == 2:  # Some vertices may be on no edge.
        return any(m == edges and n >= vertices for n, m in (counts, counts[::-1]))
    largest = max(body[0].numbers + body[1].numbers, default=vertices)
    return bool(counts) and counts[0] in (edges, vertices, largest, largest + 1)
