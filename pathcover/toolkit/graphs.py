"""Graphs and covers by edge index, and the paper's algorithms without their input's conversion."""

from pathcover.algorithms.methods import PLAIN_METHODS
from pathcover.algorithms.paper.edge_tuples import to_indices, to_tuples
from pathcover.cover import cover_of
from pathcover.derived import subgraph
from pathcover.graph import distinct_edges, has_integer_labels
from pathcover.inputs.files import read
from pathcover.inputs.objects import as_graph
from pathcover.inputs.request import choices_of
from pathcover.inputs.text.packing import NotInArchiveError, unpacked
from pathcover.kernels.jit import Array, always_compile, kernel
from pathcover.kernels.threads import usable_cores
from pathcover.solve import check_options
from pathcover.verification import find_edges

__all__ = [
    "PLAIN_METHODS",
    "Array",
    "NotInArchiveError",
    "always_compile",
    "as_graph",
    "check_options",
    "choices_of",
    "cover_of",
    "distinct_edges",
    "find_edges",
    "has_integer_labels",
    "kernel",
    "read",
    "subgraph",
    "to_indices",
    "to_tuples",
    "unpacked",
    "usable_cores",
]
