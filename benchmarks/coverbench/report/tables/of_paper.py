"""Tables 1 to 12: a row for each graph, with the paper's times beside ours for both questions."""

from collections.abc import Collection

from coverbench.analysis import paper
from coverbench.analysis.noise import Noise
from coverbench.analysis.paper import PaperTable, Printed
from coverbench.analysis.questions import LINES, Question, questions_of
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import CONFIDENCE
from coverbench.report.tables import table as cells
from coverbench.report.tables.table import Table, banded

PAPER, REFERENCE = "Paper", "Reference ratio"
COUNT = banded("Replica's lines", "Ratio")
TIMES = ("Alg. 1", "Alg. 2", "Ratio")
NOTE = (
    f"Times are in seconds. Ours are medians, ± a {CONFIDENCE:.0%} interval for the ratio. "
    "The paper's are Lin and Ren's as printed, from one run under line_profiler."
)

Noises = dict[Question, Noise]


def tables_of(run: Run, configs: Collection[str]) -> list[PaperTable]:
    return [t for t in paper.TABLES if t.config in configs and t.config in run.sweeps]


def paper_tables(run: Run, configs: Collection[str], reference: Run | None = None) -> list[Table]:
    noises = {question: Noise(run, question) for question in questions_of(run)}
    return [_table(run, table, noises, reference) for table in tables_of(run, configs)]


def _table(run: Run, table: PaperTable, noises: Noises, reference: Run | None) -> Table:
    sweep, title = run.sweeps[table.config], f"Table {table.number}. {table.title}"
    ours = paper.spread_group(run, table) if table in paper.SPREAD else sweep.results
    pairs = [] if sweep.scaled_down else paper.counterparts(run, table)
    rows = [_printed(row) | _ours(table, result, noises) for row, result in pairs]
    if reference and pairs:
        beside = zip(rows, paper.counterparts(reference, table), strict=True)
        rows = [row | _of_reference(result, noises) for row, (_, result) in beside]
    # A graph that has no size yet cannot be matched, and its printed row stands for it.
    others = [r for r in ours if all(r is not match for _, match in pairs)]
    rows += [
        _ours(table, result, noises) | ({"Graph": result.name} if pairs else {})
        for result in others
        if result["nodes"] or not pairs
    ]
    notes = [NOTE]
    if table in paper.SPREAD:
        notes.append("Each side drew its own graphs, and sorted them by Algorithm 2's time.")
    if pairs:
        notes += [f"Its row {row}: {what}" for n, row, what in paper.MISPRINTS if n == table.number]
    else:
        title, notes = f"{title} (scaled down)", [cells.SCALED_DOWN_NOTE]
    header = ["Graph", "Nodes", "Edges", "Degree", "Skew", "Kurt."]
    header += [banded(PAPER, column) for column in ("Skew", "Kurt.", *TIMES)]
    header += [COUNT, *(banded(question.label, column) for question in noises for column in TIMES)]
    header += [banded(REFERENCE, question.pair.capitalize()) for question in noises]
    groups = [[row] for row in rows or [_ours(table, None, noises)]]
    name = f"table-{table.number:02}"
    notes += cells.on_processor_time(ours)
    shape = ("Skew", "Kurt.") if table in paper.SPREAD else ("Graph", "Nodes")
    ratios = (banded(band, "Ratio") for band in (PAPER, *(question.label for question in noises)))
    essential = (*shape, "Edges", COUNT, *ratios)
    header += ["greedy", "Repeats"]
    return cells.tabulate(name, title, header, groups, ("Graph",), notes, essential)


def _ours(table: PaperTable, result: Result | None, noises: Noises) -> dict[str, str]:
    result, row = result or Result(""), {}
    if result["nodes"]:
        row = {"Nodes": cells.number(result["nodes"]), "Edges": cells.number(result["edges"])}
        row["Degree"] = cells.number(result["avg_degree"], ".2f")
    if result["family"] == "snap" or not result["nodes"]:
        row |= {"Graph": paper.name_of(result)} if result.name else {}
    if table not in paper.RINGS + paper.RANDOM:
        digits = "z.3f" if table in paper.SPREAD else "z.2f"
        row["Skew"], row["Kurt."] = (cells.number(result[k], digits) for k in ("skew", "kurtosis"))
    for question, noise in noises.items():
        values = ["", "", result.problem()]
        if ratios := question.ratio(result):
            times = [result.seconds(n, question.timer) for n in (question.first, question.second)]
            values = [*map(cells.seconds, times), cells.estimate(ratios, noise.interval(result))]
            row["Repeats"] = str(len(ratios))
        row |= {banded(question.label, c): value for c, value in zip(TIMES, values, strict=True)}
    row[COUNT] = cells.number(LINES.ratio_of_lines(result), ".3f")
    return row | {"greedy": cells.seconds(result.seconds("greedy", "clock"))}


def _of_reference(result: Result | None, noises: Noises) -> dict[str, str]:
    return {
        banded(REFERENCE, question.pair.capitalize()): f"{ratios.median:.2f}"
        for question in noises
        if result and (ratios := question.ratio(result))
    }


def _printed(printed: Printed) -> dict[str, str]:
    keys = ("skew", "kurtosis", "algorithm1_seconds", "algorithm2_seconds", "ratio")
    columns = zip(("Skew", "Kurt.", *TIMES), keys, strict=True)
    row = {banded(PAPER, column): printed[key] for column, key in columns}
    return row | {"Graph": printed["group"], "Nodes": f"{int(printed['nodes']):,}"}
