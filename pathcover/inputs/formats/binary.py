"""Parquet and NumPy files, each opened by the library that writes them."""

import io
from dataclasses import replace
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.inputs.formats.numbered import check_vertices
from pathcover.inputs.frames import from_array, from_frame
from pathcover.inputs.objects import from_sparse
from pathcover.inputs.request import Reading, Request, reading_as
from pathcover.inputs.tables.ends import OPTIONS
from pathcover.inputs.tables.matrix import SETTLE
from pathcover.inputs.text.packing import check_size


def read_parquet(request: Request) -> Reading:
    import pandas
    import pyarrow.parquet

    with reading_as("Parquet"):
        metadata = pyarrow.parquet.read_metadata(io.BytesIO(request.text))
        check_size(_unpacked_size(metadata), len(request.text), "save it as CSV")
        frame = pandas.read_parquet(io.BytesIO(request.text))
    reading = from_frame(frame, request.choices, OPTIONS, SETTLE)
    return replace(reading, description=f"Parquet; {reading.description}")


def _unpacked_size(metadata: Any) -> int:
    """A run of equal values takes almost no bytes in the file. Each counts as four."""
    groups = map(metadata.row_group, range(metadata.num_row_groups))
    columns = [group.column(n) for group in groups for n in range(group.num_columns)]
    return sum(max(4 * each.num_values, each.total_uncompressed_size) for each in columns)


def read_numpy(request: Request) -> Reading:
    import scipy.sparse

    with reading_as("a NumPy file"):
        stored = np.load(io.BytesIO(request.text), allow_pickle=False)
        if isinstance(stored, np.ndarray):
            array = stored
        elif "format" in stored.files:
            check_vertices("it", int(stored["shape"].max()), stored["data"].size)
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
    graph = from_array(array, request.choices, SETTLE)
    return Reading(graph, "NumPy array", bool((graph.weight != 1).any()))
