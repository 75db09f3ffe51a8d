"""What a run lacks, and what else a reader must know before trusting it."""

from collections.abc import Iterable, Iterator

from pandas import DataFrame

from coverbench import built_ins, names, provenance
from coverbench.names import Status, Terms
from coverbench.study.frames import SERIES
from coverbench.study.run import Run
from coverbench.study.statistics import spread_within
from coverbench.study.study import Study

QUIET = (Status.OK, Status.NOT_INSTALLED)  # What is not installed is said once for all graphs.
MOST_NAMED = 5


def all_of(run: Run) -> list[str]:
    studies = [Study(run, name) for name in run.configs]
    return [*lacking(run, studies), *shared_machine(run), *noise(run), *origins(run)]


def lacking(run: Run, studies: Iterable[Study]) -> Iterator[str]:
    for study in studies:
        title, graphs = study.config.title, study.graphs
        if graphs.empty:
            why = ", too large to scale down" if study.config.scaled_down else ""
            yield f"{title}: not measured{why}."
        has_failed = graphs.index.isin(study.samples.graph[~study.samples.status.isin(QUIET)])
        for problem, alike in graphs[has_failed | ~graphs.has_rows].groupby("problem", sort=False):
            named = ", ".join(map(study.labels.graph, alike.index[:MOST_NAMED]))
            more = f" and {len(alike) - MOST_NAMED} more" if len(alike) > MOST_NAMED else ""
            yield f"{title}: {problem}: {named}{more}."
    absent = run.samples[run.samples.status == Status.NOT_INSTALLED]
    for why in sorted(set(absent.note.fillna("a package was absent"))):
        yield f"Some rows are not-installed: {why}."


def shared_machine(run: Run, consequence: str = "") -> Iterator[str]:
    jobs = run.graphs.jobs[run.graphs.is_timed & (run.graphs.jobs > 1)]
    if len(jobs) and not run.scaled_down:
        yield (
            f"{len(jobs)} graphs were measured up to {jobs.max():.0f} at a time. Both sides of a "
            "ratio meet the same neighbours, so ratios move little. Seconds depend on what the "
            "other cores were doing, and a method with threads has only its own job's cores."
            f"{consequence} With --jobs 1, each graph is alone."
        )


def noise(run: Run) -> Iterator[str]:
    """Repeats speak for the graphs that have none, so the reader is told how far they scatter."""
    series = run.series[run.series.algorithm.isin(names.LEAN_PAIR)]
    repeated = series[~series.shared_a_core & (series.seconds_count > 1)]  # Shared noise cancels.
    if 2 * repeated.seconds_noisy.sum() > len(repeated):
        samples = repeated[SERIES].merge(run.good).groupby(SERIES).seconds
        yield (
            "The timings are noisy: repeats of the paper's algorithms have a standard deviation of "
            f"{spread_within(each for _, each in samples)[0]:.0%}. A quieter machine would narrow "
            "the intervals."
        )


def origins(run: Run) -> Iterator[str]:
    yield from _noted(run.good.dropna(subset="note"))
    if len(mixed := run.graphs.index[~run.graphs.is_from_one_machine]):
        yield (
            f"{len(mixed)} graphs, such as {mixed[0][1]}, have rows from several machines or "
            "settings of --jobs. No ratio is taken between such rows."
        )
    commits = sorted(set(run.good.commit.dropna()))
    if len(commits) > 1:
        yield f"The run is mixed. It was measured at {len(commits)} commits: {', '.join(commits)}."
    if not run.is_reference:
        yield from _stale(run.good)
    elif len(commits) == 1:  # It is not compared with today's code, so its report stays the same.
        yield (
            f"This reference run is a record of commit {commits[0].removeprefix('g')}. The code "
            "may have changed since."
        )


def _noted(samples: DataFrame) -> Iterator[str]:
    whose = samples.algorithm.map(lambda name: "" if built_ins.method_of(name) else name)
    for (algorithm, note), noted in samples.groupby([whose, "note"]).graph:
        where = noted.iloc[0] if noted.nunique() == 1 else f"{noted.nunique()} graphs"
        yield f"{algorithm} on {where}: {note}." if algorithm else f"{where}: {note}."


def _stale(samples: DataFrame) -> Iterator[str]:
    counts = samples.groupby(["algorithm", "code"]).size()
    if stale := {key: count for key, count in counts.items() if _is_stale(*key)}:
        changed = "; ".join(built_ins.in_order(name for name, _ in stale))
        count = sum(stale.values())
        yield f"Code has changed since {count:,} of these rows were measured: {changed}."


def _is_stale(algorithm: str, code: str) -> bool:
    """A user's own code is not at hand when drawing, so only ours is compared."""
    if not (method := built_ins.method_of(algorithm)):
        return False
    today = provenance.code_of(method)
    return code not in (today, provenance.code_on_terms(today, Terms.WHOLE_CALL))
