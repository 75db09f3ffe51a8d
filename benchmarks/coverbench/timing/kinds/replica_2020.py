"""The replica under the paper's own tools. The sample's process drives a second interpreter."""

import os
import pickle
import subprocess
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from coverbench import tools_2020
from coverbench.built_ins import Form, Method
from coverbench.names import Status
from coverbench.replica import pairs
from coverbench.timing import memory, timers
from coverbench.timing.algorithm import Conditions, FailedError, Sample
from coverbench.timing.kinds.built_in import BuiltIn
from coverbench.timing.memory import OwnMemory
from coverbench.timing.processes import cause_of_death, out_of_memory_kills
from coverbench.timing.timers import Call, Clocks, Profile, Timing
from pathcover import Cover, Graph
from pathcover.toolkit.graphs import cover_of

DRIVER = Path(tools_2020.__file__).with_name("driver.py")


class Driver:
    """A second interpreter that holds the replica and its input until the sample is over."""

    def __init__(self, method: Method, passes: int, graph: Graph) -> None:
        source, name = method.run.__code__.co_filename, method.run.__name__
        command = [tools_2020.interpreter(), "-I", str(DRIVER), source, name, str(passes)]
        self._kills_before = out_of_memory_kills()
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        columns = [(column.dtype.char, column.tobytes()) for column in pairs.usable_edges(graph)]
        self.ask((graph.num_nodes, columns))

    def ask(self, message: object) -> Any:
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump(message, self.process.stdin, protocol=4)
            self.process.stdin.flush()
            return pickle.load(self.process.stdout)
        except (EOFError, OSError):
            status, cause = cause_of_death(self.process.wait(), self._kills_before)
            raise FailedError(Status(status), f"in the second interpreter, {cause}") from None


@dataclass(frozen=True)
class Replica2020(BuiltIn):
    needs_new_process = True

    def problem(self) -> str:
        return tools_2020.problem()

    def megabytes(self, sample: Sample) -> None:
        """What the call adds to the second interpreter is not measured."""

    def load(self, conditions: Conditions) -> Call:
        start = partial(Driver, self.method_under(conditions.timer), self.method.passes)
        return Call(Form(start, _cover_from), lambda driver: driver.ask("time"))

    def time(self, timer: str, call: Call, argument: Any, shared: bool) -> Timing:
        if shared:  # It takes over this process's place on the core.
            os.sched_setaffinity(argument.process.pid, os.sched_getaffinity(0))
            os.setpriority(os.PRIO_PROCESS, argument.process.pid, os.nice(0))
        elapsed, processor, timings, unit = call.run(argument)
        profile = Profile(timings, unit)
        return timers.charge(argument, Clocks(elapsed, processor, 0), profile, shared)

    def complete(
        self, sample: Sample, cover: Cover, graph: Graph, timing: Timing, own: OwnMemory
    ) -> None:
        super().complete(sample, cover, graph, timing, own)
        sample.child_memory = memory.peak_of(timing.answer.process.pid) or 0


def _cover_from(graph: Graph, driver: Driver) -> Cover:
    return cover_of(graph, pairs.find_pairs(graph, np.frombuffer(driver.ask("answer"), np.int64)))
