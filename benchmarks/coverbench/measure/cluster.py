"""Measure cases on a Dask cluster. Dask places them, and moves those of a worker that dies."""

import multiprocessing
import tempfile
import time
from collections.abc import Generator
from dataclasses import replace
from pathlib import Path
from typing import Any

from coverbench.cases.case import Case, timed_code
from coverbench.errors import BenchError
from coverbench.measure import machine
from coverbench.measure.local import Finished, Site
from coverbench.measure.supervisor import Outcome, measure
from coverbench.results.columns import Status
from pathcover.toolkit.text import tell

try:
    import distributed
except ImportError:
    raise BenchError('--scheduler needs the cluster extra: pip install ".[cluster]"') from None

PATIENCE = 60  # seconds without a worker


class Cluster:
    def __init__(self, address: str) -> None:
        self._address = address
        try:
            self._client = distributed.Client(address, timeout=10)
            self._client.wait_for_workers(1, timeout=PATIENCE)
            workers = self._client.run(_describe_worker)
        except Exception as error:  # Dask passes on whatever its transports and workers raise.
            raise BenchError(
                f"{address}: expected a Dask scheduler whose workers have coverbench: {error}"
            ) from None
        threads: dict[str, int] = {}
        for described, count in workers.values():
            threads[described["id"]] = threads.get(described["id"], 0) + count
        machines = {described["id"]: described for described, _ in workers.values()}
        self.sites = [Site(machines[key], count) for key, count in threads.items()]
        if max(threads.values()) > 1:
            tell("warning: a machine has several Dask threads; its graphs will disturb each other")

    def run(self, cases: list[Case], timeout: float | None) -> Generator[Finished, None, None]:
        code = timed_code()
        running = {
            self._client.submit(
                _task, case, _files(case), code, timeout, priority=-n, pure=False
            ): case
            for n, case in enumerate(cases)
        }
        while running:
            for future in self._wait(list(running)):
                case = running.pop(future)
                outcome, described = self._result(future)
                known = (site for site in self.sites if site.machine["id"] == described["id"])
                yield case, outcome, next(known, Site(described, 1))

    def close(self) -> None:
        self._client.close()

    def _wait(self, futures: list[Any]) -> list[Any]:
        deadline = time.monotonic() + PATIENCE
        while not (done := [future for future in futures if future.done()]):
            if self._client.status == "running" and self._client.nthreads():
                deadline = time.monotonic() + PATIENCE
            elif time.monotonic() > deadline:
                raise BenchError(f"{self._address}: no worker is left; finished graphs are saved")
            time.sleep(0.2)
        return done

    def _result(self, future: Any) -> tuple[Outcome, dict[str, Any]]:
        try:
            return future.result()
        except distributed.KilledWorker:
            lost = Outcome().fail(Status.CRASHED, "every Dask worker that took this graph died")
            return lost, self.sites[0].machine
        except Exception as error:
            raise BenchError(f"{self._address}: {error}; finished graphs are saved") from None


def _describe_worker(dask_worker: Any) -> tuple[dict[str, Any], int]:
    return machine.describe(cluster_node=True), dask_worker.state.nthreads


def _files(case: Case) -> dict[Path, bytes]:
    """The graph's file and the plugins' sources go with the task, so no disk need be shared."""
    sources = [source for each in case.entrants if each.plugin for source in each.plugin.sources]
    return {path: path.read_bytes() for path in (*sources, case.graph.path) if path}


def _task(
    case: Case, files: dict[Path, bytes], code: str, timeout: float | None
) -> tuple[Outcome, dict[str, Any]]:
    if code != timed_code():
        raise BenchError("a worker has another version of pathcover")
    worker = distributed.get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    multiprocessing.current_process().daemon = False  # or it could not start the graph's process
    with tempfile.TemporaryDirectory() as folder:
        local = _unpack(case, files, Path(folder))
        outcome = measure(local, timeout, lambda: task.state == "cancelled")
    return outcome, machine.describe(cluster_node=True)


def _unpack(case: Case, files: dict[Path, bytes], folder: Path) -> Case:
    def moved(path: Path) -> Path:
        return folder / path.relative_to(path.anchor)

    for path, content in files.items():
        moved(path).parent.mkdir(parents=True, exist_ok=True)
        moved(path).write_bytes(content)
    entrants = tuple(
        replace(each, plugin=each.plugin and replace(each.plugin, folder=moved(each.plugin.folder)))
        for each in case.entrants
    )
    graph = replace(case.graph, path=case.graph.path and moved(case.graph.path))
    return replace(case, graph=graph, entrants=entrants)
