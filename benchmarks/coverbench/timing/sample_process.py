"""The process in which a sample is taken, so that an algorithm that dies takes no other with it.

It is told to take four steps, and answers each: `load`, `prepare`, `time` and `report`. A user's
function gets the step `warm_up` as well.
"""

import gc
import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

from coverbench import names
from coverbench.names import Status
from coverbench.timing import memory, processes, sharing, timers
from coverbench.timing.adapters import adapter_for
from coverbench.timing.algorithm import Algorithm
from coverbench.timing.plugins import describe_failure
from coverbench.timing.programs import ProgramError
from coverbench.timing.warm_up import seed_generators, warm_up
from pathcover import Graph, InvalidCoverError
from pathcover.toolkit.graphs import Array


class Failure(NamedTuple):
    status: Status
    note: str


class Sample(NamedTuple):
    values: dict[str, Any]  # by the names of their columns
    edges: Array
    weight: float
    notes: list[str]
    obstacle: str  # why it must not share a core, if it must not
    peak_memory: int  # of the sample's process
    added_memory: int | None  # what the call added to that process
    child_memory: int  # at least this much was used by a process that it started


class SampleProcess:
    """The handle on one."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.pipe, other_end = sharing.CONTEXT.Pipe()
        self.kills_before = processes.out_of_memory_kills()
        self._temporary = tempfile.mkdtemp(prefix="")
        self.process = sharing.CONTEXT.Process(
            target=_serve, args=(graph, self._temporary, other_end)
        )
        with other_end:
            self.process.start()

    def close(self) -> None:
        if not self.pipe.closed:
            if self.process.is_alive():
                processes.kill_with_descendants(self.process.pid)
            self.process.join()
            self.pipe.close()
            shutil.rmtree(self._temporary, ignore_errors=True)


def _serve(graph: Graph, temporary: str, pipe: Connection) -> None:
    # A user's function that starts processes must get the method that it would get on its own.
    multiprocessing.set_start_method(None, force=True)
    os.environ["TMPDIR"] = tempfile.tempdir = temporary  # No temporary file outlives the sample.
    processes.adopt_orphans()
    steps = _Steps(graph)
    while True:
        step, *arguments = pipe.recv()
        answer: Any
        try:
            answer = getattr(steps, step)(*arguments)
        except InvalidCoverError as error:
            answer = Failure(Status.INVALID_COVER, str(error))
        except ProgramError as error:
            answer = Failure(Status.CRASHED, str(error))
        except MemoryError:
            answer = Failure(Status.OUT_OF_MEMORY, "an allocation failed")
        except BaseException as error:
            answer = Failure(Status.CRASHED, describe_failure(error))
        sys.stdout.flush()
        pipe.send(answer)
        # line_profiler's times are scaled by a process's share of the core. So that the others'
        # shares do not change midway, this one stays busy until they have finished.
        keeps_its_share = step == "time" and steps.share and steps.timer == "line_profiler"
        while keeps_its_share and not pipe.poll():
            pass


class _Steps:
    def __init__(self, graph: Graph) -> None:
        self.use(graph)
        self.warm = {"", *names.PLAIN_ALGORITHMS, *names.CONTROLS}
        self.share: sharing.CoreShare | None = None
        self.resumed = False
        if sys.platform != "win32":
            signal.signal(signal.SIGCONT, lambda *_: setattr(self, "resumed", True))
        gc.freeze()  # Collections before each sample need not walk the loaded packages.

    def use(self, graph: Graph) -> None:
        self.graph, self.inputs = graph, dict[Callable[[Graph], Any], Any]()

    def load(self, algorithm: Algorithm, timer: str, seed: int, scratch: Path) -> Failure | None:
        if algorithm.method not in self.warm:
            try:
                warm_up([algorithm.method])
            except ImportError as error:
                return Failure(Status.NOT_INSTALLED, f"it needs the peers extra: {error}")
            self.warm.add(algorithm.method)
        if algorithm.plugin:  # Its module may draw numbers, or start workers that will.
            seed_generators(seed)
        self.algorithm, self.timer, self.seed = algorithm, timer, seed
        self.adapter = adapter_for(algorithm, timer, seed, scratch)
        return None

    def warm_up(self, other: Graph) -> None:
        with suppress(Exception):  # The user never promised that it can cover this graph.
            timers.take("clock", self.adapter, other)

    def prepare(self) -> None:
        if self.algorithm.plugin:
            seed_generators(self.seed)
        if self.adapter.prepare not in self.inputs:
            gc.disable()
            self.inputs[self.adapter.prepare] = self.adapter.prepare(self.graph)
            if not self.algorithm.is_own:
                gc.freeze()  # Nor need they walk millions of tuples.
            gc.enable()
        gc.collect()
        self.memory = memory.OwnMemory()

    def time(self, share: sharing.CoreShare | None) -> str:
        """Take the sample, and say why it should be taken again, if it should."""
        if share and not self.share:
            self.cores = os.sched_getaffinity(0)
            os.sched_setaffinity(0, {share.core})
            os.nice(share.niceness)
        self.share, self.resumed = share, False
        argument = self.inputs[self.adapter.prepare]
        self.timing = timers.take(self.timer, self.adapter, argument, shared=bool(share))
        return "suspended" if self.resumed else "cold" if self.timing.cold else ""

    def report(self) -> Sample:
        if self.share:
            os.sched_setaffinity(0, self.cores)
        timing, added, children, obstacle = vars(self).pop("timing"), self.memory.added(), 0, ""
        if self.algorithm.is_own:
            children = self.memory.of_largest_child(bool(self.algorithm.program))
            obstacle = sharing.obstacle(timing.clocks)
        cover = self.adapter.to_cover(self.graph, timing.answer)
        values: dict[str, Any] = {"seconds": float(f"{timing.seconds:.6g}")}
        values["pairing"] = names.SIMULTANEOUS if self.share else names.ALTERNATING
        notes = ["its time includes compiling or importing"] if timing.cold else []
        if self.timer == "line_profiler":
            notes += self._add_lines(timing, values)
        if self.algorithm.program and (reported := timing.answer.solve_seconds()) is not None:
            obstacle = obstacle or "it times itself, and a shared core would stretch that time"
            if reported <= timing.clocks.elapsed:
                values["solve_seconds"] = reported
            else:
                notes.append("its solve_seconds is left out, as it exceeds its whole time")
        if self.algorithm.method in ("matching", "exact"):
            values["optimal"] = "yes" if cover.optimal else "no"
        peak = max(self.memory.earlier_peak, memory.peak())
        edges = cover.edge_indices
        return Sample(values, edges, cover.weight, notes, obstacle, peak, added, children)

    def _add_lines(self, timing: timers.Timing, values: dict[str, Any]) -> list[str]:
        lines = timers.lines_run(timing.profile)
        if self.algorithm.is_own and lines < self.graph.num_nodes:
            return ["its lines are not counted, as it works in code that line_profiler cannot see"]
        values["lines"] = lines
        if self.algorithm.method in names.PLAIN_ALGORITHMS:
            sorting = timers.seconds_sorting(timing.profile) * timing.share
            values["sort_seconds"] = float(f"{sorting:.6g}")
        return []
