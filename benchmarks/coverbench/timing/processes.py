"""Watching other processes: how long they have really had, and why one has died."""

import re
import signal
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from coverbench.results.columns import Status

POLL_SECONDS = 0.25
LONGEST_TICK = 1.5  # A watcher that was away for longer was suspended, or the machine slept.


class Stopwatch:
    """A stopwatch for a polling loop, which leaves out time spent suspended or asleep."""

    def __init__(self) -> None:
        self.awake, self.interrupted = 0.0, False
        self._last = time.time()  # The monotonic clock may stand still while the machine sleeps.

    def tick(self, suspended: bool = False) -> None:
        now = time.time()
        passed, self._last = now - self._last, now
        if suspended or not 0 <= passed <= LONGEST_TICK:
            self.interrupted = True
        else:
            self.awake += passed


def is_suspended(pid: int) -> bool:
    with suppress(psutil.Error):
        return psutil.Process(pid).status() == psutil.STATUS_STOPPED
    return False


def kill_with_descendants(pid: int) -> None:
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        for process in (parent, *parent.children(recursive=True)):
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


def peak_memory() -> int:
    """Of this process, in bytes."""
    if sys.platform == "win32":
        return int(psutil.Process().memory_info().peak_wset)
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
