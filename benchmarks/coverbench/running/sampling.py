"""The one timing loop: every sample of one graph, each verified once its timer has stopped."""

from collections import defaultdict
from contextlib import closing
from statistics import median

import numpy as np

from coverbench import names
from coverbench.cases.algorithms import Algorithm
from coverbench.cases.case import Batch, Case
from coverbench.graphs import facts
from coverbench.graphs.skipping import skipped_edges
from coverbench.results.columns import Row, Status
from coverbench.timing import sharing
from coverbench.timing.processes import peak_memory
from coverbench.timing.sample_process import Failure, Sample
from coverbench.timing.sampler import Sampler
from pathcover import Cover, Graph, InvalidCoverError, upper_bound, verify


def sample(case: Case, graph: Graph, timeout: float | None) -> list[Row]:
    """Rows for all algorithms. One that fails gets a single row, and the others go on."""
    checker, rows, peak = _Checker(graph), list[Row](), 0
    with closing(Sampler(graph, timeout)) as sampler:
        for batch in case.batches(sharing.is_possible(case)):
            samples = sampler.run(batch, _expected(batch, graph, rows))
            peak = max(peak, sum(each.peak_memory for each in samples.values()))
            for algorithm in (each for each in batch.algorithms if each.name in samples):
                row = {"algorithm": algorithm.name, "timer": batch.timer, "repeat": batch.repeat}
                try:
                    rows.append(row | checker.check(algorithm, samples[algorithm.name]))
                except InvalidCoverError as error:
                    sampler.failures[algorithm.name] = Failure(Status.INVALID_COVER, str(error))
    rows = [row for row in rows if row["algorithm"] not in sampler.failures]
    greedy = {each.name for each in case.algorithms if each.method in names.GREEDY_ALGORITHMS}
    _check_agreement([row for row in rows if row["algorithm"] in greedy])
    rows += [{"algorithm": name} | failure._asdict() for name, failure in sampler.failures.items()]
    bound = upper_bound(graph) if case.bound else None
    common = {"upper_bound": bound, "peak_memory_mb": round(max(peak, peak_memory()) / 1e6)}
    return [row | common for row in rows]


def _expected(batch: Batch, graph: Graph, earlier: list[Row]) -> dict[str, float]:
    """The times that set the shares of a core: from earlier repeats, or else from a pilot."""
    if len(batch.algorithms) == 1:
        return {}
    times = defaultdict(list)
    for row in earlier:
        if row["timer"] == batch.timer:
            times[row["algorithm"]].append(row["seconds"])
    if batch.repeat > 1:
        return {name: median(seconds) for name, seconds in times.items()}
    # A user's own code is given only the graphs that the user asked for.
    if not all(each.method for each in batch.algorithms) or not (
        pilot := sharing.pilot_graph(graph)
    ):
        return {}
    with closing(Sampler(pilot, None)) as sampler:
        return {name: each.row["seconds"] for name, each in sampler.run(batch, {}).items()}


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
        row = sample.row | {"cover": key[0], "weight": cover.weight, "paths": self._paths[key]}
        if algorithm.method in names.PLAIN_ALGORITHMS:
            row |= self._work(algorithm.method, cover)
        return row | {"cover_edges": len(cover.edge_indices), "status": Status.OK}

    def _work(self, method: str, cover: Cover) -> Row:
        usable = int(np.count_nonzero(self._graph.weight >= 0))
        if method.startswith("algorithm1"):
            return {"examined": usable, "skipped": 0}
        if self._skipped is None:
            self._skipped = int(skipped_edges(self._graph, cover).sum())
        return {"examined": usable - self._skipped, "skipped": self._skipped}


def _check_agreement(greedy: list[Row]) -> None:
    if len({row["cover"] for row in greedy}) > 1:
        for row in greedy:
            row |= {"status": Status.DISAGREED, "note": "the greedy methods' covers differ"}
