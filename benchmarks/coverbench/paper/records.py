"""One record for each graph of the paper's tables: what it printed, and all that we measured."""

from pandas import DataFrame, MultiIndex, Series

from coverbench.paper import labels, matching, printed
from coverbench.paper.measures import (
    LINES,
    REPLICA,
    TOOLS_2020,
    TOOLS_CLOCK,
    TOOLS_TODAY,
    Measure,
    measured,
    measures_of,
)
from coverbench.paper.printed import PaperTable
from coverbench.study.frames import GRAPH
from coverbench.study.run import Run
from coverbench.study.statistics import six_digits

SHAPE = ("nodes", "edges", "avg_degree", "skew", "kurtosis")
PRINTED = (*SHAPE, "algorithm1_seconds", "algorithm2_seconds", "ratio")
# Tables 7 to 9 are no part of their family's means, and so they count as one of their own.
ALL_FAMILIES = printed.FAMILIES | {"Erdős–Rényi graphs, ten of a size": printed.SPREAD}
FAMILY_OF = {table.number: name for name, tables in ALL_FAMILIES.items() for table in tables}


def of_paper(run: Run) -> DataFrame:
    """A record for each printed row. docs/results.md describes the columns, under graphs.csv."""
    rows = matching.counterparts(run)
    again = matching.counterparts(run, TOOLS_2020.config).set_index(["table", "row"]).graph
    return _records(run, rows.join(again.rename("again"), on=["table", "row"]))


def of_table(run: Run, table: PaperTable, graphs: DataFrame) -> DataFrame:
    """The table's records in `graphs`. A scaled-down run gets its own, without printed values."""
    if not run.configs[table.config].scaled_down:
        return printed.rows_of(graphs, [table])
    own = matching.graphs_of(run, table)[GRAPH]
    rows = own if len(own) else DataFrame({"config": [table.config], "graph": ""})
    return of_graphs(run, rows.assign(table=table.number))


def of_graphs(run: Run, graphs: DataFrame) -> DataFrame:
    """Records for graphs that stand beside no printed row."""
    columns = [*printed.rows().columns, "graph", "again"]
    return _records(run, graphs.reindex(columns=columns).reset_index(drop=True))


def _records(run: Run, rows: DataFrame) -> DataFrame:
    def at_rows(frame: DataFrame, config: str = "") -> DataFrame:
        keys = [[config] * len(rows), rows.again] if config else [rows.config, rows.graph]
        index = MultiIndex.from_arrays([list(map(str, each)) for each in keys])
        return frame.set_index(GRAPH).reindex(index).set_axis(rows.index)

    def of(measure: Measure) -> DataFrame:
        return at_rows(measured(run, measure), measure.config)

    first, second = measures_of(run)
    profiled, clock = of(first), of(second)
    greedy = at_rows(run.series_of("clock", "greedy").reset_index())
    is_measured = profiled.ratio.notna() | clock.ratio.notna()
    columns = {"table": rows.table, "row": rows.row, "family": rows.table.map(FAMILY_OF)}
    columns["graph"] = rows.graph.map(labels.dataset).where(
        rows.paper_group.isna(), rows.paper_group
    )
    columns |= {f"paper_{key}": rows[f"paper_{key}"].astype(float) for key in PRINTED}
    columns["status"] = profiled.problem.fillna("not measured").mask(is_measured, "measured")
    columns |= {"pair": first.pair} | {key: profiled[key] for key in (*SHAPE, "machine", "jobs")}
    numbers = _times("", profiled) | _details("", profiled)
    numbers |= {f"algorithm{n}_in_table": profiled[f"in_table{n}"] for n in (1, 2)}
    numbers |= _times("clock_", clock) | _details("clock_", clock)
    numbers |= _times("tools_2020_", of(TOOLS_2020)) | _times("tools_today_", of(TOOLS_TODAY))
    numbers |= {"replica_clock_ratio": of(TOOLS_CLOCK).ratio, "greedy_seconds": greedy.seconds}
    numbers |= {"greedy_seconds_calibrated": greedy.calibrated_seconds}
    numbers |= {"lines_ratio": of(LINES).ratio}
    columns |= {name: six_digits(values) for name, values in numbers.items()}
    replica = of(REPLICA)
    return DataFrame(columns | {f"algorithm{n}_lines": replica[f"lines{n}"] for n in (1, 2)})


def _times(prefix: str, graphs: DataFrame) -> dict[str, Series]:
    columns = {"ratio": graphs.ratio, "repeats": graphs.ratio_count}
    for n in (1, 2):
        columns[f"algorithm{n}_seconds"] = graphs[f"seconds{n}"]
        columns[f"algorithm{n}_seconds_calibrated"] = graphs[f"cost{n}"]
    return {prefix + name: values for name, values in columns.items()}


def _details(prefix: str, graphs: DataFrame) -> dict[str, Series]:
    columns = {"ratio_low": graphs.ratio_low, "ratio_high": graphs.ratio_high}
    columns |= {f"algorithm{n}_memory_mb": graphs[f"memory{n}"] for n in (1, 2)}
    return {prefix + name: values for name, values in columns.items()}
