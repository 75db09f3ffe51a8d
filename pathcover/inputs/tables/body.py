"""The cells below a text table's header, block by block, and the faults of a row's shape."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from pathcover.errors import GraphError
from pathcover.inputs.request import Request, no_report
from pathcover.inputs.tables.first_row import counts_in
from pathcover.inputs.tables.layout import Layout
from pathcover.inputs.text.grid import NoGridError, grids, has_empty
from pathcover.inputs.text.rows import Rows, split
from pathcover.kernels.jit import Array
from pathcover.kernels.threads import team_of

T = TypeVar("T")
WORTH_A_THREAD = 8 << 20  # bytes


def map_blocks(
    request: Request,
    layout: Layout,
    positions: Sequence[int],
    convert: Callable[..., T],
    ends: Collection[int] = (),
) -> list[T]:
    """`convert` of each block's cells in these columns. Those among `ends` may not be empty."""
    needed = 1 + max(positions)
    width = max(needed, len(layout.used_columns))

    def of_grid(part: Request, start: int, stop: int) -> Iterator[T]:
        for columns in grids(part, layout.dialect, len(layout.columns), start, stop):
            has_gap = any(has_empty(columns[n]) for n in ends or positions)
            if has_gap or any(extra.unique().to_pylist() != [""] for extra in columns[width:]):
                raise NoGridError
            yield convert(*(columns[n] for n in positions))

    def of_rows(part: Request, start: int, stop: int) -> Iterator[T]:
        for rows in split(part, layout.dialect, start, stop):
            _check_widths(rows, width, needed)
            columns = {position: rows.column(position) for position in positions}
            for position in ends:
                if (row := columns[position].index("").as_py()) >= 0:
                    cause = f"the vertex in column {position + 1} is empty{_if_counts(rows, row)}"
                    raise GraphError(f"line {rows.lines[row]}: {cause}")
            yield convert(*columns.values())

    try:
        # A cut inside quotes leaves a quote open, and then the text is no grid.
        return _in_parts(request, layout, of_grid, may_cut=True)
    except NoGridError:
        return _in_parts(request, layout, of_rows, may_cut=b'"' not in request.text)


def _in_parts(
    request: Request,
    layout: Layout,
    read: Callable[[Request, int, int], Iterator[T]],
    may_cut: bool,
) -> list[T]:
    text, size = request.text, len(request.text) - layout.start

    def read_part(part: slice) -> list[T]:
        start, stop = (text.rfind(b"\n", 0, layout.start + n) + 1 for n in (part.start, part.stop))
        return list(
            read(replace(request, report=no_report) if part.start else request, start, stop)
        )

    with team_of(None if may_cut and size >= WORTH_A_THREAD else 1) as team:
        return [block for blocks in team.map(read_part, size) for block in blocks]


def line_numbers(request: Request, layout: Layout) -> Iterator[Array]:
    """Those of the rows, block by block. They take a pass, which only an error is worth."""
    for rows in split(request, layout.dialect, layout.start):
        yield rows.lines


def error_in_row(request: Request, layout: Layout, row: int, cause: str) -> GraphError:
    return GraphError(f"line {np.concatenate([*line_numbers(request, layout)])[row]}: {cause}")


def _check_widths(rows: Rows, width: int, needed: int) -> None:
    """Refuse a row that lacks a needed field, or has one too many: its columns may have slipped."""
    wrong = rows.widths < needed
    if (rows.widths > width).any():
        filled_before = np.r_[0, rows.is_filled.cumsum()]
        expected_end = np.minimum(rows.first[:-1] + width, rows.first[1:])
        wrong |= filled_before[rows.first[1:]] > filled_before[expected_end]
    if wrong.any():
        row = int(wrong.argmax())
        found = rows.strings(np.arange(rows.first[row], rows.first[row + 1])).to_pylist()
        raise GraphError(
            f"line {rows.lines[row]}: expected {width} fields, but found {len(found)}: "
            f"{str(found)[:200]}{_if_counts(rows, row)}"
        )


def _if_counts(rows: Rows, row: int) -> str:
    is_like_counts = row == 0 and 0 < len(counts_in(rows.to_lists()[0])) < 3
    return ". If it is a line of counts, they do not agree with the rest" * is_like_counts
