"""The clock and line_profiler.

On the paper's terms, garbage collection is off, as under `timeit`, and line_profiler's own total
counts. A whole call runs with garbage collection on, and is charged all the time that it takes:
line_profiler's total would depend on how the code is divided into functions.
"""

import gc
import linecache
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, NamedTuple

from line_profiler import LineProfiler
from numba.core import event

from coverbench.built_ins import Form
from coverbench.names import Terms


class Call(NamedTuple):
    """A loaded algorithm. Only `run` is timed."""

    form: Form
    run: Callable[[Any], Any]
    passes: int = 1  # how many times a sample calls `run`
    # line_profiler counts the lines of this function, by default `run`, and of these modules.
    profiled: Callable[..., Any] | None = None
    modules: Callable[[], list[ModuleType]] = list
    # This is timed with `run`. It forces a lazy answer, such as a generator.
    finish: Callable[[Any], Any] = lambda answer: answer
    terms: Terms = Terms.PAPER
    notes: Sequence[str] = ()  # for its samples


class Clocks(NamedTuple):
    """Seconds."""

    elapsed: float
    processor: float  # of this process, and of the children that it has waited for
    queued: float  # that this thread has spent ready to run while others had its core


class Profile(NamedTuple):
    """line_profiler's statistics."""

    # By a function's file, line and name: the number, the hits and the ticks of each line.
    timings: dict[tuple[str, int, str], list[tuple[int, int, int]]]
    unit: float  # the seconds of a tick


class Timing(NamedTuple):
    answer: Any
    seconds: float
    share: float  # of the time that passed, the part that is charged
    cold: bool  # whether code was compiled or imported while the timer ran
    clocks: Clocks
    profile: Profile | None = None


def take(timer: str, call: Call, argument: Any, shared: bool = False) -> Timing:
    """One sample. On a `shared` core it is charged its own processor time only."""
    profiler = _profiler(call) if timer == "line_profiler" else None
    modules = len(sys.modules)
    with event.install_recorder("numba:compiler_lock") as compilations:
        answer, clocks = _run(call, argument, profiler or nullcontext())
    cold = bool(compilations.buffer) or len(sys.modules) > modules
    return charge(answer, clocks, profiler and _profile(profiler), shared, cold, call.terms)


def charge(
    answer: Any,
    clocks: Clocks,
    profile: Profile | None,
    shared: bool,
    cold: bool = False,
    terms: Terms = Terms.PAPER,
) -> Timing:
    """Work out a call's seconds from what the clocks and, if there was one, the profiler read."""
    share = clocks.processor / clocks.elapsed if shared else 1.0
    if profile is None or terms != Terms.PAPER:
        return Timing(answer, clocks.elapsed * share, share, cold, clocks, profile)
    ticks = max((sum(spent for *_, spent in rows) for rows in profile.timings.values()), default=0)
    # This is the "Total time" that line_profiler prints, which it takes from the wall clock.
    total = min(max(ticks, 1) * profile.unit, clocks.elapsed)
    return Timing(answer, total * share, share, cold, clocks, profile)


def _profiler(call: Call) -> LineProfiler:
    profiler = LineProfiler()
    with suppress(TypeError):  # The search below finds what is inside a wrapper that it refuses.
        profiler.add_callable(call.profiled or call.run)
    files = {module.__file__ for module in call.modules()}
    if files:  # The collector also knows methods, and functions that a decorator has hidden.
        for found in gc.get_objects():
            if type(found) is FunctionType and found.__code__.co_filename in files:
                with warnings.catch_warnings(action="ignore"):  # It warns about every wrapper.
                    profiler.add_function(found)
    return profiler


def _profile(profiler: LineProfiler) -> Profile:
    found = profiler.get_stats()
    return Profile({key: lines for key, lines in found.timings.items() if lines}, found.unit)


def _run(call: Call, argument: Any, watcher: AbstractContextManager[Any]) -> tuple[Any, Clocks]:
    """The answer, and the time that it took."""
    children, queued = _children_seconds(), _queued_seconds()
    gc.collect()
    if call.terms == Terms.PAPER:
        gc.disable()
    try:
        with watcher:
            busy, start = time.process_time(), time.perf_counter()
            for _ in range(call.passes):
                answer = None  # Free the last pass's answer first, so that every pass is alike.
                answer = call.finish(call.run(argument))
            elapsed, busy = time.perf_counter() - start, time.process_time() - busy
    finally:
        gc.enable()
    busy += _children_seconds() - children
    return answer, Clocks(max(elapsed, 1e-9), busy, _queued_seconds() - queued)


def _children_seconds() -> float:
    if sys.platform == "win32":
        return 0
    import resource

    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _queued_seconds() -> float:
    with suppress(OSError):  # Only Linux counts them.
        return int(Path("/proc/self/schedstat").read_text().split()[1]) / 1e9
    return 0


def lines_run(profile: Profile) -> int:
    return int(sum(hits for rows in profile.timings.values() for _, hits, _ in rows))


def seconds_sorting(profile: Profile) -> float:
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
