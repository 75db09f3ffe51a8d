"""Tables 1 to 12: the paper's columns, with one row for each timer and one for the paper."""

from coverbench.report import paper
from coverbench.report.paper import PaperTable, Printed
from coverbench.report.run import Result, Run
from coverbench.report.tables import table as cells
from coverbench.report.tables.table import Table

PRINTED_COLUMNS = {
    "Nodes": "nodes", "Edges": "edges", "Avg. degree": "avg_degree", "Skew": "skew",
    "Kurtosis": "kurtosis", "Algorithm 1 (s)": "algorithm1_seconds",
    "Algorithm 2 (s)": "algorithm2_seconds", "Ratio": "ratio",
}  # fmt: skip
HEADER = ["Graph", "Source", *PRINTED_COLUMNS, "greedy (s)", "Repeats"]


def paper_tables(run: Run) -> list[Table]:
    return [_table(run, table) for table in paper.TABLES if table.config in run.sweeps]


def _table(run: Run, table: PaperTable) -> Table:
    sweep, title = run.sweeps[table.config], f"Table {table.number}. {table.title}"
    ours = paper.spread_group(run, table) if table in paper.SPREAD else sweep.results
    pairs = [] if sweep.scaled_down else paper.counterparts(run, table)
    groups = [_group(table, sweep.timers, result, row) for row, result in pairs]
    # A graph that has no size yet cannot be matched, and its printed row stands for it.
    others = [r for r in ours if all(r is not match for _, match in pairs)]
    groups += [_group(table, sweep.timers, r, None) for r in others if r["nodes"] or not pairs]
    notes = [cells.SAMPLES_NOTE]
    if table in paper.SPREAD:
        notes.append("Sorted by Algorithm 2's time. Each source drew its own random graphs.")
    if pairs:
        notes.append("Rows marked paper are Lin and Ren's, as printed; they used line_profiler.")
        notes += [f"Its row {row}: {what}" for n, row, what in paper.MISPRINTS if n == table.number]
    else:
        title, notes = f"{title} (scaled down)", [cells.SCALED_DOWN_NOTE, *notes]
    groups = groups or [[{"Source": "not measured"}]]
    name = f"table-{table.number:02}"
    return cells.tabulate(name, title, HEADER, groups, ("Graph", "Source"), notes)


def _group(
    table: PaperTable, timers: list[str], result: Result | None, printed: Printed | None
) -> list[dict[str, str]]:
    rows = [_ours(table, result, timer) for timer in timers if result and result.ratio(timer)]
    rows = rows or [{"Source": result.problem() if result else "not measured"}]
    if printed:
        return [rows[0] | {"Graph": printed["dataset"]}, *rows[1:], _printed(printed)]
    return [rows[0] | {"Graph": result.name if result else ""}, *rows[1:]]


def _ours(table: PaperTable, result: Result, timer: str) -> dict[str, str]:
    first, second = result.seconds("algorithm1", timer), result.seconds("algorithm2", timer)
    row = {
        "Source": timer,
        "Nodes": cells.number(result["nodes"]),
        "Edges": cells.number(result["edges"]),
        "Avg. degree": cells.number(result["avg_degree"], ".2f"),
        "Algorithm 1 (s)": cells.seconds(first),
        "Algorithm 2 (s)": cells.seconds(second),
        "Ratio": cells.ratio(result.ratio(timer)),
        "greedy (s)": cells.seconds(result.seconds("greedy", timer)),
        "Repeats": cells.repeats(result.ratio(timer), first, second),
    }
    if table not in paper.RINGS + paper.RANDOM:
        digits = "z.4f" if table in paper.SPREAD else "z.2f"
        row |= {key: cells.number(result[key.lower()], digits) for key in ("Skew", "Kurtosis")}
    return row


def _printed(printed: Printed) -> dict[str, str]:
    row = {title: printed[key] for title, key in PRINTED_COLUMNS.items()}
    counts = {title: f"{int(row[title]):,}" for title in ("Nodes", "Edges")}
    return row | counts | {"Source": "paper", "Repeats": "1"}
