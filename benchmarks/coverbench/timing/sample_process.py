"""A process in which algorithms run, so that one that dies or hangs takes no other with it.

It takes four orders for each sample, and answers each: `load`, `prepare`, `time` and `report`.
"""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from coverbench import names
from coverbench.cases.algorithms import Algorithm
from coverbench.results.columns import Row, Status
from coverbench.timing import timers
from coverbench.timing.adapters import adapter_for
from coverbench.timing.plugins import describe_failure
from coverbench.timing.processes import kill_with_descendants, out_of_memory_kills, peak_memory
from coverbench.timing.programs import ProgramError
from coverbench.timing.warm_up import warm_up
from pathcover import Graph, InvalidCoverError
from pathcover.toolkit.graphs import Array

# A fork shares the graph's arrays and the loaded kernels. Elsewhere it is unsafe or absent.
CONTEXT: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


class Place(NamedTuple):
    """Where a lane runs while it shares a core."""

    core: int
    niceness: int


class Failure(NamedTuple):
    status: Status
    note: str


class Sample(NamedTuple):
    row: Row
    edges: Array
    weight: float
    peak_memory: int


class SampleProcess:
    """The worker's handle on the process."""

    def __init__(self, graph: Graph) -> None:
        self.pipe, other_end = CONTEXT.Pipe()
        self.kills_before = out_of_memory_kills()
        self.process = CONTEXT.Process(target=_serve, args=(graph, other_end))
        with other_end:
            self.process.start()

    def close(self) -> None:
        if not self.pipe.closed:
            if self.process.is_alive():
                kill_with_descendants(self.process.pid)
            self.process.join()
            self.pipe.close()


def _serve(graph: Graph, pipe: Connection) -> None:
    # A user's function that starts processes must get the method that it would get on its own.
    multiprocessing.set_start_method(None, force=True)
    runner = _Runner(graph)
    while True:
        order, *arguments = pipe.recv()
        answer: Any
        try:
            answer = getattr(runner, order)(*arguments)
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
        # Stay busy until the others have finished, so that their share of the core does not change.
        while order == "time" and runner.place and not pipe.poll():
            pass


class _Runner:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.inputs = graph, dict[Callable[[Graph], Any], Any]()
        self.warm = {"", *names.PLAIN_ALGORITHMS, *names.CONTROLS}
        self.place: Place | None = None
        self.resumed = False
        if sys.platform != "win32":
            signal.signal(signal.SIGCONT, lambda *_: setattr(self, "resumed", True))
        gc.freeze()  # Collections before each sample need not walk the loaded packages.

    def load(self, algorithm: Algorithm, timer: str) -> Failure | None:
        if algorithm.method not in self.warm:
            try:
                warm_up([algorithm.method])
            except ImportError as error:
                return Failure(Status.NOT_INSTALLED, f"it needs the peers extra: {error}")
            self.warm.add(algorithm.method)
        self.algorithm, self.timer, self.adapter = algorithm, timer, adapter_for(algorithm, timer)
        return None

    def prepare(self) -> None:
        if self.adapter.prepare not in self.inputs:
            gc.disable()
            self.inputs[self.adapter.prepare] = self.adapter.prepare(self.graph)
            gc.freeze()  # Nor need they walk millions of tuples.
            gc.enable()

    def time(self, place: Place | None) -> str:
        """Take the sample, and say why it should be taken again, if it should."""
        if place and not self.place:
            self.cores = os.sched_getaffinity(0)
            os.sched_setaffinity(0, {place.core})
            os.nice(place.niceness)
        self.place, self.resumed = place, False
        argument = self.inputs[self.adapter.prepare]
        self.timing = timers.take(self.timer, self.adapter, argument, shared=bool(place))
        return "suspended" if self.resumed else "cold" if self.timing.cold else ""

    def report(self) -> Sample:
        if self.place:
            os.sched_setaffinity(0, self.cores)
        timing = vars(self).pop("timing")
        cover = self.adapter.to_cover(self.graph, timing.answer)
        pairing = names.SIMULTANEOUS if self.place else names.ALTERNATING
        row: Row = {"seconds": float(f"{timing.seconds:.6g}"), "pairing": pairing}
        if self.timer == "line_profiler":
            row["lines"] = timers.lines_run(timing.profile)
            if self.algorithm.method in names.PLAIN_ALGORITHMS:
                sorting = timers.seconds_sorting(timing.profile) * timing.share
                row["sort_seconds"] = float(f"{sorting:.6g}")
        if self.algorithm.program:
            row["solve_seconds"] = timing.answer.solve_seconds()
        if self.algorithm.method in ("matching", "exact"):
            row["optimal"] = "yes" if cover.optimal else "no"
        return Sample(row, cover.edge_indices, cover.weight, peak_memory())
