"""Read a dataset from its file or its archive, and tell whether it is the published graph."""

import codecs
import gzip
import hashlib
import shutil
import tarfile
import tempfile
import zlib
from enum import Enum, auto
from pathlib import Path, PurePosixPath

import numpy as np

from coverbench.graphs.catalogue import ARCHIVE_SHA256, Dataset
from coverbench.graphs.recipe import digest, file_digest
from pathcover import Graph, GraphError, read_graph
from pathcover.toolkit.graphs import Array, distinct_edges

LARGEST_MEMBER = 256 << 20  # The largest real one has under 100 MB.


class NotInArchiveError(GraphError):
    pass


def read_dataset(dataset: Dataset, path: Path) -> Graph:
    """Archives are never unpacked in place, so a member's name cannot choose where it lands."""
    if dataset.member is None or path.suffix == ".csv":
        return read_graph(path)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "edges.csv")
        try:
            _copy_member(path, dataset.member, copy)
            return read_graph(copy)
        except (tarfile.TarError, EOFError, zlib.error, gzip.BadGzipFile):
            raise GraphError(f"{path}: this is not a whole tar archive") from None
        except GraphError as error:
            raise type(error)(f"{path}: {str(error).replace(str(copy), dataset.member)}") from None


def _copy_member(archive: Path, name: str, target: Path) -> None:
    with tarfile.open(archive) as tar:
        found = None
        for member in tar:
            place = PurePosixPath(member.name.replace("\\", "/"))
            if place.is_absolute() or ".." in place.parts or member.issym() or member.islnk():
                raise GraphError(f"the member {member.name!r} points outside the archive")
            if member.size > LARGEST_MEMBER:
                raise GraphError(f"the member {member.name!r} is far too large")
            if member.isfile() and place.name == PurePosixPath(name).name:
                found = member
        if found is None or (source := tar.extractfile(found)) is None:
            raise NotInArchiveError(f"it holds no {name}")
        with target.open("wb") as out:
            shutil.copyfileobj(source, out)


class Match(Enum):
    """How far a file is known to be the published graph."""

    NONE = auto()
    SIZE = auto()  # Its checksum differs, but it has exactly the paper's nodes and edges.
    CHECKSUM = auto()


def match_of(dataset: Dataset, path: Path) -> Match:
    """How well the file matches the dataset. Raises GraphError if it cannot be read at all."""
    if is_web_page(path):
        raise GraphError(f"{path}: it is a web page, such as a login page, and not the dataset")
    if dataset.member is not None:
        same = edge_digest(read_dataset(dataset, path)) == dataset.digest
        return Match.CHECKSUM if same else Match.NONE
    if file_digest(path) == ARCHIVE_SHA256[dataset.name] or _text_digest(path) == dataset.digest:
        return Match.CHECKSUM
    graph = read_graph(path)
    same = (graph.num_nodes, graph.num_edges) == (dataset.nodes, dataset.edges)
    return Match.SIZE if same else Match.NONE


def is_web_page(path: Path) -> bool:
    """No dataset begins with a tag. A proxy may have compressed its page."""
    try:
        with gzip.open(path) as file:
            start = file.read(1024)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        with path.open("rb") as file:
            start = file.read(1024)
    return start.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"<")


def _text_digest(path: Path) -> str:
    """A browser may have unpacked the file, and so may a download sent with Content-Encoding."""
    try:
        with gzip.open(path) as text:
            return hashlib.sha256(text.read(LARGEST_MEMBER)).hexdigest()
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return file_digest(path)


def edge_digest(graph: Graph) -> str:
    return digest(np.stack(sorted_ends(graph)).astype("<i4").tobytes())


def sorted_ends(graph: Graph) -> tuple[Array, Array]:
    """The distinct edges by (smaller id, larger id), so that the order of rows does not matter."""
    edges = distinct_edges(graph)
    u, v = graph.u[edges].astype(np.int64), graph.v[edges].astype(np.int64)
    # Integer ids are numbered in ascending order already, but text by first appearance.
    if graph._labels is not None and graph._labels.dtype == object:
        rank = np.argsort(np.argsort(np.array([str(label) for label in graph.labels], object)))
        u, v = rank[u], rank[v]
    keys = np.sort(np.minimum(u, v) << 32 | np.maximum(u, v))
    return keys >> 32, keys & (2**32 - 1)
