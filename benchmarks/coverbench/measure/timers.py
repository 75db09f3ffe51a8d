"""The two timers. Both run with garbage collection off, as `timeit` does, for every algorithm."""

import gc
import linecache
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from line_profiler import LineProfiler
from numba.core import event


class Timing(NamedTuple):
    answer: Any
    seconds: float
    lines: Any = None  # line_profiler's statistics


def take(timer: str, function: Callable[[Any], Any], argument: Any) -> Timing:
    """One sample. It is taken again if code was compiled or imported while the timer ran."""
    measure = _by_clock if timer == "clock" else _by_line_profiler
    modules = len(sys.modules)
    with event.install_recorder("numba:compiler_lock") as compilations:
        timing = measure(function, argument)
    if compilations.buffer or len(sys.modules) > modules:
        return measure(function, argument)
    return timing


def _by_clock(function: Callable[[Any], Any], argument: Any) -> Timing:
    with _collector_off():
        start = time.perf_counter()
        answer = _finished(function(argument))
        return Timing(answer, time.perf_counter() - start)


def _by_line_profiler(function: Callable[[Any], Any], argument: Any) -> Timing:
    """The "Total time" that line_profiler prints: the sum over the function's lines."""
    profiler = LineProfiler()
    profiler.add_callable(function)
    with _collector_off(), profiler:
        answer = _finished(function(argument))
    lines = profiler.get_stats()
    ticks = max(sum(spent for *_, spent in rows) for rows in lines.timings.values())
    return Timing(answer, max(ticks, 1) * lines.unit, lines)


def _finished(answer: Any) -> Any:
    """A generator has done none of its work yet."""
    return list(answer) if isinstance(answer, Iterator) else answer


@contextmanager
def _collector_off() -> Iterator[None]:
    gc.collect()
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def seconds_sorting(lines: Any) -> float:
    """The time that line_profiler charged to lines that call `sorted`."""
    return float(
        lines.unit
        * sum(
            spent
            for (file, *_), rows in lines.timings.items()
            for line, _, spent in rows
            if "sorted(" in linecache.getline(file, line)
        )
    )
