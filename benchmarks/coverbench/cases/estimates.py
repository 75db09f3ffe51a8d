"""Rough costs of a case, for --dry-run, the progress bar and the memory check.

The constants are round figures near those of the reference run. No result depends on them.
"""

from coverbench import names
from coverbench.cases.case import Case

MICROSECONDS_PER_EDGE = {
    "algorithm1": 1.2,
    "algorithm2": 1.0,
    "algorithm2-literal": 3.0,
    "numpy-argsort": 0.15,
    "greedy-1-thread": 0.02,
    "greedy": 0.02,
    "b-suitor": 0.6,
    "improved": 1.0,
    "exact": 1000.0,
}
UNKNOWN_ALGORITHM, PROFILER_SLOWDOWN, SETTING_UP = 1.0, 3.2, 1.0
BYTES_PER_EDGE = {"algorithm1": 220, "algorithm2": 220, "algorithm2-literal": 500, "b-suitor": 200}
ARRAYS_PER_EDGE, BYTES_PER_NODE, INTERPRETER = 70, 250, 250e6


def seconds(case: Case) -> float:
    per_edge = 0.0
    for name in case.algorithms:
        profiled = name in names.PLAIN_ALGORITHMS or name in case.plugins
        timers = case.timers if profiled else ("clock",)
        runs = sum(1 if timer == "clock" else PROFILER_SLOWDOWN for timer in timers)
        per_edge += runs * MICROSECONDS_PER_EDGE.get(name, UNKNOWN_ALGORITHM)
    return 0.2 + (SETTING_UP + per_edge * case.repeats) * case.graph.edges / 1e6


def memory(case: Case) -> float:
    """The worker's peak, in bytes."""
    per_edge = max(BYTES_PER_EDGE.get(name, ARRAYS_PER_EDGE) for name in case.algorithms)
    per_node = BYTES_PER_NODE if per_edge > ARRAYS_PER_EDGE else ARRAYS_PER_EDGE
    return INTERPRETER + per_edge * case.graph.edges + per_node * case.graph.nodes


def as_duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.1f} s" if seconds < 10 else f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:,.1f} h"


def as_size(size: float) -> str:
    return f"{size / 1e9:,.1f} GB"
