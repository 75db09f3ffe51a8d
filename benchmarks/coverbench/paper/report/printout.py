"""What a command prints of the paper when it has drawn a run, or compared two."""

from collections.abc import Collection
from dataclasses import replace

from coverbench.output import terminal
from coverbench.output.pages import Items, pick
from coverbench.output.table import Table
from coverbench.paper import matching, printed, records, repeatable
from coverbench.paper.claims import Judged, judged
from coverbench.paper.claims.verdicts import Verdict
from coverbench.paper.report import answer, outline
from coverbench.paper.report.contents import SUMMING_UP
from coverbench.paper.tables import numbered, side_by_side
from coverbench.study.run import Run


def show_answer(runs: list[Judged], items: Items) -> None:
    """One screen. The table's notes are in the report."""
    run = runs[0].run
    terminal.say(
        " ".join([*answer.opening(runs), *answer.doubts(run), repeatable.agreement([run])])
    )
    for table in pick(items, "answer", "indication")[:1]:
        assert isinstance(table, Table)
        terminal.show(replace(table, notes=[]))


def of_configs(run: Run, configs: Collection[str], items: Items, reference: Run | None) -> Items:
    """The paper's figures and tables for these configs, the tables beside the reference run."""
    tables = numbered.tables_of(run, set(configs) - matching.edited_configs(run))
    numbers = {table.number for table in tables}
    rows = (row for section in outline.SECTIONS.values() for row in section)
    found = pick(items, *(f"figure-{figure}" for among, figure in rows if numbers & set(among)))
    earlier = records.of_paper(reference) if reference and not run.scaled_down else None
    for each in tables:
        [table] = pick(items, f"table-{each.number:02}")
        assert isinstance(table, Table)
        if earlier is not None:
            table = numbered.with_reference(table, printed.rows_of(earlier, [each]))
        found.append(table)
    return found


def summing_up(config: str, items: Items) -> Items:
    return pick(items, *SUMMING_UP.get(config, []))


def show_changes(before: Run, after: Run) -> None:
    """The families' ratios and the verdicts of two runs, on the graphs that both have."""
    header, runs = ["What", "Timed", "A", "B"], _on_shared_graphs(before, after)
    if ratios := side_by_side.ratio_rows(runs):
        title = "Each family's ratio, on the graphs that both runs have"
        terminal.show(Table("", title, header, [ratios], tuple(header)))
    old, new = (judged(each).findings for each in runs)
    shared = [
        claim
        for claim in old
        if Verdict.NOT_MEASURED not in (old[claim].verdict, new[claim].verdict)
    ]
    changed = [
        [str(claim.number), old[claim].verdict, new[claim].verdict]
        for claim in shared
        if old[claim].verdict != new[claim].verdict
    ]
    title = (
        f"Verdicts that changed, on the graphs that both runs have: {len(changed)} of {len(shared)}"
    )
    if changed:
        terminal.show(Table("", title, ["Claim", "A", "B"], [changed], ("A", "B")))
    else:
        terminal.say(f"{title}.")


def _on_shared_graphs(*runs: Run) -> list[Run]:
    shared = set.intersection(*(set(run.graphs.index[run.graphs.is_timed]) for run in runs))
    return [run.without(set(run.graphs.index) - shared) for run in runs]
