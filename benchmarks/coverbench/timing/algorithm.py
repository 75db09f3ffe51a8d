"""What the sampler needs from an algorithm. `kinds/` has ours, a function and a program."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, Self

from coverbench.built_ins import Method
from coverbench.names import Status
from coverbench.timing import timers
from coverbench.timing.memory import DescendantMemory, OwnMemory
from coverbench.timing.timers import Call, Timing
from pathcover import Cover, Graph
from pathcover.toolkit.graphs import Array


class Preparation(NamedTuple):
    """A way to get ready for the timed call."""

    # Before the timed call, it is called on a graph of this many vertices. With 0, there is no such
    # call.
    warm_up: int = 0
    seeded: bool = True  # whether a parameter called `seed` is given the repeat's


class Conditions(NamedTuple):
    """The circumstances of one sample."""

    timer: str
    seed: int
    scratch: Path  # a folder that lasts as long as the graph is being measured
    preparation: Preparation


class Failure(NamedTuple):
    status: Status
    note: str  # how it ended, in our words; this is saved
    details: str = ""  # the user's text, which may hold anything; this is only shown


class FailedError(Exception):
    """Ends a sample with this status and note."""

    def __init__(self, status: Status, note: str, details: str = "") -> None:
        super().__init__(note)
        self.failure = Failure(status, note, details)


@dataclass
class Sample:
    values: dict[str, Any]  # by the names of their columns
    edges: Array
    weight: float
    notes: list[str] = field(default_factory=list)
    obstacle: str = ""  # why it must not share a core, if it must not
    if_invalid: str = ""  # the likely cause, should its cover fail verification
    peak_memory: int | None = None  # of the sample's process
    added_memory: int | None = None  # what the call added to that process
    child_memory: int = 0  # at least this much was used by processes that it started


@dataclass(frozen=True)
class Algorithm(ABC):
    name: str  # as the results show it
    timers: tuple[str, ...]
    options: dict[str, Any] = field(default_factory=dict)
    files: tuple[str, ...] = ()  # the user's, which go with it to a cluster
    # What its name is made of. An option that is a path is cut short, as in the name.
    variant_of: str = field(default="", kw_only=True)
    shown_options: dict[str, Any] = field(default_factory=dict, kw_only=True)
    label: str = field(default="", kw_only=True)  # what tables and figures show for the name

    is_users: ClassVar[bool]
    needs_new_process: ClassVar[bool]  # for each sample

    @property
    def method(self) -> Method | None:
        """Its row in the table of methods; None for a user's algorithm."""
        return None

    @property
    def may_share_a_core(self) -> bool:
        """Whether nothing known before it has run speaks against that."""
        return self.options.get("threads", 1) == 1

    @abstractmethod
    def code(self) -> str:
        """A digest of the code that it runs."""

    def problem(self) -> str:
        """What it lacks on this machine, and how to add that; empty if it lacks nothing."""
        return ""

    def relocate(self, move: Callable[[str], str]) -> Self:
        """The same algorithm, with its folder where `move` puts it."""
        return self

    def preparations(self, nodes: int) -> list[Preparation]:
        """The ways to get ready on a graph of this size. If one fails, the next is tried."""
        return [Preparation()]

    def fullest_warm_up(self, nodes: int) -> int:
        """The vertices to warm up on once a timed call has had to compile or import."""
        return 0

    def watch(self, pid: int) -> DescendantMemory | None:
        """A watcher of the processes that it starts, if it may start any."""
        return None

    def megabytes(self, sample: Sample) -> float | None:
        """The memory that it is charged, if that can be told."""
        added = sample.added_memory
        return None if added is None else round((added + sample.child_memory) / 1e6, 1)

    # The rest runs in the sample's process.

    @abstractmethod
    def load(self, conditions: Conditions) -> Call:
        """Import or compile it."""

    def explain_invalid(self, call: Call, graph: Graph) -> str:
        """What it has done that would make a sound cover fail verification, if anything."""
        return ""

    def reseed(self, seed: int) -> None:  # noqa: B027 (Most kinds draw no numbers here.)
        """Make the generators give the same draws, whatever the warm-up has drawn."""

    def time(self, timer: str, call: Call, argument: Any, shared: bool) -> Timing:
        return timers.take(timer, call, argument, shared)

    @abstractmethod
    def complete(
        self, sample: Sample, cover: Cover, graph: Graph, timing: Timing, own: OwnMemory
    ) -> None:
        """Add to the sample what only this kind knows."""


class Batch(NamedTuple):
    """The samples that are taken at the same time: one for each of these algorithms."""

    timer: str
    repeat: int
    seed: int
    algorithms: list[Algorithm]
