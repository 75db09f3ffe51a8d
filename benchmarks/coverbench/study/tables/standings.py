"""<config>-summary: a row for each algorithm and timer, over all graphs."""

import math
from dataclasses import replace
from typing import Any

from coverbench.output.table import Table, factor, number, tabulate
from coverbench.study import summary
from coverbench.study.statistics import CONFIDENCE
from coverbench.study.study import Study
from coverbench.study.tables import terms

HEADER = ["Algorithm", "Timer", "Graphs", "Time / baseline", "Share of best weight"]
HEADER += ["Fastest on", "Heaviest on", "Memory (MB)", "Failed on"]


def table(study: Study) -> Table:
    standings = summary.standings(study)
    groups = [
        [dict(zip(HEADER, _cells(row, study), strict=True)) for row in rows.itertuples()]
        for _, rows in standings.groupby("timer", sort=False)
    ]
    bases = dict.fromkeys(map(study.labels.algorithm, standings.baseline))
    notes = [
        f"Time is a geometric mean over the graphs that the baseline finished, with a "
        f"{CONFIDENCE:.0%} interval, and the share is a mean, of the heaviest cover found on each. "
        f"The baseline is {' or, by timer, '.join(bases)}.",
        "A tie is a win for each.",
    ]
    if standings.memory_mb.notna().any():
        notes.append("Memory is the most that one call added.")
    if standings.failures.any():
        notes.append("A failure counts as no weight, and leaves time and memory unknown.")
    notes += terms.notes(study)
    text, title = ("Algorithm", "Timer", "Failed on"), study.title("summary")
    found = tabulate(f"{study.name}-summary", title, HEADER, groups, text, notes)
    return replace(found, prose=("Failed on",), data=standings)


def _cells(row: Any, study: Study) -> list[str]:
    return [
        study.labels.algorithm(row.algorithm),
        row.timer,
        str(row.graphs),
        factor(row.time_ratio, row.time_ratio_low, row.time_ratio_high) or "unknown",
        # Rounded down, so that 100% is never shown for less.
        f"{math.floor(row.weight_share * 1e4 + 1e-9) / 1e4:.2%}",
        str(row.fastest),
        str(row.heaviest),
        number(row.memory_mb, ",.1f"),
        row.failed_on.split("; ")[0]
        + (f" and {row.failures - 1} more" if row.failures > 1 else ""),
    ]
