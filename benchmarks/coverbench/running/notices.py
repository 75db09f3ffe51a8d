"""What a run says of the saved rows before it begins."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from coverbench.cases.case import Case
from coverbench.results.columns import Row
from coverbench.running.local import Site
from coverbench.running.plan import Plan, answering, saved_repeats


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
    """How many saved rows no longer answer each config and why, and what the run leaves undone."""
    chosen = set(map(str, plan.cases))
    for experiment in plan.experiments:
        cases = {case.graph.name: case for case in experiment.cases}
        store, leaving = plan.stores[experiment.name], plan.retiring[experiment.name]
        reasons = Counter[str]()
        for graph, stale in leaving.items():
            reasons[_why_stale(stale, cases.get(graph), plan.sites)] += len(stale)
        for reason, count in reasons.items():
            yield f"{experiment.name}: {count:,} saved rows are stale and retire, because {reason}."
        left_out = [case for case in experiment.cases if str(case) not in chosen]
        begun = [case for case in left_out if store.rows(case.graph.name)]
        if count := sum(
            saved_repeats(case, answering(plan, case), store) < case.repeats for case in begun
        ):
            yield (
                f"{experiment.name}: this run leaves out {count} graphs whose saved rows are stale "
                "or incomplete. They stay as they are; run it without --only or --max-edges to "
                "measure them."
            )


def _why_stale(rows: list[Row], case: Case | None, sites: list[Site]) -> str:
    if case is None:
        return "the config no longer lists their graphs"
    if rows[0]["machine"] not in {site.machine["id"] for site in sites}:
        return "they are from another machine, or other versions of Python or a package"
    if rows[0]["fingerprint"] == case.fingerprint():
        surplus = all(row["repeat"] > case.repeats for row in rows)
        return "the config asks for fewer repeats" if surplus else "--jobs differs"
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
    if case.graph.content:
        return "the settings changed, or the code or the files of the generator"
    if case.bound:
        return "the settings or the graph changed, or the code of the bound"
    return "the settings or the graph changed"
