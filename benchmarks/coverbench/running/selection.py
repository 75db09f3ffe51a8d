"""Which graphs --only and --max-edges leave."""

import re
from contextlib import closing
from dataclasses import replace

from coverbench.cases.case import Case
from coverbench.errors import BenchError
from coverbench.running.supervisor import Supervisor


def chosen(
    cases: list[Case], only: str | None, max_edges: int | None = None, timeout: float | None = None
) -> list[Case]:
    """A random graph counts with the edges that it is expected to have."""
    cases = _only(cases, only)
    if max_edges is None:
        return cases
    with closing(Supervisor()) as supervisor:
        sizes = [_edges(case, max_edges, supervisor, timeout) for case in cases]
    if cases and min(sizes) > max_edges:
        raise BenchError(
            f"--max-edges leaves no graph; the smallest has about {min(sizes):,} edges"
        )
    return [case for case, edges in zip(cases, sizes, strict=True) if edges <= max_edges]


def _edges(case: Case, max_edges: int, supervisor: Supervisor, timeout: float | None) -> int:
    """A graph of unknown size is built. If that fails it stays in, so that the run reports it."""
    if case.graph.size_is_known or case.graph.edges > max_edges:
        return case.graph.edges
    built = supervisor.measure(replace(case, algorithms=()), timeout)
    return int(built.statistics.get("edges", 0))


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
