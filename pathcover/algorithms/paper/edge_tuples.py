"""The form in which the plain-Python methods take and return edges: a list of tuples."""

from collections.abc import Callable
from operator import itemgetter

import numpy as np

from pathcover.graph import Graph
from pathcover.kernels.jit import Array
from pathcover.problem import Problem

Edge = tuple[int, int, float, int]  # u, v, weight, index in the graph's edge list
PlainMethod = Callable[[list[Edge]], list[Edge]]

by_weight = itemgetter(2)


def to_tuples(graph: Graph | Problem) -> list[Edge]:
    """The usable edges. The pseudocode assumes there is no self-loop and no negative weight."""
    usable = np.flatnonzero((graph.u != graph.v) & (graph.weight >= 0))
    weight = graph.weight[usable]
    if weight.max(initial=0) < 2**31 and (weight == weight.round()).all():
        weight = weight.astype(np.int32)  # Python shares small integers, but boxes each float.
    columns = (graph.u[usable], graph.v[usable], weight, usable)
    return list(zip(*(column.tolist() for column in columns), strict=True))


def to_indices(edges: list[Edge]) -> Array:
    return np.sort(np.fromiter(map(itemgetter(3), edges), np.int64, len(edges)))
