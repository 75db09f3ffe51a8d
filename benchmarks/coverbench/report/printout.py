"""What a command prints when it has drawn a run."""

from collections.abc import Collection
from pathlib import Path

from coverbench import names
from coverbench.analysis.claims import Judgement, worth_showing
from coverbench.analysis.run import Run, load_run
from coverbench.errors import BenchError
from coverbench.report import answer, outline
from coverbench.report.tables import of_paper, summaries, terminal
from coverbench.report.tables.table import Table
from pathcover.toolkit.text import tell


def show_whole(run: Run, judgements: list[Judgement], items: outline.Items) -> None:
    for name in ("ratios", "indication"):
        if isinstance(table := items.get(name), Table):
            terminal.show(table)
    if run.is_reproduction:
        terminal.show(summaries.verdict_table(run, worth_showing(judgements)))
        terminal.say(" ".join(answer.sentences(run, judgements)))


def show_configs(
    run: Run, configs: Collection[str], items: outline.Items, results: Path, out: Path
) -> None:
    """Each one's tables, the paper's beside the reference run, and then where its figures are."""
    printed = of_paper.tables_of(run, configs)
    reference = _reference(results) if printed else None
    for table in of_paper.paper_tables(run, configs, reference):
        terminal.show(table)
    for config in configs:
        if isinstance(own := items.get(f"{config}-table"), Table):
            terminal.show(own)
    numbers = {table.number for table in printed}
    rows = (row for section in outline.SECTIONS.values() for row in section)
    figures = [f"figure-{figure}" for tables, figure in rows if numbers & set(tables)]
    figures += [config + kind for config in configs for kind in ("-scaling", "-methods")]
    figures += [config for config in configs if config in names.SHIPPED_CONFIGS]
    print()
    for name in figures:
        if name in items and not isinstance(items[name], Table):
            print(f"Figure: {out / name}.png")


def _reference(results: Path) -> Run | None:
    """A checkout has one; an installed wheel has not."""
    for folder in (results.parent / "reference", Path("results/reference")):
        if folder.is_dir() and not folder.samefile(results):
            try:
                return load_run(folder)
            except BenchError as error:
                tell(f"warning: the reference run is left out: {error}")
    return None
