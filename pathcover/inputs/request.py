"""What every format's reader is given, what it returns, and how it fails."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from pathcover.errors import GraphError
from pathcover.graph import Graph

Report = Callable[[int, int], None]  # bytes done, bytes in all


def no_report(done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Choices:
    """What the user asked for. None leaves a choice to the reader."""

    source: Hashable = None
    target: Hashable = None
    weight: Hashable = None
    weighted: bool = True
    header: bool | None = None
    directed: bool | None = None
    bipartite: bool = False
    absolute: bool = False
    nonedge: float | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    delimiter: str | None = None
    minimize: bool = False
    is_matrix: bool | None = None  # or a list of edges, for a table that is no text

    @property
    def names_columns(self) -> bool:
        """Whether any column was chosen, which makes the table a list of edges."""
        return any(choice is not None for choice in (self.source, self.target, self.weight))


NO_CHOICES = Choices()


def choices_of(weight: Hashable = "weight", **others: Any) -> Choices:
    """From the public arguments, where "weight" leaves the choice open and None means none."""
    return Choices(
        weight=None if weight == "weight" else weight, weighted=weight is not None, **others
    )


@dataclass(frozen=True)
class Request:
    text: bytearray  # UTF-8 in which every line ends, or the bytes of XML or a binary format
    report: Report = no_report
    choices: Choices = NO_CHOICES


@dataclass(frozen=True)
class Reading:
    graph: Graph
    description: str  # the format and the columns used, for the user to check
    weighted: bool  # whether the file gave weights
    weight_name: str | None = None  # the column or attribute that held them
    declares_arcs: bool = False  # whether it says that its edges, but for two-way ones, are arcs

    @classmethod
    def by_attribute(
        cls, graph: Graph, format: str, name: Hashable, declares_arcs: bool = False
    ) -> "Reading":
        if name is None:
            return cls(graph, f"{format}; weight = 1 for all", False, None, declares_arcs)
        return cls(graph, f"{format}; weight = {name!r}", True, str(name), declares_arcs)


@contextmanager
def reading_as(format: str) -> Iterator[None]:
    """Each library raises exceptions of its own for a damaged file. The caller gets one kind."""
    try:
        yield
    except (GraphError, MemoryError):
        raise
    except Exception as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise GraphError(f"cannot be read as {format}: {cause[:200]}") from None
