"""Split text into rows of fields, remembering the line of each row.

Every line-based format goes through here. Arrow's and pandas' CSV readers would each do part of
it, but neither takes ragged rows, runs of blanks and comments while keeping line numbers.
Arrow does the rest: it parses the floats and numbers the text labels.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from pathcover.errors import GraphError
from pathcover.inputs.request import Request
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.packing import LONGEST_LINE
from pathcover.kernels.jit import Array, small_kernel

TAB, NEWLINE, SPACE, QUOTE, HASH, MINUS, DIGIT_0 = b'\t\n "#-0'
BLOCK = 1 << 20


class Dialect(NamedTuple):
    delimiter: int = SPACE  # SPACE stands for any run of spaces and tabs.
    markers: bytes = b"#%"  # what a comment line starts with
    hashtags: bool = False  # whether `#name`, with no space, is a label rather than a comment


@dataclass(frozen=True)
class Rows:
    """Field i is `data[offsets[i]:offsets[i + 1]]`; row r starts with field `first[r]`."""

    data: Array
    offsets: Array
    first: Array
    lines: Array

    @property
    def widths(self) -> Array:
        return np.diff(self.first)

    def strings(self, fields: Array) -> Any:
        """The fields as an Arrow string array."""
        data, offsets = _gather(fields, self.data, self.offsets)
        buffers = [None, pa.py_buffer(offsets), pa.py_buffer(data)]
        return pa.Array.from_buffers(pa.string(), len(fields), buffers)

    def integers(self, fields: Array) -> tuple[Array, int]:
        """The fields' values, and how many from the start are integers written the plain way."""
        values = np.empty(len(fields), np.int64)
        return values, _parse_integers(fields, self.data, self.offsets, values)

    def to_lists(self) -> list[list[str]]:
        fields = self.strings(np.arange(len(self.offsets) - 1)).to_pylist()
        return [fields[start:stop] for start, stop in pairwise(self.first)]


def to_arrow(values: Array) -> Any:
    # `pyarrow.array` would import pandas, which takes longer than reading a small file.
    kind = pa.from_numpy_dtype(values.dtype)
    return pa.Array.from_buffers(kind, len(values), [None, pa.py_buffer(values)])


def to_numpy(values: Any, dtype: Any) -> Array:
    return np.frombuffer(values.buffers()[1], dtype, values.offset + len(values))[values.offset :]


def split(
    request: Request, dialect: Dialect, start: int = 0, stop: int | None = None
) -> Iterator[Rows]:
    """The rows of `text[start:stop]`, block by block. Blank rows and comments are left out."""
    text, size = request.text, BLOCK
    stop = len(text) if stop is None else stop
    line = line_at(text, start)
    is_marker = np.zeros(256, np.bool_)
    is_marker[list(dialect.markers)] = True
    while start < stop:
        end = text.index(b"\n", min(start + size, stop - 1)) + 1
        window = np.frombuffer(text, np.uint8, end - start, start)
        data, offsets = np.empty(len(window), np.uint8), np.empty(len(window) + 2, np.int32)
        first, lines = (np.empty(len(window) // 2 + 2, np.int64) for _ in range(2))
        used, line, count = _tokenise(
            window,
            dialect.delimiter,
            is_marker,
            dialect.hashtags,
            line,
            data,
            offsets,
            first,
            lines,
        )
        if count:
            yield Rows(data, offsets[: first[count] + 1], first[: count + 1], lines[:count].copy())
        # A window is used up unless it ends inside quotes; then that row needs a longer one.
        if used < len(window) and (end == stop or size > LONGEST_LINE):
            raise GraphError(f"line {line}: a quote is opened and never closed")
        start, size = start + used, BLOCK if used else 2 * size
        request.report(start, stop)


@small_kernel
def _tokenise(
    text: Array,
    delimiter: int,
    is_marker: Array,
    hashtags: bool,
    line: int,
    data: Array,
    offsets: Array,
    first: Array,
    lines: Array,
) -> tuple[int, int, int]:
    """Fill the arrays of a `Rows`; return the bytes used, the next line and the number of rows."""
    other = TAB if delimiter == SPACE else delimiter
    at = size = fields = rows = 0
    offsets[0] = first[0] = 0
    while at < len(text):
        row_start, row_size, breaks = at, size, 1
        while _is_padding(text[at], delimiter):
            at += 1
        marked = is_marker[text[at]]
        comment = marked and (not hashtags or text[at + 1] <= SPACE or text[at + 1] == text[at])
        while not comment:
            if text[at] == QUOTE:
                at += 1
                while at + 1 < len(text) and not (text[at] == QUOTE and text[at + 1] != QUOTE):
                    breaks += text[at] == NEWLINE
                    data[size] = text[at]
                    size += 1
                    at += 2 if text[at] == QUOTE else 1  # Two quotes stand for one.
                if at + 1 >= len(text):
                    return row_start, line, rows
                at += 1
            quoted_size = size
            byte = text[at]
            while (byte != delimiter) & (byte != other) & (byte != NEWLINE):
                data[np.uint64(size)] = byte
                size, at = size + 1, at + 1
                byte = text[np.uint64(at)]
            while size > quoted_size and _is_padding(data[size - 1], delimiter):
                size -= 1
            fields += 1
            offsets[fields] = size
            if byte == NEWLINE:
                break
            at += 1
            while _is_padding(text[at], delimiter):
                at += 1
            if delimiter == SPACE:
                comment = text[at] == NEWLINE or (text[at] == HASH and text[at + 1] <= SPACE)
        while text[at] != NEWLINE:
            at += 1
        if size == row_size or (marked and fields - first[rows] == 1):
            size, fields = row_size, first[rows]
        else:
            lines[rows], first[rows + 1] = line, fields
            rows += 1
        at, line = at + 1, line + breaks
    return at, line, rows


@small_kernel
def _is_padding(byte: int, delimiter: int) -> bool:
    return byte == SPACE or (byte == TAB and delimiter != TAB)


@small_kernel
def _gather(fields: Array, data: Array, offsets: Array) -> tuple[Array, Array]:
    ends = np.zeros(len(fields) + 1, np.int32)
    for index, field in enumerate(fields):
        ends[index + 1] = ends[index] + offsets[field + 1] - offsets[field]
    gathered = np.empty(ends[-1], np.uint8)
    for index, field in enumerate(fields):
        source, target = np.uint64(offsets[field]), np.uint64(ends[index])
        for at in range(np.uint64(ends[index + 1] - ends[index])):
            gathered[target + at] = data[source + at]
    return gathered, ends


@small_kernel
def _parse_integers(fields: Array, data: Array, offsets: Array, values: Array) -> int:
    """Stop at the first field that would not print back the same, such as 007, +1 or 1e5."""
    for index in range(len(fields)):
        start, stop = offsets[fields[index]], offsets[fields[index] + 1]
        negative = stop > start and data[start] == MINUS
        digits = stop - start - negative
        if not 0 < digits <= 19 or (data[start + negative] == DIGIT_0 and stop - start > 1):
            return index
        value = highest = np.uint64(0)
        for at in range(np.uint64(start + negative), np.uint64(stop)):
            digit = np.uint64(data[at]) - np.uint64(DIGIT_0)
            value, highest = value * np.uint64(10) + digit, max(highest, digit)
        if highest > 9 or value >> np.uint64(63):
            return index
        values[index] = -np.int64(value) if negative else np.int64(value)
    return len(fields)
