"""Take one batch's samples in their lanes, and see to those that fail, hang or are suspended."""

from collections import defaultdict
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from coverbench.cases.case import Batch
from coverbench.results.columns import Status
from coverbench.timing import sharing
from coverbench.timing.processes import POLL_SECONDS, Stopwatch, cause_of_death, is_suspended
from coverbench.timing.sample_process import Failure, Place, Sample, SampleProcess
from pathcover import Graph

MOST_ATTEMPTS = 10

Lanes = dict[str, SampleProcess]  # by the name of the algorithm in each


class Sampler:
    """The lanes of one graph, and what has become of each algorithm."""

    def __init__(self, graph: Graph, timeout: float | None) -> None:
        self.failures: dict[str, Failure] = {}
        self._graph, self._timeout = graph, timeout
        self._spent: dict[str, float] = defaultdict(float)
        self._solo: SampleProcess | None = (
            None  # kept for those who take turns, who so share their input
        )
        self._interrupted = False

    def run(self, batch: Batch, expected: dict[str, float]) -> dict[str, Sample]:
        """A sample for each algorithm that does not fail. `expected` are their likely times."""
        for _ in range(MOST_ATTEMPTS):
            algorithms = [each for each in batch.algorithms if each.name not in self.failures]
            if len(algorithms) > 1:
                self.close()  # A fresh process for each, so that repeats are independent.
                lanes = {algorithm.name: SampleProcess(self._graph) for algorithm in algorithms}
            else:
                lanes = {algorithm.name: self._solo_lane() for algorithm in algorithms}
            try:
                samples = self._attempt(batch, dict(lanes), expected)
            finally:
                for lane in lanes.values():
                    if lane is not self._solo:
                        lane.close()
            if samples is not None:
                return samples
        note = f"it was suspended during each of {MOST_ATTEMPTS} attempts"
        self.failures |= dict.fromkeys(lanes, Failure(Status.CRASHED, note))
        return {}

    def close(self) -> None:
        if self._solo:
            self._solo.close()

    def _solo_lane(self) -> SampleProcess:
        if self._solo is None or self._solo.pipe.closed:
            self._solo = SampleProcess(self._graph)
        return self._solo

    def _attempt(
        self, batch: Batch, lanes: Lanes, expected: dict[str, float]
    ) -> dict[str, Sample] | None:
        """None if the batch has to be run again."""
        by_name = {algorithm.name: algorithm for algorithm in batch.algorithms}
        self._ask(lanes, {name: ("load", by_name[name], batch.timer) for name in lanes}, False)
        self._ask(lanes, dict.fromkeys(lanes, ("prepare",)))
        places: dict[str, Place] = {}
        if len(lanes) > 1:
            times = [expected.get(name, 1) for name in lanes]
            places = dict(zip(lanes, sharing.places(times), strict=True))
        for _ in range(2):  # Code that was compiled or imported the first time is ready now.
            self._interrupted = False
            flaws = self._ask(lanes, {name: ("time", places.get(name)) for name in lanes})
            if "cold" not in flaws.values():
                break
        if self._interrupted or "suspended" in flaws.values():
            return None
        return self._ask(lanes, dict.fromkeys(lanes, ("report",)))

    def _ask(self, lanes: Lanes, orders: dict[str, Any], limited: bool = True) -> dict[str, Any]:
        """Give each lane its order, and wait for the answers. A lane that fails leaves `lanes`."""
        for name, order in orders.items():
            with suppress(OSError):  # It is dead, as the wait below will find.
                lanes[name].pipe.send(order)
        answers: dict[str, Any] = {}
        patience, charged = Stopwatch(), 0.0
        while waiting := [name for name in lanes if name not in answers]:
            wait([lanes[name].pipe for name in waiting], POLL_SECONDS)
            patience.tick(any(is_suspended(lanes[name].process.pid) for name in waiting))
            each, charged = limited * (patience.awake - charged) / len(lanes), patience.awake
            for name in waiting:
                self._spent[name] += each
                answers |= self._answer(name, lanes[name])
                if isinstance(answers.get(name), Failure):
                    self.failures[name] = answers.pop(name)
                    lanes.pop(name).close()
        self._interrupted |= patience.interrupted
        return answers

    def _answer(self, name: str, lane: SampleProcess) -> dict[str, Any]:
        """Under its name, if there is one yet."""
        try:
            # A child of a dead lane may hold the pipe open.
            if not lane.process.is_alive() and not lane.pipe.poll():
                raise EOFError
            if lane.pipe.poll():
                return {name: lane.pipe.recv()}
        except (EOFError, OSError):
            lane.process.join(5)
            return {name: Failure(*cause_of_death(lane.process.exitcode, lane.kills_before))}
        if self._timeout and self._spent[name] > self._timeout:
            return {name: Failure(Status.TIMEOUT, f"stopped after {self._timeout:g} s")}
        return {}
