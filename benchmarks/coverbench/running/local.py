"""Measure cases on this machine: one at a time, or several within the memory available."""

import threading
from collections import deque
from collections.abc import Generator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from coverbench import machine
from coverbench.cases import estimates
from coverbench.cases.case import Case
from coverbench.running.supervisor import Outcome, measure


class Site(NamedTuple):
    """Where a graph is measured, and how many may be measured there at once."""

    machine: dict[str, Any]
    jobs: int


Finished = tuple[Case, Outcome, Site]


class Local:
    def __init__(self, jobs: int) -> None:
        self.sites = [Site(machine.describe(), jobs)]

    def run(self, cases: list[Case], timeout: float | None) -> Generator[Finished, None, None]:
        [site], memory = self.sites, machine.available_memory()
        waiting, stop = deque(cases), threading.Event()
        running: dict[Future[Outcome], Case] = {}
        with ThreadPoolExecutor(site.jobs) as pool:
            try:
                while waiting or running:
                    while waiting and _has_room([*running.values(), waiting[0]], site.jobs, memory):
                        case = waiting.popleft()
                        running[pool.submit(measure, case, timeout, stop.is_set)] = case
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        yield running.pop(future), future.result(), site
            finally:
                stop.set()


def _has_room(cases: list[Case], jobs: int, memory: int) -> bool:
    return len(cases) == 1 or (len(cases) <= jobs and sum(map(estimates.memory, cases)) <= memory)
