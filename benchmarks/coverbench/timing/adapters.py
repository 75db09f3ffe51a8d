"""Each algorithm as three steps, of which only the middle one is timed."""

from collections.abc import Callable
from functools import partial
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np

from coverbench import names
from coverbench.cases.algorithms import Entrant
from coverbench.replica import algorithm1, algorithm2, pairs
from coverbench.timing import peers, programs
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
        function = entrant.plugin.load()
        bound = partial(function, **entrant.options) if entrant.options else function
        return Contender(_as_it_is, bound, _from_plugin)
    if entrant.program:
        return Contender(programs.write_graph, partial(programs.run, entrant.program), _from_output)
    if entrant.method in names.CONTROLS:  # They stand in for the pair that this timer judges.
        first = built_in("algorithm1" if timer == "clock" else "algorithm1-replica")
        return first._replace(passes=names.CONTROLS[entrant.method])
    return built_in(entrant.method, **entrant.options)


def built_in(name: str, **options: Any) -> Contender:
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
    return Contender(_as_it_is, partial(path_cover, method=name, **options), _already_a_cover)


def _as_it_is(graph: Graph) -> Graph:
    return graph


def _already_a_cover(graph: Graph, cover: Cover) -> Cover:
    return cover


def _from_tuples(graph: Graph, edges: Any) -> Cover:
    return cover_of(graph, to_indices(edges))


def _from_pairs(graph: Graph, chosen: pairs.Weights) -> Cover:
    return cover_of(graph, pairs.to_indices(graph, chosen))


def _from_output(graph: Graph, output: programs.Output) -> Cover:
    return _from_plugin(graph, output.paths())


def _from_plugin(graph: Graph, answer: Any) -> Cover:
    """A plugin may have worked on a reweighted copy, so its edges are weighed again here."""
    try:
        paths = [list(path) for path in (answer.paths if isinstance(answer, Cover) else answer)]
        _check_indices(graph, paths)
        verify(graph, paths)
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
