"""One try at a batch: its processes are led through the steps of a sample, side by side."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from multiprocessing.connection import wait
from typing import Any

from coverbench.names import Status
from coverbench.timing import sharing
from coverbench.timing.algorithm import Algorithm, Conditions, Failure, Sample
from coverbench.timing.calibration import Calibrator
from coverbench.timing.memory import DescendantMemory
from coverbench.timing.processes import POLL_SECONDS, Stopwatch, is_suspended
from coverbench.timing.sample_process import Flaw, SampleProcess, Session


@dataclass(eq=False)
class Attempt:
    """One algorithm's part in it."""

    algorithm: Algorithm
    conditions: Conditions
    process: SampleProcess
    expected: float  # its likely seconds, which set its share of a core
    spent: float  # towards the timeout, earlier samples included
    watcher: DescendantMemory | None = None
    flaw: Flaw | None = None
    failure: Failure | None = None
    sample: Sample | None = None


def carry_out(attempts: list[Attempt], timeout: float | None) -> None:
    """Leave each attempt with a sample or a failure. Loading and warming up are not charged."""
    _step(attempts, Session.load, lambda each: (each.algorithm, each.conditions))
    _step(attempts, Session.warm_up, timeout=timeout, charged=False)
    _step(attempts, Session.prepare, timeout=timeout)
    live = [each for each in attempts if not each.failure]
    if len(live) < 2:
        child_memory = _time(live, {}, timeout)
        _collect(live, child_memory, timeout)
        return
    shares = sharing.shares([each.expected for each in live])
    with closing(Calibrator(shares[0].core)) as calibrator:
        child_memory = _time(live, dict(zip(live, shares, strict=True)), timeout)
        one_pass = calibrator.stop()
        _collect(live, child_memory, timeout)
    for each in live:
        if each.sample and one_pass:
            each.sample.values["calibration_seconds"] = float(f"{one_pass:.6g}")


def _time(
    attempts: list[Attempt], shares: dict[Attempt, sharing.CoreShare], timeout: float | None
) -> dict[Attempt, int]:
    """Make the timed calls. Returns the memory that was seen in the processes that each started."""
    for each in attempts:
        each.watcher = each.algorithm.watch(each.process.process.pid)
    flaws, interrupted = _step(attempts, Session.time, lambda each: (shares.get(each),), timeout)
    for each, flaw in flaws.items():
        each.flaw = Flaw.SUSPENDED if interrupted else flaw
    seen = {each: each.watcher.added if each.watcher else 0 for each in attempts}
    for each in attempts:
        each.watcher = None
    return seen


def _collect(
    attempts: list[Attempt], child_memory: dict[Attempt, int], timeout: float | None
) -> None:
    samples, _ = _step(attempts, Session.report, timeout=timeout)
    for each, sample in samples.items():
        sample.child_memory = max(sample.child_memory, child_memory[each])
        each.sample = sample


def _step(
    attempts: list[Attempt],
    step: Callable[..., Any],
    arguments: Callable[[Attempt], tuple[Any, ...]] = lambda _: (),
    timeout: float | None = None,
    charged: bool = True,
) -> tuple[dict[Attempt, Any], bool]:
    """Have those that have not failed take a step. Returns their answers, and if it was paused."""
    waiting = [each for each in attempts if not each.failure]
    answers, sharers, stopwatch = {}, len(waiting), Stopwatch()
    for each in waiting:
        each.process.ask(step, *arguments(each))
    while waiting:
        pauses = [each.watcher.look() for each in waiting if each.watcher]
        wait([each.process.pipe for each in waiting], min([POLL_SECONDS, *pauses]))
        stopwatch.tick(any(is_suspended(each.process.process.pid) for each in waiting))
        for each in waiting.copy():
            spent = stopwatch.awake / sharers + each.spent * charged
            if each.process.has_answered():
                answer = each.process.answer()
            elif timeout and spent > timeout:
                answer = Failure(Status.TIMEOUT, f"stopped after {timeout:g} s")
            else:
                continue
            waiting.remove(each)
            if timeout and charged:
                each.spent = spent
            if isinstance(answer, Failure):
                each.failure = answer
                each.process.close()
            else:
                answers[each] = answer
    return answers, stopwatch.interrupted
