"""A user's program, in any language. Its time is that of its whole process."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Self

from coverbench.built_ins import Form
from coverbench.names import Terms
from coverbench.timing import commands, sharing
from coverbench.timing.algorithm import Conditions, Sample
from coverbench.timing.commands import Command, Output
from coverbench.timing.kinds.answers import cover_from_paths
from coverbench.timing.kinds.users import UsersAlgorithm
from coverbench.timing.memory import DescendantMemory, OwnMemory
from coverbench.timing.timers import Call, Timing
from pathcover import Cover, Graph


@dataclass(frozen=True)
class Program(UsersAlgorithm):
    command: Command = field(kw_only=True)

    def relocate(self, move: Callable[[str], str]) -> Self:
        command = replace(self.command, folder=move(self.command.folder))
        return replace(self, command=command, files=())

    def watch(self, pid: int) -> DescendantMemory:
        return DescendantMemory(pid, is_program=True)

    def megabytes(self, sample: Sample) -> float | None:
        """The program's memory, or None if it ended before anybody could look."""
        return round(sample.child_memory / 1e6, 1) if sample.child_memory else None

    def load(self, conditions: Conditions) -> Call:
        write = partial(commands.write_graph, conditions.scratch / "graph.txt")
        return Call(
            Form(write, _cover_from_output),
            partial(commands.run, self.command, conditions.seed),
            terms=Terms.PROCESS,
        )

    def complete(
        self, sample: Sample, cover: Cover, graph: Graph, timing: Timing, own: OwnMemory
    ) -> None:
        sample.child_memory = own.of_largest_child(is_program=True)
        sample.obstacle = sharing.obstacle(timing.clocks)
        if (reported := timing.answer.solve_seconds()) is None:
            return
        sample.obstacle = (
            sample.obstacle or "it times itself, and a shared core would stretch that time"
        )
        if reported <= timing.clocks.elapsed:
            sample.values["solve_seconds"] = reported
        else:
            sample.notes.append("its solve_seconds is left out, as it exceeds its whole time")


def _cover_from_output(graph: Graph, output: Output) -> Cover:
    return cover_from_paths(graph, output.paths())
