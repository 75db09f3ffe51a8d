"""A user's Python function."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Self

from coverbench.methods import Form, unchanged
from coverbench.timing import sharing, timers
from coverbench.timing.algorithm import Sample, Setting, Setup
from coverbench.timing.kinds.users import UsersAlgorithm, cover_from_paths
from coverbench.timing.memory import DescendantMemory, OwnMemory
from coverbench.timing.plugins import Plugin, with_seed
from coverbench.timing.timers import Call, Timing
from coverbench.timing.warm_up import seed_generators
from pathcover import Cover, Graph

WARM_UP_VERTICES = 23  # few enough for a method that takes exponential time


@dataclass(frozen=True)
class Function(UsersAlgorithm):
    plugin: Plugin = field(kw_only=True)

    def relocate(self, move: Callable[[str], str]) -> Self:
        return replace(self, plugin=replace(self.plugin, folder=move(self.plugin.folder)), files=())

    def setups(self, nodes: int) -> list[Setup]:
        """A function that fails after a warm-up may take all its calls to be on one graph."""
        warm_ups = dict.fromkeys([min(WARM_UP_VERTICES, max(nodes - 1, 0)), 0])
        return [Setup(vertices) for vertices in warm_ups]

    def fullest_warm_up(self, nodes: int) -> int:
        """All but a vertex reach the code for large graphs, and still give no answer to cache."""
        return nodes - 1

    def watch(self, pid: int) -> DescendantMemory:
        return DescendantMemory(pid, is_program=False)

    def load(self, setting: Setting) -> Call:
        self.reseed(setting.seed)  # Its module may draw numbers, or start workers that will.
        function = self.plugin.load()
        keywords = with_seed(function, self.options, setting.seed)
        run = partial(function, **keywords) if keywords else function
        return Call(Form(unchanged, cover_from_paths), run, modules=self.plugin.loaded_modules)

    def reseed(self, seed: int) -> None:
        seed_generators(seed)

    def complete(
        self, sample: Sample, cover: Cover, graph: Graph, timing: Timing, own: OwnMemory
    ) -> None:
        sample.child_memory = own.of_largest_child(is_program=False)
        sample.obstacle = sharing.obstacle(timing.clocks)
        if not timing.profile:
            return
        if (lines := timers.lines_run(timing.profile)) >= graph.num_nodes:
            sample.values["lines"] = lines
        else:
            sample.notes.append(
                "its lines are not counted, as it works in code that line_profiler cannot see"
            )
