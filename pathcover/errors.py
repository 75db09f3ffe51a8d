"""The library's exceptions, and the wording they share."""

import difflib
from collections.abc import Iterable


class GraphError(ValueError):
    """The input is not a graph that can be covered as asked. The message says where and why.

    Examples
    --------
    >>> from pathcover import path_cover
    >>> path_cover([("a", "b", float("nan"))])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    pathcover.errors.GraphError: edge 0 ('a', 'b'): ...
    """


class InvalidCoverError(ValueError):
    """What was passed to `verify` is not a path cover of the graph.

    Examples
    --------
    >>> from pathcover import verify
    >>> verify([("a", "b"), ("b", "c")], [["a", "c"], ["b"]])
    Traceback (most recent call last):
    pathcover.errors.InvalidCoverError: ('a', 'c') is not an edge of the graph
    """


class GuessWarning(UserWarning):
    """The input was read as it is meant, but the reading leaves something out or may surprise.

    Examples
    --------
    To refuse such input, make it an error:

    >>> import warnings
    >>> from pathcover import path_cover
    >>> with warnings.catch_warnings(action="error", category=GuessWarning):
    ...     path_cover([("a", "b", 2), ("b", "c")])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    pathcover.errors.GuessWarning: 1 of the 2 edges have no weight, and were given 1; ...
    """


def unknown(kind: str, name: object, valid: Iterable[str]) -> str:
    """Answer an unknown name with the nearest valid one and the full list."""
    choices = list(dict.fromkeys(valid))
    return f"unknown {kind} {name!r}.{suggestion(name, choices)} Choose from: {', '.join(choices)}"


def suggestion(name: object, valid: Iterable[str]) -> str:
    by_lower_case = {choice.lower(): choice for choice in valid}
    nearest = difflib.get_close_matches(str(name).lower(), by_lower_case, n=1, cutoff=0.4)
    return f" Did you mean {by_lower_case[nearest[0]]!r}?" if nearest else ""
