"""One graph of one config, and the fingerprint that says if a saved result still answers it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from itertools import product
from typing import NamedTuple

from coverbench import names, provenance
from coverbench.cases.algorithms import Entrant
from coverbench.graphs.recipe import Recipe, digest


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
        settings = [self.repeats, self.pairing, self.scaled_down]
        entrants = [(each.name, each.timers, each.code()) for each in self.entrants]
        peer = any(entrant.method == "b-suitor" for entrant in self.entrants)
        bound = self.bound and provenance.code_of("bound")
        return digest([graph, settings, entrants, bound, peer and version_of("networkit")])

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
    baseline: str | None = None


@cache
def version_of(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None
