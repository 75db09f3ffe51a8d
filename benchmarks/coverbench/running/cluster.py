"""Measure cases on a Dask cluster. Dask places them, and moves those of a worker that dies."""

import multiprocessing
import tempfile
import time
from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from coverbench import machine
from coverbench.cases.case import Case
from coverbench.errors import BenchError
from coverbench.names import Status
from coverbench.running.local import Finished, Site
from coverbench.running.supervisor import Outcome, Supervisor
from coverbench.timing.kinds.program import Program
from coverbench.timing.processes import Stopwatch
from pathcover.toolkit.text import tell

try:
    import distributed
except ImportError:
    raise BenchError('--scheduler needs the cluster extra: pip install ".[cluster]"') from None

PATIENCE = 60  # seconds without a worker

Files = dict[str, bytes]


class Cluster:
    def __init__(self, address: str) -> None:
        self._address = address
        try:
            self._client = distributed.Client(address, timeout=10)
            if not self._client.nthreads():
                tell(f"Waiting up to {PATIENCE} s for a worker to connect to {address}")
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
        running = {
            self._client.submit(
                _task, *_pack(case), case.fingerprint(), timeout, priority=-n, pure=False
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
        alone = None
        while not (done := [future for future in futures if future.done()]):
            if self._client.status == "running" and self._client.nthreads():
                alone = None
            elif alone is None:
                tell(f"No worker is connected; waiting up to {PATIENCE} s for one")
                alone = Stopwatch()
            elif alone.awake > PATIENCE:
                raise BenchError(f"{self._address}: no worker is left; finished graphs are saved")
            else:
                alone.tick()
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


def _pack(case: Case) -> tuple[Case, Files]:
    """The user's files go with the task, so no disk need be shared, nor a way of writing paths."""
    of_algorithms = (file for each in case.algorithms for file in each.files)
    paths = filter(None, [case.graph.path, *case.graph.files, *of_algorithms])
    files = {_portable(path): Path(path).read_bytes() for path in paths}
    return _relocated(case, _portable), files


def _portable(path: str) -> str:
    return "/".join(Path(path).parts[1:])


def _unpack(case: Case, files: Files, folder: str) -> Case:
    local = _relocated(case, lambda path: str(Path(folder, path)))
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        path.chmod(0o700)  # It may be a program.
    for program in (each for each in local.algorithms if isinstance(each, Program)):
        Path(program.command.folder).mkdir(parents=True, exist_ok=True)
    return local


def _relocated(case: Case, move: Callable[[str], str]) -> Case:
    algorithms = [each.relocate(move) for each in case.algorithms]
    path, folder = (each and move(each) for each in (case.graph.path, case.graph.folder))
    graph = replace(case.graph, path=path, folder=folder, files=())
    return replace(case, graph=graph, algorithms=tuple(algorithms))


def _task(
    case: Case, files: Files, fingerprint: str, timeout: float | None
) -> tuple[Outcome, dict[str, Any]]:
    if fingerprint != case.fingerprint():
        raise BenchError("a worker has another version of pathcover, or of a peer")
    worker = distributed.get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    multiprocessing.current_process().daemon = False  # or it could not start the graph's process
    with tempfile.TemporaryDirectory() as folder, closing(Supervisor()) as supervisor:
        local, memory = _unpack(case, files, folder), machine.available_memory()
        outcome = supervisor.measure(local, timeout, memory, lambda: task.state == "cancelled")
    return outcome, machine.describe(cluster_node=True)
