"""Measure one case in a fresh process, and turn whatever happens to that process into rows."""

import multiprocessing
import os
import signal
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from typing import Any

from coverbench.cases.case import Case
from coverbench.results.columns import Row, Status
from coverbench.timing.processes import POLL_SECONDS, Stopwatch, cause_of_death, out_of_memory_kills

if sys.platform == "win32":
    CONTEXT = multiprocessing.get_context("spawn")
else:
    CONTEXT = multiprocessing.get_context("forkserver")


@dataclass
class Outcome:
    rows: list[Row] = field(default_factory=list)
    statistics: Row = field(default_factory=dict)
    histogram: dict[int, int] = field(default_factory=dict)

    def fail(self, status: Status, note: str) -> "Outcome":
        self.rows = [{"algorithm": None, "status": status, "note": note}]
        return self


def measure(case: Case, timeout: float | None, cancelled: Callable[[], bool]) -> Outcome:
    multiprocessing.set_forkserver_preload(["coverbench.running.preload"])
    receiver, sender = CONTEXT.Pipe(duplex=False)
    outcome, kills = Outcome(), out_of_memory_kills()
    with receiver, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        process = CONTEXT.Process(target=_work, args=(case, timeout, scratch, sender))
        with sender:
            process.start()
        try:
            _follow(receiver, process, outcome, timeout, cancelled)
        except (EOFError, OSError):
            process.join(5)
            outcome.fail(*cause_of_death(process.exitcode, kills))
        finally:
            _kill(process)
    return outcome


def _work(case: Case, timeout: float | None, scratch: str, pipe: Connection) -> None:
    from coverbench.running.worker import work  # Only the worker needs the algorithms loaded.

    # Even what a killed algorithm leaves there is cleared away.
    os.environ["TMPDIR"] = tempfile.tempdir = scratch
    work(case, timeout, pipe)


def _follow(
    pipe: Connection,
    process: Any,
    outcome: Outcome,
    timeout: float | None,
    cancelled: Callable[[], bool],
) -> None:
    building = Stopwatch()  # Once the graph is built, the worker limits each adapter itself.
    while not outcome.rows and not cancelled():
        building.tick()
        if timeout and not outcome.statistics and building.awake > timeout:
            outcome.fail(Status.TIMEOUT, f"building the graph was stopped after {timeout:g} s")
        elif pipe.poll(POLL_SECONDS):
            match pipe.recv():
                case "graph", (statistics, histogram):
                    outcome.statistics, outcome.histogram = statistics, histogram
                case "done", rows:
                    outcome.rows = rows
                case "failed", (status, note):
                    outcome.fail(status, note)
        elif not process.is_alive() and not pipe.poll():  # A child of it holds the pipe open.
            raise EOFError


def _kill(process: Any) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.join()
