"""Read a dataset from its file or its archive, and tell whether it is the published graph."""

import codecs
import hashlib
import io
from enum import Enum, auto
from pathlib import Path

import numpy as np

from coverbench.graphs.catalogue import ARCHIVE_SHA256, Dataset
from coverbench.graphs.recipe import digest, file_digest
from pathcover import Graph, GraphError, read_graph
from pathcover.toolkit.graphs import Array, distinct_edges, has_integer_labels, unpacked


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


def edge_digest(graph: Graph) -> str:
    return digest(np.stack(sorted_ends(graph)).astype("<i4").tobytes())


def sorted_ends(graph: Graph) -> tuple[Array, Array]:
    """The distinct edges by (smaller id, larger id), so that the order of rows does not matter."""
    edges = distinct_edges(graph)
    u, v = graph.u[edges].astype(np.int64), graph.v[edges].astype(np.int64)
    # Integer ids are numbered in ascending order already, but text by first appearance.
    if not has_integer_labels(graph):
        rank = np.argsort(np.argsort(np.array([str(label) for label in graph.labels], object)))
        u, v = rank[u], rank[v]
    keys = np.sort(np.minimum(u, v) << 32 | np.maximum(u, v))
    return keys >> 32, keys & (2**32 - 1)
