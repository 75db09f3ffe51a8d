"""Which of a text table's first rows are titles, which is the header, and where the data starts."""

import re
from collections import Counter

from pathcover.inputs.guesses import guess
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import NO_VALUE, SAMPLE_ROWS, Column, columns_of, is_number

Row = list[str]

MOST_TITLES = 20
SETTLE = "choose with header=True or False (--header, --no-header)"


def filled(row: Row) -> int:
    return sum(map(bool, row))


def count_headings(rows: list[Row], width: int, choices: Choices, text: bytearray) -> int:
    """How many leading rows are titles or the header. A row that might be an edge is not one."""
    if choices.header is False or not rows:
        return 0
    found = _plain_headings(rows, width, choices)
    if found or choices.header:
        return found or 1
    if len(rows) == 1:
        return 0
    body = columns_of(None, rows[1:], width)
    for test in (_counts_the_rest, _numbers_the_columns, _stands_apart):
        if (verdict := test(rows[0], body, text)) is not None:
            is_header, sure = verdict
            if not sure:
                readings = ("an edge", "a header")
                taken, other = readings[is_header], readings[not is_header]
                guess(f"the row {rows[0][:4]} was read as {taken}, but may be {other}; {SETTLE}")
            return int(is_header)
    return 0


def _plain_headings(rows: list[Row], width: int, choices: Choices) -> int:
    """Rows with the usual names, or with words above numbers."""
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
        return recurs(row) or (filled(row) > 1 and not any(values))

    def has_blank_corner(row: Row) -> bool:
        return len(row) == width > 2 and not row[0] and all(row[1:]) and all(r[0] for r in later)

    for index, row in enumerate(rows[:MOST_TITLES]):
        if is_named_header(row) or (index + 1 < len(rows) and has_blank_corner(row)):
            return index + 1
        if filled(row) == width and may_be_edge(row):
            break
    skipped = next((index for index, row in enumerate(rows) if may_be_edge(row)), 0)
    return skipped if skipped <= MOST_TITLES else 0


Verdict = tuple[bool, bool] | None  # whether it is a header, and whether that is sure


def count_rows(sampled: int, text: bytearray, skipped: int = 0) -> int:
    """The rows of the whole table, of which `sampled` are known and `skipped` do not count."""
    if sampled + skipped < SAMPLE_ROWS // 2:
        return sampled
    others = len(re.findall(rb"(?m)^[ \t]*+(?:[#%]|\n)", text)) if len(text) < 1 << 26 else 0
    return text.count(b"\n") - others - skipped


def _counts_the_rest(row: Row, body: list[Column], text: bytearray) -> Verdict:
    """`N M`, or Matrix Market's `N N M`, above M edges on N vertices."""
    if not (2 <= len(row) <= 3 and all(re.fullmatch("[0-9]{1,18}", field) for field in row)):
        return None
    nodes, edges, sampled = int(row[0]), int(row[-1]), len(body[0].cells)
    ends = body[0].numbers + body[1].numbers
    if not ends or max(ends) > nodes or edges < sampled or row[0] != row[-2]:
        return None
    if sampled < SAMPLE_ROWS // 2:
        if edges != sampled:
            return None
    elif abs(text.count(b"\n") - edges) > SAMPLE_ROWS:  # comments aside
        return None
    if len(row) != len(body):
        return True, True
    return len(row) == 3 or not {nodes, edges} <= set(ends), False


def _numbers_the_columns(row: Row, body: list[Column], text: bytearray) -> Verdict:
    """pandas calls unnamed columns 0, 1, 2. A matrix has its vertices' numbers there."""
    if len(row) != len(body) or not all(map(is_number, row)):
        return None
    sampled = len(body[0].cells)
    may_be_square = len(row) >= max(sampled, 3)  # Counting the rows takes a pass over the text.
    if may_be_square and len(set(row)) == len(row) == count_rows(sampled, text, 1):
        diagonal = {column.values[n] for n, column in enumerate(body[: len(body[0].cells)])}
        if diagonal == {0} or len(row) > 4:
            return True, len(row) > 3
    if row != [str(number) for number in range(len(row))]:
        return None
    if any(not column.numbers and column.filled for column in body):
        return True, True
    if any(all("." in cell for cell in column.cells) for column in body):
        return True, False
    spaced = re.search(rb"(?m)^0 +1\b", text[: 1 << 16])
    pairs = list(zip(body[0].values, body[1].values, strict=True))
    unknown = len(pairs) < SAMPLE_ROWS // 2 and not {0, 1} & {end for pair in pairs for end in pair}
    return (False, False) if unknown or (len(row) > 2 and ((0, 1) in pairs or not spaced)) else None


def _stands_apart(row: Row, body: list[Column], text: bytearray) -> Verdict:
    """Words above words: a header's names are not vertices, so they never come again."""
    if len(row) != len(body) or any(map(is_number, row)) or not all(row):
        return None
    if any(field in column.cells for field in row for column in body):
        return None
    patterns = {_pattern(cell) for column in body for cell in column.cells}
    if all(_pattern(field) in patterns and "#" in _pattern(field) for field in row[:2]):
        return None  # v1 and v2, above v3 and v4
    if len(body[0].cells) >= SAMPLE_ROWS // 2 and all(
        len(re.findall(rb"(?<!\w)%b(?!\w)" % re.escape(field.encode()), text[: 1 << 22])) > 1
        for field in row[:2]
    ):
        return None
    numbered = all("#" in pattern for pattern in patterns)
    if names.twin_names(row):
        return True, True
    return numbered and not any("#" in _pattern(field) for field in row), False


def _pattern(field: str) -> str:
    return re.sub(r"\d+", "#", field)
