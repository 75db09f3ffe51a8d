"""One graph of one config, and the fingerprint that says if a saved result still answers it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from itertools import product
from typing import NamedTuple

from coverbench import names, provenance
from coverbench.cases.algorithms import Algorithm
from coverbench.graphs.recipe import Recipe, digest


class Batch(NamedTuple):
    """The samples that are taken at the same time."""

    timer: str
    repeat: int
    algorithms: list[Algorithm]


@dataclass(frozen=True)
class Case:
    config: str
    graph: Recipe
    algorithms: tuple[Algorithm, ...]
    repeats: int
    pairing: str = names.ALTERNATING
    bound: bool = False
    scaled_down: bool = False

    def fingerprint(self) -> str:
        graph = [self.graph.identity(), self.graph.weights, self.graph.seed]
        settings = [self.repeats, self.pairing, self.scaled_down]
        algorithms = [(each.name, each.timers, each.code()) for each in self.algorithms]
        peer = any(algorithm.method == "b-suitor" for algorithm in self.algorithms)
        bound = self.bound and provenance.code_of("bound")
        return digest([graph, settings, algorithms, bound, peer and version_of("networkit")])

    def batches(self, together: bool) -> Iterator[Batch]:
        """The samples in the order in which they are taken.

        The order turns round on every repeat, so that drift cancels. Which algorithm goes first also
        varies from graph to graph, for those that get a single repeat.
        """
        offset = int(self.graph.identity()[1:], 16)
        for timer, repeat in product(names.TIMERS, range(1, self.repeats + 1)):
            algorithms = [algorithm for algorithm in self.algorithms if timer in algorithm.timers]
            algorithms = algorithms[:: (-1) ** ((repeat + offset) % 2)]
            sharing = [
                algorithm for algorithm in algorithms if together and algorithm.single_threaded
            ]
            if sharing:
                yield Batch(timer, repeat, sharing)
            yield from (Batch(timer, repeat, [each]) for each in algorithms if each not in sharing)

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
