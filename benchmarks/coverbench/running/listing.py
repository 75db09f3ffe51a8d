"""The listing of --dry-run."""

from coverbench.cases import estimates
from coverbench.cases.case import Case
from coverbench.running.local import Site
from coverbench.running.obstacles import lack_of_memory, most_memory
from coverbench.running.plan import Plan

UNKNOWN = "unknown"


def describe(plan: Plan) -> str:
    width = max(len(str(case)) for case in plan.cases)
    lines = [f"{'graph':{width}}  {'edges':>13}  {'time':>9}  {'memory':>8}  (estimates)"]
    fitting = {str(case): case for case in plan.pending if not lack_of_memory(case, plan.sites)}
    pending = set(map(str, plan.pending))
    for case in sorted(plan.cases, key=lambda case: case.graph.edges):
        edges, time, size = _estimates(fitting.get(str(case), case), plan.sites)
        if str(case) not in fitting:
            time = "too large" if str(case) in pending else "saved"
        lines.append(f"{case!s:{width}}  {edges:>13}  {time:>9}  {size:>8}")
    return "\n".join([*lines, _total(list(fitting.values()), plan.sites)])


def _estimates(case: Case, sites: list[Site]) -> tuple[str, str, str]:
    if not case.graph.size_is_known:
        return UNKNOWN, UNKNOWN, UNKNOWN
    time = estimates.as_duration(estimates.seconds(case))
    return f"{case.graph.edges:,}", time, estimates.as_size(_likely_memory(case, sites))


def _total(cases: list[Case], sites: list[Site]) -> str:
    known = [case for case in cases if case.graph.size_is_known]
    if cases and not known:
        return f"{len(cases)} graphs to measure. Their sizes are unknown until they are built."
    seconds = list(map(estimates.seconds, known))
    total = estimates.as_duration(max([sum(seconds) / sum(s.jobs for s in sites), *seconds]))
    peak = estimates.as_size(max((_likely_memory(case, sites) for case in known), default=0))
    text = f"{len(cases)} graphs to measure: about {total} and {peak}"
    if len(known) < len(cases):
        text += f", without the {len(cases) - len(known)} whose size is unknown"
    return f"{text}."


def _likely_memory(case: Case, sites: list[Site]) -> float:
    """Its algorithms take turns if they do not fit at once."""
    together = estimates.memory(case)
    if together <= most_memory(sites):
        return together
    return estimates.memory_of(case, together=False)
