"""The library's exceptions, and the wording they share."""

import difflib
from collections.abc import Iterable


class GraphError(ValueError):
    """The input is not a graph that can be covered as asked. The message says where and why."""


class InvalidCoverError(ValueError):
    """What was passed to `verify` is not a path cover of the graph."""


class GuessWarning(UserWarning):
    """The input did not say how to read it. The message says what was taken, and how to choose."""


def unknown(kind: str, name: object, valid: Iterable[str]) -> str:
    """Answer an unknown name with the nearest valid one and the full list."""
    by_lower_case = {choice.lower(): choice for choice in valid}
    nearest = difflib.get_close_matches(str(name).lower(), by_lower_case, n=1, cutoff=0.4)
    hint = f" Did you mean {by_lower_case[nearest[0]]!r}?" if nearest else ""
    return f"unknown {kind} {name!r}.{hint} Choose from: {', '.join(by_lower_case.values())}"
