"""Everything that decides a graph, in a form that is cheap to compare and to send to a worker."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple


class WeightRange(NamedTuple):
    low: float
    high: float
    real: bool

    def __str__(self) -> str:
        return f"{'real ' if self.real else ''}{self.low:.15g}..{self.high:.15g}"


@dataclass(frozen=True)
class Recipe:
    name: str
    family: str
    parameters: dict[str, Any]
    weights: WeightRange | None  # None keeps the graph's own
    seed: int
    # The size is expected rather than known, and serves estimates only.
    nodes: int
    edges: int
    size_is_known: bool = True  # If not, those two are a floor at best.
    path: str | None = None  # the file or archive to read; as text, which any system can unpickle
    reading: dict[str, Any] | None = None  # read_graph's options for that file
    note: str = ""  # for its rows
    kind: str = ""  # its family or generator, or else the dataset or the file
    arguments: dict[str, str] = field(default_factory=dict)  # for its rows' further columns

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
