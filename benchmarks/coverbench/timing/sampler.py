"""Take a batch of samples, and take it again for as long as there is a reason to.

A sample is the whole cost of one call that owes nothing to an earlier one. So a user's algorithm
gets a new process for each. Ours keep nothing between calls: when they take turns they use one
process, and share their input.
"""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from coverbench.names import Status
from coverbench.timing.algorithm import Algorithm, Batch, Conditions, Failure, Preparation, Sample
from coverbench.timing.attempt import Attempt, carry_out
from coverbench.timing.sample_process import Flaw, ReusedProcess, SampleProcess
from pathcover import Graph

MOST_ATTEMPTS = 10


class Retake(Enum):
    """The reasons for taking a batch again."""

    SUSPENDED = "was suspended"
    COLD = "compiled or imported, and can be warmed up further"
    OTHER_SETUP = "failed, and has another preparation to try"


@dataclass
class State:
    """What has become of one algorithm on this graph."""

    preparations: list[Preparation]  # the one in use, then those still to try
    spent: float = 0  # towards the timeout, by the samples that were kept
    has_sample: bool = False
    failure: Failure | None = None
    last_batch: Batch | None = None  # in which it took part


class Sampler:
    """Takes the samples of one graph."""

    def __init__(self, graph: Graph, timeout: float | None, reused: ReusedProcess) -> None:
        self._graph, self._timeout, self._reused = graph, timeout, reused
        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._states: dict[str, State] = {}

    def run(self, batch: Batch, expected: dict[str, float]) -> dict[str, Sample]:
        """A sample for each algorithm that does not fail. `expected` are their likely times."""
        for _ in range(MOST_ATTEMPTS):
            with self._start(batch, expected) as attempts:
                carry_out(attempts, self._timeout)
            reasons = {each: reason for each in attempts if (reason := self._judge(each))}
            if not reasons:
                return self._keep(attempts)
        for each, reason in reasons.items():
            note = f"it {reason.value} during each of {MOST_ATTEMPTS} attempts"
            self.fail(each.algorithm, Failure(Status.CRASHED, note))
        return self.run(batch, expected)

    @property
    def failures(self) -> dict[str, Failure]:
        return {name: state.failure for name, state in self._states.items() if state.failure}

    def last_batch(self, name: str) -> Batch:
        """For an algorithm that has failed, the batch in which it did."""
        batch = self._states[name].last_batch
        assert batch is not None
        return batch

    def fail(self, algorithm: Algorithm, failure: Failure) -> None:
        self._state(algorithm).failure = failure

    def start_over(self) -> None:
        """Give each algorithm its whole time limit again."""
        for state in self._states.values():
            state.spent = 0

    def close(self) -> None:
        self._scratch.cleanup()

    def _state(self, algorithm: Algorithm) -> State:
        return self._states.setdefault(
            algorithm.name, State(algorithm.preparations(self._graph.num_nodes))
        )

    @contextmanager
    def _start(self, batch: Batch, expected: dict[str, float]) -> Iterator[list[Attempt]]:
        algorithms = [each for each in batch.algorithms if not self._state(each).failure]
        if len(algorithms) > 1:
            self._reused.close()  # The new processes need the memory that this one holds.
        with ExitStack() as cleanup:
            attempts = []
            for each in algorithms:
                if len(algorithms) > 1 or each.needs_new_process:
                    process = SampleProcess(self._graph)
                    cleanup.callback(process.close)
                else:
                    process = self._reused.holding(self._graph)
                state, scratch = self._state(each), Path(self._scratch.name)
                state.last_batch = batch
                conditions = Conditions(batch.timer, batch.seed, scratch, state.preparations[0])
                attempts.append(
                    Attempt(each, conditions, process, expected.get(each.name, 1), state.spent)
                )
            yield attempts

    def _judge(self, attempt: Attempt) -> Retake | None:
        """Say why the attempt should be made again, and set the algorithm's state up for that."""
        state = self._state(attempt.algorithm)
        if attempt.failure:
            # If the graph itself used up the limit, no other preparation will help.
            out_of_time = attempt.spent > (self._timeout or float("inf"))
            # Once a sample has succeeded, only its seed differs, so the warm-up is not to blame.
            seeded = state.preparations[0].seeded
            others = [
                s for s in state.preparations[1:] if not state.has_sample or s.seeded != seeded
            ]
            if others and not out_of_time:
                state.preparations = others
                return Retake.OTHER_SETUP
            state.failure = attempt.failure
        elif attempt.flaw is Flaw.SUSPENDED:
            return Retake.SUSPENDED
        elif attempt.flaw is Flaw.COLD and (fuller := self._fuller_warm_up(attempt.algorithm)):
            state.preparations[0] = fuller
            return Retake.COLD
        return None

    def _fuller_warm_up(self, algorithm: Algorithm) -> Preparation | None:
        nodes, preparation = self._graph.num_nodes, self._state(algorithm).preparations[0]
        did_harm = preparation.warm_up < algorithm.preparations(nodes)[0].warm_up
        fullest = algorithm.fullest_warm_up(nodes)
        if did_harm or preparation.warm_up >= fullest:
            return None
        return preparation._replace(warm_up=fullest)

    def _keep(self, attempts: list[Attempt]) -> dict[str, Sample]:
        for each in attempts:
            state = self._state(each.algorithm)
            state.spent, state.has_sample = each.spent, state.has_sample or bool(each.sample)
        return {each.algorithm.name: each.sample for each in attempts if each.sample}
