"""Edges that a cover must hold, taken out of the problem so that every method serves them.

They form chains, which a cover can extend only at their ends. So the inside of a chain is dropped,
and its ends are left as partners. In a directed graph those are the head of its first vertex and
the tail of its last, which is to say that the chain becomes one vertex. A chain that begins at a
fixed end passes that role on to its other end.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph, labels_of, scan_of
from pathcover.kernels.arrays import walk_paths
from pathcover.kernels.jit import Array
from pathcover.problem import NO_PAIRS, Problem
from pathcover.weights import EXACT_INTEGERS

Ends = tuple[int | None, int | None]
DROPPED = -1


class Rest(NamedTuple):
    """What is left to choose."""

    problem: Problem
    edges: Array  # the graph's index of each of its edges
    required: Array  # the graph's indices of the required edges
    weights: Array  # of the required edges

    def whole(self, chosen: Array) -> Array:
        """The graph's edges for a solution of the problem, ascending."""
        return np.sort(np.r_[self.edges[chosen], self.required]).astype(np.int32)

    def bound(self, of_problem: float) -> float:
        """A bound for the whole graph. Where the sum may be rounded, it is rounded up."""
        terms = np.r_[of_problem, self.weights]
        with np.errstate(over="ignore"):
            total, size = float(terms.sum()), float(np.abs(terms).sum())
        if size < EXACT_INTEGERS and (terms == np.floor(terms)).all():
            return total
        return total + size * len(terms) * float(np.finfo(np.float64).eps)


def vertex_pairs(graph: Graph, required: Iterable[Any] | None) -> Array:
    """The caller's pairs of labels, as a row of two vertex indices for each."""
    if required is None:
        return NO_PAIRS
    if not isinstance(required, Iterable) or isinstance(required, str):
        raise GraphError(f"required must be a list of pairs, but is {required!r:.80}")
    index, pairs = {label: number for number, label in enumerate(graph.labels)}, []
    for pair in required.tolist() if isinstance(required, np.ndarray) else required:
        if not isinstance(pair, tuple | list | np.ndarray | set | frozenset) or len(pair) != 2:
            raise GraphError(f"required must hold pairs such as (u, v), but holds {pair!r:.80}")
        try:
            pairs.append([index[label] for label in pair])
        except (KeyError, TypeError):
            stranger = next(label for label in pair if label not in graph.labels)
            raise GraphError(
                f"the required pair {tuple(pair)!r} is no edge, as {stranger!r} is not a vertex"
            ) from None
    return np.array(pairs, np.int64).reshape(-1, 2)


def rest_of(graph: Graph, pairs: Array, ends: Ends, minimize: bool = False) -> Rest:
    """The problem of extending these pairs of vertices to a cover."""
    scan_of(graph)  # A bad weight is an error, even on an edge that is dropped.
    required = _listings(graph, pairs, minimize)
    u, v = graph.u[required], graph.v[required]
    first, last = _chains(graph, u, v, ends)
    problem, edges = (_directed if graph.directed else _undirected)(graph, first, last, ends)
    return Rest(problem, edges, required, graph.weight[required])


def _undirected(graph: Graph, first: Array, last: Array, ends: Ends) -> tuple[Problem, Array]:
    other_end = np.full(graph.num_nodes, DROPPED)
    other_end[first], other_end[last] = last, first
    is_kept = other_end != DROPPED
    for fixed in (end for end in ends if end is not None and other_end[end] != end):
        is_kept[fixed] = False  # The other end of its chain takes its place, unless fixed too.
    start, end = (None if n is None or not is_kept[other_end[n]] else other_end[n] for n in ends)
    number = np.where(is_kept, np.cumsum(is_kept) - 1, DROPPED)
    is_free = (number[graph.u] >= 0) & (number[graph.v] >= 0) & (other_end[graph.u] != graph.v)
    problem, edges = _problem(graph, number, number, is_free, _numbered(number, start, end))
    is_pair = (first != last) & is_kept[first] & is_kept[last]
    partners = np.c_[number[first[is_pair]], number[last[is_pair]]].astype(np.int32)
    return replace(problem, pairs=partners), edges


def _directed(graph: Graph, first: Array, last: Array, ends: Ends) -> tuple[Problem, Array]:
    is_whole_route = (first == ends[0]) & (last == ends[1])  # Nothing can join it.
    first, last = first[~is_whole_route], last[~is_whole_route]
    of_tails, of_heads = np.full((2, graph.num_nodes), DROPPED)
    of_tails[last] = of_heads[first] = np.arange(len(first))
    is_free = (of_tails[graph.u] >= 0) & (of_heads[graph.v] >= 0)
    start, end = (None, None) if is_whole_route.any() else ends
    fixed = *_numbered(of_heads, start), *_numbered(of_tails, end)
    return _problem(graph, of_tails, of_heads, is_free, fixed)


def _numbered(number: Array, *vertices: int | None) -> tuple[int | None, ...]:
    return tuple(None if vertex is None else int(number[vertex]) for vertex in vertices)


def _problem(
    graph: Graph, of_u: Array, of_v: Array, is_free: Array, ends: tuple[int | None, ...]
) -> tuple[Problem, Array]:
    edges = np.flatnonzero(is_free)
    u, v, nodes = of_u[graph.u[edges]], of_v[graph.v[edges]], int(of_u.max()) + 1
    return Problem.of(
        Graph(nodes, u, v, graph.weight[edges], directed=graph.directed), *ends
    ), edges


def _listings(graph: Graph, pairs: Array, minimize: bool) -> Array:
    """For each distinct pair its first heaviest listing, or under `minimize` its first lightest."""
    wanted, place = np.unique(_keys(graph, *pairs.T), return_index=True)
    keys = _keys(graph, graph.u, graph.v)
    edges = np.flatnonzero(np.isin(keys, wanted) & (graph.u != graph.v))
    if len(absent := place[~np.isin(wanted, keys[edges])]):
        pair, kind = (
            tuple(labels_of(graph, pairs[absent.min()])),
            "arc" if graph.directed else "edge",
        )
        raise GraphError(f"the required pair {pair!r} is no {kind} of the graph")
    edges = edges[np.argsort(graph.weight[edges] * (1 if minimize else -1), kind="stable")]
    return np.sort(edges[np.unique(keys[edges], return_index=True)[1]])


def _keys(graph: Graph, u: Array, v: Array) -> Array:
    if not graph.directed:
        u, v = np.minimum(u, v), np.maximum(u, v)
    return u.astype(np.int64) << 32 | v


def _chains(graph: Graph, u: Array, v: Array, ends: Ends) -> tuple[Array, Array]:
    """The first and the last vertex of each chain. A vertex on no required edge is one too."""
    leaving, entering = (np.bincount(side, minlength=graph.num_nodes) for side in (u, v))
    degree = leaving + entering
    is_crowded = np.maximum(leaving, entering) > 1 if graph.directed else degree > 2
    for vertex in np.flatnonzero(is_crowded)[:1]:
        raise _conflict(graph, u, v, vertex, "no path can hold all of them")
    for role, fixed, barred in zip(("start", "end"), ends, (entering, leaving), strict=True):
        if fixed is not None and (barred[fixed] if graph.directed else degree[fixed] > 1):
            raise _conflict(graph, u, v, fixed, f"so it cannot be the {role}")
    may_start = entering == 0 if graph.directed else degree < 2
    _refuse_cycles(graph, u, v)
    vertices, starts = walk_paths(u, v, degree, may_start)
    return vertices[starts[:-1]], vertices[starts[1:] - 1]


def _conflict(graph: Graph, u: Array, v: Array, vertex: int, consequence: str) -> GraphError:
    own = np.flatnonzero((u == vertex) | (v == vertex))[:5]
    pairs = ", ".join(
        map(repr, zip(labels_of(graph, u[own]), labels_of(graph, v[own]), strict=True))
    )
    return GraphError(f"{graph.labels[vertex]!r} has the required edges {pairs}; {consequence}")


def _refuse_cycles(graph: Graph, u: Array, v: Array) -> None:
    """No vertex has more than two of these edges."""
    far_end: dict[int, int] = {}
    for a, b in zip(u.tolist(), v.tolist(), strict=True):
        end_a, end_b = far_end.pop(a, a), far_end.pop(b, b)
        if end_a == b:
            cycle = ", ".join(map(repr, labels_of(graph, _cycle_through(a, u, v)[:8])))
            raise GraphError(f"the required edges form a cycle, through {cycle}")
        far_end[end_a], far_end[end_b] = end_b, end_a


def _cycle_through(vertex: int, u: Array, v: Array) -> Array:
    """The first few of its vertices."""
    found = np.array([vertex])
    for _ in range(4):
        touching = np.isin(u, found) | np.isin(v, found)
        found = np.unique(np.r_[u[touching], v[touching]])
    return found
