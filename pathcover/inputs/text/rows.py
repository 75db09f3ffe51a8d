"""Split any text into rows of fields, remembering the line of each row.

The rows may differ in length, as those of METIS and Pajek do. Fields in quotes are taken out, Arrow
splits what is left, and they are put back. `grid.py` is quicker, for text that needs none of this.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pathcover.errors import GraphError
from pathcover.inputs.request import Request
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.dialect import BLANKS, ERROR_VALUE, REMARK, Dialect, quoted_fields
from pathcover.kernels.jit import Array

BLOCK = 1 << 20  # bytes that are split at a time
HOLE = "\0"  # stands for a field in quotes; no text has one


class OpenQuoteError(GraphError):
    def __init__(self, line: int) -> None:
        super().__init__(
            f"line {line}: a quote opens a field, and none closes it at the field's end. Put the "
            "whole field in quotes, and write each quote inside it twice"
        )


class Lines(NamedTuple):
    """A block of the text."""

    strings: Any  # an Arrow array
    numbers: Array
    text: bytes
    quoted: list[bytes]  # what was inside the quotes, for each hole in the text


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

    def column(self, position: int) -> Any:
        """Every row must have it."""
        return self.fields.take(self.first[:-1] + position)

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
    for lines in blocks_of_lines(request, start, stop, dialect):
        strings, numbers = lines.strings, lines.numbers
        if (is_comment := _comments_among(lines, dialect)) is not None:
            strings, numbers = strings.filter(~is_comment), numbers[~is_comment]
        if len(numbers) and len((rows := _rows(strings, numbers, lines, dialect)).lines):
            yield rows


def comments(request: Request, dialect: Dialect, start: int) -> Iterator[tuple[int, str]]:
    """The lines that `split` leaves out as comments, with their numbers."""
    for lines in blocks_of_lines(request, start, None, dialect):
        if (is_comment := _comments_among(lines, dialect)) is not None:
            texts = lines.strings.filter(is_comment).to_pylist()
            yield from zip(lines.numbers[is_comment].tolist(), texts, strict=True)


def _comments_among(lines: Lines, dialect: Dialect) -> Array | None:
    if not any(marker in lines.text for marker in dialect.markers.encode()):
        return None
    is_marked, is_error = (
        pc.match_substring_regex(lines.strings, pattern).to_numpy(False)
        for pattern in (dialect.comment, rf"^[ \t]*{ERROR_VALUE}")
    )
    return is_marked & ~is_error


def _rows(strings: Any, numbers: Array, lines: Lines, dialect: Dialect) -> Rows:
    if dialect.delimiter != BLANKS:
        parts = pc.split_pattern(strings, dialect.delimiter)
    else:
        if b"#" in lines.text:
            strings = pc.replace_substring_regex(strings, REMARK, "")
        parts = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(strings))
    fields = parts.flatten()
    if lines.quoted:
        inside = pc.replace_substring(pa.array(lines.quoted).view(pa.string()), '""', '"')
        fields = pc.replace_with_mask(fields, pc.equal(fields, HOLE), inside)
    if lines.quoted or dialect.delimiter != BLANKS:
        fields = pc.ascii_trim_whitespace(fields)
    return _filled(Rows(fields, parts.offsets.to_numpy(), numbers))


def _filled(rows: Rows) -> Rows:
    """Without the rows that hold nothing."""
    is_filled = rows.is_filled
    if is_filled.all():
        return rows
    kept = np.logical_or.reduceat(is_filled, rows.first[:-1])
    fields = rows.fields.filter(np.repeat(kept, rows.widths))
    return Rows(fields, np.r_[0, rows.widths[kept].cumsum()], rows.lines[kept])


def blocks_of_lines(
    request: Request, start: int, stop: int | None = None, dialect: Dialect | None = None
) -> Iterator[Lines]:
    """With a dialect, a field in quotes is a hole, and the line feeds inside it end no line."""
    text, line = request.text, line_at(request.text, start)
    stop = len(text) if stop is None else stop
    while start < stop:
        end = text.index(b"\n", min(start + BLOCK, stop - 1)) + 1
        block, quoted = bytes(text[start:end]), list[bytes]()
        if dialect and b'"' in block:
            block, quoted, end = _with_holes(text, dialect, start, end)
        strings = pc.split_pattern(pa.array([block[:-1]]).view(pa.string()), "\n").flatten()
        numbers = np.arange(line, line + len(strings) + 1)
        if quoted and text.count(b"\n", start, end) > len(strings):
            feeds = np.cumsum([0, *(field.count(b"\n") for field in quoted)])
            numbers[1:] += feeds[pc.count_substring(strings, HOLE).to_numpy().cumsum()]
        yield Lines(strings, numbers[:-1], block, quoted)
        start, line = end, int(numbers[-1])
        request.report(start, stop)


def _with_holes(
    text: bytearray, dialect: Dialect, start: int, end: int
) -> tuple[bytes, list[bytes], int]:
    """The block, its quoted fields, and its end, which moves on if it lies inside quotes."""
    pattern, pieces = quoted_fields(dialect), list[Any]()
    # Each match gives the text before it, and then the pattern's three groups.
    while any((found := pattern.split(bytes(text[start:end])))[3::4]):
        opened = next(each for each in pattern.finditer(text, start, end) if each[3]).start()
        field = pattern.match(text, opened)
        if not field or field[3]:
            raise OpenQuoteError(line_at(text, opened))
        pieces += [*found[: 4 * found[3::4].index(b'"') + 1], None, None, None]
        start, end = opened, text.index(b"\n", field.end()) + 1
    pieces += found
    before, remarks, fields = pieces[0::4], pieces[1::4], pieces[2::4]
    hole = HOLE.encode()
    between = [
        remark or (b"" if field is None else hole)
        for remark, field in zip(remarks, fields, strict=True)
    ]
    block = b"".join(chain.from_iterable(zip(before, [*between, b""], strict=True)))
    return block, [field for field in fields if field is not None], end
