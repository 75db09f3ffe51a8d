"""Complete a worker's outcome into result rows, and judge whether saved rows are complete."""

import re
from collections import Counter

from coverbench.cases.case import Case, version_of
from coverbench.results.columns import FULL_SCALE, SAMPLES, SCALED_DOWN, Row, Status
from coverbench.running.local import Site
from coverbench.running.supervisor import Outcome

FOLDERS = re.compile(r"""(?<![\w.])(?:[A-Za-z]:|~)?(?:[\\/]+[^\\/'":\n]+)+[\\/]+""")
LONGEST_NOTE = 300


def sample_rows(case: Case, outcome: Outcome, site: Site) -> list[Row]:
    graph = case.graph
    common = dict.fromkeys(SAMPLES.types) | {
        "graph": graph.name,
        "family": graph.family,
        **{key: value for key, value in graph.parameters.items() if key in SAMPLES.types},
        **{key: _rounded(value) for key, value in outcome.statistics.items()},
        "weights": str(graph.weights or "own"),
        "seed": str(graph.seed),
        "scale": SCALED_DOWN if case.scaled_down else FULL_SCALE,
        "machine": site.machine["id"],
        "jobs": site.jobs,
        "commit": site.machine["commit"],
        "fingerprint": case.fingerprint(),
    }
    if graph.family == "snap" and "content" in graph.parameters:
        common["dataset"] = None  # An unverified copy is not the dataset.
    codes = {algorithm.name: algorithm.code() for algorithm in case.algorithms}
    # Results get published, and an exception's text may hold the user's folders.
    return [
        common
        | row
        | {"code": codes.get(row["algorithm"])}
        | {"note": FOLDERS.sub("", row.get("note", graph.note))[:LONGEST_NOTE] or None}
        for row in outcome.rows
    ]


def _rounded(value: float) -> float:
    return round(value, 6) if isinstance(value, float) else value


def degree_rows(case: Case, outcome: Outcome) -> list[Row]:
    common = {"graph": case.graph.name, "fingerprint": case.fingerprint()}
    return [common | {"degree": degree, "count": n} for degree, n in outcome.histogram.items()]


def are_complete(case: Case, rows: list[Row]) -> bool:
    """Every sample is there once, and nothing failed."""
    absent = set()
    if not version_of("networkit"):
        absent = {row["algorithm"] for row in rows if row["status"] == Status.NOT_INSTALLED}
    wanted = Counter(
        (algorithm.name, batch.timer, batch.repeat, Status.OK)
        for batch in case.batches(together=False)
        for algorithm in batch.algorithms
        if algorithm.name not in absent
    )
    found = Counter(
        (row["algorithm"], row["timer"], row["repeat"], row["status"])
        for row in rows
        if row["algorithm"] not in absent
    )
    return found == wanted
