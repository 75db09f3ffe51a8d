"""Work out an edge list's delimiter, titles and header from its first lines."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

from pathcover.errors import GraphError
from pathcover.inputs.columns import find_ends, find_weight
from pathcover.inputs.request import Choices, Request
from pathcover.inputs.tokens import SPACE, TAB, Dialect, split

DELIMITERS = {
    TAB: "tabs",
    ord(";"): "semicolons",
    ord(","): "commas",
    ord("|"): "bars",
    SPACE: "spaces",
}
COMMENTS = re.compile(rb"(?:[ \t]*+(?:(?:[#%][ \t#%][^\n]*+)|[#%])?\n)*+")
SAMPLE = re.compile(rb"(?:[^\n]*+\n\s*+){1,200}")
NUMBER = re.compile(r"[+\-−]?[\d.,'’ \u00a0\u202f]*\d[.,]?([eEdD][+-]?\d+)?")
NO_VALUE = {"nan", "na", "n/a", "#n/a", "null", "none", "inf", "-inf", "infinity", "?", "-"}

Row = list[str]


@dataclass(frozen=True)
class Layout:
    dialect: Dialect
    header: Row | None
    body: list[Row]  # the first rows of edges
    start: int  # where they start in the text
    width: int
    titles: int  # how many lines above the header were skipped that are not comments


def is_number(field: str) -> bool:
    return len(field) < 400 and NUMBER.fullmatch(field) is not None


def find_layout(request: Request) -> Layout:
    text = request.text
    start = _end_of(COMMENTS, text, 0)
    stop = text.rfind(b"\n", 0, _end_of(SAMPLE, text, start)) + 1
    dialect = Dialect(_find_delimiter(text, start, stop))
    if _has_hashtags(_sample(text, dialect._replace(hashtags=True), start, stop)[0], dialect):
        dialect = dialect._replace(hashtags=True)
    rows, lines = _sample(text, dialect, start, stop)
    width = _usual_width(rows)
    skipped = _count_headings(rows, width, request.choices)
    header = rows[skipped - 1] if skipped and _filled(rows[skipped - 1]) > 1 else None
    body, titles = rows[skipped:], skipped - (header is not None)
    if skipped < len(rows):
        start = _end_of(re.compile(rb"(?:[^\n]*+\n){%d}" % (lines[skipped] - 1)), text, 0)
    else:
        start = stop
    header = _fit_header(header, width, dialect) or _commented_header(text[:start], dialect, width)
    return Layout(dialect, header, body, start, len(header) if header else width, titles)


def _end_of(pattern: re.Pattern[bytes], text: bytearray, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _sample(
    text: bytearray, dialect: Dialect, start: int, stop: int
) -> tuple[list[Row], list[int]]:
    rows: list[Row] = []
    lines: list[int] = []
    with suppress(GraphError):  # The sample may end inside quotes; the full read will tell.
        for block in split(Request(text), dialect, start, stop):
            rows += block.to_lists()
            lines += block.lines.tolist()
    return rows, lines


def _find_delimiter(text: bytearray, start: int, stop: int) -> int:
    """The first delimiter that splits most rows, unless blanks split them into plain numbers."""
    words = _sample(text, Dialect(), start, stop)[0]
    for delimiter in DELIMITERS:
        rows = _sample(text, Dialect(delimiter, hashtags=True), start, stop)[0]
        later = rows[len(rows) // 2 :]
        splits = sum(len(row) > 1 for row in rows) * 2 >= len(rows) > 0
        if splits or (later and all(len(row) > 1 for row in later)):
            return SPACE if _really_blanks(words, rows, delimiter) else delimiter
    return SPACE


def _really_blanks(words: list[Row], rows: list[Row], delimiter: int) -> bool:
    """Catch `a b 0,5` and `1 2<tab>3`, which a comma or a tab would split in the wrong place."""
    words, rows = words[len(words) // 2 :], rows[len(rows) // 2 :]
    if delimiter == TAB:
        numbers = all(is_number(word) for row in words for word in row)
        return numbers and any(" " in field for row in rows for field in row[:2])
    return bool(words) and all(
        len(row) > 2 and "," not in row[0] + row[1] and all(map(is_number, row[2:]))
        for row in words
    ) and delimiter == ord(",") and all(row[0].count(" ") > 1 for row in rows)  # fmt: skip


def _has_hashtags(rows: list[Row], dialect: Dialect) -> bool:
    """Whether a row that starts `#name` is an edge. Among numbered vertices it is a comment."""
    if any(re.match(r"[#%]\S", field) for row in rows for field in row[1:2]):
        return True
    plain = [row for row in rows[len(rows) // 2 :] if not row[0].startswith(("#", "%"))]
    return dialect.delimiter != SPACE and not any(is_number(row[0]) for row in plain)


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _usual_width(rows: list[Row]) -> int:
    # Titles stand at the top, so of two equally common widths the later one counts.
    widths = Counter(len(row) for row in reversed(rows) if len(row) > 1)
    return max(widths, key=lambda width: widths[width], default=2)


def _count_headings(rows: list[Row], width: int, choices: Choices) -> int:
    """How many leading rows are titles or the header. A row that might be an edge is not one."""
    later = rows[len(rows) // 2 :]
    numeric = [c for c in range(width) if any(is_number("".join(r[c : c + 1])) for r in later)]
    uses = Counter(field for row in set(map(tuple, rows)) for field in set(row[:2]) if field)
    named = choices.source, choices.target, choices.weight
    asked = {str(c).casefold() for c in named if c is not None and not str(c).isdecimal()}

    def is_named_header(row: Row) -> bool:
        if asked & {field.casefold() for field in row}:
            return True
        usual = find_ends(row) is not None or (len(row) > 2 and find_weight(row[2:]) is not None)
        return usual and not any(map(is_number, row)) and (bool(numeric) or not recurs(row))

    def recurs(row: Row) -> bool:
        return any(uses[field] > 1 for field in row[:2])

    def may_be_edge(row: Row) -> bool:
        values = [row[column] for column in numeric if column < len(row)]
        if recurs(row) or any(is_number(x) or x.casefold() in NO_VALUE for x in values):
            return True
        return _filled(row) > 1 and not any(values)

    for index, row in enumerate(rows[:20]):
        if is_named_header(row):
            return index + 1
        if _filled(row) == width and may_be_edge(row):
            break
    skipped = next((index for index, row in enumerate(rows) if may_be_edge(row)), 0)
    return skipped if skipped <= 20 else 0


def _fit_header(header: Row | None, width: int, dialect: Dialect) -> Row | None:
    if header and dialect.delimiter == SPACE and len(header) != width:
        # R writes no name above its row names. Other widths are a title, unless names say not.
        named = find_ends(header) is not None
        if named and len(header) == width - 1:
            return ["", *header]
        return header if named else None
    return header


def _commented_header(preamble: bytearray, dialect: Dialect, width: int) -> Row | None:
    """Column names in the last comment, as SNAP and `numpy.savetxt` write them."""
    last = preamble.rstrip().rpartition(b"\n")[2].lstrip(b"#% \t") + b"\n"
    for delimiter in (dialect.delimiter, SPACE):
        for row in _sample(last, Dialect(delimiter), 0, len(last))[0]:
            if len(row) == width and find_ends(row):
                return row
    return None
