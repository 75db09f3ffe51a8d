"""Decide what a run has to measure, given what its folder holds already."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace

from coverbench import machine
from coverbench.cases import datasets
from coverbench.cases.case import Case, Experiment
from coverbench.graphs.download import Downloader
from coverbench.names import Status
from coverbench.results.columns import Row, good
from coverbench.results.folder import RunFolder
from coverbench.results.store import Store
from coverbench.running import obstacles, selection
from coverbench.running.local import Site
from coverbench.running.obstacles import Kept, Obstacle
from coverbench.running.options import Options
from pathcover.toolkit.text import tell


@dataclass(frozen=True)
class Plan:
    experiments: list[Experiment]
    stores: dict[str, Store]
    cases: list[Case]  # those that --only and --max-edges leave
    sites: list[Site]
    again: set[str]  # the names of the cases that are measured although they may be saved
    pending: list[Case] = field(default_factory=list)  # small graphs first, across all configs
    # These are by the name of the case.
    obstacles: dict[str, Obstacle] = field(default_factory=dict)
    kept: dict[str, Kept] = field(default_factory=dict)
    # The samples that retire, by config and then by graph.
    retiring: dict[str, dict[str, list[Row]]] = field(default_factory=lambda: defaultdict(dict))


def make_plan(
    experiments: list[Experiment], folder: RunFolder, sites: list[Site], options: Options
) -> Plan:
    """Reads the folder, and changes nothing in it. Unless it is a dry run, it fetches datasets."""
    experiments = datasets.with_local_copies(experiments)
    listed = [case for each in experiments for case in each.cases]
    cases = selection.chosen(listed, options.only, options.max_edges, options.timeout)
    known = folder.machines()
    sites = [site._replace(machine=machine.as_known(site.machine, known)) for site in sites]
    stores = {each.name: Store(folder, each.name) for each in experiments}
    again = _to_measure_again(cases, folder, options.force)
    downloader = None if options.dry_run else Downloader(options.downloads)
    plan, selected = Plan(experiments, stores, cases, sites, again), {}
    for case in sorted(cases, key=lambda case: case.graph.edges):
        selected[str(case)] = _plan_case(plan, case, str(case) in again, downloader)
    for experiment in experiments:
        store = stores[experiment.name]
        # A graph that is left out keeps its rows, stale or not: nothing would take their place.
        rows = {
            case.graph.name: selected.get(str(case), store.rows(case.graph.name))
            for case in experiment.cases
        }
        for graph in dict.fromkeys([*rows, *store.graphs]):
            if retiring := store.select(graph, rows.get(graph, [])):
                plan.retiring[experiment.name][graph] = retiring
    return plan


def _plan_case(plan: Plan, case: Case, is_forced: bool, downloader: Downloader | None) -> list[Row]:
    """Add what is left to measure of the case to the plan. Returns the saved rows that stay."""
    store, rows = plan.stores[case.config], answering(plan, case)
    if not is_forced and saved_repeats(case, rows, store) >= case.repeats:
        return rows
    case, obstacle = obstacles.prepared(case, plan.sites, downloader)
    if obstacle:
        plan.obstacles[str(case)] = obstacle
    if kept := obstacles.to_keep(case, _still_true(plan, case), obstacle):
        plan.kept[str(case)] = kept
        case = replace(case, kept_timers=frozenset(row["timer"] for row in kept.rows))
        rows = [row for row in rows if row["timer"] not in (None, *case.kept_timers)] + kept.rows
        if obstacle or not any(case.batches(without=case.not_installed())):
            return rows
    saved = 0 if is_forced else saved_repeats(case, rows, store)
    if saved < case.repeats:
        # On a cluster, further repeats might be taken on another machine.
        plan.pending.append(replace(case, first_repeat=saved + 1 if len(plan.sites) == 1 else 1))
    return rows


def answering(plan: Plan, case: Case) -> list[Row]:
    """The saved rows that measuring the case now would give."""
    fingerprint = case.fingerprint()
    places = {(site.machine["id"], site.jobs_for(case)) for site in plan.sites}
    return [
        row
        for row in plan.stores[case.config].available(case.graph.name)
        if row["fingerprint"] == fingerprint
        and (row["machine"], row["jobs"]) in places
        and (row["repeat"] or 0) <= case.repeats
    ]


def _still_true(plan: Plan, case: Case) -> list[Row]:
    """The samples in the CSV that the config asks for, of the same graph and the same code."""
    graph = case.graph_fingerprint()
    asked = {(each.name, each.code(), timer) for each in case.algorithms for timer in each.timers}
    return [
        row
        for row in good(plan.stores[case.config].rows(case.graph.name))
        if str(row["fingerprint"]).startswith(graph)
        and (row["algorithm"], row["code"], row["timer"]) in asked
        and row["repeat"] <= case.repeats
    ]


def _to_measure_again(cases: list[Case], folder: RunFolder, force: bool) -> set[str]:
    """The cases that an interrupted forced run has left, or with `force` all of them.

    The very command that was interrupted goes on too, and does not start over.
    """
    names, (asked, left) = list(map(str, cases)), folder.unfinished()
    owed = set(left).intersection(names)
    if force and not (owed and asked == names):
        return set(names)
    if owed:
        tell("Going on with the forced run that was interrupted.")
    return owed


def saved_repeats(case: Case, rows: list[Row], store: Store) -> int:
    """How many of the first repeats have each of their samples once. After a failure, none."""
    if not store.has_degrees(case.graph.name, case.fingerprint()):
        return 0
    saved_as_absent = {
        (row["algorithm"], row["timer"]) for row in rows if row["status"] == Status.NOT_INSTALLED
    }
    absent = saved_as_absent and saved_as_absent & case.not_installed().keys()
    rows = [row for row in rows if (row["algorithm"], row["timer"]) not in absent]
    if any(row["status"] != Status.OK for row in rows):
        return 0
    found = Counter((row["algorithm"], row["timer"], row["repeat"]) for row in rows)
    lacking = (
        batch.repeat
        for batch in case.batches(without=absent)
        for each in batch.algorithms
        if found[each.name, batch.timer, batch.repeat] != 1
    )
    return min(lacking, default=case.repeats + 1) - 1
