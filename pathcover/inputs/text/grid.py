"""Split text with Arrow's CSV reader, if it is a plain grid: rows of one width, and no comment.

That reader lets a stray quote swallow the rows after it, so each block's quotes are checked first.
It does not know on which line a row stood. Text that is no grid, or has a fault, goes to `rows.py`.
"""

from collections.abc import Iterator
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from pathcover.inputs.request import Request
from pathcover.inputs.text.dialect import BLANKS, IN_QUOTES, Dialect

BLOCK = 1 << 20  # bytes that are split at a time


class NoGridError(Exception):
    pass


def grids(
    request: Request, dialect: Dialect, width: int, start: int, stop: int
) -> Iterator[list[Any]]:
    """For each block of `text[start:stop]`, its columns as Arrow strings, without padding."""
    text = request.text
    while start < stop:
        end = text.index(b"\n", min(start + BLOCK, stop - 1)) + 1
        block = bytes(text[start:end])
        if not _is_plain(block, dialect):
            raise NoGridError
        if len((columns := _columns(block, dialect, width))[0]):
            yield columns
        start = end
        request.report(start, stop)


def _is_plain(block: bytes, dialect: Dialect) -> bool:
    """Whether Arrow would read its blanks, comments and quotes as `rows.py` does."""
    if dialect.delimiter == BLANKS and b"\t" in block:
        return False
    parting, markers = dialect.parting, dialect.markers
    if any(marker in block for marker in markers.encode()):
        remark = "| #" if dialect.delimiter == BLANKS else ""
        if _has(block, rf"(?m){dialect.comment}{remark}"):
            return False
    padding = {BLANKS: "", "\t": " *"}.get(dialect.delimiter, r"[ \t]*")
    bare = rf'{padding}(?:[^" \t\n{parting}][^\n{parting}]*)?'
    return b'"' not in block or _has(block, rf'\A(?:(?:"{IN_QUOTES}"|{bare})[\n{parting}])*\z')


def has_empty(strings: Any) -> bool:
    return not pc.binary_length(strings).to_numpy().all()


def _has(block: bytes, pattern: str) -> bool:
    return bool(pc.match_substring_regex(pa.array([block]), pattern)[0].as_py())


def _columns(block: bytes, dialect: Dialect, width: int) -> list[Any]:
    names = list(map(str, range(width)))
    # Arrow's own memory, since its threads may let go of it while Python shuts down.
    source = pa.BufferOutputStream()
    source.write(block)
    try:
        table = csv.read_csv(
            source.getvalue(),
            csv.ReadOptions(use_threads=False, block_size=len(block) + 1, column_names=names),
            csv.ParseOptions(delimiter=dialect.delimiter, newlines_in_values=True),
            csv.ConvertOptions(check_utf8=False, column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        raise NoGridError from None
    columns = [column.combine_chunks() for column in table.columns]
    padding = (
        b'"' if dialect.delimiter == BLANKS else b' \t"'.replace(dialect.delimiter.encode(), b"")
    )
    if any(sign in block for sign in padding):
        columns = list(map(pc.ascii_trim_whitespace, columns))
    if dialect.delimiter == BLANKS and any(map(has_empty, columns)):
        raise NoGridError  # Two spaces in a row are one delimiter.
    return columns
