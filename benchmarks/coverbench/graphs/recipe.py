"""Everything that decides a graph, in a form that is cheap to compare and to send to a worker."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from numpy.random import Generator

from coverbench.graphs.weights import Distribution, WeightRange
from pathcover import Graph
from pathcover.toolkit.graphs import Array


class Edges(NamedTuple):
    """A graph that awaits its weights. It has no self-loop, and no pair twice."""

    nodes: int
    u: Array
    v: Array
    is_real: bool = False  # If so, it is listed as the paper's authors listed their real graphs.


@dataclass(frozen=True)
class Recipe:
    name: str
    # The family's generator. It returns a Graph if the recipe has `own_weights`.
    generate: Callable[["Recipe", Generator], Edges | Graph]
    parameters: dict[str, Any]
    # The size is expected rather than known, and serves estimates only.
    nodes: int
    edges: int
    size_is_known: bool = True  # If not, those two are a floor at best.
    own_weights: bool = False
    kind: str = ""  # its family or generator; by default its name, as for a dataset or a file
    arguments: dict[str, str] = field(default_factory=dict)  # for its rows' further columns
    details: dict[str, Any] = field(default_factory=dict)  # shown if another graph has its name
    path: str | None = None  # the file or archive to read; as text, which any system can unpickle
    reading: dict[str, Any] = field(default_factory=dict)  # read_graph's options for that file
    warnings: tuple[str, ...] = field(default=(), compare=False)  # for the config's check to show
    # Of a user's generator: where its import starts, its files there, and a digest of its code.
    folder: str | None = None
    files: tuple[str, ...] = ()
    content: str = ""
    note: str = ""  # for its rows
    # A family leaves these three to the config.
    family: str = ""
    weights: WeightRange | Distribution | None = None  # None keeps the graph's own
    seed: int = 0

    def identity(self) -> str:
        """The structure alone. It seeds the graph, so a graph's place in a config cannot matter."""
        return digest([self.family, self.parameters])


def digest(content: object) -> str:
    """A short hash. It starts with a letter, so that no spreadsheet takes it for a number."""
    if not isinstance(content, bytes):
        content = json.dumps(content, sort_keys=True).encode()
    return "x" + hashlib.sha256(content).hexdigest()[:15]


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
