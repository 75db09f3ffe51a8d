"""Excel workbooks. A sheet is read as the text it would be saved as, so its titles and margins are
understood as a CSV's are. Its text is put in quotes, so none of it is a comment.
"""

import io
from contextlib import closing
from dataclasses import replace
from typing import Any

from pathcover.errors import GraphError, unknown
from pathcover.inputs.formats import table
from pathcover.inputs.guesses import guess
from pathcover.inputs.request import Reading, Request, reading_as

# An empty cell costs memory but no bytes in the file. A sheet may span this many, and 100 more for
# each that is filled.
FREE_CELLS, SPARSEST = 10_000_000, 100


def read(request: Request) -> Reading:
    import openpyxl

    with reading_as("an Excel workbook"):
        workbook = openpyxl.load_workbook(io.BytesIO(request.text), read_only=True, data_only=True)
    names = [sheet.title for sheet in workbook.worksheets]
    name = _chosen_sheet(names, request.choices.sheet)
    others = ", ".join(repr(each) for each in names if each != name)
    advice = f"its other sheets are {others}; choose one with sheet= (--sheet)"
    try:
        with reading_as("an Excel sheet"), closing(workbook):
            rows = _rows(workbook[name])
        reading = table.read(_as_text(rows, request))
    except GraphError as error:
        raise GraphError(
            f"sheet {name!r}: {error}" + (f". Also, {advice}" if others else "")
        ) from None
    if others and request.choices.sheet is None:
        guess(f"only the sheet {name!r} was read; {advice}")
    description = f"sheet {name!r}; {reading.description.replace(' with tabs', '')}"
    return replace(reading, description=description)


def _chosen_sheet(names: list[str], choice: str | int | None) -> str:
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    by_name = {name.casefold(): name for name in names} if isinstance(choice, str) else {}
    if name := (numbered | by_name).get(str(1 if choice is None else choice).casefold()):
        return name
    raise GraphError(unknown("sheet", choice, names))


def _rows(sheet: Any) -> list[tuple[Any, ...]]:
    """Each up to its last filled cell."""
    from openpyxl.utils import get_column_letter

    sheet.reset_dimensions()  # Or every row is as wide as the sheet says that it is.
    rows, width, filled = [], 0, 0
    for row in sheet.iter_rows(values_only=True):
        count = len(row) - row.count(None) - row.count("")
        last = (
            next(n for n in range(len(row), 0, -1) if row[n - 1] not in (None, "")) if count else 0
        )
        rows.append(tuple(row[:last]))
        width, filled = max(width, last), filled + count
        if count and len(rows) * width > FREE_CELLS + SPARSEST * filled:
            raise GraphError(
                f"its cells reach to column {get_column_letter(width)} and row {len(rows)}, and "
                "nearly all are empty; delete the stray cell there"
            )
    if not filled:
        raise GraphError("it is empty")
    return rows


def _as_text(rows: list[tuple[Any, ...]], request: Request) -> Request:
    width = max(map(len, rows))
    if width == 1:  # Delimited text was pasted into the first column.
        lines, choices = ["".join(map(str, row)) for row in rows], request.choices
    else:
        lines = [
            "\t".join(map(_field, row + (None,) * (width - len(row)))) if row else ""
            for row in rows
        ]
        choices = replace(request.choices, delimiter="\t")
    return replace(request, text=bytearray("\n".join([*lines, ""]).encode()), choices=choices)


def _field(value: Any) -> str:
    if isinstance(value, str):
        return '"{}"'.format(value.replace('"', '""'))
    is_whole = isinstance(value, float) and value.is_integer()
    return "" if value is None else str(int(value) if is_whole else value)
