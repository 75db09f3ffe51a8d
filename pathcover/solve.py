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
from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph, count_negative
from pathcover.inputs.objects import as_graph

PLAIN_METHODS: dict[str, PlainMethod] = {
    "algorithm1": algorithm1,
    "algorithm2": algorithm2,
    "algorithm2-literal": algorithm2_literal,
}
METHODS = (*PLAIN_METHODS, "greedy", "improved", "exact")


def path_cover(
    graph: Any,
    method: str = "greedy",
    *,
    weight: Hashable = "weight",
    absolute: bool = False,
    threads: int | None = None,
    effort: float = 1,
    time_limit: float = 60,
) -> Cover:
    """Cover the vertices of `graph` with disjoint paths of large total weight.

    Args:
        graph: A `Graph`, a networkx graph, a SciPy sparse matrix or a pandas DataFrame of edges.
            It is read as undirected and never changed.
        method: "greedy" gives at least half the optimum, quickest. "improved" gives a heavier
            cover in near-linear time. "exact" gives the optimum of a small graph. "algorithm1",
            "algorithm2" and "algorithm2-literal" give greedy's cover in plain Python.
        weight: The edge attribute or column that holds the weights. None makes every weight 1.
        absolute: Use the weights' magnitudes. Otherwise a negative edge is never chosen.
        threads: The most threads to use; by default the usable cores, up to 8. The cover is the
            same for every number.
        effort: How hard "improved" tries; its work grows at most in proportion.
        time_limit: The seconds for which "exact" searches. When they run out it warns and returns
            its best cover, with `optimal` false and `upper_bound` set.

    >>> import networkx
    >>> characters = networkx.les_miserables_graph()
    >>> greedy, best = path_cover(characters), path_cover(characters, "exact")
    >>> best.optimal and best.weight / 2 <= greedy.weight <= best.weight
    True
    """
    check_options(method, threads, effort, time_limit)
    graph = as_graph(graph, weight, absolute)
    if negative := count_negative(graph):
        warnings.warn(
            f"{negative:,} {'edge has' if negative == 1 else 'edges have'} a negative weight and "
            "cannot be used; pass absolute=True (--abs on the command line) to use magnitudes",
            stacklevel=2,
        )
    cover = _solve(graph, method, threads, effort, time_limit)
    if method == "exact" and not cover.optimal:
        warnings.warn(
            f"not proven optimal within {time_limit:g} s: the cover weighs {cover.weight:.10g} "
            f"and the optimum at most {cover.upper_bound:.10g}",
            stacklevel=2,
        )
    return replace(cover, _weight_name=weight, _absolute=absolute)


def _solve(graph: Graph, method: str, threads: int | None, effort: float, seconds: float) -> Cover:
    if method == "greedy":
        return cover_of(graph, greedy(graph, threads))
    if method == "improved":
        return cover_of(graph, improved(graph, effort, threads))
    if method == "exact":
        from pathcover.algorithms.exact import exact  # SciPy's optimisers are slow to load.

        return exact(graph, seconds)
    return cover_of(graph, to_indices(PLAIN_METHODS[method](to_tuples(graph))))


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
