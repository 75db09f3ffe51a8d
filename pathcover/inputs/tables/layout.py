"""Work out a text table's delimiter, header and columns from its first lines."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache

from pathcover.inputs.request import Request
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import SAMPLE_ROWS, Column, columns_of, is_number
from pathcover.inputs.tables.first_row import Row, Top, counts_in, find_start
from pathcover.inputs.text.dialect import BLANKS, Dialect
from pathcover.inputs.text.rows import OpenQuoteError, split

DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", BLANKS: "spaces"}
COMMENTS = re.compile(rb"(?:[ \t]*+(?:(?:[#%][ \t#%][^\n]*+)|[#%])?\n)*+")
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
        parts = [f"with {DELIMITERS[self.dialect.delimiter]}"]
        if not self.header:
            parts.append("no header")
        if self.titles:
            parts.append(f"title lines skipped: {self.titles}")
        return ", ".join(parts)


def find_layout(request: Request) -> Layout:
    text = request.text
    start = _end_of(COMMENTS, text, 0)
    stop = text.rfind(b"\n", 0, _end_of(SAMPLE, text, start)) + 1
    dialect = Dialect(_find_delimiter(text, start, stop))
    if _has_hashtags(_sample(text, dialect._replace(hashtags=True), start, stop)[0], dialect, text):
        dialect = dialect._replace(hashtags=True)
    rows, lines = _sample(text, dialect, start, stop)
    width, is_whole, first = _usual_width(rows), stop == len(text), start

    @cache
    def height() -> int:
        return len(rows) if is_whole else sum(len(b.lines) for b in split(request, dialect, first))

    top = Top(rows, lines, width, dialect.delimiter == ",", is_whole, height, text)
    skipped, has_header = find_start(top, request.choices)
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
    return Layout(dialect, header, columns, start, count, skipped - has_header)


def all_rows(text: bytearray, start: int) -> list[Row]:
    return _sample(text, Dialect(_find_delimiter(text, start, len(text))), start, len(text))[0]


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


def _sample(
    text: bytearray, dialect: Dialect, start: int, stop: int
) -> tuple[list[Row], list[int]]:
    try:
        blocks = list(split(Request(text), dialect, start, stop))
    except OpenQuoteError:  # The sample may end inside quotes; the full read will tell.
        blocks = list(split(Request(text), dialect, start, start))
    rows = [row for block in blocks for row in block.to_lists()]
    return rows, [line for block in blocks for line in block.lines.tolist()]


def _find_delimiter(text: bytearray, start: int, stop: int) -> str:
    """The first delimiter that splits most rows, unless blanks split them into plain numbers."""
    words = _sample(text, Dialect(), start, stop)[0]
    for delimiter in DELIMITERS:
        rows = _sample(text, Dialect(delimiter, hashtags=True), start, stop)[0]
        later = rows[len(rows) // 2 :]
        splits = sum(len(row) > 1 for row in rows) * 2 >= len(rows) > 0
        if splits or (later and all(len(row) > 1 for row in later)):
            return BLANKS if _really_blanks(words, rows, delimiter) else delimiter
    return BLANKS


def _really_blanks(words: list[Row], rows: list[Row], delimiter: str) -> bool:
    """Catch `a b 0,5` and `1 2<tab>3`, which a comma or a tab would split in the wrong place."""
    words, rows = words[len(words) // 2 :], rows[len(rows) // 2 :]
    if delimiter == "\t":
        numbers = all(is_number(word) for row in words for word in row)
        return numbers and any(" " in field for row in rows for field in row[:2])
    return bool(words) and all(
        len(row) > 2 and "," not in row[0] + row[1] and all(map(is_number, row[2:]))
        for row in words
    ) and delimiter == "," and all(row[0].count(" ") > 1 for row in rows)  # fmt: skip


def _has_hashtags(rows: list[Row], dialect: Dialect, text: bytearray) -> bool:
    """Whether a row that starts `#name` is an edge. Among numbered vertices it is a comment."""
    if any(re.match(r"[#%]\S", field) for row in rows for field in row[1:2]):
        return True
    plain = [row for row in rows[len(rows) // 2 :] if not row[0].startswith(("#", "%"))]
    named = not any(is_number(row[0]) for row in plain)
    return named and (dialect.delimiter != BLANKS or (b" #" in text and bool(HASHTAG.search(text))))


def _usual_width(rows: list[Row]) -> int:
    # Titles stand at the top, so of two equally common widths the later one counts.
    widths = Counter(len(row) for row in reversed(rows) if len(row) > 1)
    return max(widths, key=lambda width: widths[width], default=2)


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
    last = preamble.rstrip().rpartition(b"\n")[2].lstrip(b"#% \t") + b"\n"
    for delimiter in (dialect.delimiter, BLANKS):
        for row in _sample(last, Dialect(delimiter), 0, len(last))[0]:
            if len(row) == width and names.named_ends(row):
                return row
    return None
