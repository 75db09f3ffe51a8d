"""The two timers. Both run with garbage collection off, as `timeit` does, for every algorithm."""

import gc
import linecache
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NamedTuple

from line_profiler import LineProfiler
from numba.core import event

from coverbench.timing.adapters import Adapter


class Timing(NamedTuple):
    answer: Any
    seconds: float
    share: float  # of the time that passed, the part that is charged
    cold: bool  # whether code was compiled or imported while the timer ran
    profile: Any = None  # line_profiler's statistics


def take(timer: str, adapter: Adapter, argument: Any, shared: bool = False) -> Timing:
    """One sample. On a `shared` core it is charged its own processor time only."""
    profiler = None
    if timer == "line_profiler":
        profiler = LineProfiler()
        profiler.add_callable(adapter.run)
    modules = len(sys.modules)
    with event.install_recorder("numba:compiler_lock") as compilations:
        answer, lazy, elapsed, busy = _run(adapter, argument, profiler or nullcontext(), shared)
    cold = bool(compilations.buffer) or len(sys.modules) > modules
    share = busy / elapsed if shared else 1.0
    if profiler is None:
        return Timing(answer, elapsed * share, share, cold)
    profile = profiler.get_stats()
    ticks = max(sum(spent for *_, spent in rows) for rows in profile.timings.values())
    # This is the "Total time" that line_profiler prints. It misses work that is left to a
    # generator, and counts that of a recursive call again at every level.
    total = elapsed if lazy else min(max(ticks, 1) * profile.unit, elapsed)
    return Timing(answer, total * share, share, cold, profile)  # It reads the wall clock too.


def _run(
    adapter: Adapter, argument: Any, watcher: AbstractContextManager[Any], shared: bool
) -> tuple[Any, bool, float, float]:
    """The answer, whether it was lazy, the seconds that passed, and the processor's seconds."""
    gc.collect()
    gc.disable()
    try:
        with watcher:
            busy, start = _processor_time() if shared else 0, time.perf_counter()
            for _ in range(adapter.passes):
                answer = None  # Free the last pass's answer first, so that every pass is alike.
                answer, lazy = _finished(adapter.run(argument))
            elapsed = max(time.perf_counter() - start, 1e-9)
            return answer, lazy, elapsed, _processor_time() - busy if shared else elapsed
    finally:
        gc.enable()


def _processor_time() -> float:
    """Of this process, and of the children that it has waited for."""
    import resource  # Only systems that can share a core get here, and Windows cannot.

    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _finished(answer: Any) -> tuple[Any, bool]:
    """A generator has done none of its work yet, be it of paths or of a path's vertices."""
    first = answer[0] if isinstance(answer, list) and answer else None
    if isinstance(answer, Iterator) or isinstance(first, Iterator):
        return [list(path) if isinstance(path, Iterator) else path for path in answer], True
    return answer, False


def lines_run(profile: Any) -> int:
    return int(sum(hits for rows in profile.timings.values() for _, hits, _ in rows))


def seconds_sorting(profile: Any) -> float:
    """The time that line_profiler charged to lines that call `sorted`."""
    return float(
        profile.unit
        * sum(
            spent
            for (file, *_), rows in profile.timings.items()
            for line, _, spent in rows
            if "sorted(" in linecache.getline(file, line)
        )
    )
