"""Rows that set runs side by side. Each has what is compared, how it is timed, and a cell a run."""

from collections.abc import Sequence

from coverbench.output.phrases import listed
from coverbench.output.table import Cells, Table
from coverbench.paper import printed
from coverbench.paper.claims import Judged
from coverbench.paper.claims.statements import CLAIMS
from coverbench.paper.differences import difference
from coverbench.paper.measures import measures_with_2020
from coverbench.study.run import Run


def table(judged: Sequence[Judged]) -> Table:
    runs = [each.run for each in judged]
    header = ["What", "Timed", *(f"Run {number}" for number in range(1, len(runs) + 1))]
    verdicts = [
        [
            f"Claim {claim.number}: {claim.statement}",
            "",
            *(each.findings[claim].verdict for each in judged),
        ]
        for claim in CLAIMS
    ]
    groups = [rows for rows in (ratio_rows(runs), verdicts) if rows]
    notes = [
        "A ratio is Algorithm 2's time over Algorithm 1's. All other tables and figures are those "
        "of run 1.",
        _about_machines(runs),
    ]
    title = f"The {len(runs)} runs side by side"
    return Table("side-by-side", title, header, groups, ("What", "Timed"), notes, prose=("What",))


def _about_machines(runs: Sequence[Run]) -> str:
    return " ".join(
        f"Run {number}: {listed(run.setups()) or 'not recorded'}."
        for number, run in enumerate(runs, start=1)
    )


def ratio_rows(runs: Sequence[Run]) -> list[Cells]:
    """Each family's mean ratio, where at least one of the runs has it."""
    rows = []
    for family, tables in printed.FAMILIES.items():
        for measure in dict.fromkeys(each for run in runs for each in measures_with_2020(run)):
            found = [difference(run, measure, tables) for run in runs]
            if not any(found):
                continue
            most = max(each.rows for each in found if each)
            row = [f"Ratio on {family}", measure.heading]
            for each in found:
                if each is None:
                    row.append("not measured")
                elif each.rows < most:
                    row.append(f"{each.ours:.3f} ({each.rows} of {most} graphs)")
                else:
                    row.append(f"{each.ours:.3f}")
            rows.append(row)
    return rows
