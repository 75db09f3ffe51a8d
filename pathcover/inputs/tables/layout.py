"""Work out a text table's delimiter, header and columns from its first lines."""

import re
from dataclasses import dataclass, replace
from functools import cache

from pathcover.inputs.guesses import guess
from pathcover.inputs.request import Choices, Request
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import SAMPLE_ROWS, Column, columns_of, is_number
from pathcover.inputs.tables.delimiter import (
    NAMES,
    find_delimiter,
    refuse_edges_in_first_field,
    sample,
    usual_width,
)
from pathcover.inputs.tables.first_row import Row, Top, counts_in, find_start
from pathcover.inputs.text.dialect import BLANKS, Dialect
from pathcover.inputs.text.rows import OpenQuoteError, comments, split

# Here and in every format, a group under *+ is atomic: Python 3.11.4 and earlier misread any other.
COMMENTS = re.compile(rb"(?>[ \t]*+(?:(?:[#%][ \t#%][^\n]*+)|[#%])?\n)*+")
HASHTAG = re.compile(rb"(?m)^[^#%\s]\S* +#\S")  # as the second end, on any line
SAMPLE = re.compile(rb"(?:[^\n]*+\n\s*+){1,%d}" % SAMPLE_ROWS)


@dataclass(frozen=True)
class Layout:
    dialect: Dialect
    header: Row | None
    columns: list[Column]  # with the first rows of data
    start: int  # where those start in the text
    rows: int  # exact for a table that could be square, and otherwise only more than its width
    titles: int  # how many lines above the header were skipped that are not comments

    @property
    def used_columns(self) -> list[Column]:
        """All but an empty last one, which is only a delimiter at the end of each line."""
        first, last = self.columns[0], self.columns[-1]
        # The last column of a large lower triangle is empty in all the rows that were sampled.
        if_square = self.rows if first.is_numeric else self.rows + 1  # with a column of labels
        is_triangle = len(self.columns) == if_square > len(last.cells) + 1
        return self.columns if any(last.cells) or last.name or is_triangle else self.columns[:-1]

    def __str__(self) -> str:
        parts = [f"with {NAMES.get(self.dialect.delimiter, repr(self.dialect.delimiter))}"]
        if not self.header:
            parts.append("no header")
        if self.titles:
            parts.append(f"title lines skipped: {self.titles}")
        return ", ".join(parts)


def find_layout(request: Request) -> Layout:
    text = request.text
    start = _end_of(COMMENTS, text, 0)
    stop = text.rfind(b"\n", 0, _end_of(SAMPLE, text, start)) + 1
    dialect = Dialect(find_delimiter(text, start, stop, request.choices))
    if _has_hashtags(text, dialect, start, stop):
        dialect = dialect._replace(hashtags=True)
    rows, lines = sample(text, dialect, start, stop)
    width, is_whole, first = usual_width(rows), stop == len(text), start

    @cache
    def height() -> int:
        return len(rows) if is_whole else sum(len(b.lines) for b in split(request, dialect, first))

    top = Top(rows, lines, width, dialect.delimiter == ",", is_whole, height, text)
    skipped, has_header = _find_start(top, dialect, request.choices)
    start = _start_of(lines[skipped], text) if skipped < len(rows) else stop
    body, header = rows[skipped:], None
    if has_header:
        heading = rows[skipped - 1]
        if not all(map(is_number, heading)):
            body = [row for row in body if row != heading]
            _blank_repeats(text, _start_of(lines[skipped - 1], text), start)
        header = _fit_header(heading, body, width)
    if request.choices.header is not False:
        header = header or _commented_header(text[:start], dialect, width)
    columns = columns_of(header, body, len(header) if header else width)
    count = len(body) if is_whole else len(text)
    if not is_whole and len(columns) >= len(body):
        count = height() - skipped
    # Above a table that blanks part, the words of any comment may fall into its columns.
    is_prose = dialect.delimiter == BLANKS or not any(column.has_amounts for column in columns)
    above = lines[skipped - 1] if skipped else lines[0] if lines and is_prose else 0
    _mention_whole_comments(Request(text), dialect, columns, _start_of(above + 1, text))
    return Layout(dialect, header, columns, start, count, skipped - has_header)


def _mention_whole_comments(
    request: Request, dialect: Dialect, columns: list[Column], start: int
) -> None:
    """Warn of the first comment after `start` that would be a row without its mark."""
    text = request.text
    if all(text.find(marker, start) < 0 for marker in dialect.markers.encode()):
        return
    for line, comment in comments(request, dialect, start):
        bare = re.sub(r'"[^"]*"', "text", comment.lstrip("#% \t"))
        cells = bare.split(None if dialect.delimiter == BLANKS else dialect.delimiter)
        if len(cells) == len(columns) and all(
            is_number(cell.strip()) for cell, c in zip(cells, columns, strict=True) if c.is_numeric
        ):
            guess(
                f"line {line} was left out as a comment, but would be a whole row; if it is one, "
                "put its first field in quotes"
            )
            return


def _find_start(top: Top, dialect: Dialect, choices: Choices) -> tuple[int, bool]:
    """Without a header, a doubt about the delimiter comes before any about the first row."""
    has_header = False
    try:
        skipped, has_header = find_start(top, choices)
    finally:
        if top.rows and not has_header and choices.delimiter is None:
            refuse_edges_in_first_field(top.rows, dialect.delimiter, top.lines[0])
    return skipped, has_header


def all_rows(text: bytearray, start: int, choices: Choices) -> list[Row]:
    dialect = Dialect(find_delimiter(text, start, len(text), replace(choices, header=False)))
    return sample(text, dialect, start, len(text))[0]


def _start_of(line: int, text: bytearray) -> int:
    return _end_of(re.compile(rb"(?:[^\n]*+\n){%d}" % (line - 1)), text, 0)


def _blank_repeats(text: bytearray, header_start: int, start: int) -> None:
    """Blank the header's repeats in files that were joined. That keeps the line numbers."""
    line = b"\n" + text[header_start : text.index(b"\n", header_start) + 1]
    while (found := text.find(line, start - 1)) >= 0:
        start = found + len(line)
        text[found + 1 : start - 1] = b" " * (len(line) - 2)


def _end_of(pattern: re.Pattern[bytes], text: bytearray, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _has_hashtags(text: bytearray, dialect: Dialect, start: int, stop: int) -> bool:
    """Whether a row that starts `#name` is an edge. Among numbered vertices it is a comment."""
    try:
        rows = sample(text, dialect._replace(hashtags=True), start, stop)[0]
    except OpenQuoteError:  # If it is in no comment, the next reading will say so.
        return False
    if any(re.match(r"[#%]\S", field) for row in rows for field in row[1:2]):
        return True
    plain = [row for row in rows[len(rows) // 2 :] if not row[0].startswith(("#", "%"))]
    named = not any(is_number(row[0]) for row in plain)
    return named and (dialect.delimiter != BLANKS or (b" #" in text and bool(HASHTAG.search(text))))


def _fit_header(heading: Row, body: list[Row], width: int) -> Row | None:
    """One name for each column; None for a line of counts, which names nothing."""
    first, *_, last = columns_of(None, body, width)
    is_of_matrix = set(first.cells) <= set(heading)
    is_one_short = len(heading) == width - 1 > 1 and not last.is_filler and first.is_distinct
    if is_one_short and (is_of_matrix or not all(map(is_number, heading))):
        return ["", *heading]  # R writes no name above its row names.
    return None if len(heading) != width and counts_in(heading) else heading


def _commented_header(preamble: bytearray, dialect: Dialect, width: int) -> Row | None:
    """Column names in the last comment, as SNAP and `numpy.savetxt` write them."""
    last = preamble.rstrip().rpartition(b"\n")[2].lstrip(b"#% \t").replace(b'"', b"") + b"\n"
    for delimiter in (dialect.delimiter, BLANKS):
        for row in sample(last, Dialect(delimiter), 0, len(last))[0]:
            if len(row) == width and names.named_ends(row):
                return row
    return None
