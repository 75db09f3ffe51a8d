"""The one timing loop: every sample of one graph, each verified once its timer has stopped."""

import gc
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from coverbench import names
from coverbench.cases.case import Case, version_of
from coverbench.cases.plugins import describe_failure
from coverbench.measure import facts, timers
from coverbench.measure.contenders import Contender, contender
from coverbench.results.columns import Row, Status
from coverbench.skipping import skipped_edges
from pathcover import Cover, Graph, InvalidCoverError, upper_bound, verify


def is_installed(algorithm: str) -> bool:
    return algorithm != "b-suitor" or version_of("networkit") is not None


def sample(case: Case, graph: Graph, announce: Callable[[str], None]) -> list[Row]:
    """Rows for all algorithms. One that fails gets a single row, and the others go on."""
    contenders = {name: contender(name, case) for name in case.algorithms if is_installed(name)}
    failures: dict[str, Row] = {
        name: {"status": Status.NOT_INSTALLED, "note": "install the peers extra to measure it"}
        for name in case.algorithms
        if name not in contenders
    }
    sampler, rows = _Sampler(graph), []
    for repeat, timer, name in _schedule(case, contenders):
        if name in failures:
            continue
        announce(name)
        try:
            rows.append({"repeat": repeat} | sampler.take(name, contenders[name], timer))
        except InvalidCoverError as error:
            failures[name] = {"status": Status.INVALID_COVER, "note": str(error)}
        except MemoryError:
            failures[name] = {"status": Status.OUT_OF_MEMORY, "note": "an allocation failed"}
        except Exception as error:
            failures[name] = {"status": Status.CRASHED, "note": describe_failure(error)}
    announce("")
    rows = [row for row in rows if row["algorithm"] not in failures]
    _check_agreement(rows)
    rows += [{"algorithm": name} | failure for name, failure in failures.items()]
    bound = upper_bound(graph) if case.bound else None
    return [row | {"upper_bound": bound} for row in rows]


def _schedule(case: Case, contenders: dict[str, Contender]) -> Iterator[tuple[int, str, str]]:
    """Algorithms alternate, and the order turns round on every repeat so that drift cancels.

    Which goes first also varies from graph to graph, for those that get a single repeat.
    """
    offset = int(case.graph.identity()[1:], 16)
    profiled = [
        name
        for name in contenders
        if contenders[name].plain_python and "line_profiler" in case.timers
    ]
    clocked = [name for name in contenders if "clock" in case.timers or name not in profiled]
    for repeat in range(1, case.repeats + 1):
        for timer, algorithms in (("clock", clocked), ("line_profiler", profiled)):
            for name in algorithms[:: (-1) ** ((repeat + offset) % 2)]:
                yield repeat, timer, name


class _Sampler:
    """Keeps what samples of one graph share: the input forms, and the covers already verified."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._inputs: dict[Callable[[Graph], Any], Any] = {}
        self._paths: dict[tuple[str, float], int] = {}
        self._skipped: int | None = None

    def take(self, name: str, contender: Contender, timer: str) -> Row:
        timing = timers.take(timer, contender.run, self._input(contender.prepare))
        cover = contender.to_cover(self._graph, timing.answer)
        row: Row = {"algorithm": name, "timer": timer, "seconds": float(f"{timing.seconds:.6g}")}
        row |= self._verified(cover)
        if name in names.PLAIN_ALGORITHMS:
            row |= self._work(name, cover)
            if timing.lines:
                row["sort_seconds"] = float(f"{timers.seconds_sorting(timing.lines):.6g}")
        if name == "exact":
            row["optimal"] = "yes" if cover.optimal else "no"
        return row | {"status": Status.OK}

    def _input(self, prepare: Callable[[Graph], Any]) -> Any:
        if prepare not in self._inputs:
            gc.disable()
            self._inputs[prepare] = prepare(self._graph)
            gc.freeze()  # Later collections need not walk millions of tuples.
            gc.enable()
        return self._inputs[prepare]

    def _verified(self, cover: Cover) -> Row:
        key = facts.cover_digest(cover), cover.weight
        if key not in self._paths:
            verify(self._graph, cover)
            self._paths[key] = facts.count_paths(self._graph, cover)
        edges, paths = len(cover.edge_indices), self._paths[key]
        return {"cover": key[0], "weight": cover.weight, "cover_edges": edges, "paths": paths}

    def _work(self, name: str, cover: Cover) -> Row:
        usable = int(np.count_nonzero(self._graph.weight >= 0))
        if name == "algorithm1":
            return {"examined": usable, "skipped": 0}
        if self._skipped is None:
            self._skipped = int(skipped_edges(self._graph, cover).sum())
        return {"examined": usable - self._skipped, "skipped": self._skipped}


def _check_agreement(rows: list[Row]) -> None:
    greedy = [row for row in rows if row["algorithm"] in names.GREEDY_ALGORITHMS]
    if len({row["cover"] for row in greedy}) > 1:
        for row in greedy:
            row |= {"status": Status.DISAGREED, "note": "the greedy methods' covers differ"}
