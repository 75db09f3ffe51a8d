"""What every format's reader is given, what it returns, and how it fails."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from xml.etree.ElementTree import ParseError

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
    directed: bool = False
    bipartite: bool = False
    absolute: bool = False

    @property
    def names_columns(self) -> bool:
        """Whether any column was chosen, which makes the table a list of edges."""
        return any(choice is not None for choice in (self.source, self.target, self.weight))


NO_CHOICES = Choices()


def choices_of(
    source: Hashable,
    target: Hashable,
    weight: Hashable,
    header: bool | None,
    bipartite: bool,
    directed: bool = False,
) -> Choices:
    """From `read_graph`'s arguments, where "weight" leaves the choice open and None means none."""
    named = None if weight == "weight" else weight
    return Choices(source, target, named, weight is not None, header, directed, bipartite)


@dataclass(frozen=True)
class Request:
    text: bytearray  # UTF-8 in which every line ends, or a binary format's bytes as they are
    report: Report = no_report
    choices: Choices = NO_CHOICES
    weight_name: str | None = None  # what the weights were called before the text was rewritten


@dataclass(frozen=True)
class Reading:
    graph: Graph
    description: str  # the format and the columns used, for the user to check
    weighted: bool  # whether the file gave weights
    weight_name: str | None = None  # the column or attribute that held them

    @classmethod
    def by_attribute(cls, graph: Graph, format: str, name: Hashable) -> "Reading":
        if name is None:
            return cls(graph, f"{format}; weight = 1 for all", False)
        return cls(graph, f"{format}; weight = {name!r}", True, str(name))


@contextmanager
def reading_as(format: str) -> Iterator[None]:
    """Each library raises exceptions of its own for a damaged file. The caller gets one kind."""
    try:
        yield
    except (GraphError, MemoryError):
        raise
    except ParseError as error:
        raise GraphError(f"line {error.position[0]}: not well-formed XML: {error}") from None
    except Exception as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise GraphError(f"cannot be read as {format}: {cause[:200]}") from None
