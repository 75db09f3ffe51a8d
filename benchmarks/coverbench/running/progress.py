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
def tracking(cases: list[Case], jobs: int) -> Iterator[Callable[[Case, float], None]]:
    """Yields the function to call when a case has finished, with the seconds that it took."""
    total, started = sum(map(estimates.seconds, cases)), time.monotonic()
    count, expected, taken = 0, 0.0, 0.0  # of the finished cases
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
        if count == len(cases):
            return f"{count}/{len(cases)} graphs"
        # The pace is that of finished graphs only, since the longest are begun first.
        pace = (taken + TRUST_SECONDS) / (expected + TRUST_SECONDS)
        under_way = jobs * (time.monotonic() - started) - taken if taken else 0
        rest = (total - expected) * pace
        left = estimates.as_duration(max(rest - under_way, rest / 2) / jobs)
        return f"{count}/{len(cases)} graphs, about {left} left"

    def finished(case: Case, seconds: float) -> None:
        nonlocal count, expected, taken
        count, expected, taken = count + 1, expected + estimates.seconds(case), taken + seconds
        bar.update(task, completed=expected, description=f"{status()}; last {case}")
        if bar.disable:
            tell(f"[{status()}] {case}")

    task = bar.add_task(status(), total=total)
    if bar.disable or not cases:
        yield finished
    else:
        with bar:
            yield finished
