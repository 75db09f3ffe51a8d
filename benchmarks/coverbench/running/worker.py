"""The process that builds a graph and has its samples taken. It reports to `supervisor`."""

import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
import threading
from contextlib import closing, suppress
from multiprocessing.connection import Connection, wait
from pathlib import Path

import psutil

from coverbench.cases.case import Case
from coverbench.graphs import facts
from coverbench.graphs.build import build
from coverbench.running.sampling import sample
from coverbench.timing import memory
from coverbench.timing.processes import adopt_orphans, descendants
from coverbench.timing.sample_process import ReusedProcess, failure_of
from coverbench.timing.sampler import Sampler


def serve(pipe: Connection, scratch: Path, folders: list[Path], cores: set[int] | None) -> None:
    """Measure cases until the runner ends. Then remove `folders`."""
    adopt_orphans()
    if sys.platform != "win32":
        os.setpgid(0, 0)
        signal.signal(signal.SIGTTOU, signal.SIG_IGN)  # It may still write to the terminal.
    threading.Thread(target=_end_with_parent, args=[folders], daemon=True).start()
    os.dup2(2, 1)  # What an algorithm prints is not a result.
    os.environ["TMPDIR"] = tempfile.tempdir = str(scratch)  # What a killed one leaves is cleared.
    with suppress(OSError):  # If memory runs out, Linux should stop these processes and no other.
        Path("/proc/self/oom_score_adj").write_text("1000")
    if cores:
        with suppress(AttributeError, OSError):
            os.sched_setaffinity(0, cores)
    reused = ReusedProcess()
    with suppress(EOFError, OSError):
        while True:
            _measure(pipe, reused, *pipe.recv())
    _end_with_parent(folders)


def _measure(
    pipe: Connection, reused: ReusedProcess, case: Case, timeout: float | None, has_room: bool
) -> None:
    try:
        memory.reset_peak()
        graph = build(case.graph)
        degrees = facts.degrees_of(graph)
        pipe.send(("graph", (facts.degree_statistics(degrees), facts.histogram(degrees))))
        del degrees
        with closing(Sampler(graph, timeout, reused)) as sampler:
            rows = sample(case, graph, sampler, has_room) if case.algorithms else []
        pipe.send(("done", rows))
    except BaseException as error:
        pipe.send(("failed", failure_of(error)))


def _end_with_parent(folders: list[Path]) -> None:
    """End when the runner does, even by kill -9, and leave no process or temporary file."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    wait([parent.sentinel])
    for process in descendants(os.getpid()):
        with suppress(psutil.Error):
            process.kill()
    for folder in folders:
        shutil.rmtree(folder, ignore_errors=True)
    if sys.platform != "win32":
        os.killpg(0, signal.SIGKILL)
    os._exit(1)
