"""Rows that set runs side by side. Each has what is compared, how it is timed, and a cell a run."""

from collections.abc import Sequence

from coverbench.analysis import paper
from coverbench.analysis.differences import difference
from coverbench.analysis.questions import with_the_tools
from coverbench.analysis.run import Run
from coverbench.analysis.several_runs import Verdicts
from coverbench.report.tables.table import Cells


def ratio_rows(runs: Sequence[Run]) -> list[Cells]:
    """Each family's mean ratio, where at least one of the runs has it."""
    rows = []
    for family, tables in paper.FAMILIES.items():
        for question in dict.fromkeys(each for run in runs for each in with_the_tools(run)):
            found = [difference(run, question, tables) for run in runs]
            if not any(found):
                continue
            most = max(each.rows for each in found if each)
            row = [f"Ratio on {family}", question.heading]
            for each in found:
                if each is None:
                    row.append("not measured")
                elif each.rows < most:
                    row.append(f"{each.ours:.3f} ({each.rows} of {most} graphs)")
                else:
                    row.append(f"{each.ours:.3f}")
            rows.append(row)
    return rows


def verdict_row(found: Verdicts) -> Cells:
    timer = found.question.heading if found.question else ""
    return [f"Claim {found.number}", timer, *found.verdicts]
