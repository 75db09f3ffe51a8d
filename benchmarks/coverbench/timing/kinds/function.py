"""A user's Python function."""

import operator
import zlib
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Self

from coverbench import provenance
from coverbench.built_ins import Form
from coverbench.names import Terms
from coverbench.timing import sharing, timers
from coverbench.timing.algorithm import Conditions, Preparation, Sample
from coverbench.timing.kinds.answers import cover_from_answer, holds_edges, plain_data
from coverbench.timing.kinds.users import UsersAlgorithm
from coverbench.timing.memory import DescendantMemory, OwnMemory
from coverbench.timing.plugins import Plugin, underlying, with_seed
from coverbench.timing.timers import Call, Timing
from coverbench.timing.warm_up import first_warm_up, seed_generators
from pathcover import Cover, Graph

SEED_REFUSED = "it failed with the repeat's seed, so its parameter `seed` was left at its default"
CHANGED_INPUT = "it changed the graph's arrays u, v or weight; work on a copy of them"


@dataclass(frozen=True)
class Function(UsersAlgorithm):
    plugin: Plugin = field(kw_only=True)

    def relocate(self, move: Callable[[str], str]) -> Self:
        return replace(self, plugin=replace(self.plugin, folder=move(self.plugin.folder)), files=())

    def preparations(self, nodes: int) -> list[Preparation]:
        """One that fails may take all its calls to be on one graph, or its `seed` for a vertex."""
        warm_ups = dict.fromkeys([first_warm_up(nodes), 0])
        seedings = (True, False) if self.plugin.has_default_seed else (True,)
        return [Preparation(vertices, seeded) for seeded in seedings for vertices in warm_ups]

    def code(self) -> str:
        return provenance.code_on_terms(super().code(), Terms.WHOLE_CALL)

    def fullest_warm_up(self, nodes: int) -> int:
        """All but a vertex reach the code for large graphs, and still give no answer to cache."""
        return nodes - 1

    def watch(self, pid: int) -> DescendantMemory:
        return DescendantMemory(pid, is_program=False)

    def load(self, conditions: Conditions) -> Call:
        self.reseed(conditions.seed)  # Its module may draw numbers, or start workers that will.
        function = self.plugin.load()
        keywords, notes = self.options, [SEED_REFUSED]
        if conditions.preparation.seeded:
            keywords, notes = with_seed(function, self.options, conditions.seed), []
        return Call(
            Form(_Binder(function, keywords), cover_from_answer),
            operator.call,
            profiled=underlying(function),
            modules=self.plugin.loaded_modules,
            finish=plain_data,
            terms=Terms.WHOLE_CALL,
            notes=notes,
        )

    def explain_invalid(self, call: Call, graph: Graph) -> str:
        binder = call.form.prepare
        has_changed = isinstance(binder, _Binder) and binder.has_changed(graph)
        return CHANGED_INPUT if has_changed else ""

    def reseed(self, seed: int) -> None:
        seed_generators(seed)

    def complete(
        self, sample: Sample, cover: Cover, graph: Graph, timing: Timing, own: OwnMemory
    ) -> None:
        sample.values["returned"] = "edges" if holds_edges(timing.answer) else "paths"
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


class _Binder:
    """Gets one call ready. It remembers enough of the graph to tell if the call changes it."""

    def __init__(self, function: Callable[..., Any], keywords: dict[str, Any]) -> None:
        self._function, self._keywords = function, keywords

    def __call__(self, graph: Graph) -> Callable[[], Any]:
        self._checksums = _checksums(graph)
        # A call may use up its options, so each gets its own.
        return partial(self._function, graph, **deepcopy(self._keywords))

    def has_changed(self, graph: Graph) -> bool:
        return _checksums(graph) != self._checksums


def _checksums(graph: Graph) -> list[int]:
    return [zlib.crc32(array.data) for array in (graph.u, graph.v, graph.weight)]
