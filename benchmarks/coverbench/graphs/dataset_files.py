"""Read a dataset from its file or its archive, and tell whether it is the published graph."""

import codecs
import hashlib
import io
from enum import Enum, auto
from pathlib import Path

from coverbench.graphs.catalogue import ARCHIVE_SHA256, Dataset
from coverbench.graphs.edge_order import edge_digest
from coverbench.graphs.recipe import file_digest
from pathcover import Graph, GraphError, read_graph
from pathcover.toolkit.graphs import unpacked


def read_dataset(dataset: Dataset, path: Path) -> Graph:
    return read_graph(io.BytesIO(unpacked(path, dataset.member)))


class Match(Enum):
    """How far a file is known to be the published graph."""

    NONE = auto()
    SIZE = auto()  # Its checksum differs, but it has exactly the paper's nodes and edges.
    CHECKSUM = auto()


def match_of(dataset: Dataset, path: Path) -> Match:
    """How well the file matches the dataset. Raises GraphError if it cannot be read at all."""
    if dataset.member is None and file_digest(path) == ARCHIVE_SHA256[dataset.name]:
        return Match.CHECKSUM
    text = unpacked(path, dataset.member)
    if text[:1024].removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"<"):
        raise GraphError("it is a web page, such as a login page, and not the dataset")
    if dataset.member is None and hashlib.sha256(text).hexdigest() == dataset.digest:
        return Match.CHECKSUM  # A browser has unpacked it.
    graph = read_graph(io.BytesIO(text))
    if dataset.member is not None:
        return Match.CHECKSUM if edge_digest(graph) == dataset.digest else Match.NONE
    same = (graph.num_nodes, graph.num_edges) == (dataset.nodes, dataset.edges)
    return Match.SIZE if same else Match.NONE
