"""Watching other processes: how long they have really had, and why one has died."""

import ctypes
import multiprocessing
import re
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from pathlib import Path
from typing import Any

import psutil

from coverbench.names import Status

PR_SET_CHILD_SUBREAPER = 36
POLL_SECONDS = 0.25
LONGEST_TICK = 1.5  # A watcher that was away for longer was suspended, or the machine slept.


def context(preferred: str) -> Any:
    """Where the system lacks that way of starting a process, a new interpreter is spawned."""
    available = multiprocessing.get_all_start_methods()
    return multiprocessing.get_context(preferred if preferred in available else "spawn")


def steady_seconds() -> float:
    """A clock that is never set and that, unlike `time.monotonic`, goes on during sleep."""
    if sys.platform == "linux":
        return time.clock_gettime(time.CLOCK_BOOTTIME)
    if sys.platform == "darwin":
        return time.clock_gettime(time.CLOCK_MONOTONIC)
    return time.monotonic()  # On Windows it does go on.


class Stopwatch:
    """A clock for a polling loop, which leaves out time spent suspended or asleep."""

    def __init__(self) -> None:
        self.awake, self.interrupted = 0.0, False
        self._last = steady_seconds()

    def tick(self, suspended: bool = False) -> None:
        now = steady_seconds()
        passed, self._last = now - self._last, now
        if suspended or passed > LONGEST_TICK:
            self.interrupted = True
        else:
            self.awake += passed


def is_suspended(pid: int) -> bool:
    with suppress(psutil.Error):
        return psutil.Process(pid).status() == psutil.STATUS_STOPPED
    return False


def descendants(pid: int) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return psutil.Process(pid).children(recursive=True)
    return []


def adopt_orphans() -> None:
    """Keep a process that detaches itself as a descendant of this one. Only Linux can."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


@contextmanager
def holding_back_interrupts() -> Iterator[None]:
    """A process that is started meanwhile hears Ctrl-C only after `die_quietly_on_interrupt`."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # Start it now, because starting it unblocks the signal.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def die_quietly_on_interrupt() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})


def kill_with_descendants(pid: int) -> None:
    with suppress(psutil.Error):
        for process in (psutil.Process(pid), *descendants(pid)):
            with suppress(psutil.Error):
                process.kill()


def cause_of_death(code: int | None, kills_before: int) -> tuple[Status, str]:
    if code is None or code >= 0:
        return Status.CRASHED, f"its process ended with exit status {code}"
    if code == -9 and out_of_memory_kills() > kills_before:
        return Status.OUT_OF_MEMORY, "the system killed its process to free memory"
    return Status.CRASHED, f"its process was ended by signal {-code} ({signal.strsignal(-code)})"


def out_of_memory_kills() -> int:
    """Linux's count of them. Elsewhere such a kill looks like any other."""
    with suppress(OSError):
        if found := re.search(r"oom_kill (\d+)", Path("/proc/vmstat").read_text()):
            return int(found[1])
    return 0
