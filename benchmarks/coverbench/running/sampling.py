"""The one timing loop: every sample of one graph, each verified once its timer has stopped."""

from collections import defaultdict
from contextlib import closing
from statistics import median

import numpy as np

from coverbench import names
from coverbench.cases.algorithms import Entrant
from coverbench.cases.case import Case, Heat
from coverbench.graphs import facts
from coverbench.graphs.skipping import skipped_edges
from coverbench.results.columns import Row, Status
from coverbench.timing import sharing
from coverbench.timing.processes import peak_memory
from coverbench.timing.sample_process import Failure, Sample
from coverbench.timing.sampler import Track
from pathcover import Cover, Graph, InvalidCoverError, upper_bound, verify


def sample(case: Case, graph: Graph, timeout: float | None) -> list[Row]:
    """Rows for all entrants. One that fails gets a single row, and the others go on."""
    checker, rows, peak = _Checker(graph), list[Row](), 0
    with closing(Track(graph, timeout)) as track:
        for heat in case.heats(sharing.is_possible(case)):
            samples = track.run(heat, _expected(heat, graph, rows))
            peak = max(peak, sum(each.peak_memory for each in samples.values()))
            for entrant in (each for each in heat.entrants if each.name in samples):
                row = {"algorithm": entrant.name, "timer": heat.timer, "repeat": heat.repeat}
                try:
                    rows.append(row | checker.check(entrant, samples[entrant.name]))
                except InvalidCoverError as error:
                    track.failures[entrant.name] = Failure(Status.INVALID_COVER, str(error))
    rows = [row for row in rows if row["algorithm"] not in track.failures]
    greedy = {each.name for each in case.entrants if each.method in names.GREEDY_ALGORITHMS}
    _check_agreement([row for row in rows if row["algorithm"] in greedy])
    rows += [{"algorithm": name} | failure._asdict() for name, failure in track.failures.items()]
    bound = upper_bound(graph) if case.bound else None
    common = {"upper_bound": bound, "peak_memory_mb": round(max(peak, peak_memory()) / 1e6)}
    return [row | common for row in rows]


def _expected(heat: Heat, graph: Graph, earlier: list[Row]) -> dict[str, float]:
    """The times that set the shares of a core: from earlier repeats, or else from a pilot."""
    if len(heat.entrants) == 1:
        return {}
    times = defaultdict(list)
    for row in earlier:
        if row["timer"] == heat.timer:
            times[row["algorithm"]].append(row["seconds"])
    if heat.repeat > 1:
        return {name: median(seconds) for name, seconds in times.items()}
    # A user's own code is given only the graphs that the user asked for.
    if not all(each.method for each in heat.entrants) or not (pilot := sharing.pilot_graph(graph)):
        return {}
    with closing(Track(pilot, None)) as track:
        return {name: each.row["seconds"] for name, each in track.run(heat, {}).items()}


class _Checker:
    """Verifies each distinct cover of a graph once, and says what is recorded about it."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._paths: dict[tuple[str, float], int] = {}
        self._skipped: int | None = None

    def check(self, entrant: Entrant, sample: Sample) -> Row:
        cover = Cover(self._graph, sample.edges, sample.weight)
        key = facts.cover_digest(cover), cover.weight
        if key not in self._paths:
            verify(self._graph, cover)
            self._paths[key] = facts.count_paths(self._graph, cover)
        row = sample.row | {"cover": key[0], "weight": cover.weight, "paths": self._paths[key]}
        if entrant.method in names.PLAIN_ALGORITHMS:
            row |= self._work(entrant.method, cover)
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
