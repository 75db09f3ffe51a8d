"""Decide what a run has to measure, given what its folder holds already."""

from dataclasses import dataclass
from functools import partial

from coverbench.cases import datasets, estimates
from coverbench.cases.case import Case, Experiment
from coverbench.errors import BenchError
from coverbench.measure import rows
from coverbench.measure.local import Site
from coverbench.results.columns import Row
from coverbench.results.folder import RunFolder
from coverbench.results.store import Store


@dataclass(frozen=True)
class Plan:
    experiments: list[Experiment]
    stores: dict[str, Store]
    pending: list[Case]  # small graphs first, across all configs
    sites: list[Site]

    @property
    def cases(self) -> list[Case]:
        return [case for experiment in self.experiments for case in experiment.cases]


def make_plan(
    experiments: list[Experiment], folder: RunFolder, sites: list[Site], force: bool
) -> Plan:
    """Reads the folder, and changes nothing in it."""
    experiments = datasets.with_local_copies(experiments)
    stores = {experiment.name: _open_store(experiment, folder, sites) for experiment in experiments}
    pending = [
        case
        for experiment in experiments
        for case in experiment.cases
        if force or not _is_saved(case, stores[case.config])
    ]
    return Plan(experiments, stores, sorted(pending, key=lambda case: case.graph.edges), sites)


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
    least = partial(estimates.memory_of, together=False)  # Contenders can always take turns.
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
