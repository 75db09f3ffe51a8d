"""line_profiler's line-by-line table for a config's Python algorithms on one graph."""

import io
import re
import sys
from contextlib import redirect_stdout, suppress
from pathlib import Path

from line_profiler import show_text

from coverbench import names
from coverbench.cases import datasets
from coverbench.cases.case import Case, Experiment
from coverbench.config.short_paths import without_home
from coverbench.errors import BenchError
from coverbench.graphs.build import build
from coverbench.graphs.download import Downloader, UnavailableError
from coverbench.graphs.facts import skipped_edges
from coverbench.running.selection import chosen
from coverbench.timing import timers
from coverbench.timing.algorithm import Algorithm, Conditions, Preparation
from coverbench.timing.kinds.built_in import BuiltIn
from coverbench.timing.kinds.function import Function
from coverbench.timing.plugins import describe_failure
from coverbench.timing.timers import Timing
from coverbench.timing.warm_up import part_of
from pathcover import Cover, Graph, verify

# Results hold no absolute path.
FOLDERS = re.compile(
    r"(?m)^File: (?:.*[\\/](?=(?:pathcover|coverbench)[\\/](?:algorithms|replica))|.*[\\/])"
)


def profile(experiment: Experiment, only: str | None) -> str:
    """The report for the smallest of the chosen graphs that can be had."""
    case = _smallest(experiment, only, Downloader())
    try:
        graph, out = build(case.graph), io.StringIO()
    except Exception as error:
        raise BenchError(f"{case}: {describe_failure(error)}") from None
    algorithms = [
        each
        for each in case.algorithms
        if (each.method and each.method.algorithm)
        or (isinstance(each, Function) and each.plugin.plain_python)
    ]
    summary = [f"{case}; {graph.num_nodes:,} nodes, {len(graph.u):,} edges"]
    for algorithm in algorithms or [BuiltIn(name, ()) for name in names.LEAN_PAIR]:
        try:
            with redirect_stdout(sys.stderr):
                summary.append(_profile(algorithm, graph, case.seed_of(1), out))
        except (Exception, SystemExit) as error:
            raise BenchError(f"{case}: {algorithm.name}: {describe_failure(error)}") from None
    return without_home(FOLDERS.sub("File: ", out.getvalue())) + "\n".join(summary) + "\n"


def _take(
    algorithm: Algorithm, graph: Graph, seed: int, preparations: list[Preparation]
) -> tuple[Timing, Cover]:
    """One profiled call, under the first preparation with which it succeeds."""
    preparation, *others = preparations
    call = algorithm.load(Conditions("line_profiler", seed, Path(), preparation))
    if preparation.warm_up:
        with suppress(Exception):
            timers.take("clock", call, part_of(graph, preparation.warm_up))
    algorithm.reseed(seed)
    try:
        timing = timers.take("line_profiler", call, call.form.prepare(graph))
        cover = call.form.to_cover(graph, timing.answer)
        verify(graph, cover)
    except Exception:
        if not others:
            raise
        return _take(algorithm, graph, seed, others)
    return timing, cover


def _profile(algorithm: Algorithm, graph: Graph, seed: int, out: io.StringIO) -> str:
    """Write its table, and return a line that sums it up."""
    timing, cover = _take(algorithm, graph, seed, algorithm.preparations(graph.num_nodes))
    ran = {function: lines for function, lines in timing.profile.timings.items() if lines}
    show_text(ran, timing.profile.unit, output_unit=1e-6, stream=out)
    line = f"{algorithm.name}: {timing.seconds:.3g} s, {timers.lines_run(timing.profile):,} lines"
    if not algorithm.method:
        return line
    skipped = skipped_edges(graph, cover).sum() if algorithm.method.algorithm == 2 else 0
    return (
        f"{line}, {timers.seconds_sorting(timing.profile) / timing.seconds:.1%} of it sorting; "
        f"{len(graph.u) - skipped:,} edges examined, {skipped:,} skipped"
    )


def _smallest(experiment: Experiment, only: str | None, downloader: Downloader) -> Case:
    [experiment] = datasets.with_local_copies([experiment])
    for case in sorted(chosen(experiment.cases, only), key=lambda case: case.graph.edges):
        with suppress(UnavailableError):
            return datasets.with_download(case, downloader)
    raise BenchError(f"{experiment.name}: none of its graphs can be had")
