"""Read and write typed rows. Reading accepts what a spreadsheet makes of the file."""

import csv
import io
import math
import re
from collections.abc import Collection, Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import pandas

from coverbench.errors import BenchError
from coverbench.results.columns import FileFormat, Row
from coverbench.text_files import read_text, write_text
from pathcover.toolkit.text import ACTIVE_STARTS, decimal_marks, inert, plain_number, tell

MOST_TITLE_LINES = 5


class ForeignFileError(BenchError):
    """A CSV that has nothing in common with a results file."""


def as_text(rows: list[Row], columns: Iterable[str] = ()) -> str:
    """Columns that the user has added are kept, after ours."""
    names = list(dict.fromkeys([*columns, *(name for row in rows for name in row)]))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(names)
    writer.writerows([_cell(row.get(name)) for name in names] for row in rows)
    return text.getvalue()


def write_rows(path: Path, columns: Iterable[str], rows: list[Row]) -> None:
    text = as_text(rows, columns)
    try:
        write_text(path, text)
    except PermissionError:  # On Windows, a file that is open in Excel cannot be replaced.
        is_first = not _stand_in(path).exists()
        write_text(_stand_in(path), text)
        if is_first:
            tell(
                f"warning: {path} cannot be replaced; is it open in a spreadsheet? Its rows are "
                f"kept in {_stand_in(path).name} until a later save finds it closed"
            )
    else:
        _stand_in(path).unlink(missing_ok=True)


def _stand_in(path: Path) -> Path:
    return path.with_name(f"{path.name}.newer")


def _cell(value: Any) -> object:
    if isinstance(value, float):
        return "" if math.isnan(value) else repr(float(value)).removesuffix(".0")
    return inert(value)


def read_rows(path: Path, file_format: FileFormat) -> list[Row]:
    """Every column of the layout is in every row; an empty cell is None."""
    path = _stand_in(path) if _stand_in(path).exists() else path
    header, body = _read_cells(path, file_format)
    floats = [n for n, name in enumerate(header) if file_format.types.get(name) is float]
    point = _decimal_mark([cells[n] for _, cells in body for n in floats if n < len(cells)])
    rows = []
    for line, cells in body:
        try:
            rows.append(_row(header, cells, file_format, point))
        except ValueError as error:
            raise BenchError(f"{path}: line {line}: {error}") from None
    try:
        file_format.check_all(rows)
    except ValueError as error:
        raise BenchError(f"{path}: {error}") from None
    return rows


def _read_cells(
    path: Path, file_format: FileFormat
) -> tuple[list[str], list[tuple[int, list[str]]]]:
    text, types, required = read_text(path), file_format.types, file_format.required
    delimiter, header_line = _find_header(path, text, required)
    (_, header), *body = _split(path, text, delimiter, header_line)
    header = [_name(name) if _name(name) in types else name for name in header]
    if twice := [name for name in types if header.count(name) > 1]:
        raise BenchError(f"{path}: line {header_line}: the column {twice[0]!r} appears twice")
    if missing := [name for name in required if name not in header]:
        raise BenchError(f"{path}: line {header_line}: the column {missing[0]!r} is missing")
    return header, body


def _split(path: Path, text: str, delimiter: str, first: int) -> list[tuple[int, list[str]]]:
    """The cells of each row that has any, as they are written, with the number of its line."""
    lines = text.split("\n")[first - 1 :]
    try:
        table = pandas.read_csv(
            io.StringIO("\n".join(lines)),
            sep=delimiter,
            names=range(1 + max(line.count(delimiter) for line in lines)),
            dtype=object,
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            engine="python",  # The other one would fill up a row that is cut short.
        )
    except (pandas.errors.ParserError, csv.Error) as error:  # Neither says on which line.
        odd = (f"line {n}: " for n, line in enumerate(lines, first) if line.count('"') % 2)
        raise BenchError(f"{path}: {next(odd, '')}a quote is misplaced: {error}") from None
    rows = ([cell.strip() for cell in row if isinstance(cell, str)] for row in table.to_numpy())
    return [(line, cells) for line, cells in enumerate(rows, first) if any(cells)]


def _row(header: list[str], cells: list[str], file_format: FileFormat, point: str) -> Row:
    if any(name in file_format.types for name in header[len(cells) :]) or any(cells[len(header) :]):
        raise ValueError(f"expected {len(header)} fields, but found {len(cells)}")
    row: Row = dict.fromkeys(file_format.types)
    for name, cell in zip(header, cells, strict=False):
        kind = file_format.types.get(name, str)
        try:
            if name and cell:
                row[name] = _value(cell, kind, point)
        except ValueError:
            wanted = "a whole number" if kind is int else "a number"
            raise ValueError(f"{name} is {cell!r}, which is not {wanted}") from None
    file_format.check(row)
    return row


def _name(cell: str) -> str:
    return re.sub(r"[\s-]+", "_", cell.strip(' "\xa0').lower())


def _find_header(path: Path, text: str, required: Collection[str]) -> tuple[str, int]:
    """The delimiter, and the header's line: a spreadsheet may put `sep=;` or a title above it."""
    for number, line in enumerate(text.split("\n", MOST_TITLE_LINES + 1)[:-1], 1):
        for delimiter in ",;\t|":
            if 2 * len(set(map(_name, line.split(delimiter))) & set(required)) > len(required):
                return delimiter, number
    raise ForeignFileError(f"{path}: line 1: expected a header with {', '.join(required)}")


def _decimal_mark(cells: list[str]) -> str:
    """The file's decimal mark. It is decided once, because 1,234 alone could be either."""
    marks = list(map(cache(decimal_marks), cells))
    return "," if marks.count(",") > marks.count(".") else "."


@lru_cache(4096)  # Most cells repeat those of the row above.
def _value(cell: str, kind: type, point: str) -> Any:
    if kind is str:
        return cell[1:] if cell[0] == "'" and cell[1:].startswith(ACTIVE_STARTS) else cell
    grouped = plain_number(cell, "," if point == "." else ".")
    is_whole = kind is int and grouped is not None and "." not in grouped
    number = float((grouped if is_whole else plain_number(cell, point)) or cell)
    if math.isnan(number):
        return None
    if kind is int and not number.is_integer():
        raise ValueError(cell)
    return kind(number)
