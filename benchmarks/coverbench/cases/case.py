"""One graph of one config, and the fingerprint that says if a saved result still answers it."""

from dataclasses import dataclass, field
from functools import cache
from importlib import metadata
from pathlib import Path

import coverbench
import pathcover
from coverbench.cases.plugins import Plugin
from coverbench.graphs.recipe import Recipe, digest

# The source that decides which graph is built, what is timed and how.
TIMED_CODE = {
    pathcover: ("algorithms/**/*.py", "arrays.py", "bound.py", "convert.py", "cover.py",
                "graph.py", "jit.py", "solve.py", "threads.py"),
    coverbench: ("graphs/build.py", "graphs/generators.py", "measure/contenders.py",
                 "measure/peers.py", "measure/timers.py", "measure/sampling.py"),
}  # fmt: skip


@dataclass(frozen=True)
class Case:
    config: str
    graph: Recipe
    algorithms: tuple[str, ...]
    timers: tuple[str, ...]
    repeats: int
    bound: bool = False
    scaled_down: bool = False
    plugins: dict[str, Plugin] = field(default_factory=dict)

    def fingerprint(self) -> str:
        graph = [self.graph.identity(), self.graph.weights, self.graph.seed]
        settings = [self.algorithms, self.timers, self.repeats, self.bound, self.scaled_down]
        plugins = {name: plugin.digest for name, plugin in self.plugins.items()}
        peer = version_of("networkit") if "b-suitor" in self.algorithms else None
        return digest([graph, settings, timed_code(), plugins, peer])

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
