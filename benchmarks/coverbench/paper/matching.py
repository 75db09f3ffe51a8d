"""Which of a run's graphs may be set beside each row that the paper prints."""

import math
from collections.abc import Sequence
from functools import lru_cache

from pandas import DataFrame, Series, concat

from coverbench.paper import configs, printed
from coverbench.paper.measures import LEAN, LEAN_PROFILED, PAPER, REPLICA, Measure, measured
from coverbench.paper.printed import SPREAD, TABLES, PaperTable
from coverbench.results.columns import FULL_SCALE
from coverbench.study.frames import GRAPH, graph_keys
from coverbench.study.run import Run
from coverbench.study.study import Published

SMALLEST = 2  # how many sizes of each sweep are also timed under the paper's own tools
REAL = printed.SOCIAL + printed.ROADS


@lru_cache(16)
def counterparts(run: Run, config: str = "") -> DataFrame:
    """Each printed row, with the run's `graph` of the same kind, size and weights, or else "".

    With `config`, the graphs are that config's, and the rows are those that it sets out to measure.
    """
    return concat([_of_table(run, table, config) for table in TABLES], ignore_index=True)


def _of_table(run: Run, table: PaperTable, config: str) -> DataFrame:
    rows, key = printed.rows([table]), "dataset" if table in REAL else "nodes"
    if config and table not in REAL:
        rows = rows[: 0 if table in SPREAD else SMALLEST]
    candidates = _graphs_like(run.graphs_of(config or table.config), table)
    if table in SPREAD:
        candidates = by_algorithm2_time(run, candidates)
    waiting = {value: iter(graphs) for value, graphs in candidates.groupby(key).graph}
    graphs = [next(waiting.get(value, iter([])), "") for value in rows[f"paper_{key}"]]
    return rows.assign(config=config or table.config, graph=graphs).astype({"graph": object})


def _graphs_like(graphs: DataFrame, table: PaperTable) -> DataFrame:
    """The graphs with the parameters and the weights of that table's experiment."""
    wanted = table.parameters | {"scale": FULL_SCALE, "weights": "1..10"}
    return graphs[(graphs[list(wanted)] == list(wanted.values())).all(axis=1)]


def paired_with_printed(
    run: Run, measure: Measure, tables: Sequence[PaperTable] = TABLES
) -> DataFrame:
    """The printed rows for which the run has a graph, each with what we measured on it."""
    rows = printed.rows_of(counterparts(run, measure.config), tables)
    return rows.merge(measured(run, measure), on=GRAPH)


def rows_with_ratio(run: Run, measure: Measure, tables: Sequence[PaperTable] = TABLES) -> DataFrame:
    """The printed rows that have a ratio by that measure. For PAPER, the values are its own."""
    if measure != PAPER:
        return paired_with_printed(run, measure, tables).dropna(subset="ratio")
    rows = printed.rows(tables)
    same = {key: rows[f"paper_{key}"] for key in ("ratio", "nodes", "edges", "skew", "kurtosis")}
    costs = {f"cost{n}": rows[f"paper_algorithm{n}_seconds"] for n in (1, 2)}
    return rows.assign(**same, **costs, avg_degree=rows.paper_degree, machine=None, jobs=None)


def by_algorithm2_time(run: Run, graphs: DataFrame) -> DataFrame:
    """The order of Tables 7 to 9: by the paper's timer, or by the clock if that is all there is."""
    time = measured(run, REPLICA).in_table2
    for measure in (LEAN_PROFILED, LEAN):
        time = time.fillna(measured(run, measure).in_table2)
    return graphs.loc[time[graphs.index].sort_values(kind="stable").index]


def graphs_of(run: Run, table: PaperTable) -> DataFrame:
    """Its config's graphs. For Table 7, 8 or 9 they are those of one size, quickest first."""
    graphs = run.graphs_of(table.config)
    if table not in SPREAD:
        return graphs
    sizes = list(printed.rows([table]).paper_nodes)
    if run.configs[table.config].scaled_down:
        sizes = sorted(set(graphs.nodes.dropna()))[SPREAD.index(table) :][:1]
    return by_algorithm2_time(run, graphs[graphs.nodes.isin(sizes)])


@lru_cache(8)
def _foreign_graphs(run: Run) -> set[tuple[str, str]]:
    """The measured graphs that an edit has put into the paper's configs."""
    full = [name for name, each in run.configs.items() if not each.scaled_down]
    graphs = run.graphs_of(*set(full) & set(configs.OF_THE_PAPER)).dropna(subset="nodes")
    return graph_keys(graphs) - graph_keys(counterparts(run))


def edited_configs(run: Run) -> set[str]:
    return {config for config, _ in _foreign_graphs(run)}


@lru_cache(8)
def without_edits(run: Run) -> Run:
    """The run without its foreign graphs, and without a config that has no others."""
    if not (foreign := _foreign_graphs(run)):
        return run
    rest = run.without(foreign)
    emptied = {name for name in edited_configs(run) if rest.graphs_of(name).nodes.isna().all()}
    return rest.only(name for name in rest.configs if name not in emptied)


def _printed_ratios(graphs: DataFrame) -> Series:
    """The paper's ratio for each graph that it has. Of several tables, the first counts."""
    ratios = Series(math.nan, graphs.index)
    for table in TABLES:
        rows, key = printed.rows([table]), "dataset" if table in REAL else "nodes"
        alike = _graphs_like(graphs, table)
        found = alike[key].map(rows.groupby(f"paper_{key}").paper_ratio.mean())
        ratios = ratios.fillna(found.astype(float))
    return ratios


PUBLISHED = Published(
    "Paper",
    "the paper's Algorithm 2, under a profiler",
    "Paper is Lin and Ren's ratio of Algorithm 2 to Algorithm 1, taken under a profiler, with "
    "their code and on their machine.",
    _printed_ratios,
)
