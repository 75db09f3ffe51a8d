"""Carry out a plan: measure its pending cases, and save after each one."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from coverbench import machine
from coverbench.cases.case import Case, Experiment
from coverbench.config.values import shown
from coverbench.names import Status
from coverbench.results.columns import (
    ARGUMENT,
    FULL_SCALE,
    HARMLESS,
    OPTION,
    SAMPLES,
    SCALED_DOWN,
    Row,
)
from coverbench.results.folder import Description, RunFolder
from coverbench.running.local import Local, Site
from coverbench.running.options import Options
from coverbench.running.plan import Plan
from coverbench.running.progress import tracking
from coverbench.running.supervisor import Outcome, describe_problem
from coverbench.timing.algorithm import Algorithm
from pathcover.toolkit.text import tell

if TYPE_CHECKING:
    from coverbench.running.cluster import Cluster

UNSAVED = ("details", "profile")  # Both may hold the user's text and paths.


@contextmanager
def open_executor(experiments: list[Experiment], options: Options) -> Iterator["Local | Cluster"]:
    if options.scheduler is None:
        yield Local(max(case.jobs or 1 for each in experiments for case in each.cases))
        return
    from coverbench.running.cluster import Cluster

    with closing(Cluster(options.scheduler)) as cluster:
        yield cluster


def execute(
    plan: Plan, folder: RunFolder, executor: "Local | Cluster", options: Options
) -> set[Status]:
    """Measure and save the pending cases. Returns the statuses that they ended with."""
    _start(plan, folder)
    try:
        ready = _set_aside(plan)
        _note_unfinished(plan, folder, ready, options.force)
        statuses = _measure(ready, plan, folder, executor, options)
        folder.save_unfinished(*folder.unfinished())
    finally:
        for store in plan.stores.values():
            store.flush()
    return statuses


def _note_unfinished(plan: Plan, folder: RunFolder, ready: list[Case], force: bool) -> None:
    """Note what must be measured again should this run stop, beside what other runs have left."""
    names, (asked, left) = list(map(str, plan.cases)), folder.unfinished()
    of_others = sorted(set(left).difference(names))
    own = [str(case) for case in ready if str(case) in plan.again]
    folder.save_unfinished(names if force else asked, of_others + own)


def _set_aside(plan: Plan) -> list[Case]:
    """Save a row for each case that cannot be measured here. Returns the others."""
    ready = []
    for case in plan.pending:
        obstacle = plan.obstacles.get(str(case))
        if obstacle is None:
            ready.append(case)
            continue
        if obstacle.status == Status.TOO_LARGE:
            tell(f"warning: {case} is not measured: it {obstacle.reason}")
        _save(plan, case, Outcome().fail(*obstacle), plan.sites[0])
    return ready


def _measure(
    cases: list[Case], plan: Plan, folder: RunFolder, executor: "Local | Cluster", options: Options
) -> set[Status]:
    statuses, last_site, known = set[Status](), None, folder.machines()
    with (
        tracking(cases, sum(site.jobs for site in plan.sites)) as finished,
        closing(executor.run(cases, options.timeout)) as outcomes,
    ):
        for case, outcome, site in outcomes:
            site = site._replace(machine=machine.as_known(site.machine, known))
            if site != last_site:
                folder.save_machine(site.machine)
                last_site = site
            _save(plan, case, outcome, site)
            if str(case) in plan.again:
                folder.save_finished(str(case))
            _tell_problems(case, outcome)
            statuses |= {row["status"] for row in outcome.rows}
            finished(case, outcome.seconds)
    return statuses


def _start(plan: Plan, folder: RunFolder) -> None:
    tell(f"{len(plan.cases) - len(plan.pending)} graphs are saved; {len(plan.pending)} to measure.")
    folder.save_descriptions({each.name: _description(each) for each in plan.experiments})
    if not folder.machines():
        folder.save_machine(plan.sites[0].machine)
    for store in plan.stores.values():
        store.save_selection()


def _description(experiment: Experiment) -> Description:
    return Description(
        experiment.title,
        [case.graph.name for case in experiment.cases],
        experiment.scaled_down,
        experiment.baseline,
        list(experiment.swept_keys),
        experiment.group.name if experiment.group else None,
        experiment.labels,
    )


def _save(plan: Plan, case: Case, outcome: Outcome, site: Site) -> None:
    samples, degrees = _sample_rows(case, outcome, site), _degree_rows(case, outcome)
    if not plan.stores[case.config].record(case.graph.name, samples, degrees, case.keeps):
        tell(f"{case}: kept the saved rows, because the new ones lack an algorithm that they have.")


def _tell_problems(case: Case, outcome: Outcome) -> None:
    """Name each failure. The report says once, for all graphs, what is not installed."""
    problems = {
        row["algorithm"]: row
        for row in outcome.rows
        if row["status"] not in HARMLESS or row.get("details")
    }
    for row in problems.values():
        tell(f"warning: {describe_problem(case, row)}")


def _sample_rows(case: Case, outcome: Outcome, site: Site) -> list[Row]:
    graph = case.graph
    common = dict.fromkeys(SAMPLES.types) | {
        "graph": graph.name,
        "family": graph.family,
        **{key: value for key, value in graph.parameters.items() if key in SAMPLES.types},
        "kind": graph.kind,
        **{ARGUMENT + key: value for key, value in graph.arguments.items()},
        **{key: _rounded(value) for key, value in outcome.statistics.items()},
        "weights": str(graph.weights or "own"),
        "seed": str(graph.seed),
        "scale": SCALED_DOWN if case.scaled_down else FULL_SCALE,
        "machine": site.machine["id"],
        "jobs": site.jobs_for(case),
        "commit": site.machine["commit"],
        "fingerprint": case.fingerprint(),
    }
    if graph.family == "snap" and "content" in graph.parameters:
        common["dataset"] = None  # An unverified copy is not the dataset.
    of_algorithms = {algorithm.name: _algorithm_columns(algorithm) for algorithm in case.algorithms}
    return [
        common
        | {key: value for key, value in row.items() if key not in UNSAVED}
        | of_algorithms.get(row["algorithm"], {})
        | {"note": _note(graph.note if row["status"] == Status.OK else "", row.get("note"))}
        for row in outcome.rows
    ]


def _algorithm_columns(algorithm: Algorithm) -> Row:
    options = {OPTION + key: shown(value) for key, value in algorithm.shown_options.items()}
    return {"code": algorithm.code(), "method": algorithm.variant_of} | options


def _note(*parts: str | None) -> str | None:
    return "; ".join(filter(None, parts)) or None


def _rounded(value: float) -> float:
    return round(value, 6) if isinstance(value, float) else value


def _degree_rows(case: Case, outcome: Outcome) -> list[Row]:
    common = {"graph": case.graph.name, "fingerprint": case.fingerprint()}
    return [common | {"degree": degree, "count": n} for degree, n in outcome.histogram.items()]
