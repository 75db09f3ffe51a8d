"""One record for each graph of the paper's tables: what it printed, and all that we measured."""

from typing import NamedTuple

from pandas import DataFrame

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.paper import PaperTable, Printed
from coverbench.analysis.questions import (
    LINES,
    TOOLS_2020,
    TOOLS_CLOCK,
    TOOLS_TODAY,
    Question,
    questions_of,
)
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import Samples, six_digits
from coverbench.results.columns import Row

SHAPE = ("nodes", "edges", "avg_degree", "skew", "kurtosis")
PRINTED = (*SHAPE, "algorithm1_seconds", "algorithm2_seconds", "ratio")


class Source(NamedTuple):
    """Where a ratio comes from: the columns of graphs.csv that hold it."""

    heading: str
    ratio: str
    cost: str  # of Algorithm 1 or 2, with {} for its number

    def of(self, graphs: DataFrame) -> DataFrame:
        """The graphs that have it, with `ratio`, `seconds1` and `seconds2` set to its values."""
        found = graphs[graphs[self.ratio].notna()]
        costs = {f"seconds{number}": found[self.cost.format(number)] for number in (1, 2)}
        found = found.assign(ratio=found[self.ratio], **costs)
        if self != PAPER:
            return found
        shape = {column: found[f"paper_{column}"] for column in SHAPE}
        shape["avg_degree"] = 2 * found.paper_edges / found.paper_nodes  # It misprints two.
        return found.assign(**shape, machine=None, jobs=None)


PAPER = Source("The paper's own tables", "paper_ratio", "paper_algorithm{}_seconds")
PROFILED = Source("Under line_profiler", "ratio", "algorithm{}_seconds_calibrated")
CLOCKED = Source("By the clock", "clock_ratio", "clock_algorithm{}_seconds_calibrated")
COUNTED = Source("In lines run", "lines_ratio", "algorithm{}_lines")


def graphs_of(run: Run) -> DataFrame:
    records = Records(paper.without_edits(run))
    graphs = DataFrame([row for table in paper.TABLES for row in records.of_paper(table)])
    text = ("family", "graph", "status", "pair", "machine")
    return graphs.astype({name: float for name in graphs if name not in (*text, "table")})


class Records:
    """Their keys are the columns of graphs.csv, which docs/results.md describes."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._profiled, self._clock = questions_of(run)

    def of_paper(self, table: PaperTable) -> list[Row]:
        """One for each printed row, whether or not it is measured."""
        again = {
            row["row"]: ours for row, ours in paper.counterparts(self._run, table, "tools-2020")
        }
        return [
            self._record(table, row, ours or self._unmeasured(table, row), again.get(row["row"]))
            for row, ours in paper.counterparts(self._run, table)
        ]

    def of_run(self, table: PaperTable) -> list[Row]:
        """The same or, in a scaled-down run, its own graphs without the paper's values."""
        if not self._run.sweeps[table.config].scaled_down:
            return self.of_paper(table)
        spread = table in paper.SPREAD
        results = (
            paper.spread_group(self._run, table) if spread else self._run.results(table.config)
        )
        return [self._record(table, {}, each, None) for each in results or [Result("")]]

    def of_graph(self, result: Result) -> Row:
        return self._as_measured(result) | self._as_calibrated(result)

    def _as_measured(self, result: Result) -> Row:
        lines = [result.lines(name) for name in names.REPLICA_PAIR]
        profiled = self._profiled
        measured = profiled.ratio(result) or self._clock.ratio(result)
        return (
            {"status": "measured" if measured else result.problem(), "pair": profiled.pair}
            | {column: result[column] for column in SHAPE}
            | _times("", result, profiled)
            | _times("clock_", result, self._clock)
            | {"algorithm1_lines": lines[0], "algorithm2_lines": lines[1]}
            | {"lines_ratio": six_digits(LINES.ratio_of_lines(result))}
            | {"greedy_seconds": _median(result.seconds("greedy", "clock"))}
            | _memory("", result, profiled)
            | _memory("clock_", result, self._clock)
            | {"machine": result["machine"], "jobs": result["jobs"]}
        )

    def _as_calibrated(self, result: Result) -> Row:
        profiled = self._profiled
        pair = result.middle_pair(profiled.timer, profiled.second, profiled.first)
        second, first = pair or (None, None)
        return (
            _calibrated("", result, profiled)
            | _calibrated("clock_", result, self._clock)
            | {"greedy_seconds_calibrated": _median(result.calibrated("greedy", "clock"))}
            | {"algorithm1_in_table": six_digits(first), "algorithm2_in_table": six_digits(second)}
        )

    def _record(self, table: PaperTable, row: Printed, ours: Result, again: Result | None) -> Row:
        family = next((name for name, tables in paper.FAMILIES.items() if table in tables), None)
        again = again or Result("")
        return (
            {"table": table.number, "row": row.get("row"), "family": family}
            | {"graph": row.get("group") or paper.name_of(ours)}
            | {f"paper_{key}": float(row[key]) if row.get(key) else None for key in PRINTED}
            | self._as_measured(ours)
            | _times("tools_2020_", again, TOOLS_2020)
            | _times("tools_today_", again, TOOLS_TODAY)
            # Newer columns come last, so that the older ones keep their places.
            | self._as_calibrated(ours)
            | _calibrated("tools_2020_", again, TOOLS_2020)
            | _calibrated("tools_today_", again, TOOLS_TODAY)
            | {"replica_clock_ratio": _median(TOOLS_CLOCK.ratio(again))}
        )

    def _unmeasured(self, table: PaperTable, row: Printed) -> Result:
        """The rows that say why, if the run has any."""
        name = row["dataset"] or f"N={row['nodes']} "
        failed = (each for each in self._run.results(table.config) if not each["nodes"])
        return next((each for each in failed if name in each.name), Result(""))


def _times(prefix: str, result: Result, question: Question) -> Row:
    times = [result.seconds(name, question.timer) for name in (question.first, question.second)]
    ratios = question.ratio(result)
    keys = ("algorithm1_seconds", "algorithm2_seconds", "ratio")
    values = {
        key: six_digits(samples.median) if ratios else None
        for key, samples in zip(keys, [*times, ratios], strict=True)
    }
    if not question.config:
        interval = ratios.interval
        values["ratio_low"] = six_digits(interval.low if interval else None)
        values["ratio_high"] = six_digits(interval.high if interval else None)
    return {
        prefix + key: value for key, value in (values | {"repeats": len(ratios) or None}).items()
    }


def _memory(prefix: str, result: Result, question: Question) -> Row:
    return {
        f"{prefix}algorithm{number}_memory_mb": _median(
            Samples(row["memory_mb"] for row in result.of(name, question.timer) if row["memory_mb"])
        )
        for number, name in enumerate((question.first, question.second), 1)
    }


def _calibrated(prefix: str, result: Result, question: Question) -> Row:
    is_paired = bool(question.ratio(result))
    return {
        f"{prefix}algorithm{number}_seconds_calibrated": (
            _median(result.calibrated(name, question.timer)) if is_paired else None
        )
        for number, name in enumerate((question.first, question.second), 1)
    }


def _median(samples: Samples) -> float | None:
    return six_digits(samples.median) if samples else None
