"""One graph of one config, and the fingerprint that says if a saved result still answers it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from itertools import product
from pathlib import Path
from typing import NamedTuple

import coverbench
import pathcover
from coverbench import names
from coverbench.cases.entrants import Entrant
from coverbench.graphs.recipe import Recipe, digest

# The source that decides which graph is built, what is timed and how.
TIMED_CODE = {
    pathcover: ("algorithms/**/*.py", "kernels/*.py", "cover.py", "graph.py", "solve.py"),
    coverbench: ("graphs/build.py", "graphs/generators.py", "measure/contenders.py",
                 "measure/peers.py", "measure/timers.py", "measure/sampling.py",
                 "measure/lane.py", "replica/*.py"),
}  # fmt: skip


class Heat(NamedTuple):
    """The samples that are taken at the same time."""

    timer: str
    repeat: int
    entrants: list[Entrant]


@dataclass(frozen=True)
class Case:
    config: str
    graph: Recipe
    entrants: tuple[Entrant, ...]
    repeats: int
    pairing: str = names.ALTERNATING
    bound: bool = False
    scaled_down: bool = False

    def fingerprint(self) -> str:
        graph = [self.graph.identity(), self.graph.weights, self.graph.seed]
        settings = [self.repeats, self.pairing, self.bound, self.scaled_down]
        entrants = [(e.name, e.timers, e.plugin and e.plugin.digest) for e in self.entrants]
        peer = any(entrant.method == "b-suitor" for entrant in self.entrants)
        return digest([graph, settings, timed_code(), entrants, peer and version_of("networkit")])

    def heats(self, together: bool) -> Iterator[Heat]:
        """The samples in the order in which they are taken.

        The order turns round on every repeat, so that drift cancels. Which entrant goes first also
        varies from graph to graph, for those that get a single repeat.
        """
        offset = int(self.graph.identity()[1:], 16)
        for timer, repeat in product(names.TIMERS, range(1, self.repeats + 1)):
            entrants = [entrant for entrant in self.entrants if timer in entrant.timers]
            entrants = entrants[:: (-1) ** ((repeat + offset) % 2)]
            sharing = [entrant for entrant in entrants if together and entrant.single_threaded]
            if sharing:
                yield Heat(timer, repeat, sharing)
            yield from (Heat(timer, repeat, [each]) for each in entrants if each not in sharing)

    def __str__(self) -> str:
        return f"{self.config}: {self.graph.name}"


@dataclass(frozen=True)
class Experiment:
    """A config, expanded."""

    name: str
    title: str
    cases: list[Case]
    scaled_down: bool


@cache
def timed_code() -> str:
    sources = [
        path.read_text("utf-8")
        for package, patterns in TIMED_CODE.items()
        for pattern in patterns
        for path in sorted(Path(package.__path__[0]).glob(pattern))
    ]
    return digest(sources)


@cache
def version_of(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None
