"""What a command prints when it has drawn a run."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims import Judged
from coverbench.analysis.run import Run, load_run
from coverbench.errors import BenchError
from coverbench.report import answer, outline
from coverbench.report.pages import Items, pick
from coverbench.report.tables import of_config, of_paper, terminal
from coverbench.report.tables.table import Table
from pathcover.toolkit.text import tell

SUMMED_UP_IN = {"tools-2020": "tools", "road-like": "road-like"}


class Drawn(NamedTuple):
    runs: list[Judged]
    items: Items
    out: Path


def show_answer(drawn: Drawn) -> None:
    """One screen. The table's notes are in the report."""
    terminal.say(" ".join([*answer.opening(drawn.runs), *answer.doubts(drawn.runs[0].run)]))
    for table in _tables(drawn.items, "answer", "indication")[:1]:
        terminal.show(replace(table, notes=[]))
    print(f"\nReport: {drawn.out / 'report.html'}")


def show_configs(drawn: Drawn, configs: Collection[str], results: Path) -> None:
    """Where their figures are, and then their tables: the paper's beside the reference run."""
    run, items = drawn.runs[0].run, drawn.items
    unedited = [name for name in configs if not paper.foreign_graphs(run.sweeps[name])]
    numbers = {table.number for table in of_paper.tables_of(run, unedited)}
    rows = (row for section in outline.SECTIONS.values() for row in section)
    figures = [f"figure-{figure}" for tables, figure in rows if numbers & set(tables)]
    figures += [f"{config}-{kind}" for config in configs for kind in outline.OWN]
    figures += [config for config in configs if config in names.SHIPPED_CONFIGS]
    for item in pick(items, *figures):
        if not isinstance(item, Table):
            print(f"Figure: {drawn.out / item.name}.png")
    print(f"Report: {drawn.out / 'report.html'}")
    tables = of_paper.paper_tables(run, unedited, _reference(results) if numbers else None)
    for name in configs:
        if summary := _tables(items, SUMMED_UP_IN.get(name, "")):
            tables += summary
        elif of_config.needs_own_table(run.sweeps[name]):
            tables += _tables(items, f"{name}-table", f"{name}-summary")
    for table in tables:
        terminal.show(table)


def _tables(items: Items, *wanted: str) -> list[Table]:
    return [item for item in pick(items, *wanted) if isinstance(item, Table)]


def _reference(results: Path) -> Run | None:
    """A checkout has one; an installed wheel has not."""
    for folder in (results.parent / "reference", Path("results/reference")):
        if folder.is_dir() and not folder.samefile(results):
            try:
                return load_run(folder)
            except BenchError as error:
                tell(f"warning: the reference run is left out: {error}")
    return None
