"""Show how far a run is: a bar on a terminal, and a line for each graph in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from coverbench.cases import estimates
from coverbench.cases.case import Case
from pathcover.toolkit.text import tell

# The first graphs say little about this machine, so the estimates count as well.
TRUST_SECONDS = 30


@contextmanager
def tracking(cases: list[Case], jobs: int) -> Iterator[Callable[[Case], None]]:
    """Yields the function to call when a case has finished."""
    total, started = sum(map(estimates.seconds, cases)), time.monotonic()
    costs: list[float] = []
    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    # One refresh a second keeps this process out of the timings' way.
    bar = Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        refresh_per_second=1,
        disable=not sys.stderr.isatty(),
    )

    def status() -> str:
        if len(costs) == len(cases):
            return f"{len(costs)}/{len(cases)} graphs"
        pace = (time.monotonic() - started + TRUST_SECONDS / jobs) / (sum(costs) + TRUST_SECONDS)
        left = estimates.as_duration(max(0, total - sum(costs)) * pace)
        return f"{len(costs)}/{len(cases)} graphs, about {left} left"

    def finished(case: Case) -> None:
        costs.append(estimates.seconds(case))
        bar.update(task, completed=sum(costs), description=f"{status()}; last {case}")
        if bar.disable:
            tell(f"[{status()}] {case}")

    task = bar.add_task(status(), total=total)
    if bar.disable or not cases:
        yield finished
    else:
        with bar:
            yield finished
