"""Rough costs of a case, for --dry-run, the progress bar and the memory check.

The constants are round figures near those of the reference run. No result depends on them.
"""

from coverbench import names
from coverbench.built_ins import Method
from coverbench.cases.case import Case

UNKNOWN_ALGORITHM, SETTING_UP = 1.0, 0.5
SLOWDOWN = {"clock": 1, "line_profiler": 3, names.TIMER_2020: 5}
SECONDS_TO_START = 0.3  # a process

UNKNOWN_BYTES, GRAPH_BYTES_PER_EDGE, INTERPRETER = 70, 20, 250e6


def seconds(case: Case) -> float:
    per_edge = sum(
        (algorithm.method.microseconds if algorithm.method else UNKNOWN_ALGORITHM) * SLOWDOWN[timer]
        for timer in names.TIMERS
        for algorithm in case.timed_by(timer)
    )
    batches = case.batches(case.could_share_a_core())
    processes = 1 + sum(len(batch.algorithms) for batch in batches if len(batch.algorithms) > 1)
    per_edge = SETTING_UP * processes + per_edge * (case.repeats + 1 - case.first_repeat)
    return SECONDS_TO_START * processes + per_edge * case.graph.edges / 1e6


def memory(case: Case) -> float:
    """The peak in bytes, with the pairing that the case asks for."""
    return memory_of(case, together=True)


def memory_of(case: Case, together: bool) -> float:
    def needs(method: Method | None) -> float:
        per_edge = method.bytes_per_edge if method else UNKNOWN_BYTES
        per_node = method.bytes_per_node if method else UNKNOWN_BYTES
        return per_edge * case.graph.edges + per_node * case.graph.nodes

    batches = case.batches(case.could_share_a_core() if together else ())
    of_batches = [sum(needs(each.method) for each in batch.algorithms) for batch in batches]
    return INTERPRETER + GRAPH_BYTES_PER_EDGE * case.graph.edges + max(of_batches, default=0)


def as_duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.1f} s" if seconds < 10 else f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:,.1f} h"


def as_size(size: float) -> str:
    return f"{size / 1e9:,.1f} GB"
