"""Tables 1 to 12: the paper's columns with our values, then its ratio and ours by the clock."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from pandas import DataFrame, isna

from coverbench.output.phrases import titled
from coverbench.output.table import Cells, Table, number, significant
from coverbench.paper import printed, records
from coverbench.paper.measures import REPLICA, measures_of
from coverbench.paper.printed import PaperTable
from coverbench.results.loading import calibrated_configs
from coverbench.study.run import Run
from coverbench.study.tables.terms import on_processor_time

SCALED_DOWN_NOTE = "These are not the paper's sizes, so its values are left out."
SIZE, SHAPE = ["Nodes", "Edges", "Degree"], ["Skew", "Kurt."]
TIMES = ["Alg. 1 (s)", "Alg. 2 (s)", "Ratio"]
CALIBRATED = (
    "Seconds are calibrated: a small fixed job ran beside each sample, and each time is scaled to "
    "what it would have been if that job had run at its usual speed."
)
STAND_IN_NOTE = (
    "This is no road network, but a random graph with the degrees of California's, at a tenth of "
    "its size. It fills no row of Table 12, and decides no claim."
)
# As the family `file` gives them with `weight: null`. docs/reproducing.md says how to repeat that.
REAL_ROADS = (
    "On three smaller real road networks, Algorithm 2 runs more lines than Algorithm 1: 5% more on "
    "rome99 (average degree 2.9), 10% on usroads (2.6) and 22% on Hongkong (2.1). So at a low "
    "degree it loses, even with the profiler."
)


def legend(run: Run, has_printed_ratios: bool) -> str:
    pair = "the replica" if measures_of(run)[0] == REPLICA else "the lean pair"
    of_paper = "Paper is the ratio that Lin and Ren print, and " if has_printed_ratios else ""
    return (
        f"Ratio is Algorithm 2's time over Algorithm 1's, for {pair} under line_profiler; it and "
        f"the two times are those of the median repeat. {of_paper}Clock is our ratio for the lean "
        "pair by the clock."
    )


def about_seconds(run: Run, configs: Collection[str]) -> list[str]:
    """A note on which of these configs show calibrated seconds, if any does."""
    timed = [name for name in configs if len(run.samples_of(name))]
    as_measured = [name for name in timed if name not in calibrated_configs(run.samples_of(name))]
    if len(as_measured) == len(timed):
        return []
    if as_measured:
        return [CALIBRATED, f"Those of {', '.join(as_measured)} are as measured."]
    return [CALIBRATED]


def tables_of(run: Run, configs: Collection[str]) -> list[PaperTable]:
    return [t for t in printed.TABLES if t.config in configs and t.config in run.configs]


def paper_tables(run: Run, graphs: DataFrame) -> list[Table]:
    """`graphs` has the run's record for each printed row."""
    wanted = tables_of(run, run.configs)
    return [_table(run, each, records.of_table(run, each, graphs)) for each in wanted]


def stand_in_table(run: Run) -> Table:
    header, graphs = [*SIZE, *SHAPE, *TIMES, "Clock"], run.graphs_of("road-like")
    graphs = graphs[graphs.family == "configuration-model"]
    groups = [[_row(each, header)] for each in records.of_graphs(run, graphs).itertuples()]
    title = titled("A stand-in for the road networks", run.scaled_down)
    notes = [STAND_IN_NOTE, legend(run, False), *about_seconds(run, ["road-like"]), REAL_ROADS]
    return Table("road-like", title, header, groups, (), notes)


def _header(table: PaperTable) -> Cells:
    if table in printed.RINGS + printed.RANDOM:
        return [*SIZE, *TIMES]
    return (
        [*SIZE[1:], *SHAPE, *TIMES] if table in printed.SPREAD else ["Group", *SIZE, *SHAPE, *TIMES]
    )


def _table(run: Run, table: PaperTable, rows: DataFrame) -> Table:
    scaled_down = run.configs[table.config].scaled_down
    notes = [legend(run, not scaled_down)]
    subject = table.title
    if table in printed.SPREAD and (nodes := rows.nodes.fillna(rows.paper_nodes).iloc[0]) > 0:
        subject += f", N = {nodes:,.0f}"
        notes.append("Each side drew its own graphs, and sorted them by Algorithm 2's time.")
    if scaled_down:
        notes.append(SCALED_DOWN_NOTE)
    else:
        misprints = (each for each in printed.MISPRINTS if each[0] == table.number)
        notes += [f"In the paper's row {row}, {what}" for _, row, what in misprints]
    if lacking := sorted(set(rows.status) - {"measured", "not measured"}):
        notes.append(f"Some rows are {' or '.join(lacking)}.")
    notes += on_processor_time(run.samples_of(table.config))
    notes += about_seconds(run, [table.config])
    header = _header(table) + (["Clock"] if scaled_down else ["Paper", "Clock"])
    digits = 3 if table in printed.SPREAD else 2
    groups = [[_row(record, header, digits)] for record in rows.itertuples()]
    subject = titled(subject, scaled_down)
    title = f"Table {table.number}. {subject}"
    found = Table(f"table-{table.number:02}", title, header, groups, ("Group",), notes, data=rows)
    # LaTeX gives the table a number of its own.
    return replace(found, caption=f"{subject} (after Lin and Ren's Table {table.number})")


def _row(record: Any, header: Cells, digits: int = 2) -> Cells:
    # A generated graph's size is a parameter, which names its row. A real one's is a measurement.
    is_named_by_size = "Group" not in header and isna(record.nodes)
    row = {
        "Group": record.graph,
        "Nodes": number(record.paper_nodes if is_named_by_size else record.nodes),
        "Edges": number(record.edges),
        "Degree": number(record.avg_degree, ".2f"),
        "Skew": number(record.skew, f"z.{digits}f"),
        "Kurt.": number(record.kurtosis, f"z.{digits}f"),
        "Alg. 1 (s)": significant(record.algorithm1_in_table),
        "Alg. 2 (s)": significant(record.algorithm2_in_table),
        "Ratio": number(record.ratio, ".2f") or "not measured",
        "Paper": number(record.paper_ratio, ".2f"),
        "Clock": number(record.clock_ratio, ".2f"),
    }
    return [row[column] for column in header]


def with_reference(table: Table, rows: DataFrame) -> Table:
    """The table with the reference run's ratio, for a terminal after a config is measured again."""
    ratios = (number(ratio, ".2f") for ratio in rows.ratio)
    groups = [[[*row, ratio]] for row, ratio in zip(table.rows, ratios, strict=True)]
    notes = [*table.notes, "Ref. is the Ratio of the reference run."]
    return replace(table, header=[*table.header, "Ref."], groups=groups, notes=notes)
