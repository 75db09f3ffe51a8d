"""What every format's reader is given, and what it returns."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

from pathcover.graph import Graph

Report = Callable[[int, int], None]  # bytes done, bytes in all


def no_report(done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Choices:
    """The columns that the user asked for. None leaves a choice to the reader."""

    source: Hashable = None
    target: Hashable = None
    weight: Hashable = None
    weighted: bool = True


NO_CHOICES = Choices()


@dataclass(frozen=True)
class Request:
    text: bytearray  # UTF-8, with a line feed ending every line
    report: Report = no_report
    choices: Choices = NO_CHOICES


@dataclass(frozen=True)
class Reading:
    graph: Graph
    description: str  # the format and the columns used, for the user to check
    weighted: bool  # whether the file gave weights
