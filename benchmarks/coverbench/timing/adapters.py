"""Each algorithm as three steps, of which only the middle one is timed."""

from collections.abc import Callable
from functools import partial
from itertools import chain, pairwise
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from coverbench import names, peers
from coverbench.replica import algorithm1, algorithm2, pairs
from coverbench.timing import programs
from coverbench.timing.algorithm import Algorithm
from coverbench.timing.plugins import with_seed
from pathcover import Cover, Graph, InvalidCoverError, path_cover, verify
from pathcover.toolkit.graphs import PLAIN_METHODS, cover_of, find_edges, to_indices, to_tuples

REPLICAS = {
    "algorithm1-replica": algorithm1.algorithm1,
    "algorithm2-replica": algorithm2.algorithm2,
}


class Adapter(NamedTuple):
    prepare: Callable[[Graph], Any]  # Algorithms with the same one share its result.
    run: Callable[[Any], Any]
    to_cover: Callable[[Graph, Any], Cover]
    passes: int = 1  # how many times a sample calls `run`
    # line_profiler follows `run` into the functions of these.
    modules: Callable[[], list[ModuleType]] = list


def adapter_for(algorithm: Algorithm, timer: str, seed: int, scratch: Path) -> Adapter:
    """`scratch` is a folder that lasts as long as the graph is being measured."""
    if plugin := algorithm.plugin:
        function = plugin.load()
        keywords = with_seed(function, algorithm.options, seed)
        bound = partial(function, **keywords) if keywords else function
        return Adapter(_as_it_is, bound, _from_plugin, modules=plugin.loaded_modules)
    if algorithm.program:
        write = partial(programs.write_graph, scratch / "graph.txt")
        return Adapter(write, partial(programs.run, algorithm.program, seed), _from_output)
    if algorithm.method in names.CONTROLS:  # They stand in for the pair that this timer judges.
        first = built_in("algorithm1" if timer == "clock" else "algorithm1-replica")
        return first._replace(passes=names.CONTROLS[algorithm.method])
    return built_in(algorithm.method, **algorithm.options)


def built_in(name: str, **options: Any) -> Adapter:
    if name in REPLICAS:
        return Adapter(pairs.to_pairs, REPLICAS[name], _from_pairs)
    if name in PLAIN_METHODS:
        return Adapter(to_tuples, PLAIN_METHODS[name], _from_tuples)
    if name == "numpy-argsort":
        return Adapter(_as_it_is, peers.argsort_and_scan, cover_of)
    if name == "b-suitor":
        return Adapter(peers.to_networkit, peers.b_suitor, peers.b_suitor_cover)
    if name == "greedy-1-thread":
        return Adapter(_as_it_is, partial(path_cover, threads=1), _already_a_cover)
    return Adapter(_as_it_is, partial(path_cover, method=name, **options), _already_a_cover)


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
