"""Write everything that a run's figure folder holds."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path

from coverbench import names
from coverbench.analysis import claims, paper, summary, timings
from coverbench.analysis.beside_paper import Records
from coverbench.analysis.questions import ABOUT_COUNTS, LINES
from coverbench.analysis.run import Run, load_run
from coverbench.analysis.several_runs import Judged, judged
from coverbench.methods import is_greedy
from coverbench.report import answer, outline, pages, printout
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
from coverbench.report.tables import latex, markdown, of_config, side_by_side, summaries, trends
from coverbench.report.tables.of_paper import paper_tables, stand_in_table, tables_of
from coverbench.report.tables.table import Table
from coverbench.results.csv_file import write_rows
from coverbench.results.folder import RunFolder
from coverbench.text_files import write_text
from pathcover.toolkit.text import announcing_compilation, tell

# Files that only this module writes, so that it may also remove them.
OURS = re.compile(
    r"((table|figure|evidence)-\d\d|(speed|quality|removal)-scaling|ours-against-paper|seconds-per-line"
    r"|answer|trends|side-by-side|growth|effects|differences|tools|road-like|false-step"
    r"|report-(spelling|speed|quality|illustrations))\.(md|tex|csv|png|pdf|html)"
)


def write_report(results: Path, out: Path, just_run: Collection[str]) -> None:
    """Write the report. Print its verdicts or, if some configs were `just_run`, their results."""
    run = load_run(results)
    tell(f"Drawing {results}")
    further = map(load_run, RunFolder(results).further_references())
    runs = [judged(each) for each in (run, *further)]
    judgements = runs[0].judgements
    out.mkdir(parents=True, exist_ok=True)
    items = _write_tables(runs, out) | _write_charts(run, out)
    _write_claims(judgements, out / "claims.csv")
    if run.is_reproduction:
        _write_graphs(paper.without_edits(run), out)
    gaps = list(gaps_of(run, set(items)))
    written = outline.pages(runs, items, gaps)
    pages.write(written, out)
    _remove_outdated(out, {*items, *(page.name for page in written)})
    for gap in gaps:
        tell(f"note: {gap}")
    whole = not just_run or set(names.SHIPPED_CONFIGS) <= set(just_run)
    if not whole:
        printout.show_configs(runs[0], just_run, items, results, out)
    else:
        printout.show_whole(runs, items)
        print()
    print(f"Report: {out / 'report.html'}")
    if not whole or not run.is_reproduction:
        printout.show_summaries(run, just_run or run.sweeps, items)


def _write_tables(runs: list[Judged], out: Path) -> outline.Items:
    run = runs[0].run
    tables = [*paper_tables(paper.without_edits(run), run.sweeps), *_other_tables(runs)]
    for sweep in run.sweeps.values():
        if standings := summary.standings(sweep):
            tables.append(of_config.summary_table(sweep, standings))
            rows = [standing._asdict() for standing in standings]
            write_rows(out / f"{sweep.name}-summary.csv", rows[0], rows)
        if of_config.needs_own_table(sweep) and (rows := timings.csv_rows(sweep)):
            write_rows(out / f"{sweep.name}-table.csv", rows[0], rows)
    for table in tables:
        write_text(out / f"{table.name}.md", markdown.render(table))
        write_text(out / f"{table.name}.tex", latex.render(table))
    write_text(out / "tables.tex", latex.document(tables))
    return {table.name: table for table in tables}


def _write_charts(run: Run, out: Path) -> outline.Items:
    with announcing_compilation():
        charts = [*_paper_charts(paper.without_edits(run)), *_other_charts(run)]
        for each in charts:
            chart.save(each, out)
    return {each.name: each for each in charts}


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
            answer.table([each.run for each in runs]),
            trends.table(runs),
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


def _write_graphs(run: Run, out: Path) -> None:
    records = Records(run)
    for table in tables_of(run, run.sweeps):
        rows = records.of_run(table)
        write_rows(out / f"table-{table.number:02}.csv", rows[0], rows)
    rows = [row for table in paper.TABLES for row in records.of_paper(table)]
    write_rows(out / "graphs.csv", rows[0], rows)


def _write_claims(judgements: list[claims.Judgement], path: Path) -> None:
    rows = [
        {"claim": each.number, "timer": question.timer if question else "none"}
        | {"verdict": finding.verdict, "statement": each.claim.statement}
        | {"paper": each.in_the_paper(briefly=False), "ours": finding.ours}
        | {"rule": f"{each.claim.rule} {ABOUT_COUNTS}" if question == LINES else each.claim.rule}
        | {"pair": question.pair if question else "none"}
        | {"difference": finding.difference and round(finding.difference, 6) + 0.0}
        | {"section": each.claim.section}
        for each in judgements
        for question, finding in each.findings.items()
    ]
    write_rows(path, rows[0], rows)


def _remove_outdated(out: Path, written: set[str]) -> None:
    """What this run cannot give must not linger from an earlier one."""
    for path in out.iterdir():
        if OURS.fullmatch(path.name) and path.stem not in written:
            path.unlink()
