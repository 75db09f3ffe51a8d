"""Tables 1 to 12: the paper's columns with our values, then its ratio and ours by the clock."""

from collections.abc import Collection
from dataclasses import replace

from coverbench.analysis import paper
from coverbench.analysis.beside_paper import Records
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.questions import REPLICA, questions_of
from coverbench.analysis.run import Run
from coverbench.report import labels
from coverbench.report.tables import table as cells
from coverbench.report.tables.table import Cells, Table
from coverbench.results.columns import Row

SIZE, SHAPE = ["Nodes", "Edges", "Degree"], ["Skew", "Kurt."]
TIMES = ["Alg. 1 (s)", "Alg. 2 (s)", "Ratio"]
CALIBRATED = (
    "Seconds are calibrated: a small fixed job ran beside each sample, and each time is scaled to "
    "what it would have been if that job had run at its usual speed."
)
STAND_IN_NOTE = (
    "This is no road network. It is a random graph with the degrees of California's, at a tenth of "
    "its size. It fills no row of Table 12, and does not decide claim 12."
)


def legend(run: Run) -> str:
    pair = "the replica" if questions_of(run)[0] == REPLICA else "the lean pair"
    printed = "" if run.scaled_down else "Paper is the ratio that Lin and Ren print. "
    return (
        f"Ratio is Algorithm 2's time over Algorithm 1's, for {pair} under line_profiler. It is "
        "the median over the repeats, and the two times are those of the middle repeat. "
        f"{printed}Clock is our ratio for the lean pair by the clock. Degree is the average."
    )


def about_seconds(run: Run, configs: Collection[str]) -> list[str]:
    """A note on which of these configs show calibrated seconds, if any does."""
    timed = [
        run.sweeps[name]
        for name in configs
        if any(result["seconds"] for result in run.results(name))
    ]
    as_measured = [sweep.name for sweep in timed if not sweep.results[0].usual_pass]
    if len(as_measured) == len(timed):
        return []
    if as_measured:
        return [CALIBRATED, f"Those of {', '.join(as_measured)} are as measured."]
    return [CALIBRATED]


def tables_of(run: Run, configs: Collection[str]) -> list[PaperTable]:
    return [t for t in paper.TABLES if t.config in configs and t.config in run.sweeps]


def paper_tables(run: Run, configs: Collection[str], reference: Run | None = None) -> list[Table]:
    records = Records(run)
    tables = [(each, _table(run, each, records.of_run(each))) for each in tables_of(run, configs)]
    if reference and not run.scaled_down:
        earlier = Records(reference)
        return [_with_reference(table, earlier.of_paper(each)) for each, table in tables]
    return [table for _, table in tables]


def stand_in_table(run: Run) -> Table:
    header, records = [*SIZE, *SHAPE, *TIMES, "Clock"], Records(run)
    groups = [[_row(records.of_graph(each), header)] for each in run.results("road-like")]
    title = labels.titled("A stand-in for the road networks", run.scaled_down)
    notes = [STAND_IN_NOTE, legend(run), *about_seconds(run, ["road-like"])]
    return Table("road-like", title, header, groups, (), notes)


def _header(table: PaperTable) -> Cells:
    if table in paper.RINGS + paper.RANDOM:
        return [*SIZE, *TIMES]
    return (
        [*SIZE[1:], *SHAPE, *TIMES] if table in paper.SPREAD else ["Group", *SIZE, *SHAPE, *TIMES]
    )


def _table(run: Run, table: PaperTable, records: list[Row]) -> Table:
    scaled_down, notes = run.sweeps[table.config].scaled_down, [legend(run)]
    title = f"Table {table.number}. {table.title}"
    if table in paper.SPREAD and (nodes := records[0]["nodes"] or records[0]["paper_nodes"]):
        title += f", N = {nodes:,.0f}"
        notes.append("Each side drew its own graphs, and sorted them by Algorithm 2's time.")
    if scaled_down:
        notes.append(cells.SCALED_DOWN_NOTE)
    else:
        misprints = (each for each in paper.MISPRINTS if each[0] == table.number)
        notes += [f"In the paper's row {row}, {what}" for _, row, what in misprints]
    if lacking := sorted({record["status"] for record in records} - {"measured", "not measured"}):
        notes.append(f"Some rows are {' or '.join(lacking)}.")
    notes += cells.on_processor_time(run.results(table.config))
    notes += about_seconds(run, [table.config])
    header = _header(table) + (["Clock"] if scaled_down else ["Paper", "Clock"])
    digits = 3 if table in paper.SPREAD else 2
    groups = [[_row(record, header, digits)] for record in records]
    name, title = f"table-{table.number:02}", labels.titled(title, scaled_down)
    return Table(name, title, header, groups, ("Group",), notes)


def _row(record: Row, header: Cells, digits: int = 2) -> Cells:
    # A generated graph's size is a setting, which names its row. A real one's is a measurement.
    nodes = record["nodes"] or (None if "Group" in header else record.get("paper_nodes"))
    row = {
        "Group": record.get("graph", ""),
        "Nodes": cells.number(nodes, ",.0f"),
        "Edges": cells.number(record["edges"]),
        "Degree": cells.number(record["avg_degree"], ".2f"),
        "Skew": cells.number(record["skew"], f"z.{digits}f"),
        "Kurt.": cells.number(record["kurtosis"], f"z.{digits}f"),
        "Ratio": cells.number(record["ratio"], ".2f") or "not measured",
        "Paper": cells.number(record.get("paper_ratio"), ".2f"),
        "Clock": cells.number(record["clock_ratio"], ".2f"),
    }
    for number in (1, 2):
        seconds = record[f"algorithm{number}_in_table"]
        row[f"Alg. {number} (s)"] = cells.significant(seconds) if seconds else ""
    return [row[column] for column in header]


def _with_reference(table: Table, records: list[Row]) -> Table:
    """The table with the reference run's ratio, for a terminal after a config is measured again."""
    ratios = (cells.number(record["ratio"], ".2f") for record in records)
    groups = [[[*row, ratio]] for row, ratio in zip(table.rows, ratios, strict=True)]
    notes = [*table.notes, "Ref. is the Ratio of the reference run."]
    return replace(table, header=[*table.header, "Ref."], groups=groups, notes=notes)
