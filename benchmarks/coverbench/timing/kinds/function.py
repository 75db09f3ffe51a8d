"""A user's Python function."""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Self

import numpy as np

from coverbench.methods import Form
from coverbench.timing import sharing, timers
from coverbench.timing.algorithm import Sample, Setting, Setup
from coverbench.timing.kinds.users import UsersAlgorithm, cover_from_paths
from coverbench.timing.memory import DescendantMemory, OwnMemory
from coverbench.timing.plugins import Plugin, with_seed
from coverbench.timing.timers import Call, Timing
from coverbench.timing.warm_up import seed_generators
from pathcover import Cover, Graph

WARM_UP_VERTICES = 23  # few enough for a method that takes exponential time
SEED_REFUSED = "it failed with the repeat's seed, so its parameter `seed` was left at its default"
CHANGED_INPUT = "it changed the graph's arrays u, v or weight; work on a copy of them"
PLAIN_PATHS = (list, tuple, range, np.ndarray)


@dataclass(frozen=True)
class Function(UsersAlgorithm):
    plugin: Plugin = field(kw_only=True)

    def relocate(self, move: Callable[[str], str]) -> Self:
        return replace(self, plugin=replace(self.plugin, folder=move(self.plugin.folder)), files=())

    def setups(self, nodes: int) -> list[Setup]:
        """One that fails may take all its calls to be on one graph, or its `seed` for a vertex."""
        warm_ups = dict.fromkeys([min(WARM_UP_VERTICES, max(nodes - 1, 0)), 0])
        seedings = (True, False) if self.plugin.has_default_seed else (True,)
        return [Setup(vertices, seeded) for seeded in seedings for vertices in warm_ups]

    def fullest_warm_up(self, nodes: int) -> int:
        """All but a vertex reach the code for large graphs, and still give no answer to cache."""
        return nodes - 1

    def watch(self, pid: int) -> DescendantMemory:
        return DescendantMemory(pid, is_program=False)

    def load(self, setting: Setting) -> Call:
        self.reseed(setting.seed)  # Its module may draw numbers, or start workers that will.
        function = self.plugin.load()
        keywords, notes = self.options, [SEED_REFUSED]
        if setting.setup.seeded:
            keywords, notes = with_seed(function, self.options, setting.seed), []
        run = partial(function, **keywords) if keywords else function
        return Call(
            Form(_Watched(), cover_from_paths),
            run,
            modules=self.plugin.loaded_modules,
            finish=plain_data,
            collects_garbage=True,
            notes=notes,
        )

    def explain_invalid(self, call: Call, graph: Graph) -> str:
        watched = call.form.prepare
        has_changed = isinstance(watched, _Watched) and watched.has_changed(graph)
        return CHANGED_INPUT if has_changed else ""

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


def plain_data(answer: Any) -> tuple[Any, bool]:
    """Do all the work that an answer has put off. Returns it, and whether it had put any off."""
    if type(answer) is Cover:
        return answer, False
    answer = _paths_of(answer)
    if not _is_iterable(answer):
        return answer, False
    if type(answer) in PLAIN_PATHS and set(map(type, answer)).issubset(PLAIN_PATHS):
        return answer, False
    return [list(path) if _is_iterable(path) else path for path in answer], True


def _paths_of(answer: Any) -> Any:
    return answer.paths if isinstance(answer, Cover) else answer


def _is_iterable(value: Any) -> bool:
    return isinstance(value, Iterable) or (hasattr(value, "__getitem__") and not np.isscalar(value))


class _Watched:
    """Hands the graph over as it is, and remembers enough to tell if it is changed."""

    def __call__(self, graph: Graph) -> Graph:
        self._checksums = _checksums(graph)
        return graph

    def has_changed(self, graph: Graph) -> bool:
        return _checksums(graph) != self._checksums


def _checksums(graph: Graph) -> list[int]:
    return [zlib.crc32(array.data) for array in (graph.u, graph.v, graph.weight)]
