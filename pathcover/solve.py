"""The one entry point to every method."""

import math
import numbers
import time
import warnings
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from pathcover.algorithms.greedy import greedy
from pathcover.algorithms.improved import improved
from pathcover.algorithms.minimum import least_weight, lightest_first
from pathcover.algorithms.paper.algorithm1 import algorithm1
from pathcover.algorithms.paper.algorithm2 import algorithm2
from pathcover.algorithms.paper.algorithm2_literal import algorithm2_literal
from pathcover.algorithms.paper.edge_tuples import PlainMethod, to_indices, to_tuples
from pathcover.cover import Cover, cover_of
from pathcover.directions import solvable
from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph, count_negative
from pathcover.inputs.objects import as_graph
from pathcover.kernels.jit import Array

PLAIN_METHODS: dict[str, PlainMethod] = {
    "algorithm1": algorithm1,
    "algorithm2": algorithm2,
    "algorithm2-literal": algorithm2_literal,
}
METHODS = (*PLAIN_METHODS, "greedy", "improved", "matching", "exact")
DEFAULT_SECONDS = {"matching": 60, "exact": 60}


def path_cover(
    graph: Any,
    method: str = "greedy",
    *,
    weight: Hashable = "weight",
    absolute: bool = False,
    directed: bool | None = None,
    minimize: bool = False,
    threads: int | None = None,
    effort: float = 1,
    time_limit: float | None = None,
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
        minimize: Look for the fewest paths, and among those the least weight. Negative weights are
            usable, and in a dense matrix a zero is a cost and infinity is no edge. The guarantees
            above do not hold for cost, but "matching" still solves a digraph without cycles.
        threads: The most threads to use; by default the usable cores, up to 8. The cover is the
            same for every number.
        effort: How hard "improved" tries; its work grows at most in proportion.
        time_limit: The seconds for which "improved", "matching" or "exact" searches; by default
            60 for the last two. When they run out it warns, and returns its best cover.

    >>> import networkx
    >>> characters = networkx.les_miserables_graph()
    >>> greedy, best = path_cover(characters), path_cover(characters, "exact")
    >>> best.optimal and best.weight / 2 <= greedy.weight <= best.weight
    True
    """
    check_options(method, threads, effort, time_limit)
    graph = as_graph(graph, weight, absolute, directed, minimize)
    if graph._directed and method in PLAIN_METHODS:
        raise GraphError(f"{method} is the paper's own and takes no directed graph; use 'greedy'")
    if not minimize and (negative := count_negative(graph)):
        warnings.warn(
            f"{negative:,} {'edge has' if negative == 1 else 'edges have'} a negative weight and "
            "cannot be used; pass absolute=True (--abs on the command line) to use magnitudes",
            stacklevel=2,
        )
    split = solvable(graph)
    if method == "greedy" or method in PLAIN_METHODS:
        edges = _greedy(lightest_first(split) if minimize else split, method, threads)
        cover = cover_of(split, edges)
    else:
        seconds = DEFAULT_SECONDS.get(method, math.inf) if time_limit is None else time_limit
        cover = _search(split, method, minimize, threads, effort, seconds)
    return replace(cover, _graph=graph, _weight_name=weight, _absolute=absolute, _minimize=minimize)


def _greedy(graph: Graph, method: str, threads: int | None) -> Array:
    if method in PLAIN_METHODS:
        return to_indices(PLAIN_METHODS[method](to_tuples(graph)))
    return greedy(graph, threads)


def _search(
    graph: Graph, method: str, minimize: bool, threads: int | None, effort: float, seconds: float
) -> Cover:
    deadline, finished = time.monotonic() + seconds, True

    def heaviest(weighted: Graph) -> Cover:
        nonlocal finished
        left = max(deadline - time.monotonic(), 0)
        cover, finished = _heaviest(weighted, method, threads, effort, left)
        return cover

    cover = least_weight(graph, heaviest) if minimize else heaviest(graph)
    if not finished:
        warnings.warn(_unfinished(method, seconds, cover), stacklevel=3)
    return replace(cover, optimal=False) if method == "improved" else cover


def _heaviest(
    graph: Graph, method: str, threads: int | None, effort: float, seconds: float
) -> tuple[Cover, bool]:
    """Also says whether the method finished in time."""
    if method == "improved":
        return improved(graph, effort, threads, seconds)
    # SciPy's optimisers are slow to load.
    from pathcover.algorithms.exact import exact
    from pathcover.algorithms.matching import matching

    if method == "matching":
        return matching(graph, seconds)
    return (cover := exact(graph, seconds)), cover.optimal


def _unfinished(method: str, seconds: float, cover: Cover) -> str:
    lack = {"exact": "not proven optimal", "matching": "no heaviest subgraph"}.get(method)
    text = f"{lack or 'the search did not finish'} within {seconds:g} s"
    if (bound := cover.upper_bound) is None:
        return f"{text}; the cover is the best found so far"
    text += f": the cover weighs {cover.weight:.15g} and the optimum at most {bound:.15g}"
    proof = "still proves" if 3 * cover.weight >= 2 * bound else "does not prove"
    return f"{text}, which {proof} 2/3" if method == "matching" else text


def check_options(
    method: str, threads: int | None = None, effort: float = 1, time_limit: float | None = None
) -> None:
    if method not in METHODS:
        raise GraphError(unknown("method", method, METHODS))
    if threads is not None and not (isinstance(threads, numbers.Integral) and threads >= 1):
        raise GraphError(f"threads must be a whole number from 1 up, but is {threads!r}")
    if not 0 < effort < math.inf:
        raise GraphError(f"effort must be a positive number, but is {effort!r}")
    if time_limit is not None and not time_limit >= 0:
        raise GraphError(f"the time limit must be 0 or more seconds, but is {time_limit!r}")
