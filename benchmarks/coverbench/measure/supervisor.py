"""Measure one case in a fresh process, and turn whatever happens to that process into rows."""

import multiprocessing
import os
import re
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from coverbench.cases.case import Case
from coverbench.results.columns import Row, Status

POLL_SECONDS = 0.25

if sys.platform == "win32":
    CONTEXT = multiprocessing.get_context("spawn")
else:
    CONTEXT = multiprocessing.get_context("forkserver")


@dataclass
class Outcome:
    rows: list[Row] = field(default_factory=list)
    statistics: Row = field(default_factory=dict)
    histogram: dict[int, int] = field(default_factory=dict)
    running: str = ""  # the algorithm, if any

    def fail(self, status: Status, note: str) -> "Outcome":
        self.rows = [{"algorithm": self.running or None, "status": status, "note": note}]
        return self


def measure(case: Case, timeout: float | None, cancelled: Callable[[], bool]) -> Outcome:
    multiprocessing.set_forkserver_preload(["coverbench.measure.preload"])
    receiver, sender = CONTEXT.Pipe(duplex=False)
    process = CONTEXT.Process(target=_work, args=(case, sender))
    outcome, kills = Outcome(), _out_of_memory_kills()
    with receiver:
        with sender:
            process.start()
        try:
            _follow(receiver, process, outcome, timeout, cancelled)
        except (EOFError, OSError):
            process.join(5)
            outcome.fail(*_cause_of_death(process.exitcode, _out_of_memory_kills() > kills))
        finally:
            _kill(process)
    return outcome


def _work(case: Case, pipe: Connection) -> None:
    from coverbench.measure.worker import work  # Only the worker needs the algorithms loaded.

    work(case, pipe)


def _follow(
    pipe: Connection,
    process: Any,
    outcome: Outcome,
    timeout: float | None,
    cancelled: Callable[[], bool],
) -> None:
    deadline = float("inf")
    while not outcome.rows and not cancelled():
        if time.monotonic() > deadline:
            outcome.fail(Status.TIMEOUT, f"stopped after {timeout:g} s")
        elif pipe.poll(POLL_SECONDS):
            match pipe.recv():
                case "ready", _ if timeout:
                    deadline = time.monotonic() + timeout
                case "graph", (statistics, histogram):
                    outcome.statistics, outcome.histogram = statistics, histogram
                case "running", name:
                    outcome.running = name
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


def _cause_of_death(code: int | None, system_killed_one: bool) -> tuple[Status, str]:
    if code is None or code >= 0:
        return Status.CRASHED, f"the worker ended with exit status {code}"
    if code == -9 and system_killed_one:
        return Status.OUT_OF_MEMORY, "the system killed the worker to free memory"
    return Status.CRASHED, f"the worker was ended by signal {-code} ({signal.strsignal(-code)})"


def _out_of_memory_kills() -> int:
    """Linux's count of them. Elsewhere such a kill looks like any other."""
    with suppress(OSError):
        if found := re.search(r"oom_kill (\d+)", Path("/proc/vmstat").read_text()):
            return int(found[1])
    return 0
