"""Measure how quick the machine is while a sample is being taken.

A shared machine changes its speed for seconds at a time. Pairing cancels that within a ratio, but
not between two graphs. So one more process joins the pair on its core, at a low priority, and
repeats a small fixed job. The mean time of one pass of that job is the sample's calibration.
"""

import gc
import mmap
import os
import random
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from multiprocessing.connection import Connection
from typing import NamedTuple

from coverbench.replica.algorithm1 import algorithm1
from coverbench.replica.pairs import Weights
from coverbench.timing import sharing

# The job is the replica's Algorithm 1 on a graph so small that it stays in the nearest caches.
JOB_VERTICES, JOB_EDGES = 50, 200
# Beside a pair of algorithms, Linux gives a process of this niceness about 4% of the core.
NICENESS = 12
# A pass counts as interrupted if it takes this many times as long as the quickest one. A busy
# machine doubles a pass at most, while waiting for the core takes tens of passes or more.
INTERRUPTED = 5
# While the job waits, a large graph evicts its data from the caches, and a small graph does not.
# The passes that refill them are left out, or large graphs would seem to meet a slower machine.
COLD_PASSES = 7
# These are made just before the sample. They stand in if it is so short that the job gets no turn.
FIRST_PASSES = 10
SHORT_SAMPLE = 0.5  # seconds; the speed of a shared machine seldom changes within them


class Passes(NamedTuple):
    """The passes that have counted so far."""

    seconds: float
    number: float

    def mean_since(self, earlier: "Passes") -> float | None:
        number = self.number - earlier.number
        return (self.seconds - earlier.seconds) / number if number else None


class Calibrator:
    """A process that repeats the job on one core. It needs a system that can fork and pin."""

    def __init__(self, core: int) -> None:
        # It reports through shared memory, because at its priority an answer would be slow to come.
        self._totals = memoryview(mmap.mmap(-1, 16)).cast("d")
        pipe, other_end = sharing.CONTEXT.Pipe(duplex=False)
        self._process = sharing.CONTEXT.Process(
            target=_calibrate, args=(core, self._totals, other_end)
        )
        with other_end:
            self._process.start()
        self._first = Passes(0, 0)
        with pipe, suppress(EOFError):  # If it has died, the sample goes without a calibration.
            self._first = pipe.recv()
        self._began = time.monotonic()

    def passes(self) -> Passes:
        return Passes(*self._totals)

    def stop(self) -> float | None:
        """End the job, and return the mean seconds of a pass since the sample began, if known."""
        if not (self._first.number and self._process.is_alive()):
            return None
        self._process.kill()
        if during := self.passes().mean_since(self._first):
            return during
        is_short = time.monotonic() - self._began < SHORT_SAMPLE
        return self._first.seconds / self._first.number if is_short else None

    def close(self) -> None:
        self._process.kill()
        self._process.join()


def _calibrate(core: int, totals: "memoryview[float]", pipe: Connection) -> None:
    parent = os.getppid()
    gc.disable()
    os.sched_setaffinity(0, {core})
    for seconds in _warm_passes(_job()):
        totals[0] += seconds
        totals[1] += 1
        if totals[1] == FIRST_PASSES:
            os.nice(NICENESS)
            pipe.send(Passes(*totals))
        if os.getppid() != parent:  # It was killed, and nobody is left to stop this process.
            return


def _job() -> Weights:
    draw = random.Random(0)
    pairs = draw.sample(list(combinations(range(JOB_VERTICES), 2)), JOB_EDGES)
    return {pair: draw.randint(1, 10) for pair in sorted(pairs)}


def _warm_passes(job: Weights) -> Iterator[float]:
    """Repeat the job for ever, and yield the time of each pass that ran whole and with warm caches.

    It reads the wall clock, which needs no call into the kernel that could end its turn.
    """
    quickest, cold = float("inf"), COLD_PASSES
    while True:
        start = time.perf_counter()
        algorithm1(job)
        seconds = time.perf_counter() - start
        quickest = min(quickest, seconds)
        if seconds > INTERRUPTED * quickest:
            cold = COLD_PASSES
        elif cold:
            cold -= 1
        else:
            yield seconds
