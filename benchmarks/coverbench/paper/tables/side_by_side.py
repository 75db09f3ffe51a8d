"""Rows that set runs side by side. Each has what is compared, how it is timed, and a cell a run."""

from collections.abc import Sequence

from coverbench.output.phrases import listed
from coverbench.output.table import Cells, Table
from coverbench.paper import growth, printed
from coverbench.paper.claims import Judged
from coverbench.paper.claims.statements import CLAIMS
from coverbench.paper.differences import difference
from coverbench.paper.measures import graphs_with_ratio, measures_of, measures_with_2020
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
    groups = [rows for rows in (ratio_rows(runs), growth_rows(runs), verdicts) if rows]
    notes = [
        "A ratio is Algorithm 2's time over Algorithm 1's. The exponent is the b for which "
        "M^b log M best fits Algorithm 1's times in one sweep. The scatter is how far those times "
        "lie from the power of M that fits them best. All other tables and figures are those of "
        "run 1.",
        _about_processors(runs),
    ]
    title = f"The {len(runs)} runs side by side"
    return Table("side-by-side", title, header, groups, ("What", "Timed"), notes, prose=("What",))


def _about_processors(runs: Sequence[Run]) -> str:
    return " ".join(
        f"Processor of run {number}: {listed(run.processors()) or 'not recorded'}."
        for number, run in enumerate(runs, start=1)
    )


def growth_rows(runs: Sequence[Run]) -> list[Cells]:
    rows = []
    measure = measures_of(runs[0])[0]
    for sweep in printed.RINGS + printed.RANDOM:
        timed = [graphs_with_ratio(run, measure, sweep.config) for run in runs]
        fits = [growth.fit(each.edges, each.cost1) for each in timed]
        if any(fits):
            exponents = [f"{fit.exponent:.2f}" if fit else "not measured" for fit in fits]
            scatters = [f"{fit.scatter:.1%}" if fit else "not measured" for fit in fits]
            rows.append([f"Exponent in Table {sweep.number}", measure.heading, *exponents])
            rows.append([f"Scatter in Table {sweep.number}", measure.heading, *scatters])
    return rows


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
