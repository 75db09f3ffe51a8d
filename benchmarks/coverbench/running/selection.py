"""Which graphs --only and --max-edges leave."""

import re

from coverbench.cases.case import Case
from coverbench.errors import BenchError


def chosen(cases: list[Case], only: str | None, max_edges: int | None = None) -> list[Case]:
    """A random graph counts with the edges that it is expected to have."""
    cases = _only(cases, only)
    small = [case for case in cases if max_edges is None or case.graph.edges <= max_edges]
    if cases and not small:
        least = min(case.graph.edges for case in cases)
        raise BenchError(f"--max-edges leaves no graph; the smallest has about {least:,} edges")
    return small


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
