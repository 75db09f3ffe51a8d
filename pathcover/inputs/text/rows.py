"""Split text into rows of fields, remembering the line of each row.

Arrow splits the text, and Python's csv module does where there are quotes. The CSV readers of Arrow
and pandas would not do, since the rows of METIS and Pajek differ in length, and neither says on
which line a row stood.
"""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pathcover.errors import GraphError
from pathcover.inputs.request import Request
from pathcover.inputs.text.decoding import line_at
from pathcover.kernels.jit import Array

BLANKS = " "  # as a delimiter, any run of spaces and tabs
BLOCK, QUOTED_ROWS = 1 << 20, 1 << 15  # bytes, and rows, that are split at a time
REMARK = r"[ \t]#(\s.*)?$"  # after the last field of a row that blanks part


class OpenQuoteError(GraphError):
    def __init__(self, line: int) -> None:
        super().__init__(f"line {line}: a quote is opened and never closed")
        self.line = line


class Dialect(NamedTuple):
    delimiter: str = BLANKS
    markers: str = "#%"  # what a comment line starts with
    hashtags: bool = False  # whether `#name`, with no space, is a label rather than a comment

    @property
    def comment(self) -> str:
        """A pattern for the lines to leave out. Even among hashtags, one alone is no edge."""
        marker = f"[{self.markers}]"
        more = rf"(\s|{marker}|[^{self.delimiter}]*$)" if self.hashtags else ""
        return rf"^[ \t]*{marker}{more}"


@dataclass(frozen=True)
class Rows:
    fields: Any  # an Arrow array of strings
    first: Array  # each row's first field, and then the number of fields
    lines: Array

    @property
    def widths(self) -> Array:
        return np.diff(self.first)

    @property
    def is_filled(self) -> Array:
        """For each field."""
        return pc.binary_length(self.fields).to_numpy() > 0

    def strings(self, fields: Array) -> Any:
        return self.fields.take(fields)

    def to_lists(self) -> list[list[str]]:
        fields = self.fields.to_pylist()
        return [fields[start:stop] for start, stop in pairwise(self.first)]


def integers(strings: Any) -> Array | None:
    """Their values, if each would print back the same. 007, +1 and 1e5 would not."""
    try:
        values = strings.cast(pa.int64())
    except pa.ArrowInvalid:
        return None
    odd = strings.filter(pc.less(strings, "1"))  # Only these start with a sign or a zero.
    return values.to_numpy() if odd.cast(pa.int64()).cast(pa.string()).equals(odd) else None


def split(
    request: Request, dialect: Dialect, start: int = 0, stop: int | None = None
) -> Iterator[Rows]:
    """The rows of `text[start:stop]`, block by block. Blank rows and comments are left out."""
    text = request.text
    stop = len(text) if stop is None else stop
    splitter = _with_quotes if text.find(b'"', start, stop) >= 0 else _without_quotes
    may_be_padded = dialect.delimiter != BLANKS or splitter is _with_quotes
    for parts, lines in splitter(request, dialect, start, stop):
        if len(lines) and len((rows := _filled(parts, lines, may_be_padded)).lines):
            yield rows


def _filled(parts: Any, lines: Array, may_be_padded: bool) -> Rows:
    """Without padding, and without the rows that hold nothing else."""
    fields = pc.ascii_trim_whitespace(parts.flatten()) if may_be_padded else parts.flatten()
    rows = Rows(fields, parts.offsets.to_numpy(), lines)
    is_filled = rows.is_filled
    if is_filled.all():
        return rows
    kept = np.logical_or.reduceat(is_filled, rows.first[:-1])
    fields = rows.fields.filter(np.repeat(kept, rows.widths))
    return Rows(fields, np.r_[0, rows.widths[kept].cumsum()], lines[kept])


def blocks_of_lines(request: Request, start: int, stop: int) -> Iterator[tuple[Any, Array, bytes]]:
    """Lines as Arrow strings, with their numbers and their text."""
    text, line = request.text, line_at(request.text, start)
    while start < stop:
        end = text.index(b"\n", min(start + BLOCK, stop - 1)) + 1
        block = bytes(text[start:end])
        lines = pc.split_pattern(pa.array([block[:-1]]).view(pa.string()), "\n").flatten()
        yield lines, np.arange(line, line + len(lines)), block
        start, line = end, line + len(lines)
        request.report(start, stop)


def _without_quotes(
    request: Request, dialect: Dialect, start: int, stop: int
) -> Iterator[tuple[Any, Array]]:
    for lines, numbers, block in blocks_of_lines(request, start, stop):
        if any(marker in block for marker in dialect.markers.encode()):
            kept = ~pc.match_substring_regex(lines, dialect.comment).to_numpy(False)
            lines, numbers = lines.filter(kept), numbers[kept]
        if dialect.delimiter != BLANKS:
            yield pc.split_pattern(lines, dialect.delimiter), numbers
            continue
        if b"#" in block:
            lines = pc.replace_substring_regex(lines, REMARK, "")
        yield pc.ascii_split_whitespace(pc.ascii_trim_whitespace(lines)), numbers


def _with_quotes(
    request: Request, dialect: Dialect, start: int, stop: int
) -> Iterator[tuple[Any, Array]]:
    source = io.BytesIO(request.text[start:stop])
    rows = _csv_rows(source, dialect, line_at(request.text, start))
    while block := list(islice(rows, QUOTED_ROWS)):
        parts, lines = zip(*block, strict=True)
        yield pa.array(parts, pa.list_(pa.string())), np.array(lines)
        request.report(start + source.tell(), stop)


def _csv_rows(source: io.BytesIO, dialect: Dialect, first: int) -> Iterator[tuple[list[str], int]]:
    is_comment = re.compile(dialect.comment).match
    row_start = 0  # the line on which the row that is being read began; 0 between two rows

    def lines() -> Iterator[str]:
        nonlocal row_start
        for number, line in enumerate(map(bytes.decode, source), first):
            if not row_start and (line.isspace() or is_comment(line)):
                continue
            row_start = row_start or number
            yield _tidied(line) if dialect.delimiter == BLANKS else line
        if row_start:
            raise csv.Error

    try:
        for row in csv.reader(lines(), delimiter=dialect.delimiter, skipinitialspace=True):
            yield row, row_start
            row_start = 0
    except csv.Error:
        raise OpenQuoteError(row_start) from None


def _tidied(line: str) -> str:
    """The csv module takes one kind of blank, and would find an empty field after the last."""
    return re.sub(r'[ \t]#(\s[^"]*)?$', "", line).replace("\t", " ").strip() + "\n"
