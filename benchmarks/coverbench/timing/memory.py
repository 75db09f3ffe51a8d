"""How much memory a call adds: in its own process, and in the processes that it starts."""

import ctypes
import re
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from coverbench.timing.processes import descendants

SHORTEST_PAUSE = 0.005  # seconds between two looks at other processes
# After each look at the other processes, pause this many times as long as the look took, so that it
# disturbs no timing.
PAUSE_PER_LOOK = 50
FEWEST_SIGHTINGS = 3
COUNTING_ERROR = 1.1  # Linux counts pages in batches, so two readings of one size can differ.


def peak(of_children: bool = False) -> int:
    """The peak in bytes of this process, or of its largest finished child; 0 if unknown."""
    if sys.platform == "win32":
        return 0 if of_children else int(psutil.Process().memory_info().peak_wset)
    import resource

    if sys.platform == "linux" and not of_children:  # Only this figure can be reset.
        return peak_of("self") or 0
    usage = resource.getrusage(resource.RUSAGE_CHILDREN if of_children else resource.RUSAGE_SELF)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def peak_of(pid: int | str) -> int | None:
    """Linux's record of a process's peak. Other systems, and sandboxes like gVisor, keep none."""
    with suppress(OSError):
        if found := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
            return 1024 * int(found[1])
    return None


def reset_peak() -> bool:
    """Whether the system allows it."""
    if sys.platform != "linux":
        return False
    # Give freed memory back to the system. Otherwise a call would reuse what an earlier one has
    # freed, and seem to need none.
    with suppress(AttributeError):
        ctypes.CDLL(None).malloc_trim(0)
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")
        return True
    return False


class OwnMemory:
    """Created in the timed process just before the call."""

    def __init__(self) -> None:
        self.earlier_peak = peak()
        self._exact = reset_peak()
        self._start = psutil.Process().memory_info().rss

    def added(self) -> int | None:
        """The bytes that the call added, or None if its peak is hidden beneath an earlier one."""
        now = peak()
        is_known = now and (self._exact or now > self.earlier_peak)
        return max(now - self._start, 0) if is_known else None

    def highest(self) -> int | None:
        return max(self.earlier_peak, peak()) or None

    def of_largest_child(self, is_program: bool) -> int:
        """A child's peak starts from this process's size, so only a larger one says anything."""
        own, child = max(self.earlier_peak, peak()), peak(of_children=True)
        if not own or child <= COUNTING_ERROR * own:
            return 0
        # A function's child may be a fork, whose size includes the pages of its parent.
        return child if is_program else child - own


class DescendantMemory:
    """Watches from outside, since no system keeps the peak of a whole tree of processes."""

    def __init__(self, pid: int, is_program: bool) -> None:
        self._pid, self._known, self._processes = pid, set(psutil.pids()), descendants(pid)
        self._is_program = is_program
        self._start, self._due = self._total(), 0.0
        self._most, self._sightings = self._start, 0

    @property
    def added(self) -> int:
        """0 if the processes were too brief for anything near their peak to be seen."""
        return self._most - self._start if self._sightings >= FEWEST_SIGHTINGS else 0

    def look(self) -> float:
        """Measure the processes if a look is due. Returns the seconds until the next one."""
        if (now := time.monotonic()) >= self._due:
            self._find_new()
            # Processor time is used, so that waiting for a core does not lengthen the pause.
            found = time.thread_time()
            if total := self._total():
                self._most, self._sightings = max(self._most, total), self._sightings + 1
            self._due = now + max(SHORTEST_PAUSE, PAUSE_PER_LOOK * (time.thread_time() - found))
        return self._due - now

    def _find_new(self) -> None:
        """Asking every process on the machine for its parent would take ten times as long."""
        earlier, self._known = self._known, set(psutil.pids())
        for pid in self._known - earlier:
            with suppress(psutil.Error):
                process = psutil.Process(pid)
                if any(parent.pid == self._pid for parent in process.parents()):
                    self._processes.append(process)
        self._processes = [each for each in self._processes if each.pid in self._known]

    def _total(self) -> int:
        total = 0
        for process in self._processes:
            with suppress(psutil.Error):
                total += self._size(process)
        return total

    def _size(self, process: psutil.Process) -> int:
        """A worker counts with its private memory, which leaves out what a fork shares."""
        if self._is_program:
            if process.cmdline() != psutil.Process(process.ppid()).cmdline():
                # A program shares no pages with us, so its resident size will do.
                return int(process.memory_info().rss)
            if process.ppid() == self._pid:
                return 0  # Until the program is loaded, its process is a copy of ours.
        try:
            return int(process.memory_full_info().uss)
        except (psutil.AccessDenied, OSError):  # macOS tells that to root alone.
            return int(process.memory_info().rss)
