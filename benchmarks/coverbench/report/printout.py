"""What a command prints when it has drawn a run."""

from collections.abc import Collection
from pathlib import Path

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims import worth_showing
from coverbench.analysis.run import Run, load_run
from coverbench.analysis.several_runs import Judged
from coverbench.errors import BenchError
from coverbench.report import answer, outline
from coverbench.report.findings import findings
from coverbench.report.tables import of_config, of_paper, summaries, terminal
from coverbench.report.tables.table import Table
from pathcover.toolkit.text import tell

SUMMED_UP_IN = {"tools-2020": "tools", "road-like": "road-like"}


def show_whole(runs: list[Judged], items: outline.Items) -> None:
    run, judgements = runs[0]
    if run.is_reproduction:
        terminal.say(answer.opening(runs))
        _show(items, ["answer", "indication"])
        terminal.say(*findings(runs))
        _show(items, ["trends"])
        terminal.show(summaries.verdict_table(run, worth_showing(judgements)))


def _show(items: outline.Items, wanted: list[str]) -> None:
    for name in wanted:
        table = items.get(name)
        if isinstance(table, Table):
            terminal.show(table)


def show_configs(
    judged: Judged,
    configs: Collection[str],
    items: outline.Items,
    results: Path,
    out: Path,
) -> None:
    """Each one's tables, the paper's beside the reference run, and then where its figures are."""
    run, judgements = judged
    unedited = [name for name in configs if not paper.foreign_graphs(run.sweeps[name])]
    printed = of_paper.tables_of(run, unedited)
    reference = _reference(results) if printed else None
    for table in of_paper.paper_tables(run, unedited, reference):
        terminal.show(table)
    _show(items, [SUMMED_UP_IN.get(config, f"{config}-table") for config in configs])
    if "tools-2020" in configs and "tools" not in items:
        _show(items, ["tools-2020-table"])
    touched = [each for each in judgements if set(each.claim.tables) & set(printed)]
    if touched and "answer" in items:
        terminal.say(answer.opening([judged]))
        _show(items, ["answer"])
        terminal.show(summaries.verdict_table(run, touched))
    numbers = {table.number for table in printed}
    rows = (row for section in outline.SECTIONS.values() for row in section)
    figures = [f"figure-{figure}" for tables, figure in rows if numbers & set(tables)]
    figures += [f"{config}-{kind}" for config in configs for kind in outline.OWN]
    figures += [config for config in configs if config in names.SHIPPED_CONFIGS]
    print()
    for name in figures:
        if name in items and not isinstance(items[name], Table):
            print(f"Figure: {out / name}.png")


def show_summaries(run: Run, configs: Collection[str], items: outline.Items) -> None:
    """The paper's configs end in their verdicts instead."""
    own = [name for name in configs if of_config.needs_own_table(run.sweeps[name])]
    _show(items, [f"{name}-summary" for name in own if name not in SUMMED_UP_IN])


def _reference(results: Path) -> Run | None:
    """A checkout has one; an installed wheel has not."""
    for folder in (results.parent / "reference", Path("results/reference")):
        if folder.is_dir() and not folder.samefile(results):
            try:
                return load_run(folder)
            except BenchError as error:
                tell(f"warning: the reference run is left out: {error}")
    return None
