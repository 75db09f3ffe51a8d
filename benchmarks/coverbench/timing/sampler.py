"""Take a batch of samples, and see to the algorithms that fail, hang or are suspended.

A sample is the whole cost of one call that owes nothing to an earlier one. So a user's algorithm
gets a new process for each. Ours keep nothing between calls: when they take turns they use one
process, and share their input.
"""

import tempfile
from collections import defaultdict
from contextlib import suppress
from multiprocessing.connection import wait
from pathlib import Path
from typing import Any

from coverbench.names import Status
from coverbench.timing import sharing
from coverbench.timing.algorithm import Algorithm, Batch
from coverbench.timing.memory import DescendantMemory
from coverbench.timing.processes import POLL_SECONDS, Stopwatch, cause_of_death, is_suspended
from coverbench.timing.sample_process import Failure, Sample, SampleProcess
from coverbench.timing.warm_up import WARM_UP_VERTICES, part_of
from pathcover import Graph

MOST_ATTEMPTS = 10

Processes = dict[str, SampleProcess]  # by the name of the algorithm in each


class ReusedProcess:
    """Holds the process in which our own algorithms take turns, from one graph to the next."""

    def __init__(self) -> None:
        self.process: SampleProcess | None = None

    def holding(self, graph: Graph) -> SampleProcess:
        if self.process is None or self.process.pipe.closed:
            self.process = SampleProcess(graph)
        elif self.process.graph is not graph:
            self.process.graph = graph
            self.process.pipe.send(("use", graph))
            self.process.pipe.recv()
        return self.process

    def close(self) -> None:
        if self.process:
            self.process.close()


class Sampler:
    """Takes the samples of one graph, and knows what has become of each algorithm."""

    def __init__(self, graph: Graph, timeout: float | None, reused: ReusedProcess) -> None:
        self.failures: dict[str, Failure] = {}
        self.spent: dict[str, float] = defaultdict(float)  # towards the timeout
        self._graph, self._timeout, self._reused = graph, timeout, reused
        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._warm_up: dict[str, Graph | None] = {}  # for each of the user's functions
        self._has_sample: set[str] = set()
        self._interrupted = False

    def close(self) -> None:
        self._scratch.cleanup()

    def run(self, batch: Batch, expected: dict[str, float]) -> dict[str, Sample]:
        """A sample for each algorithm that does not fail. `expected` are their likely times."""
        for _ in range(MOST_ATTEMPTS):
            algorithms = [each for each in batch.algorithms if each.name not in self.failures]
            processes, spent = self._start(algorithms), self.spent.copy()
            try:
                samples = self._attempt(batch, dict(processes), expected)
            finally:
                for process in processes.values():
                    if process is not self._reused.process:
                        process.close()
            if samples is not None and not self._warm_up_did_harm(algorithms):
                self._has_sample |= samples.keys()
                return samples
            self.spent = spent
        note = f"it was suspended during each of {MOST_ATTEMPTS} attempts"
        self.failures |= dict.fromkeys(processes, Failure(Status.CRASHED, note))
        return {}

    def _start(self, algorithms: list[Algorithm]) -> Processes:
        if len(algorithms) == 1 and not algorithms[0].is_own:
            return {algorithms[0].name: self._reused.holding(self._graph)}
        if len(algorithms) > 1:
            self._reused.close()  # They need its memory.
        return {algorithm.name: SampleProcess(self._graph) for algorithm in algorithms}

    def _attempt(
        self, batch: Batch, processes: Processes, expected: dict[str, float]
    ) -> dict[str, Sample] | None:
        """None if the batch has to be taken again."""
        by_name = {algorithm.name: algorithm for algorithm in batch.algorithms}
        self._load(batch, processes, by_name)
        shares: dict[str, sharing.CoreShare] = {}
        if len(processes) > 1:
            times = [expected.get(name, 1) for name in processes]
            shares = dict(zip(processes, sharing.shares(times), strict=True))
        # If our own code was compiled or imported in the first try, it is ready for the second.
        for _ in range(2):
            self._ask(processes, dict.fromkeys(processes, ("prepare",)))
            watched = {
                name: DescendantMemory(handle.process.pid, bool(by_name[name].program))
                for name, handle in processes.items()
                if by_name[name].is_own
            }
            self._interrupted = False
            steps = {name: ("time", shares.get(name)) for name in processes}
            flaws = self._ask(processes, steps, watched)
            cold = [name for name, flaw in flaws.items() if flaw == "cold"]
            if watched or not cold:
                break
        if self._warm_up_more(cold) or self._interrupted or "suspended" in flaws.values():
            return None
        samples = self._ask(processes, dict.fromkeys(processes, ("report",)))
        for name in samples.keys() & watched.keys():
            most = max(samples[name].child_memory, watched[name].added)
            samples[name] = samples[name]._replace(child_memory=most)
        return samples

    def _load(self, batch: Batch, processes: Processes, by_name: dict[str, Algorithm]) -> None:
        """Neither loading nor warming up is held against an algorithm's time limit."""
        spent, settings = self.spent.copy(), (batch.timer, batch.seed, Path(self._scratch.name))
        steps = {name: ("load", by_name[name], *settings) for name in processes}
        self._ask(processes, steps, limited=False)
        for name in [name for name in processes if by_name[name].plugin]:
            if name not in self._warm_up:
                self._warm_up[name] = self._part(WARM_UP_VERTICES)
            if other := self._warm_up[name]:
                self.spent[name] = 0  # It gets the whole limit once more, lest it hang.
                self._ask(processes, {name: ("warm_up", other)})
        self.spent = spent

    def _part(self, vertices: int) -> Graph | None:
        vertices = min(vertices, self._graph.num_nodes - 1)
        return part_of(self._graph, vertices) if vertices > 0 else None

    def _warm_up_more(self, cold: list[str]) -> bool:
        """Code that runs only on large graphs is reached by all of this one but a vertex."""
        nearly_all = self._graph.num_nodes - 1
        raised = [n for n in cold if (last := self._warm_up.get(n)) and last.num_nodes < nearly_all]
        self._warm_up |= {name: self._part(nearly_all) for name in raised}
        return bool(raised)

    def _warm_up_did_harm(self, algorithms: list[Algorithm]) -> bool:
        """A function that fails from the start may take all its calls to be on one graph."""
        new = (each.name for each in algorithms if each.name not in self._has_sample)
        harmed = [name for name in new if name in self.failures and self._warm_up.get(name)]
        # If its own graph used up the limit, the warm-up is not to blame.
        harmed = [name for name in harmed if self.spent[name] <= (self._timeout or float("inf"))]
        for name in harmed:
            self._warm_up[name] = None
            del self.failures[name]
        return bool(harmed)

    def _ask(
        self,
        processes: Processes,
        steps: dict[str, Any],
        watched: dict[str, DescendantMemory] | None = None,
        limited: bool = True,
    ) -> dict[str, Any]:
        """Have each process take its step, and wait. One that fails leaves `processes`."""
        for name, step in steps.items():
            with suppress(OSError):  # It is dead, as the wait below will find.
                processes[name].pipe.send(step)
        answers: dict[str, Any] = {}
        stopwatch, charged = Stopwatch(), 0.0
        while waiting := [name for name in steps if name in processes and name not in answers]:
            pauses = [each.look() for each in (watched or {}).values()]
            wait([processes[name].pipe for name in waiting], min([POLL_SECONDS, *pauses]))
            stopwatch.tick(any(is_suspended(processes[name].process.pid) for name in waiting))
            each, charged = limited * (stopwatch.awake - charged) / len(steps), stopwatch.awake
            for name in waiting:
                self.spent[name] += each
                answers |= self._answer(name, processes[name])
                if isinstance(answers.get(name), Failure):
                    self.failures[name] = answers.pop(name)
                    processes.pop(name).close()
        self._interrupted |= stopwatch.interrupted
        return answers

    def _answer(self, name: str, handle: SampleProcess) -> dict[str, Any]:
        """Under its name, if there is one yet."""
        try:
            # A child of a dead process may hold the pipe open.
            if not handle.process.is_alive() and not handle.pipe.poll():
                raise EOFError
            if handle.pipe.poll():
                return {name: handle.pipe.recv()}
        except (EOFError, OSError):
            handle.process.join(5)
            return {name: Failure(*cause_of_death(handle.process.exitcode, handle.kills_before))}
        if self._timeout and self.spent[name] > self._timeout:
            return {name: Failure(Status.TIMEOUT, f"stopped after {self._timeout:g} s")}
        return {}
