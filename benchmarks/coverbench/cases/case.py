"""One graph of one config, and the fingerprint that says if a saved result still answers it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

from coverbench import names, provenance
from coverbench.graphs.recipe import Recipe, digest
from coverbench.provenance import version_of
from coverbench.timing.algorithm import Algorithm, Batch
from coverbench.timing.kinds.replica_2020 import Replica2020


@dataclass(frozen=True)
class Case:
    config: str
    graph: Recipe
    algorithms: tuple[Algorithm, ...]
    repeats: int
    pairing: str
    bound: bool = False
    scaled_down: bool = False
    jobs: int | None = None  # how many graphs may be measured at once; on a cluster, None
    first_repeat: int = field(default=1, compare=False)  # The earlier ones are saved.
    # The saved rows of these timers stay, because not all of them could be measured again.
    kept_timers: frozenset[str] = field(default=frozenset(), compare=False)

    def fingerprint(self) -> str:
        """A digest of all that decides the rows. More repeats spoil none, so they are left out."""
        algorithms = [(each.name, each.timers, each.code()) for each in self.algorithms]
        peers = {each.method.package for each in self.algorithms if each.method} - {""}
        versions = list(map(version_of, sorted(peers)))
        return self.graph_fingerprint() + digest([*algorithms, *versions])[1:9]

    def graph_fingerprint(self) -> str:
        """The start of the fingerprint: all that does not depend on a single algorithm's code."""
        graph = [self.graph.identity(), self.graph.weights, self.graph.seed]
        graph += [provenance.code_of_family(self.graph.generate.__module__), self.graph.content]
        bound = self.bound and provenance.code_of_bound()
        return digest([graph, self.pairing, self.scaled_down, bound])

    def seed_of(self, repeat: int) -> int:
        """Below 2^31, which every language's generators take."""
        return int(digest([self.graph.seed, repeat])[1:], 16) % 2**31

    def keeps(self, sample: dict[str, Any]) -> bool:
        """Whether a saved sample lies outside what is measured now."""
        return bool(sample["repeat"] < self.first_repeat or sample["timer"] in self.kept_timers)

    def could_share_a_core(self) -> list[str]:
        together = self.pairing == names.SIMULTANEOUS
        return [each.name for each in self.algorithms if together and each.may_share_a_core]

    def timed_by(self, timer: str) -> list[Algorithm]:
        if timer in self.kept_timers:
            return []
        timed = [each for each in self.algorithms if timer in each.timers]
        if timer == names.TIMER_2020:
            return [Replica2020(each.name, each.timers) for each in timed]
        return timed

    def not_installed(self) -> dict[tuple[str, str], str]:
        """The pairs of an algorithm and a timer that this machine cannot run, with the reasons."""
        pairs = ((each, timer) for timer in names.TIMERS for each in self.timed_by(timer))
        return {(each.name, timer): why for each, timer in pairs if (why := each.problem())}

    def batches(
        self, sharing: Collection[str] = (), without: Collection[tuple[str, str]] = ()
    ) -> Iterator[Batch]:
        """The samples in the order in which they are taken. Those in `sharing` go together.

        The order turns round on every repeat, so that drift cancels. Which algorithm goes first
        also varies from graph to graph, for those that get a single repeat.
        """
        offset = int(self.graph.identity()[1:], 16)
        for timer, repeat in product(names.TIMERS, range(self.first_repeat, self.repeats + 1)):
            timed = [each for each in self.timed_by(timer) if (each.name, timer) not in without]
            if (repeat + offset) % 2:
                timed.reverse()
            together = [each for each in timed if each.name in sharing]
            for group in filter(None, [together, *([e] for e in timed if e not in together)]):
                yield Batch(timer, repeat, self.seed_of(repeat), group)

    def __str__(self) -> str:
        return f"{self.config}: {self.graph.name}"


class Group(NamedTuple):
    """Configs whose seconds are compared with each other."""

    name: str
    configs: tuple[str, ...]


@dataclass(frozen=True)
class Experiment:
    """A config, expanded."""

    name: str
    title: str
    cases: list[Case]
    scaled_down: bool
    baseline: str | None = None
    swept_keys: tuple[str, ...] = ()  # in the order in which they are written
    jobs: str | None = None  # what the config says of them
    group: Group | None = None
    labels: dict[str, str] = field(default_factory=dict)  # by the name of the algorithm
