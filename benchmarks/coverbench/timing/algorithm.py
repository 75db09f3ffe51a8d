"""An algorithm to be timed: one of ours, a user's function or a user's program."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from coverbench import names, provenance
from coverbench.graphs.recipe import digest
from coverbench.timing.plugins import Plugin
from coverbench.timing.programs import Program


@dataclass(frozen=True)
class Algorithm:
    name: str  # as the results show it
    method: str  # one of ours; empty for a user's own
    timers: tuple[str, ...]
    options: dict[str, Any] = field(default_factory=dict)
    plugin: Plugin | None = None
    program: Program | None = None
    files: tuple[str, ...] = ()  # the user's own, which go with it to a cluster
    content: str = ""  # a digest of the user's code and files

    @property
    def is_own(self) -> bool:
        return not self.method

    @property
    def may_share_a_core(self) -> bool:
        """As far as is known before it has run. A user's own gets a trial as well."""
        threaded = self.method in (*names.LIBRARY_METHODS, "b-suitor")
        return self.options.get("threads", 0 if threaded else 1) == 1

    def code(self) -> str:
        ours = provenance.code_of(self.method)
        return digest([ours, self.content]) if self.is_own else ours


class Batch(NamedTuple):
    """The samples that are taken at the same time: one for each of these algorithms."""

    timer: str
    repeat: int
    seed: int
    algorithms: list[Algorithm]
