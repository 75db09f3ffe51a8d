"""Run kernels on slices of an array side by side.

Threads live for one call only. No pool outlives it, so a fork inherits nothing broken and callers
on several threads share nothing.
"""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

T = TypeVar("T")

# Below this many items, handing work to a thread costs more than the work.
SMALLEST_SLICE = 1 << 17
# The passes are limited by memory bandwidth, which a few cores use up.
MOST_BY_DEFAULT = 8


@dataclass(frozen=True)
class Team:
    """The calling thread and its helpers."""

    size: int
    helpers: futures.Executor

    def cuts(self, count: int) -> list[int]:
        """Where `range(count)` is cut into slices, both ends included."""
        slices = max(1, min(self.size, count // SMALLEST_SLICE))
        return [count * i // slices for i in range(slices + 1)]

    def map(self, task: Callable[[slice], T], count: int) -> list[T]:
        """Call `task` on each slice of `range(count)`; results come back in slice order."""
        if self.size == 1:
            return [task(slice(0, count))]
        first, *others = (slice(*ends) for ends in pairwise(self.cuts(count)))
        running = [self.helpers.submit(task, part) for part in others]
        return [task(first), *(future.result() for future in running)]

    def ahead(self, task: Callable[[T], object], items: Sequence[T]) -> Iterator[T]:
        """Yield the items in order, each once `task` has run on it, while helpers work ahead."""
        if self.size == 1 or len(items) == 1:
            for item in items:
                task(item)
                yield item
            return
        tasks = [self.helpers.submit(task, item) for item in items]
        for item, future in zip(items, tasks, strict=True):
            # Rather than wait, the caller takes over whatever no helper has begun.
            for spare, queued in zip(items, tasks, strict=True):
                if not future.done() and not queued.done() and queued.cancel():
                    task(spare)
            if not future.cancelled():
                future.result()
            yield item


@contextmanager
def team_of(threads: int | None) -> Iterator[Team]:
    """A team of `threads` threads; `None` means the cores this process may use."""
    size = threads or min(usable_cores(), MOST_BY_DEFAULT)
    if size > 1 and not threading.main_thread().is_alive():  # Python then starts no pool.
        size = 1
    # A team of one never calls on its helpers, and a real pool takes time to set up.
    with futures.ThreadPoolExecutor(size - 1) if size > 1 else futures.Executor() as helpers:
        yield Team(size, helpers)


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
