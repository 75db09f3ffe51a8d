"""Decide what a run has to measure, given what its folder holds already."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from coverbench import machine
from coverbench.cases import datasets
from coverbench.cases.case import Case, Experiment
from coverbench.errors import BenchError
from coverbench.graphs.download import Downloader
from coverbench.names import Status
from coverbench.results.columns import Row
from coverbench.results.folder import RunFolder
from coverbench.results.store import Store
from coverbench.running import obstacles
from coverbench.running.local import Site
from coverbench.running.obstacles import Kept, Obstacle
from coverbench.running.options import Options
from pathcover.toolkit.text import tell


@dataclass(frozen=True)
class Plan:
    experiments: list[Experiment]
    stores: dict[str, Store]
    cases: list[Case]  # those that --only leaves
    pending: list[Case]  # small graphs first, across all configs
    sites: list[Site]
    # Both are by the name of the case.
    obstacles: dict[str, Obstacle] = field(default_factory=dict)
    kept: dict[str, Kept] = field(default_factory=dict)


def make_plan(
    experiments: list[Experiment], folder: RunFolder, sites: list[Site], options: Options
) -> Plan:
    """Reads the folder, and changes nothing in it. Unless it is a dry run, it fetches datasets."""
    experiments = datasets.with_local_copies(experiments)
    cases = _only([case for each in experiments for case in each.cases], options.only)
    chosen = set(map(str, cases))
    known = folder.machines()
    sites = [site._replace(machine=machine.as_known(site.machine, known)) for site in sites]
    stores = {each.name: _open_store(each, chosen, folder, sites) for each in experiments}
    again = _forced(cases, folder) if options.force else set()
    downloader = None if options.dry_run else Downloader(options.downloads)
    plan = Plan(experiments, stores, cases, [], sites)
    for case in sorted(cases, key=lambda case: case.graph.edges):
        is_forced = str(case) in again
        if is_forced or _saved_repeats(case, stores[case.config]) < case.repeats:
            _add(plan, case, is_forced, downloader)
    return plan


def _add(plan: Plan, case: Case, is_forced: bool, downloader: Downloader | None) -> None:
    """Add what is left to measure of the case, once the rows that must stay have been kept."""
    store = plan.stores[case.config]
    case, obstacle = obstacles.prepared(case, plan.sites, downloader)
    if obstacle:
        plan.obstacles[str(case)] = obstacle
    true_rows = [row for row in store.found(case.graph.name) if _is_true(case, row)]
    if kept := obstacles.to_keep(case, true_rows, obstacle):
        store.keep(case.graph.name, kept.rows)
        plan.kept[str(case)] = kept
        case = replace(case, kept_timers=frozenset(row["timer"] for row in kept.rows))
        if obstacle or not any(case.batches(without=case.not_installed())):
            return
    saved = 0 if is_forced else _saved_repeats(case, store)
    if saved < case.repeats:
        # On a cluster, further repeats might be taken on another machine.
        plan.pending.append(replace(case, first_repeat=saved + 1 if len(plan.sites) == 1 else 1))


def _only(cases: list[Case], text: str | None) -> list[Case]:
    """The graphs whose names hold `text` as whole words; or else to start one; or anywhere."""
    if not text:
        return cases
    start = r"(?<![^\W_])" if text[0].isalnum() else ""
    for before, after in ((start, r"(?![^\W_]|\.\d)"), (start, ""), ("", "")):
        pattern = re.compile(before + re.escape(text) + after, re.IGNORECASE)
        if chosen := [case for case in cases if pattern.search(case.graph.name)]:
            return chosen
    some = ", ".join(repr(case.graph.name) for case in cases[:3])
    raise BenchError(f"--only: no graph's name contains {text!r}. They are like {some}")


def _forced(cases: list[Case], folder: RunFolder) -> set[str]:
    """All of them, unless a forced run of the same graphs was interrupted and left some."""
    asked, left = folder.unfinished()
    if left and asked == [str(case) for case in cases]:
        tell("Going on with the forced run that was interrupted.")
        return set(left)
    return set(map(str, cases))


def kept_rows(plan: Plan) -> Iterator[str]:
    """Which saved rows stay because they cannot be measured again."""
    graphs = defaultdict(list)
    for case in plan.cases:
        if kept := plan.kept.get(str(case)):
            timers = " and ".join(sorted({row["timer"] for row in kept.rows}))
            graphs[case.config, timers, kept.reason].append(case.graph.name)
    for (config, timers, reason), which in graphs.items():
        whose = which[0] if len(which) == 1 else f"{len(which)} graphs"
        yield (
            f"{config}: kept the saved rows of {whose} for the timer {timers}. They cannot be "
            f"measured again, because {reason}."
        )


def retirements(plan: Plan) -> Iterator[str]:
    """How many saved rows no longer answer each config and why, and what --only leaves undone."""
    chosen = set(map(str, plan.cases))
    for experiment in plan.experiments:
        cases = {case.graph.name: case for case in experiment.cases}
        store = plan.stores[experiment.name]
        leaving = defaultdict(list)
        for row in store.leaving():
            leaving[row["graph"]].append(row)
        reasons = Counter[str]()
        for graph, stale in leaving.items():
            reasons[_why_stale(stale, cases.get(graph), plan.sites)] += len(stale)
        for reason, count in reasons.items():
            yield f"{experiment.name}: {count:,} saved rows are stale and retire, because {reason}."
        left_out = [case for case in experiment.cases if str(case) not in chosen]
        begun = [
            case for case in left_out if case.graph.name in leaving or store.rows(case.graph.name)
        ]
        if count := sum(_saved_repeats(case, store) < case.repeats for case in begun):
            yield (
                f"{experiment.name}: --only leaves out {count} graphs that no longer have all the "
                "rows that the config asks for. Those still true are kept; run it without --only "
                "to measure the rest."
            )


def _why_stale(rows: list[Row], case: Case | None, sites: list[Site]) -> str:
    if case is None:
        return "the config no longer lists their graphs"
    if rows[0]["machine"] not in {site.machine["id"] for site in sites}:
        return "they are from another machine, or other versions of Python or a package"
    if rows[0]["fingerprint"] == case.fingerprint():
        surplus = all(row["repeat"] > case.repeats for row in rows)
        return "the config asks for fewer repeats" if surplus else "--jobs differs"
    if not any(row["code"] for row in rows):
        return "they are from an earlier release"
    codes = {row["algorithm"]: row["code"] for row in rows}
    edited = [
        each.name for each in case.algorithms if codes.get(each.name, each.code()) != each.code()
    ]
    if edited:
        return f"the code or the files of {', '.join(edited)} changed"
    if str(rows[0]["fingerprint"]).startswith(case.graph_fingerprint()):
        return (
            "the list of algorithms or a peer changed, and a graph's algorithms are timed together"
        )
    if case.bound:
        return "the settings or the graph changed, or the code of the bound"
    return "the settings or the graph changed"


def _open_store(
    experiment: Experiment, chosen: set[str], folder: RunFolder, sites: list[Site]
) -> Store:
    store = Store(folder, experiment.name)
    for case in experiment.cases:
        settings = {(site.machine["id"], site.jobs_for(case)) for site in sites}
        answers = partial(_answers, case.fingerprint(), case.repeats, settings)
        # A graph that is measured now gets all its rows at once, so that they form pairs.
        store.select(
            case.graph.name, answers, answers if str(case) in chosen else partial(_is_true, case)
        )
    return store


def _answers(fingerprint: str, repeats: int, settings: set[tuple[str, int]], row: Row) -> bool:
    same = row["fingerprint"] == fingerprint and (row["machine"], row["jobs"]) in settings
    return same and (row["repeat"] or 0) <= repeats


def _is_true(case: Case, row: Row) -> bool:
    """Whether the config still asks for this sample, of the same graph and the same code."""
    if not str(row["fingerprint"]).startswith(case.graph_fingerprint()):
        return False
    return (row["repeat"] or 0) <= case.repeats and any(
        (each.name, each.code()) == (row["algorithm"], row["code"])
        and row["timer"] in (None, *each.timers)
        for each in case.algorithms
    )


def _saved_repeats(case: Case, store: Store) -> int:
    """How many of the first repeats have each of their samples once. After a failure, none."""
    if not store.has_degrees(case.graph.name, case.fingerprint()):
        return 0
    rows = store.rows(case.graph.name)
    saved_as_absent = {
        (row["algorithm"], row["timer"] or "clock")
        for row in rows
        if row["status"] == Status.NOT_INSTALLED
    }
    absent = saved_as_absent and saved_as_absent & case.not_installed().keys()
    rows = [row for row in rows if (row["algorithm"], row["timer"] or "clock") not in absent]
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
