"""Write everything that a run's figure folder holds."""

from collections.abc import Collection, Iterator
from pathlib import Path

from coverbench import names
from coverbench.report import claims, narrative, pages
from coverbench.report.figures import chart, degrees, methods, ratios, scaling
from coverbench.report.figures.chart import Chart
from coverbench.report.run import Run, load_run
from coverbench.report.tables import formats, of_config, summaries, terminal
from coverbench.report.tables.of_paper import paper_tables
from coverbench.report.tables.table import Table
from coverbench.results.csv_file import write_rows
from coverbench.text_files import write_text
from pathcover.toolkit.text import announcing_compilation, tell


def write_report(results: Path, out: Path, just_run: Collection[str]) -> None:
    """Also prints the verdicts, and the results of the configs that were `just_run`."""
    run = load_run(results)
    tell(f"Drawing {results}")
    judgements = claims.judge(run)
    tables = [*paper_tables(run), *_other_tables(run)]
    out.mkdir(parents=True, exist_ok=True)
    with announcing_compilation():
        charts = [*sorted(_paper_charts(run), key=lambda each: each.name), *_other_charts(run)]
        for each in charts:
            chart.save(each, out)
    for table in tables:
        write_text(out / f"{table.name}.md", formats.markdown(table))
        write_text(out / f"{table.name}.tex", formats.latex(table))
    write_text(out / "tables.tex", formats.latex_document(tables))
    _write_claims(judgements, out / "claims.csv")
    drawn = {table.name for table in tables} | {each.name for each in charts}
    _remove_outdated(out, drawn)
    gaps = list(narrative.gaps(run, drawn))
    pages.write(pages.Contents(run, judgements, tables, charts, gaps), out)
    _show(run, judgements, just_run)
    for gap in gaps:
        tell(f"note: {gap}")
    print(f"\nReport: {out / 'report.html'}")


def _paper_charts(run: Run) -> Iterator[Chart]:
    if not run.sweeps.keys().isdisjoint(names.PAPER_CONFIGS):
        from coverbench.report.figures import illustrations  # It alone needs the solver loaded.

        yield from illustrations.charts()
    yield from scaling.paper_charts(run)
    yield from degrees.paper_charts(run)


def _other_charts(run: Run) -> Iterator[Chart]:
    yield from ratios.charts(run)
    for sweep in filter(of_config.needs_own_table, run.sweeps.values()):
        yield scaling.own_chart(sweep)
        differ = not set(map(names.method_of, sweep.algorithms)) <= set(names.GREEDY_ALGORITHMS)
        if differ or any(map(of_config.best_possible, sweep.results)):
            yield methods.time_and_weight(sweep)


def _other_tables(run: Run) -> Iterator[Table]:
    tables = summaries.ratio_table(run), summaries.control_table(run), summaries.work_table(run)
    yield from (table for table in tables if table.rows)
    for sweep in run.sweeps.values():
        if any(map(of_config.best_possible, sweep.results)):
            yield of_config.quality_table(sweep)
        if of_config.needs_own_table(sweep):
            yield of_config.timing_table(sweep)


def _write_claims(judgements: list[claims.Judgement], path: Path) -> None:
    rows = [
        {"claim": each.number, "timer": question.timer if question else "none"}
        | {"verdict": finding.verdict, "statement": each.claim.statement}
        | {"paper": each.printed.ours if each.printed else "proved", "ours": finding.ours}
        | {"rule": each.claim.rule, "pair": question.pair if question else "none"}
        for each in judgements
        for question, finding in each.findings.items()
    ]
    write_rows(path, rows[0], rows)


def _remove_outdated(out: Path, drawn: set[str]) -> None:
    """A figure that this run cannot give must not linger from an earlier one."""
    for path in out.iterdir():
        ours = pages.is_numbered(path.stem) and path.suffix in (".md", ".tex", ".png", ".pdf")
        if ours and path.stem not in drawn:
            path.unlink()


def _show(run: Run, judgements: list[claims.Judgement], just_run: Collection[str]) -> None:
    whole = set(names.SHIPPED_CONFIGS) <= set(just_run)
    for name in just_run:
        if not whole and of_config.needs_own_table(run.sweeps[name]):
            terminal.show(of_config.timing_table(run.sweeps[name]))
    if (ratio_table := summaries.ratio_table(run)).rows:
        terminal.show(ratio_table)
    if run.is_reproduction:
        terminal.show(summaries.verdict_table(run, judgements))
