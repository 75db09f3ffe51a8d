"""Parquet, Excel and NumPy files, each opened by the library that writes them."""

import io
from dataclasses import replace

import numpy as np

from pathcover.errors import GraphError
from pathcover.inputs.formats import table
from pathcover.inputs.formats.edge_list import SETTLE
from pathcover.inputs.frames import from_array, from_frame
from pathcover.inputs.guesses import guess
from pathcover.inputs.objects import from_sparse
from pathcover.inputs.request import Reading, Request, reading_as


def read_parquet(request: Request) -> Reading:
    import pandas

    with reading_as("Parquet"):
        frame = pandas.read_parquet(io.BytesIO(request.text))
    reading = from_frame(frame, request.choices, SETTLE)
    return replace(reading, description=f"Parquet; {reading.description}")


def read_excel(request: Request) -> Reading:
    """A sheet is read as the text it would be saved as, so titles and margins are understood."""
    import pandas

    with reading_as("an Excel workbook"):
        sheets = pandas.read_excel(
            io.BytesIO(request.text), None, header=None, dtype=object, keep_default_na=False
        )
    names = [name for name, sheet in sheets.items() if not sheet.empty]
    if not names:
        raise GraphError("the workbook is empty")
    named = [name for name in names if name.casefold() in ("edges", "links")]
    name = (named or names)[0]
    if len(names) > 1 and not named:
        guess(f"of its {len(names)} sheets, {name!r} was read; to choose, name a sheet 'edges'")
    text = sheets[name].to_csv(sep="\t", header=False, index=False, lineterminator="\n")
    reading = table.read(replace(request, text=bytearray(text.encode())))
    return replace(
        reading, description=f"sheet {name!r}; {reading.description.replace(' with tabs', '')}"
    )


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
    graph = from_array(array, request.choices.absolute)
    return Reading(graph, "NumPy array", bool((graph.weight != 1).any()))
