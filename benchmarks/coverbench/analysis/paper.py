"""The paper's printed values, and which of a run's graphs may be set beside them."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files

from pandas import DataFrame

from coverbench import names
from coverbench.analysis.phrases import listed
from coverbench.analysis.run import Result, Run, Sweep
from coverbench.names import Status
from coverbench.results.columns import FULL_SCALE, SAMPLES

Printed = dict[str, str]  # a row of one of its tables, as text

CITATION = (
    "Junyuan Lin and Guangpeng Ren, On Optimization of 1/2-Approximation Path Cover Algorithm, "
    "arXiv:2101.08947"
)
SCRIPT = "github.com/George-the-Ren/12_Optimization, commit e35b02f"
SMALLEST = 2  # how many sizes of each sweep are also timed under the paper's own tools


@dataclass(frozen=True, eq=False)
class PaperTable:
    number: int
    config: str
    title: str
    setting: dict[str, float]  # what a graph's rows must say for it to be of this experiment


TABLES = (
    *(
        PaperTable(
            n, f"ws-degree{k}", f"Watts–Strogatz rings of degree {k}", {"degree": k, "rewire": 0}
        )
        for n, k in enumerate((4, 6, 8), 1)
    ),
    *(
        PaperTable(n, f"er-c{c}", f"Erdős–Rényi graphs, p = {c} ln N / N", {"c": c})
        for n, c in enumerate((2, 2.5, 3), 4)
    ),
    *(
        PaperTable(n, "er-spread", f"Ten {size} Erdős–Rényi graphs, p = 3 ln N / N", {"c": 3})
        for n, size in enumerate(("small", "medium", "large"), 7)
    ),
    PaperTable(10, "gemsec-facebook", "GEMSEC Facebook networks", {}),
    PaperTable(11, "gemsec-deezer", "GEMSEC Deezer networks", {}),
    PaperTable(12, "road-networks", "SNAP road networks", {}),
)
RINGS, RANDOM, SPREAD, SOCIAL, ROADS = (
    TABLES[:3],
    TABLES[3:6],
    TABLES[6:9],
    TABLES[9:11],
    TABLES[11:],
)

GENERATED = {"Watts–Strogatz rings": RINGS, "Erdős–Rényi graphs": RANDOM}
# Tables 7 to 9 repeat three rows of Table 6 ten times each, and would outweigh all the others.
FAMILIES = GENERATED | {"GEMSEC social networks": SOCIAL, "SNAP road networks": ROADS}

# Table, row, and what is wrong there.
MISPRINTS = (
    (3, 1, "Algorithm 1's 5.59 s looks like an outlier."),
    (5, 4, "the average degree is printed as 30.62; the row's nodes and edges give 30.18."),
    (8, 2, "the ratio is printed as 0.59; the row's times give 0.56."),
    (8, 6, "the average degree is printed as 23.30; the row's edges give 32.30."),
    (8, 10, "the kurtosis of 0.3380 looks like an outlier; such graphs have about 0.03."),
)


@cache
def printed(number: int) -> list[Printed]:
    text = (files(__package__) / "paper_tables.csv").read_text("utf-8")
    rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return [row for row in rows if int(row["table"]) == number]


def numbers_of(tables: Sequence[PaperTable]) -> str:
    """As in "Tables 1–6 and 10–11"."""
    spans: list[list[int]] = []
    for table in tables:
        if not spans or spans[-1][-1] != table.number - 1:
            spans.append([])
        spans[-1].append(table.number)
    parts = [f"{each[0]}–{each[-1]}" if each[1:] else str(each[0]) for each in spans]
    return f"{'Tables' if tables[1:] else 'Table'} {listed(parts)}"


def rows_of(graphs: DataFrame, tables: Sequence[PaperTable]) -> DataFrame:
    return graphs[graphs.table.isin([table.number for table in tables])]


def name_of(result: Result) -> str:
    """The paper's name for a real graph."""
    rows = (row for table in SOCIAL + ROADS for row in printed(table.number))
    return next((row["group"] for row in rows if row["dataset"] == result.name), result.name)


def kind_of(result: Result) -> str:
    """A graph's family, with SNAP's graphs told apart as `social` or `road`."""
    if result["family"] != "snap":
        return str(result["family"])
    return "road" if result.name.startswith("road/") else "social"


@cache
def as_run() -> Run:
    """Its tables in the form of a run, so that the same rules can be put to them."""
    sweeps = {table.config: Sweep(table.config, table.title, [], False) for table in TABLES}
    for table in TABLES:
        sweeps[table.config].results += [_as_result(table, row) for row in printed(table.number)]
    return Run(sweeps, [])


def _as_result(table: PaperTable, row: Printed) -> Result:
    nodes, edges = int(row["nodes"]), int(row["edges"])
    common = dict.fromkeys(SAMPLES.types) | table.setting
    common |= {"nodes": nodes, "edges": edges, "avg_degree": degree_of(row)}
    common |= {key: float(row[key]) for key in ("skew", "kurtosis") if row[key]}
    common |= {"dataset": row["dataset"] or None, "scale": FULL_SCALE, "weights": "1..10"}
    common |= {"timer": "line_profiler", "repeat": 1, "status": Status.OK}
    rows = [
        common | {"algorithm": name, "seconds": float(row[f"algorithm{number}_seconds"])}
        for number, name in enumerate(names.REPLICA_PAIR, 1)
    ]
    return Result(row["dataset"] or f"row {row['row']}", rows)


def counterparts(
    run: Run, table: PaperTable, config: str = ""
) -> list[tuple[Printed, Result | None]]:
    """Each printed row, with the run's graph of the same kind, size and weights if it has one.

    With `config`, the graphs are that config's, and the rows are those that it sets out to measure.
    """
    rows = printed(table.number)
    if config and table not in SOCIAL + ROADS:
        rows = [] if table in SPREAD else rows[:SMALLEST]
    candidates = [each for each in run.results(config or table.config) if _is_like(each, table)]
    if table in SPREAD:
        candidates = by_algorithm2_time(candidates)
    pairs = []
    for row in rows:
        key, value = ("dataset", row["dataset"]) if row["dataset"] else ("nodes", int(row["nodes"]))
        match = next((result for result in candidates if result[key] == value), None)
        candidates = [result for result in candidates if result is not match]
        pairs.append((row, match))
    return pairs


def matched(run: Run, config: str = "") -> list[tuple[Printed, Result]]:
    """The printed rows of all tables for which the run has a graph."""
    pairs = (pair for table in TABLES for pair in counterparts(run, table, config))
    return [(row, ours) for row, ours in pairs if ours]


def foreign_graphs(sweep: Sweep) -> list[Result]:
    """The measured graphs of one of the paper's configs that an edit has put there."""
    if sweep.name not in names.PAPER_CONFIGS or sweep.scaled_down:
        return []
    its_own = {result.name for _, result in matched(Run({sweep.name: sweep}, []))}
    return [each for each in sweep.results if each["nodes"] and each.name not in its_own]


def without_edits(run: Run) -> Run:
    """The run without such graphs, and without a config that has no others."""
    sweeps = dict(run.sweeps)
    for name, sweep in run.sweeps.items():
        if foreign := {result.name for result in foreign_graphs(sweep)}:
            sweeps[name] = replace(
                sweep, results=[r for r in sweep.results if r.name not in foreign]
            )
            if not any(result["nodes"] for result in sweeps[name].results):
                del sweeps[name]
    return replace(run, sweeps=sweeps)


def degree_of(row: Printed) -> float:
    """A row's average degree from its nodes and edges, since the paper misprints two."""
    return 2 * int(row["edges"]) / int(row["nodes"])


def _is_like(result: Result, table: PaperTable) -> bool:
    wanted = table.setting | {"scale": FULL_SCALE, "weights": "1..10"}
    return all(result[column] == value for column, value in wanted.items())


def by_algorithm2_time(results: list[Result]) -> list[Result]:
    """The order of Tables 7 to 9: by the paper's timer, or by the clock if that is all there is."""

    def time(result: Result) -> float:
        for timer, (first, second) in (
            ("line_profiler", names.REPLICA_PAIR),
            ("line_profiler", names.LEAN_PAIR),
            ("clock", names.LEAN_PAIR),
        ):
            if pair := result.middle_pair(timer, second, first):
                return pair[0]
        return float("inf")

    return sorted(results, key=time)


def spread_group(run: Run, table: PaperTable) -> list[Result]:
    """The graphs of Table 7, 8 or 9, quickest first; if scaled down, of the size in its place."""
    results = [result for result in run.results(table.config) if result["nodes"]]
    if run.sweeps[table.config].scaled_down:
        sizes = sorted({result["nodes"] for result in results})[SPREAD.index(table) :][:1]
    else:
        sizes = [int(printed(table.number)[0]["nodes"])]
    return by_algorithm2_time([result for result in results if result["nodes"] in sizes])
