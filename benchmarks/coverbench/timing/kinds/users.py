"""What a user's function and a user's program have in common: nothing about them is trusted."""

from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Any

import numpy as np

from coverbench import provenance
from coverbench.graphs.recipe import digest
from coverbench.timing.algorithm import Algorithm
from pathcover import Cover, Graph, InvalidCoverError, verify
from pathcover.toolkit.graphs import cover_of, find_edges


@dataclass(frozen=True)
class UsersAlgorithm(Algorithm):
    content: str = ""  # a digest of the user's code and files

    is_users = True
    needs_new_process = True

    def code(self) -> str:
        return digest([provenance.code_of(None), self.content])


def cover_from_paths(graph: Graph, answer: Any) -> Cover:
    """Check an answer and weigh it, since the user may have worked on a reweighted copy."""
    try:
        paths = [list(path) for path in (answer.paths if isinstance(answer, Cover) else answer)]
        _check_indices(graph, paths)
        verify(graph, paths, absolute=True)  # Its weights are verified with its cover.
    except TypeError:
        kind = type(answer).__name__
        raise InvalidCoverError(f"expected a Cover or lists of vertices, not this {kind}") from None
    steps = [pair for path in paths for pair in pairwise(path)]
    return cover_of(graph, np.sort(find_edges(graph, steps)))


def _check_indices(graph: Graph, paths: list[list[Any]]) -> None:
    indices = set(range(graph.num_nodes))
    for vertex in chain.from_iterable(paths):
        if vertex not in indices:
            raise InvalidCoverError(
                f"{vertex!r:.40} is not a vertex index: paths hold the numbers 0 to "
                f"{graph.num_nodes - 1}, as `graph.u` and `graph.v` do, and not labels"
            )
