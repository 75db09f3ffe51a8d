"""Write everything that a run's figure folder holds."""

from collections.abc import Iterator
from pathlib import Path

from coverbench import names
from coverbench.analysis import paper, summary, timings
from coverbench.analysis.beside_paper import PAPER, Records
from coverbench.analysis.claims import Judged, judged, put_to
from coverbench.analysis.claims.statements import CLAIMS
from coverbench.analysis.run import Run, load_run
from coverbench.built_ins import is_greedy
from coverbench.report import answer, figure_folder, outline, pages
from coverbench.report.figures import (
    agreement,
    chart,
    degrees,
    growth,
    methods,
    parameters,
    profiles,
    ratios,
    rings,
    scaling,
    shape,
)
from coverbench.report.figures.chart import Chart
from coverbench.report.gaps import gaps_of
from coverbench.report.pages import Items
from coverbench.report.printout import Drawn
from coverbench.report.tables import latex, markdown, of_config, side_by_side, summaries
from coverbench.report.tables.of_paper import paper_tables, stand_in_table, tables_of
from coverbench.report.tables.table import Table
from coverbench.results.csv_file import as_text
from coverbench.results.folder import RunFolder
from coverbench.text_files import write_text
from pathcover.toolkit.text import announcing_compilation, tell


def write_report(results: Path, out: Path) -> Drawn:
    run = load_run(results)
    further = map(load_run, RunFolder(results).further_references())
    runs = [judged(each) for each in (run, *further)]
    tables, files = _tables(runs)
    if run.is_reproduction:
        files |= _graphs_csvs(paper.without_edits(run)) | {"claims.csv": _claims_csv(runs[0])}
    with announcing_compilation():
        charts = [*_paper_charts(paper.without_edits(run)), *_other_charts(run)]
        items: Items = {each.name: each for each in tables}
        items |= {each.name: each for each in charts}
        notes = list(gaps_of(run, set(items)))
        files |= pages.render(outline.pages(runs, items, notes))
        images = [f"{each.name}.{kind}" for each in charts for kind in ("png", "pdf")]
        figure_folder.prepare([*files, *images], out, results)
        for each in charts:
            chart.save(each, out)
    for name, text in files.items():
        write_text(out / name, text)
    for note in notes:
        tell(f"note: {note}")
    return Drawn(runs, items, out)


def _tables(runs: list[Judged]) -> tuple[list[Table], dict[str, str]]:
    """The tables, and the text of each of their files."""
    run, files = runs[0].run, {}
    tables = [*paper_tables(paper.without_edits(run), run.sweeps), *_other_tables(runs)]
    for sweep in run.sweeps.values():
        if standings := summary.standings(sweep):
            tables.append(of_config.summary_table(sweep, standings))
            rows = [standing._asdict() for standing in standings]
            files[f"{sweep.name}-summary.csv"] = as_text(rows)
        if of_config.needs_own_table(sweep) and (rows := timings.csv_rows(sweep)):
            files[f"{sweep.name}-table.csv"] = as_text(rows)
    for table in tables:
        files[f"{table.name}.md"] = markdown.render(table)
        files[f"{table.name}.tex"] = latex.render(table)
    return tables, files | {"tables.tex": latex.document(tables)}


def _paper_charts(run: Run) -> Iterator[Chart]:
    if not run.sweeps.keys().isdisjoint(names.PAPER_CONFIGS):
        from coverbench.report.figures import illustrations  # It alone needs the solver loaded.

        yield from illustrations.charts()
    for module in (growth, rings, degrees):
        yield from module.paper_charts(run)


def _other_charts(run: Run) -> Iterator[Chart]:
    yield from agreement.charts(run)
    yield from ratios.charts(run)
    for sweep in filter(of_config.needs_own_table, run.sweeps.values()):
        if sweep.name not in names.FURTHER_CONFIGS:
            yield from parameters.charts(sweep)
            yield from shape.charts(sweep)
        if sweep.name not in names.FURTHER_CONFIGS or scaling.is_one_series(sweep):
            yield scaling.own_chart(sweep)
        yield from profiles.charts(sweep)
        differ = not all(is_greedy(name) or name in names.CONTROLS for name in sweep.algorithms)
        if differ or any(map(of_config.best_possible, sweep.results)):
            yield methods.time_and_weight(sweep)


def _other_tables(runs: list[Judged]) -> Iterator[Table]:
    run = runs[0].run
    if run.is_reproduction:
        tables = [
            stand_in_table(run),
            answer.table(runs),
            answer.claims_table(runs),
            summaries.memory_table(runs[0].graphs),
        ]
        tables += [make(run) for make in summaries.TABLES]
        if len(runs) > 1:
            tables.append(side_by_side.table(runs))
        yield from (table for table in tables if table.rows)
    for sweep in run.sweeps.values():
        if any(map(of_config.best_possible, sweep.results)):
            yield of_config.quality_table(sweep)
        if of_config.needs_own_table(sweep):
            yield of_config.timing_table(sweep)


def _graphs_csvs(run: Run) -> dict[str, str]:
    records = Records(run)
    files = {
        f"table-{table.number:02}.csv": as_text(records.of_run(table))
        for table in tables_of(run, run.sweeps)
    }
    rows = [row for table in paper.TABLES for row in records.of_paper(table)]
    return files | {"graphs.csv": as_text(rows)}


def _claims_csv(judged: Judged) -> str:
    rows = []
    for number, claim in enumerate(CLAIMS, 1):
        verdict, brief, details, graphs = judged.findings[number]
        printed = claim.basis or put_to(claim, judged.graphs, PAPER).details
        rows.append(
            {"claim": number, "verdict": verdict, "statement": claim.statement}
            | {"paper": printed, "ours": details or brief, "graphs": graphs}
            | {"rule": claim.rule, "section": claim.section}
        )
    return as_text(rows)
