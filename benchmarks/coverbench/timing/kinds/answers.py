"""From what a user's algorithm answers to a cover: edge indices, pairs of vertices, or paths."""

from collections.abc import Iterable
from itertools import chain, pairwise
from numbers import Integral
from typing import Any

import numpy as np

from pathcover import Cover, Graph, InvalidCoverError, verify
from pathcover.toolkit.graphs import Array, cover_of, find_edges

SEQUENCES = (list, tuple, range, np.ndarray)


def plain_data(answer: Any) -> Any:
    """The answer, with all the work done that it has put off. This is timed, so it only looks."""
    if type(answer) is Cover or (type(answer) is np.ndarray and answer.dtype != object):
        return answer
    if isinstance(answer, Cover):
        answer = answer.paths
    if not _is_iterable(answer):
        return answer
    items = answer if type(answer) in SEQUENCES else list(answer)
    if all(kind in SEQUENCES or issubclass(kind, Integral) for kind in set(map(type, items))):
        return items
    return [list(item) if _is_iterable(item) else item for item in items]


def _is_iterable(value: Any) -> bool:
    return isinstance(value, Iterable) or (hasattr(value, "__getitem__") and not np.isscalar(value))


def holds_edges(answer: Any) -> bool:
    """Whether plain data gives the chosen edges, so that no time went into building paths."""
    return isinstance(answer, Cover) or _are_indices(answer) or _are_pairs(answer)


def _are_indices(answer: Any) -> bool:
    return isinstance(answer, SEQUENCES) and all(
        issubclass(kind, Integral) and kind is not bool for kind in set(map(type, answer))
    )


def _are_pairs(answer: Any) -> bool:
    return isinstance(answer, SEQUENCES) and all(
        isinstance(item, SEQUENCES) and len(item) == 2 for item in answer
    )


def cover_from_answer(graph: Graph, answer: Any) -> Cover:
    """Weigh plain data, since the user may have worked on a reweighted copy.

    Whether chosen edges form paths is left to the verification that every cover gets.
    """
    if _are_indices(answer):
        return cover_of(graph, np.sort(_edge_indices(graph, answer)))
    if _are_pairs(answer):
        _check_vertices(graph, answer)
        return cover_of(graph, np.sort(find_edges(graph, [(int(u), int(v)) for u, v in answer])))
    return cover_from_paths(graph, answer.paths if isinstance(answer, Cover) else answer)


def cover_from_paths(graph: Graph, answer: Any) -> Cover:
    try:
        paths = [list(path) for path in answer]
    except TypeError:
        raise InvalidCoverError(
            "expected edge indices, pairs of vertices, paths or a Cover, "
            f"not this {type(answer).__name__}"
        ) from None
    _check_vertices(graph, paths)
    verify(graph, paths, absolute=True)  # Its weights are verified with its cover.
    steps = [pair for path in paths for pair in pairwise(path)]
    return cover_of(graph, np.sort(find_edges(graph, steps)))


def _edge_indices(graph: Graph, answer: Any) -> Array:
    for index in (min(answer), max(answer)) if len(answer) else ():
        if not 0 <= index < len(graph.u):
            raise InvalidCoverError(
                f"{index} is not an edge index: a flat sequence holds positions in `graph.u`, "
                f"from 0 to {len(graph.u) - 1}"
            )
    return np.array(answer, np.int64)


def _check_vertices(graph: Graph, paths: Iterable[Iterable[Any]]) -> None:
    indices = set(range(graph.num_nodes))
    for vertex in chain.from_iterable(paths):
        if _is_iterable(vertex) or vertex not in indices:
            raise InvalidCoverError(
                f"{vertex!r:.40} is not a vertex index: pairs and paths hold the numbers 0 to "
                f"{graph.num_nodes - 1}, as `graph.u` and `graph.v` do, and not labels"
            )
