"""Decide what a run has to measure, given what its folder holds already."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from coverbench import names
from coverbench.cases import datasets, estimates
from coverbench.cases.case import Case, Experiment
from coverbench.errors import BenchError
from coverbench.names import Status
from coverbench.results.columns import Row
from coverbench.results.folder import RunFolder
from coverbench.results.store import Store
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
    cases = _only([case for each in experiments for case in each.cases], options.only)
    chosen = set(map(str, cases))
    stores = {each.name: _open_store(each, chosen, folder, sites) for each in experiments}
    again = _forced(cases, folder) if options.force else set()
    pending = []
    for case in cases:
        saved = 0 if str(case) in again else _saved_repeats(case, stores[case.config])
        if saved < case.repeats:
            # On a cluster, further repeats might be taken on another machine.
            pending.append(replace(case, first_repeat=saved + 1 if len(sites) == 1 else 1))
    return Plan(experiments, stores, cases, sorted(pending, key=lambda c: c.graph.edges), sites)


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
        return "the list of algorithms changed, and a graph's algorithms are timed together"
    return "the settings or the graph changed" + ", or the code of the bound" * case.bound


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


def lack_of_memory(case: Case, sites: list[Site]) -> str:
    """What the case needs even if its algorithms take turns; empty if a machine has that."""
    memory = max(site.machine["memory_gb"] for site in sites) * 1e9
    if (least := estimates.memory_of(case, together=False)) <= memory:
        return ""
    needs, has = map(estimates.as_size, (least, memory))
    return f"needs an estimated {needs} of memory, and the machine has {has}"


def check_memory(plan: Plan) -> None:
    """Refuse a user's config that does not fit. Of a shipped one, what fits is measured."""
    for case in reversed(plan.pending):
        if case.config not in names.SHIPPED_CONFIGS and (lack := lack_of_memory(case, plan.sites)):
            raise BenchError(f"{case} {lack}. Nothing was measured; leave it out, or use --only")


def describe(plan: Plan) -> str:
    """The listing of --dry-run."""
    width = max(len(str(case)) for case in plan.cases)
    lines = [f"{'graph':{width}}  {'edges':>13}  {'time':>9}  {'memory':>8}  (estimates)"]
    fitting = [case for case in plan.pending if not lack_of_memory(case, plan.sites)]
    times = {str(case): "too large" for case in plan.pending}
    times |= {str(case): estimates.as_duration(estimates.seconds(case)) for case in fitting}
    sizes = {str(case): _likely_memory(case, plan.sites) for case in plan.cases}
    for case in sorted(plan.cases, key=lambda case: case.graph.edges):
        time, size = times.get(str(case), "saved"), estimates.as_size(sizes[str(case)])
        lines.append(f"{case!s:{width}}  {case.graph.edges:13,}  {time:>9}  {size:>8}")
    seconds = list(map(estimates.seconds, fitting))
    total = estimates.as_duration(max([sum(seconds) / sum(s.jobs for s in plan.sites), *seconds]))
    peak = estimates.as_size(max((sizes[str(case)] for case in fitting), default=0))
    return "\n".join([*lines, f"{len(fitting)} graphs to measure: about {total} and {peak}."])


def _likely_memory(case: Case, sites: list[Site]) -> float:
    """Its algorithms take turns if they do not fit at once."""
    memory, together = (
        max(site.machine["memory_gb"] for site in sites) * 1e9,
        estimates.memory(case),
    )
    return together if together <= memory else estimates.memory_of(case, together=False)
