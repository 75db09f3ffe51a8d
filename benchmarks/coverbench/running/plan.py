"""Decide what a run has to measure, given what its folder holds already."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from coverbench.cases import datasets, estimates
from coverbench.cases.case import Case, Experiment
from coverbench.errors import BenchError
from coverbench.results.columns import Row
from coverbench.results.folder import RunFolder
from coverbench.results.store import Store
from coverbench.running import rows
from coverbench.running.local import Site
from coverbench.running.options import Options
from pathcover.toolkit.text import tell


@dataclass(frozen=True)
class Plan:
    experiments: list[Experiment]
    stores: dict[str, Store]
    cases: list[Case]  # those that --only leaves
    pending: list[Case]  # small graphs first, across all configs
    sites: list[Site]


def make_plan(
    experiments: list[Experiment], folder: RunFolder, sites: list[Site], options: Options
) -> Plan:
    """Reads the folder, and changes nothing in it."""
    experiments = datasets.with_local_copies(experiments)
    stores = {experiment.name: _open_store(experiment, folder, sites) for experiment in experiments}
    cases = _only([case for each in experiments for case in each.cases], options.only)
    again = _forced(cases, folder) if options.force else []
    pending = [c for c in cases if c in again or not _is_saved(c, stores[c.config])]
    return Plan(experiments, stores, cases, sorted(pending, key=lambda c: c.graph.edges), sites)


def _only(cases: list[Case], text: str | None) -> list[Case]:
    chosen = [case for case in cases if (text or "").casefold() in case.graph.name.casefold()]
    if not chosen:
        some = ", ".join(repr(case.graph.name) for case in cases[:3])
        raise BenchError(f"--only: no graph's name contains {text!r}. They are like {some}")
    return chosen


def _forced(cases: list[Case], folder: RunFolder) -> list[Case]:
    """All of them, unless a forced run of the same graphs was interrupted and left some."""
    asked, left = folder.unfinished()
    if left and asked == [str(case) for case in cases]:
        tell("Going on with the forced run that was interrupted.")
        return [case for case in cases if str(case) in left]
    return cases


def retirements(plan: Plan) -> Iterator[str]:
    """How many saved rows no longer answer each config, and why."""
    for experiment in plan.experiments:
        cases = {case.graph.name: case for case in experiment.cases}
        reasons = Counter[str]()
        for stale in plan.stores[experiment.name].leaving():
            reasons[_why_stale(stale, cases.get(stale[0]["graph"]), plan.sites)] += len(stale)
        for reason, count in reasons.items():
            yield f"{experiment.name}: {count:,} saved rows are stale and retire, because {reason}."


def _why_stale(rows: list[Row], case: Case | None, sites: list[Site]) -> str:
    if case is None:
        return "the config no longer lists their graphs"
    if rows[0]["machine"] not in {site.machine["id"] for site in sites}:
        return "they are from another machine, or other versions of Python or a package"
    if rows[0]["fingerprint"] == case.fingerprint():
        return "--jobs differs"
    if not any(row["code"] for row in rows):
        return "they are from an earlier release"
    codes = {row["algorithm"]: row["code"] for row in rows}
    edited = [
        each.name for each in case.algorithms if codes.get(each.name, each.code()) != each.code()
    ]
    if edited:
        return f"the code or the files of {', '.join(edited)} changed"
    return "the settings or the graph changed" + ", or the code of the bound" * case.bound


def _open_store(experiment: Experiment, folder: RunFolder, sites: list[Site]) -> Store:
    fingerprints = {case.graph.name: case.fingerprint() for case in experiment.cases}
    places = {(site.machine["id"], site.jobs) for site in sites}

    def answers(row: Row) -> bool:
        same_case = fingerprints.get(row["graph"]) == row["fingerprint"]
        return same_case and (row["machine"], row["jobs"]) in places

    store = Store(folder, experiment.name)
    store.select(list(fingerprints), answers)
    return store


def _is_saved(case: Case, store: Store) -> bool:
    name = case.graph.name
    return rows.are_complete(case, store.rows(name)) and store.has_degrees(name, case.fingerprint())


def check_memory(plan: Plan) -> None:
    memory = max(site.machine["memory_gb"] for site in plan.sites) * 1e9
    least = partial(estimates.memory_of, together=False)  # algorithms can always take turns.
    largest = max(plan.pending, key=least, default=None)
    if largest and least(largest) > memory:
        raise BenchError(
            f"{largest} needs an estimated {estimates.as_size(least(largest))} "
            f"of memory, and the machine has {estimates.as_size(memory)}. Nothing was measured"
        )


def describe(plan: Plan) -> str:
    """The listing of --dry-run."""
    width = max(len(str(case)) for case in plan.cases)
    lines = [f"{'graph':{width}}  {'edges':>13}  {'time':>8}  {'memory':>8}  (estimates)"]
    for case in sorted(plan.cases, key=lambda case: case.graph.edges):
        time = estimates.as_duration(estimates.seconds(case)) if case in plan.pending else "saved"
        size = estimates.as_size(estimates.memory(case))
        lines.append(f"{case!s:{width}}  {case.graph.edges:13,}  {time:>8}  {size:>8}")
    total = estimates.as_duration(sum(map(estimates.seconds, plan.pending)))
    peak = estimates.as_size(max(map(estimates.memory, plan.pending), default=0))
    return "\n".join([*lines, f"{len(plan.pending)} graphs to measure: about {total} and {peak}."])
