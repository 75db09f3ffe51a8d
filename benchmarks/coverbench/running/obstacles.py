"""What keeps a graph from being measured here, and which saved rows then stay in its place.

The samples of one timer are compared in pairs, so they stay together or are measured together.
"""

from collections import defaultdict
from typing import NamedTuple

from coverbench.cases import datasets, estimates
from coverbench.cases.case import Case
from coverbench.graphs.download import Downloader, UnavailableError
from coverbench.names import Status
from coverbench.results.columns import Row
from coverbench.running.local import Site


class Obstacle(NamedTuple):
    status: Status
    reason: str


class Kept(NamedTuple):
    rows: list[Row]
    reason: str  # why they cannot be measured again


def most_memory(sites: list[Site]) -> int:
    return int(max(site.machine["memory_bytes"] for site in sites))


def lack_of_memory(case: Case, sites: list[Site]) -> str:
    """What the case needs even if its algorithms take turns; empty if a machine has that."""
    least = estimates.memory_of(case, together=False)
    if least <= most_memory(sites):
        return ""
    needs, has = map(estimates.as_size, (least, most_memory(sites)))
    return f"needs an estimated {needs} of memory, and the machine has {has}"


def prepared(
    case: Case, sites: list[Site], downloader: Downloader | None
) -> tuple[Case, Obstacle | None]:
    """The case with its dataset fetched, unless there is no downloader, as in a dry run."""
    if lack := lack_of_memory(case, sites):
        return case, Obstacle(Status.TOO_LARGE, lack)
    try:
        return datasets.with_download(case, downloader) if downloader else case, None
    except UnavailableError as error:
        return case, Obstacle(Status.MISSING_DATA, str(error))


def to_keep(case: Case, true_rows: list[Row], obstacle: Obstacle | None) -> Kept | None:
    """Of the saved rows that still describe the case, those that measuring it would lose."""
    if obstacle:
        is_too_large = obstacle.status == Status.TOO_LARGE
        reason = "the memory is too small" if is_too_large else "the dataset cannot be had"
        return Kept(true_rows, reason) if true_rows else None
    saved = defaultdict(set)
    for row in true_rows:
        saved[row["timer"]].add(row["algorithm"])
    reasons = {
        timer: reason
        for (_, timer), reason in case.not_installed().items()
        if saved[timer] == {each.name for each in case.timed_by(timer)}
    }
    if not reasons:
        return None
    return Kept([row for row in true_rows if row["timer"] in reasons], min(reasons.values()))
