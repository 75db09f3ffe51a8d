"""Measure cases on this machine: one at a time, or several within the memory available."""

import threading
from collections.abc import Generator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from typing import Any, NamedTuple

from coverbench import machine
from coverbench.cases import estimates
from coverbench.cases.case import Case
from coverbench.names import Status
from coverbench.running.supervisor import Outcome, Supervisor


class Site(NamedTuple):
    """Where a graph is measured, and how many may be measured there at once."""

    machine: dict[str, Any]
    jobs: int

    def jobs_for(self, case: Case) -> int:
        return case.jobs or self.jobs


Finished = tuple[Case, Outcome, Site]


class Local:
    def __init__(self, jobs: int) -> None:
        self.sites = [Site(machine.describe(), jobs)]

    def run(self, cases: list[Case], timeout: float | None) -> Generator[Finished, None, None]:
        [site] = self.sites
        alone = [case for case in cases if site.jobs_for(case) == 1]
        for jobs in sorted(set(map(site.jobs_for, cases)) - {1}, reverse=True):
            # With the longest first, the short ones fill the gaps and all jobs end together.
            shared = [case for case in cases if site.jobs_for(case) == jobs]
            shared.sort(key=estimates.seconds, reverse=True)
            with closing(self._run(shared, timeout, machine.cores_of_jobs(jobs))) as finished:
                for case, outcome, _ in finished:
                    if any(row["status"] == Status.OUT_OF_MEMORY for row in outcome.rows):
                        alone.append(case)  # Its neighbour may have been to blame.
                    else:
                        yield case, outcome, site
        yield from self._run(alone, timeout, machine.cores_of_jobs(1))

    def _run(
        self, waiting: list[Case], timeout: float | None, cores: list[set[int] | None]
    ) -> Generator[Finished, None, None]:
        memory, stop = machine.available_memory(), threading.Event()
        running: dict[Future[Outcome], tuple[Case, Supervisor]] = {}
        with ExitStack() as cleanup:
            idle = [cleanup.enter_context(closing(Supervisor(each))) for each in cores]
            pool = cleanup.enter_context(ThreadPoolExecutor(len(idle)))
            cleanup.callback(stop.set)
            while waiting or running:
                while idle and (case := _next(waiting, [c for c, _ in running.values()], memory)):
                    waiting.remove(case)
                    job = idle.pop()
                    started = pool.submit(job.measure, case, timeout, memory, stop.is_set)
                    running[started] = case, job
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    case, job = running.pop(future)
                    idle.append(job)
                    yield case, future.result(), self.sites[0]


def _next(waiting: list[Case], running: list[Case], memory: int) -> Case | None:
    """The first that fits beside those running, so that no core waits for another's memory."""
    # Another program may have taken some since the run began.
    free = min(memory - sum(map(estimates.memory, running)), machine.available_memory())
    return next((case for case in waiting if not running or estimates.memory(case) <= free), None)
