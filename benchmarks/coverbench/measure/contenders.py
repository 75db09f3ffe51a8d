"""Each algorithm as three steps, of which only the middle one is timed."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from coverbench import names
from coverbench.cases.entrants import Entrant
from coverbench.measure import peers
from coverbench.replica import algorithm1, algorithm2, pairs
from pathcover import Cover, Graph, InvalidCoverError, path_cover, verify
from pathcover.toolkit.graphs import PLAIN_METHODS, cover_of, find_edges, to_indices, to_tuples

REPLICAS = {
    "algorithm1-replica": algorithm1.algorithm1,
    "algorithm2-replica": algorithm2.algorithm2,
}


class Contender(NamedTuple):
    prepare: Callable[[Graph], Any]  # Contenders with the same one share its result.
    run: Callable[[Any], Any]
    to_cover: Callable[[Graph, Any], Cover]
    passes: int = 1  # how many times a sample calls `run`


def contender(entrant: Entrant, timer: str) -> Contender:
    if entrant.plugin:
        return Contender(_as_it_is, entrant.plugin.load(), _from_plugin)
    if entrant.method in names.CONTROLS:  # They stand in for the pair that this timer judges.
        first = built_in("algorithm1" if timer == "clock" else "algorithm1-replica")
        return first._replace(passes=names.CONTROLS[entrant.method])
    return built_in(entrant.method)


def built_in(name: str) -> Contender:
    if name in REPLICAS:
        return Contender(pairs.to_pairs, REPLICAS[name], _from_pairs)
    if name in PLAIN_METHODS:
        return Contender(to_tuples, PLAIN_METHODS[name], _from_tuples)
    if name == "numpy-argsort":
        return Contender(_as_it_is, peers.argsort_and_scan, cover_of)
    if name == "b-suitor":
        return Contender(peers.to_networkit, peers.b_suitor, peers.b_suitor_cover)
    if name == "greedy-1-thread":
        return Contender(_as_it_is, partial(path_cover, threads=1), _already_a_cover)
    return Contender(_as_it_is, partial(path_cover, method=name), _already_a_cover)


def _as_it_is(graph: Graph) -> Graph:
    return graph


def _already_a_cover(graph: Graph, cover: Cover) -> Cover:
    return cover


def _from_tuples(graph: Graph, edges: Any) -> Cover:
    return cover_of(graph, to_indices(edges))


def _from_pairs(graph: Graph, chosen: pairs.Weights) -> Cover:
    return cover_of(graph, pairs.to_indices(graph, chosen))


def _from_plugin(graph: Graph, answer: Any) -> Cover:
    """A plugin may have worked on a reweighted copy, so its edges are weighed again here."""
    try:
        paths = [list(path) for path in (answer.paths if isinstance(answer, Cover) else answer)]
        verify(graph, paths)
    except TypeError:
        kind = type(answer).__name__
        raise InvalidCoverError(f"expected a Cover or lists of vertices, not this {kind}") from None
    steps = [pair for path in paths for pair in pairwise(path)]
    return cover_of(graph, np.sort(find_edges(graph, steps)))
