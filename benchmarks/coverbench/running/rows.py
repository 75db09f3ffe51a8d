"""Complete a worker's outcome into result rows, and see how many repeats are saved."""

import re
from collections import Counter

from coverbench.cases.case import Case, version_of
from coverbench.names import Status
from coverbench.results.columns import FULL_SCALE, SAMPLES, SCALED_DOWN, Row
from coverbench.running.local import Site
from coverbench.running.supervisor import Outcome

FOLDERS = re.compile(r"""(?<![\w.])(?:[A-Za-z]:|~)?(?:[\\/]+[^\\/'":\n]+)+[\\/]+""")
LONGEST_NOTE = 4000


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
        "jobs": site.jobs_for(case),
        "commit": site.machine["commit"],
        "fingerprint": case.fingerprint(),
    }
    if graph.family == "snap" and "content" in graph.parameters:
        common["dataset"] = None  # An unverified copy is not the dataset.
    codes = {algorithm.name: algorithm.code() for algorithm in case.algorithms}
    return [
        common
        | row
        | {"code": codes.get(row["algorithm"])}
        | {"note": _note(graph.note if row["status"] == Status.OK else "", row.get("note"))}
        for row in outcome.rows
    ]


def _note(*parts: str | None) -> str | None:
    """Results get published, and the text of an error may hold the user's folders."""
    text = " ".join(FOLDERS.sub("", "; ".join(filter(None, parts))).split())
    if len(text) > LONGEST_NOTE:  # Java puts the cause first, and Python puts it last.
        text = f"{text[: LONGEST_NOTE // 2]} [...] {text[-LONGEST_NOTE // 2 :]}"
    return text or None


def _rounded(value: float) -> float:
    return round(value, 6) if isinstance(value, float) else value


def degree_rows(case: Case, outcome: Outcome) -> list[Row]:
    common = {"graph": case.graph.name, "fingerprint": case.fingerprint()}
    return [common | {"degree": degree, "count": n} for degree, n in outcome.histogram.items()]


def saved_repeats(case: Case, rows: list[Row]) -> int:
    """How many of the first repeats have each of their samples once. After a failure, none."""
    absent = set()
    if not version_of("networkit"):
        absent = {row["algorithm"] for row in rows if row["status"] == Status.NOT_INSTALLED}
    rows = [row for row in rows if row["algorithm"] not in absent]
    if any(row["status"] != Status.OK for row in rows):
        return 0
    found = Counter((row["algorithm"], row["timer"], row["repeat"]) for row in rows)
    lacking = (
        batch.repeat
        for batch in case.batches()
        for each in batch.algorithms
        if each.name not in absent and found[each.name, batch.timer, batch.repeat] != 1
    )
    return min(lacking, default=case.repeats + 1) - 1
