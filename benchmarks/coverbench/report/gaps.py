"""What a run lacks, and what else a reader must know before trusting it."""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from coverbench import built_ins, names, provenance
from coverbench.analysis import controls, paper
from coverbench.analysis.run import Run
from coverbench.analysis.statistics import spread_within
from coverbench.names import Status, Terms
from coverbench.report import labels
from coverbench.results.columns import Row

QUIET = (Status.OK, Status.NOT_INSTALLED)  # What is not installed is said once for all graphs.


def gaps_of(run: Run, drawn: set[str]) -> Iterator[str]:
    if run.is_reproduction:
        if absent := [name for name in names.SHIPPED_CONFIGS if name not in run.sweeps]:
            yield f"Configs not run: {', '.join(absent)}."
        for kind, count in (("table", len(paper.TABLES)), ("figure", 22)):
            if lacking := [str(n) for n in range(1, count + 1) if f"{kind}-{n:02}" not in drawn]:
                yield f"Missing {kind}s: {', '.join(lacking)}."
    for sweep in run.sweeps.values():
        if not sweep.results:
            why = ", too large to scale down" if sweep.scaled_down else ""
            yield f"{sweep.title}: not measured{why}."
        problems: dict[str, list[str]] = {}
        for result in sweep.results:
            if not result.rows or any(row["status"] not in QUIET for row in result.rows):
                problems.setdefault(result.problem(), []).append(labels.graph(result, sweep))
        for problem, graphs in problems.items():
            more = f" and {len(graphs) - 5} more" if len(graphs) > 5 else ""
            yield f"{sweep.title}: {problem}: {', '.join(graphs[:5])}{more}."
    rows = (row for result in run.results() for row in result.rows)
    for why in sorted({row["note"] or "" for row in rows if row["status"] == Status.NOT_INSTALLED}):
        yield f"Some rows are not-installed: {why or 'a package was absent'}."
    yield from _shared_machine(run)
    for timer in names.TIMERS:
        if controls.failed(run, timer):
            yield f"The controls failed for the timer {timer}, so its ratios are not to be trusted."
    yield from _noise(run)
    yield from _provenance(run)


def _shared_machine(run: Run) -> Iterator[str]:
    jobs = [each["jobs"] for each in run.results() if each["seconds"] and (each["jobs"] or 1) > 1]
    if jobs and not run.scaled_down:
        claims = ""
        if run.is_reproduction:
            claims = " Claims 4 and 6 compare such seconds, and their intervals allow for that."
        yield (
            f"{len(jobs)} graphs were measured up to {max(jobs)} at a time. Both sides of a ratio "
            "meet the same neighbours, so ratios move little. Seconds depend on what the other "
            "cores were doing, and a method with threads has only its own job's cores."
            f"{claims} With --jobs 1, each graph is alone."
        )


def _provenance(run: Run) -> Iterator[str]:
    rows = [row for result in run.results() for row in result.rows if row["status"] == Status.OK]
    noted: dict[tuple[str, str], set[str]] = defaultdict(set)
    for row in filter(itemgetter("note"), rows):
        own = not built_ins.method_of(row["algorithm"])
        noted[row["algorithm"] if own else "", row["note"]].add(row["graph"])
    for (algorithm, note), graphs in sorted(noted.items()):
        where = min(graphs) if len(graphs) == 1 else f"{len(graphs)} graphs"
        yield f"{algorithm} on {where}: {note}." if algorithm else f"{where}: {note}."
    if mixed := [result.name for result in run.results() if not result.is_from_one_machine]:
        yield (
            f"{len(mixed)} graphs, such as {mixed[0]}, have rows from several machines or settings "
            "of --jobs. No ratio is taken between such rows."
        )
    commits = sorted({row["commit"] for row in rows if row["commit"]})
    if len(commits) > 1:
        yield f"The run is mixed. It was measured at {len(commits)} commits: {', '.join(commits)}."
    if run.is_reference:
        yield from _commit_of_record(run, commits)
    elif stale := [row["algorithm"] for row in rows if _is_stale(row)]:
        changed = "; ".join(labels.ALGORITHMS.get(name, name) for name in built_ins.in_order(stale))
        yield f"Code has changed since {len(stale):,} of these rows were measured: {changed}."


def _commit_of_record(run: Run, of_rows: list[str]) -> Iterator[str]:
    """A published run is not compared with today's code, so its report stays the same."""
    # The first release saved the commit with the machine alone.
    commits = of_rows or [each["commit"] for each in run.machines if each.get("commit")]
    if len(commits) == 1:
        yield (
            f"This reference run is a record of commit {commits[0].removeprefix('g')}. The code "
            "may have changed since."
        )


def _is_stale(row: Row) -> bool:
    """A user's own code is not at hand when drawing, so only ours is compared."""
    method = built_ins.method_of(row["algorithm"])
    if not (method and row["code"]):
        return False
    today = provenance.code_of(method)
    return row["code"] not in (today, provenance.code_on_terms(today, Terms.WHOLE_CALL))


def _noise(run: Run) -> Iterator[str]:
    """Repeats speak for the graphs that have none, so the reader is told how far they scatter."""
    configs = names.PAPER_CONFIGS if run.is_reproduction else ()  # Only those decide verdicts.
    series = [
        result.seconds(algorithm, timer)
        for result in run.results(*configs)
        for algorithm in names.LEAN_PAIR
        for timer in names.TIMERS
        if result.pairing(algorithm, timer) == names.ALTERNATING  # Otherwise the noise cancels.
    ]
    repeated = [samples for samples in series if len(samples) > 1]
    if 2 * sum(samples.noisy for samples in repeated) > len(repeated):
        yield (
            "The timings are noisy: repeats of the paper's algorithms have a standard deviation of "
            f"{spread_within(repeated)[0]:.0%}. A quieter machine would narrow the intervals."
        )
