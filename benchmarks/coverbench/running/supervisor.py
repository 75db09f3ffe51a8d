"""Measure cases in a worker process, and turn whatever happens to that process into rows."""

import multiprocessing
import os
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from multiprocessing import util
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from coverbench.cases import estimates
from coverbench.cases.case import Case
from coverbench.names import Status
from coverbench.results.columns import HARMLESS, Row
from coverbench.scratch import place_for_sockets, scratch_with_short_path
from coverbench.timing.processes import (
    POLL_SECONDS,
    Stopwatch,
    cause_of_death,
    context,
    die_quietly_on_interrupt,
    holding_back_interrupts,
    kill_with_descendants,
    out_of_memory_kills,
)

CONTEXT = context("forkserver")
# Where a process is a new interpreter, starting one takes longer than measuring such a graph.
SMALL_GRAPH = 300_000  # edges
SAFE_PATH, OURS = "PYTHONSAFEPATH", "coverbench"  # Any value switches it on.
_ENVIRONMENT = threading.Lock()  # Each job starts its workers from a thread of its own.


@dataclass
class Outcome:
    rows: list[Row] = field(default_factory=list)
    statistics: Row = field(default_factory=dict)
    histogram: dict[int, int] = field(default_factory=dict)
    seconds: float = 0  # that it took in all

    def fail(self, status: Status, note: str, details: str = "") -> "Outcome":
        self.rows = [{"algorithm": None, "status": status, "note": note, "details": details}]
        return self


def describe_problem(case: Case, row: Row) -> str:
    """A failure in one line, with what the user needs to bring it about again."""
    culprit = f"{case}: {row['algorithm']}" if row["algorithm"] else str(case)
    if row.get("repeat"):
        culprit += f", repeat {row['repeat']}"
    if row.get("repeat_seed") is not None:
        culprit += f" with seed {row['repeat_seed']}"
    details = f": {row['details']}" if row.get("details") else ""
    return f"{culprit}: {row['status']}: {row['note']}{details}"


class Supervisor:
    """Measures cases one after another. Small graphs share a worker, and a large one gets its own.

    No code of the user's runs in the worker itself.
    """

    def __init__(self, cores: set[int] | None = None) -> None:
        self._cores, self._cleanup = cores, ExitStack()
        self._worker: tuple[Any, Connection] | None = None
        self._sockets = _folder_for_sockets()

    def measure(
        self,
        case: Case,
        timeout: float | None = None,
        memory: int = 0,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> Outcome:
        """`memory` is how many bytes the case may use. One without algorithms is only built."""
        if case.graph.edges > SMALL_GRAPH:
            self.close()
        process, pipe = self._worker = self._worker or self._start()
        outcome, kills, started = Outcome(), out_of_memory_kills(), time.monotonic()
        try:
            pipe.send((case, timeout, estimates.memory(case) <= memory))
            _follow(pipe, process, outcome, timeout, cancelled)
        except (EOFError, OSError):
            process.join(5)
            outcome.fail(*cause_of_death(process.exitcode, kills))
        went_well = outcome.rows and all(row["status"] in HARMLESS for row in outcome.rows)
        if not went_well or outcome.statistics["edges"] > SMALL_GRAPH:
            self.close()
        outcome.seconds = time.monotonic() - started
        return outcome

    def close(self) -> None:
        self._cleanup.close()
        self._worker = None

    def _start(self) -> tuple[Any, Connection]:
        multiprocessing.set_forkserver_preload(["coverbench.running.preload"])
        pipe, other_end = CONTEXT.Pipe()
        self._cleanup.enter_context(pipe)
        scratch, folders = self._cleanup.enter_context(scratch_with_short_path())
        # A child, such as a Dask worker, shares the folder for sockets with its parent.
        if multiprocessing.parent_process() is None:
            folders.append(self._sockets)
        process = CONTEXT.Process(target=_work, args=(other_end, scratch, folders, self._cores))
        with other_end, holding_back_interrupts(), _safe_path():
            process.start()
        self._cleanup.callback(_kill, process)
        return process, pipe


@contextmanager
def _safe_path() -> Iterator[None]:
    """A new interpreter would take a random.py in the current folder for Python's own."""
    with _ENVIRONMENT:
        os.environ.setdefault(SAFE_PATH, OURS)
        try:
            yield
        finally:
            _forget_safe_path()


def _forget_safe_path() -> None:
    """A user's script needs its own folder on the path, so it must not inherit the variable."""
    if os.environ.get(SAFE_PATH) == OURS:
        del os.environ[SAFE_PATH]


def _folder_for_sockets() -> Path:
    """multiprocessing makes this folder once, on first use, and removes it at exit."""
    usual = tempfile.gettempdir()
    tempfile.tempdir = str(place_for_sockets())
    try:
        return Path(util.get_temp_dir())
    finally:
        tempfile.tempdir = usual


def _work(pipe: Connection, scratch: Path, folders: list[Path], cores: set[int] | None) -> None:
    die_quietly_on_interrupt()
    _forget_safe_path()
    from coverbench.running.worker import serve  # Only the worker needs the algorithms loaded.

    serve(pipe, scratch, folders, cores)


def _follow(
    pipe: Connection,
    process: Any,
    outcome: Outcome,
    timeout: float | None,
    cancelled: Callable[[], bool],
) -> None:
    building = Stopwatch()  # Once the graph is built, the worker limits each algorithm itself.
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
                    return
                case "failed", failure:
                    outcome.fail(*failure)
        elif not process.is_alive() and not pipe.poll():  # A child of it holds the pipe open.
            raise EOFError


def _kill(process: Any) -> None:
    if process.is_alive():  # Some, such as `timeout`, leave its group of processes.
        kill_with_descendants(process.pid)
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.join()
