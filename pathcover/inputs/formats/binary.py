"""Parquet, Excel and NumPy files, each opened by the library that writes them."""

import io
from dataclasses import replace

import numpy as np

from pathcover.errors import GraphError, unknown
from pathcover.inputs.formats import table
from pathcover.inputs.frames import from_array, from_frame
from pathcover.inputs.guesses import guess
from pathcover.inputs.objects import from_sparse
from pathcover.inputs.request import Reading, Request, reading_as
from pathcover.inputs.tables.ends import OPTIONS


def read_parquet(request: Request) -> Reading:
    import pandas

    with reading_as("Parquet"):
        frame = pandas.read_parquet(io.BytesIO(request.text))
    reading = from_frame(frame, request.choices, OPTIONS)
    return replace(reading, description=f"Parquet; {reading.description}")


def read_excel(request: Request) -> Reading:
    """A sheet is read as the text it would be saved as, so titles and margins are understood."""
    import pandas

    with reading_as("an Excel workbook"):
        workbook = pandas.ExcelFile(io.BytesIO(request.text))
    name = _chosen_sheet(workbook.sheet_names, request.choices.sheet)
    others = ", ".join(repr(each) for each in workbook.sheet_names if each != name)
    advice = f"its other sheets are {others}; choose one with sheet= (--sheet)"
    try:
        with reading_as("an Excel sheet"):
            sheet = pandas.read_excel(
                workbook, name, header=None, dtype=object, keep_default_na=False
            )
        if sheet.empty:
            raise GraphError("it is empty")
        text = sheet.to_csv(sep="\t", header=False, index=False, lineterminator="\n")
        reading = table.read(replace(request, text=bytearray(text.encode())))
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


def read_numpy(request: Request) -> Reading:
    import scipy.sparse

    with reading_as("a NumPy file"):
        stored = np.load(io.BytesIO(request.text), allow_pickle=False)
        if isinstance(stored, np.ndarray):
            array = stored
        elif "format" in stored.files:
            matrix = scipy.sparse.load_npz(io.BytesIO(request.text))
            if hasattr(matrix, "check_format"):  # SciPy trusts the indices that it loads.
                matrix.check_format(full_check=True)
            return Reading(
                from_sparse(matrix, request.choices.absolute), "SciPy sparse matrix", True
            )
        elif len(stored.files) == 1:
            array = stored[stored.files[0]]
        else:
            raise GraphError(f"expected one array, but found {', '.join(stored.files[:6])}")
    graph = from_array(array, request.choices)
    return Reading(graph, "NumPy array", bool((graph.weight != 1).any()))
