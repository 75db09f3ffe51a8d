"""The one timing loop: every sample of one graph, each verified once its timer has stopped."""

from collections import defaultdict
from contextlib import closing
from statistics import median

import numpy as np

from coverbench import built_ins
from coverbench.cases.case import Case
from coverbench.graphs import facts
from coverbench.graphs.facts import skipped_edges
from coverbench.names import Status
from coverbench.results.columns import Row
from coverbench.timing import memory, sharing
from coverbench.timing.algorithm import Algorithm, Batch, Failure, Sample
from coverbench.timing.sample_process import ReusedProcess
from coverbench.timing.sampler import Sampler
from pathcover import Cover, Graph, InvalidCoverError, upper_bound, verify

# A new process forgets everything but files. A fall like this from the first call suggests one.
SUSPICIOUS_FALL, SHORTEST_SUSPECT = 10, 0.02


def sample(case: Case, graph: Graph, sampler: Sampler, has_room: bool) -> list[Row]:
    """Rows for all algorithms. One that fails gets a single row, and the others go on.

    `has_room` says whether the memory holds all the algorithms at once.
    """
    candidates = case.could_share_a_core() if has_room and sharing.is_possible() else []
    trials = _trials(case, sampler, candidates)
    rows = None
    while rows is None:
        sampler.start_over()
        rows = _all_samples(case, graph, sampler, candidates, trials)
    rows = [row for row in rows if row["algorithm"] not in sampler.failures]
    _check_agreement([row for row in rows if built_ins.is_greedy(row["algorithm"])])
    rows += [_failed(each, sampler) for each in case.algorithms if each.name in sampler.failures]
    rows += [
        {"algorithm": name, "timer": timer, "status": Status.NOT_INSTALLED, "note": reason}
        for (name, timer), reason in case.not_installed().items()
    ]
    bound = upper_bound(graph) if case.bound else None
    peak = max([memory.peak() / 1e6, *(row.get("peak_memory_mb", 0) for row in rows)])
    return [row | {"upper_bound": bound, "peak_memory_mb": round(peak) or None} for row in rows]


def _failed(algorithm: Algorithm, sampler: Sampler) -> Row:
    """The row of a failure, with what the user needs to bring it about again."""
    batch = sampler.last_batch(algorithm.name)
    row = {"algorithm": algorithm.name, "repeat": batch.repeat}
    row["repeat_seed"] = batch.seed if algorithm.is_users else None
    return row | sampler.failures[algorithm.name]._asdict()


def _trials(case: Case, sampler: Sampler, candidates: list[str]) -> dict[str, Sample]:
    """Run each of the user's algorithms once by itself, to see whether it may share a core."""
    trials: dict[str, Sample] = {}
    for each in case.algorithms:
        if each.is_users and each.name in candidates and len(candidates) > 1:
            trials |= sampler.run(Batch("clock", 1, case.seed_of(1), [each]), {})
    return trials


def _all_samples(
    case: Case, graph: Graph, sampler: Sampler, candidates: list[str], trials: dict[str, Sample]
) -> list[Row] | None:
    """A case's samples, or None to start over since a failure changed who shares the core."""
    obstacles = {name: trial.obstacle for name, trial in trials.items() if trial.obstacle}
    together = {name for name in candidates if name not in obstacles | sampler.failures}
    checker, rows = _Checker(graph), list[Row]()
    first_times = {(name, "clock"): trial.values["seconds"] for name, trial in trials.items()}
    for batch in case.batches(together, case.not_installed()):
        samples = sampler.run(batch, _expected(batch, graph, rows, trials))
        peak = sum(
            each.peak_memory + each.child_memory for each in samples.values() if each.peak_memory
        )
        for algorithm in (each for each in batch.algorithms if each.name in samples):
            taken = samples[algorithm.name]
            row = {"algorithm": algorithm.name, "timer": batch.timer, "repeat": batch.repeat}
            row |= {"peak_memory_mb": peak / 1e6, "memory_mb": algorithm.megabytes(taken)}
            first = first_times.setdefault((algorithm.name, batch.timer), taken.values["seconds"])
            if algorithm.is_users:
                row["repeat_seed"] = batch.seed
            if notes := _notes(algorithm, taken, first, obstacles.get(algorithm.name)):
                row["note"] = "; ".join(notes)
            try:
                rows.append(row | checker.check(algorithm, taken))
            except InvalidCoverError as error:
                sampler.fail(
                    algorithm, Failure(Status.INVALID_COVER, taken.if_invalid or str(error))
                )
        if together & sampler.failures.keys():
            return None
    return rows


def _notes(algorithm: Algorithm, taken: Sample, first: float, obstacle: str | None) -> list[str]:
    """Why a sample is not taken as the config asks, or may not be the whole cost of its call."""
    notes = list(taken.notes)
    if obstacle:
        notes.append(f"it takes turns and is timed by the clock, because {obstacle}")
    fell = first > max(SHORTEST_SUSPECT, SUSPICIOUS_FALL * taken.values["seconds"])
    if algorithm.is_users and fell:
        notes.append(
            f"it was over {SUSPICIOUS_FALL} times as quick as on its first call, so it may be "
            "reading an earlier answer from a file"
        )
    return notes


def _expected(
    batch: Batch, graph: Graph, earlier: list[Row], trials: dict[str, Sample]
) -> dict[str, float]:
    """The times that set the shares of a core: from earlier repeats, or else from a pilot."""
    if len(batch.algorithms) == 1:
        return {}
    times = defaultdict(list)
    for row in earlier:
        if row["timer"] == batch.timer:
            times[row["algorithm"]].append(row["seconds"])
    if all(each.name in times for each in batch.algorithms):
        return {name: median(seconds) for name, seconds in times.items()}
    if all(each.name in trials for each in batch.algorithms):
        return {name: trial.values["seconds"] for name, trial in trials.items()}
    if any(each.is_users for each in batch.algorithms) or not (pilot := sharing.pilot_graph(graph)):
        return {}
    with closing(Sampler(pilot, None, ReusedProcess())) as sampler:
        return {name: each.values["seconds"] for name, each in sampler.run(batch, {}).items()}


class _Checker:
    """Verifies each distinct cover of a graph once, and says what is recorded about it."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._paths: dict[tuple[str, float], int] = {}
        self._skipped: int | None = None

    def check(self, algorithm: Algorithm, sample: Sample) -> Row:
        cover = Cover(self._graph, sample.edges, sample.weight)
        key = facts.cover_digest(cover), cover.weight
        if key not in self._paths:
            verify(self._graph, cover)
            self._paths[key] = facts.count_paths(self._graph, cover)
        row = sample.values | {"cover": key[0], "weight": cover.weight, "paths": self._paths[key]}
        if algorithm.method and algorithm.method.algorithm:
            row |= self._work(algorithm.method.algorithm, cover)
        return row | {"cover_edges": len(cover.edge_indices), "status": Status.OK}

    def _work(self, number: int, cover: Cover) -> Row:
        usable = int(np.count_nonzero(self._graph.weight >= 0))
        if number == 1:
            return {"examined": usable, "skipped": 0}
        if self._skipped is None:
            self._skipped = int(skipped_edges(self._graph, cover).sum())
        return {"examined": usable - self._skipped, "skipped": self._skipped}


def _check_agreement(greedy: list[Row]) -> None:
    if len({row["cover"] for row in greedy}) > 1:
        for row in greedy:
            row |= {"status": Status.DISAGREED, "note": "the greedy methods' covers differ"}
