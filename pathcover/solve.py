"""The one entry point to every method."""

import math
import numbers
import warnings
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from pathcover.algorithms.greedy import greedy
from pathcover.algorithms.improved import improved
from pathcover.algorithms.paper.algorithm1 import algorithm1
from pathcover.algorithms.paper.algorithm2 import algorithm2
from pathcover.algorithms.paper.algorithm2_literal import algorithm2_literal
from pathcover.algorithms.paper.edge_tuples import PlainMethod, to_indices, to_tuples
from pathcover.cover import Cover, cover_of
from pathcover.directions import solvable
from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph, count_negative
from pathcover.inputs.objects import as_graph

PLAIN_METHODS: dict[str, PlainMethod] = {
    "algorithm1": algorithm1,
    "algorithm2": algorithm2,
    "algorithm2-literal": algorithm2_literal,
}
METHODS = (*PLAIN_METHODS, "greedy", "improved", "matching", "exact")


def path_cover(
    graph: Any,
    method: str = "greedy",
    *,
    weight: Hashable = "weight",
    absolute: bool = False,
    directed: bool | None = None,
    threads: int | None = None,
    effort: float = 1,
    time_limit: float = 60,
) -> Cover:
    """Cover the vertices of `graph` with disjoint paths of large total weight.

    Args:
        graph: A `Graph`, a networkx graph, a matrix, a DataFrame or a list of edges. It is never
            changed.
        method: "greedy" gives at least half the optimum, quickest. "improved" gives a heavier
            cover in near-linear time. "matching" gives at least 2/3 of the optimum, and "exact"
            the optimum of a small graph. "algorithm1", "algorithm2" and "algorithm2-literal"
            give greedy's cover in plain Python.
        weight: The edge attribute or column that holds the weights. None makes every weight 1.
        absolute: Use the weights' magnitudes. Otherwise a negative edge is never chosen.
        directed: Make each path follow its arcs; an undirected edge gives both. "greedy" then
            gives at least 1/3, and "matching" the optimum if there is no cycle, 2/3 if there are
            no opposite arcs, and otherwise 1/2. By default a graph is undirected, even a DiGraph,
            unless it came from `read_graph(..., directed=True)`.
        threads: The most threads to use; by default the usable cores, up to 8. The cover is the
            same for every number.
        effort: How hard "improved" tries; its work grows at most in proportion.
        time_limit: The seconds for which "exact" or "matching" searches. When they run out it
            warns and returns its best cover, with `upper_bound` set.

    >>> import networkx
    >>> characters = networkx.les_miserables_graph()
    >>> greedy, best = path_cover(characters), path_cover(characters, "exact")
    >>> best.optimal and best.weight / 2 <= greedy.weight <= best.weight
    True
    """
    check_options(method, threads, effort, time_limit)
    graph = as_graph(graph, weight, absolute, directed)
    if graph._directed and method in PLAIN_METHODS:
        raise GraphError(f"{method} is the paper's own and takes no directed graph; use 'greedy'")
    if negative := count_negative(graph):
        warnings.warn(
            f"{negative:,} {'edge has' if negative == 1 else 'edges have'} a negative weight and "
            "cannot be used; pass absolute=True (--abs on the command line) to use magnitudes",
            stacklevel=2,
        )
    cover = _solve(solvable(graph), method, threads, effort, time_limit)
    return replace(cover, _graph=graph, _weight_name=weight, _absolute=absolute)


def _solve(graph: Graph, method: str, threads: int | None, effort: float, seconds: float) -> Cover:
    if method == "greedy":
        return cover_of(graph, greedy(graph, threads))
    if method == "improved":
        return cover_of(graph, improved(graph, effort, threads))
    if method in PLAIN_METHODS:
        return cover_of(graph, to_indices(PLAIN_METHODS[method](to_tuples(graph))))
    # SciPy's optimisers are slow to load.
    from pathcover.algorithms.exact import exact
    from pathcover.algorithms.matching import matching

    if method == "exact":
        if not (cover := exact(graph, seconds)).optimal:
            _warn_unfinished(f"not proven optimal within {seconds:g} s", cover)
        return cover
    cover, finished = matching(graph, seconds)
    if not finished:
        proven = (
            "still proves" if 3 * cover.weight >= 2 * (cover.upper_bound or 0) else "does not prove"
        )
        _warn_unfinished(
            f"no heaviest subgraph within {seconds:g} s", cover, f", which {proven} 2/3"
        )
    return cover


def _warn_unfinished(what: str, cover: Cover, more: str = "") -> None:
    warnings.warn(
        f"{what}: the cover weighs {cover.weight:.15g} and the optimum at most "
        f"{cover.upper_bound:.15g}{more}",
        stacklevel=4,
    )


def check_options(
    method: str, threads: int | None = None, effort: float = 1, time_limit: float = 60
) -> None:
    if method not in METHODS:
        raise GraphError(unknown("method", method, METHODS))
    if threads is not None and not (isinstance(threads, numbers.Integral) and threads >= 1):
        raise GraphError(f"threads must be a whole number from 1 up, but is {threads!r}")
    if not 0 < effort < math.inf:
        raise GraphError(f"effort must be a positive number, but is {effort!r}")
    if not time_limit >= 0:
        raise GraphError(f"the time limit must be 0 or more seconds, but is {time_limit!r}")
