"""The process in which a sample is taken, so that an algorithm that dies takes no other with it.

It holds a `Session`. The sampler sends it one method of that class after another, and waits for
each answer.
"""

import gc
import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
import warnings
from collections.abc import Callable
from contextlib import suppress
from enum import Enum
from multiprocessing.connection import Connection
from typing import Any

from coverbench import names
from coverbench.built_ins import identity
from coverbench.names import Status, Terms
from coverbench.timing import memory, processes, sharing, timers
from coverbench.timing.algorithm import Algorithm, Conditions, FailedError, Failure, Sample
from coverbench.timing.plugins import place_of
from coverbench.timing.warm_up import part_of
from pathcover import Graph, InvalidCoverError
from pathcover.toolkit.graphs import always_compile


class Flaw(Enum):
    """What can spoil a timed call that has succeeded."""

    SUSPENDED = "its process was stopped, or the machine slept"
    COLD = "it compiled or imported while the timer ran"


class SampleProcess:
    """The sampler's handle on such a process."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.pipe, other_end = sharing.CONTEXT.Pipe()
        self._kills_before = processes.out_of_memory_kills()
        self._temporary = tempfile.mkdtemp(prefix="")
        self.process = sharing.CONTEXT.Process(
            target=_serve, args=(graph, self._temporary, other_end)
        )
        with other_end:
            self.process.start()

    def ask(self, step: Callable[..., Any], *arguments: Any) -> None:
        with suppress(OSError):  # It is dead, as `answer` will find.
            self.pipe.send((step, arguments))

    def has_answered(self) -> bool:
        # A child of a dead process may hold the pipe open.
        with suppress(OSError):
            return self.pipe.poll() or not self.process.is_alive()
        return True

    def answer(self) -> Any:
        """What the step returned, or a `Failure`."""
        with suppress(EOFError, OSError):
            if self.pipe.poll():
                return self.pipe.recv()
        self.process.join(5)
        return Failure(*processes.cause_of_death(self.process.exitcode, self._kills_before))

    def close(self) -> None:
        if not self.pipe.closed:
            if self.process.is_alive():
                processes.kill_with_descendants(self.process.pid)
            self.process.join()
            self.pipe.close()
            shutil.rmtree(self._temporary, ignore_errors=True)


class ReusedProcess:
    """Holds the process in which our own algorithms take turns, from one graph to the next."""

    def __init__(self) -> None:
        self.process: SampleProcess | None = None

    def holding(self, graph: Graph) -> SampleProcess:
        if self.process is None or self.process.pipe.closed:
            self.process = SampleProcess(graph)
        elif self.process.graph is not graph:
            self.process.graph = graph
            self.process.ask(Session.use, graph)
            self.process.pipe.recv()
        return self.process

    def close(self) -> None:
        if self.process:
            self.process.close()


def _serve(graph: Graph, temporary: str, pipe: Connection) -> None:
    # A user's function that starts processes must get the method that it would get on its own.
    multiprocessing.set_start_method(None, force=True)
    os.environ["TMPDIR"] = tempfile.tempdir = temporary  # No temporary file outlives the sample.
    processes.adopt_orphans()
    # The user was told of negative weights when the config was checked.
    warnings.filterwarnings("ignore", r".* a negative weight and cannot be used")
    always_compile()  # The library would cover its first small graphs in plain Python.
    session = Session(graph)
    while True:
        step, arguments = pipe.recv()
        try:
            answer = step(session, *arguments)
        except BaseException as error:
            answer = failure_of(error)
        sys.stdout.flush()
        pipe.send(answer)
        # line_profiler's times are scaled by a process's share of the core. So that the others'
        # shares do not change midway, this one stays busy until they have finished.
        keeps_its_share = step is Session.time and session.share and session.is_profiled
        while keeps_its_share and not pipe.poll():
            pass


def failure_of(error: BaseException) -> Failure:
    if isinstance(error, FailedError):
        return error.failure
    if isinstance(error, InvalidCoverError):
        return Failure(Status.INVALID_COVER, str(error))
    if isinstance(error, MemoryError):
        return Failure(Status.OUT_OF_MEMORY, "an allocation failed")
    return Failure(Status.CRASHED, type(error).__name__ + place_of(error), str(error))


class Session:
    """The steps of a sample, in the order in which they are taken."""

    def __init__(self, graph: Graph) -> None:
        self.use(graph)
        self.share: sharing.CoreShare | None = None
        self.resumed = False
        if sys.platform != "win32":
            signal.signal(signal.SIGCONT, lambda *_: setattr(self, "resumed", True))
        gc.freeze()  # The garbage collector then skips the harness's own objects.

    def use(self, graph: Graph) -> None:
        self.graph, self.inputs = graph, dict[Callable[[Graph], Any], Any]()
        self.warmed_up: set[tuple[str, int]] = set()

    def load(self, algorithm: Algorithm, conditions: Conditions) -> None:
        self.algorithm, self.conditions = algorithm, conditions
        self.call = algorithm.load(conditions)

    def warm_up(self) -> None:
        vertices = self.conditions.preparation.warm_up
        if vertices and (self.algorithm.name, vertices) not in self.warmed_up:
            self.warmed_up.add((self.algorithm.name, vertices))
            other = self.call.form.prepare(part_of(self.graph, vertices))
            with suppress(Exception):  # The user never promised that it can cover this graph.
                timers.take("clock", self.call, other)

    def prepare(self) -> None:
        self.algorithm.reseed(self.conditions.seed)
        convert = self.call.form.prepare
        if convert not in self.inputs:
            if convert is not identity:  # Two forms of a large graph would not fit in a laptop.
                self.inputs.clear()
            gc.disable()
            self.inputs[convert] = convert(self.graph)
            if self.call.terms == Terms.PAPER:
                # Collections during the timed call then skip the millions of input tuples.
                gc.freeze()
            gc.enable()
        gc.collect()
        self.memory = memory.OwnMemory()

    def time(self, share: sharing.CoreShare | None) -> Flaw | None:
        if share:
            self.cores = os.sched_getaffinity(0)
            os.sched_setaffinity(0, {share.core})
            os.nice(share.niceness)
        self.share, self.resumed = share, False
        argument = self.inputs[self.call.form.prepare]
        self.timing = self.algorithm.time(self.conditions.timer, self.call, argument, bool(share))
        return Flaw.SUSPENDED if self.resumed else Flaw.COLD if self.timing.cold else None

    def report(self) -> Sample:
        if self.share:
            os.sched_setaffinity(0, self.cores)
        timing, added = vars(self).pop("timing"), self.memory.added()
        if_invalid = self.algorithm.explain_invalid(self.call, self.graph)
        try:
            cover = self.call.form.to_cover(self.graph, timing.answer)
        except InvalidCoverError as error:
            raise InvalidCoverError(if_invalid or error) from None
        pairing = names.SIMULTANEOUS if self.share else names.ALTERNATING
        values: dict[str, Any] = {"seconds": float(f"{timing.seconds:.6g}"), "pairing": pairing}
        values |= {"terms": self.call.terms, "profile": timing.profile}
        notes = list(self.call.notes)
        if timing.cold:
            notes.append("its time includes compiling or importing")
        sample = Sample(values, cover.edge_indices, cover.weight, notes, if_invalid=if_invalid)
        sample.added_memory, sample.peak_memory = added, self.memory.highest()
        self.algorithm.complete(sample, cover, self.graph, timing, self.memory)
        return sample

    @property
    def is_profiled(self) -> bool:
        return self.conditions.timer != "clock"
