"""line_profiler's line-by-line table for a config's Python algorithms on one graph."""

import io
import re
from contextlib import closing, suppress
from dataclasses import replace

from line_profiler import show_text

from coverbench import names
from coverbench.cases import datasets
from coverbench.cases.case import Case, Experiment
from coverbench.config.short_paths import without_home
from coverbench.errors import BenchError
from coverbench.graphs.download import Downloader, UnavailableError
from coverbench.names import Status
from coverbench.results.columns import Row
from coverbench.running.selection import chosen
from coverbench.running.supervisor import Supervisor, describe_problem
from coverbench.timing.kinds.built_in import BuiltIn
from coverbench.timing.kinds.function import Function
from coverbench.timing.timers import lines_run

# Results hold no absolute path.
FOLDERS = re.compile(
    r"(?m)^File: (?:.*[\\/](?=(?:pathcover|coverbench)[\\/](?:algorithms|replica))|.*[\\/])"
)


def profile(experiment: Experiment, only: str | None) -> str:
    """The report for the smallest of the chosen graphs that can be had."""
    case = _profiled_once(_smallest(experiment, only))
    with closing(Supervisor()) as supervisor:
        outcome = supervisor.measure(case)
    for row in outcome.rows:
        if row["status"] != Status.OK:
            raise BenchError(describe_problem(case, row))
    rows, tables = {row["algorithm"]: row for row in outcome.rows}, io.StringIO()
    summary = ["{}; {nodes:,} nodes, {edges:,} edges".format(case, **outcome.statistics)]
    for row in (rows[each.name] for each in case.algorithms):
        show_text(*row["profile"], output_unit=1e-6, stream=tables)
        summary.append(_summed_up(row))
    return without_home(FOLDERS.sub("File: ", tables.getvalue())) + "\n".join(summary) + "\n"


def _profiled_once(case: Case) -> Case:
    """The case with its plain-Python algorithms alone or, if it has none, with the lean pair."""
    plain = [
        each
        for each in case.algorithms
        if (each.method and each.method.algorithm)
        or (isinstance(each, Function) and each.plugin.plain_python)
    ]
    algorithms = tuple(
        replace(each, timers=("line_profiler",))
        for each in plain or [BuiltIn(name, ()) for name in names.LEAN_PAIR]
    )
    return replace(case, algorithms=algorithms, repeats=1, pairing=names.ALTERNATING, bound=False)


def _summed_up(row: Row) -> str:
    line = f"{row['algorithm']}: {row['seconds']:.3g} s, {lines_run(row['profile']):,} lines"
    if "sort_seconds" not in row:
        return line
    return (
        f"{line}, {row['sort_seconds'] / row['seconds']:.1%} of it sorting; "
        f"{row['examined']:,} edges examined, {row['skipped']:,} skipped"
    )


def _smallest(experiment: Experiment, only: str | None) -> Case:
    [experiment], downloader = datasets.with_local_copies([experiment]), Downloader()
    for case in sorted(chosen(experiment.cases, only), key=lambda case: case.graph.edges):
        with suppress(UnavailableError):
            return datasets.with_download(case, downloader)
    raise BenchError(f"{experiment.name}: none of its graphs can be had")
