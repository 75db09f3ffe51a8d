"""What every method is given and what it returns: a `Problem`, `Limits` and a `Solution`.

A problem is undirected, and a vertex takes two edges. But a vertex may have a *partner*, to which
it counts as joined from the start, and then it takes only one. That serves three purposes:

- In a directed graph, each vertex is split into two partners: a tail that arcs leave, and a head
  that they enter. The paths through the split graph are the directed paths.
- A fixed end gets a new vertex as its partner, which no edge reaches.
- A chain of required edges leaves its two ends as partners. `required.py` takes out the rest of it.
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import MOST_ITEMS, Graph, find_distinct, read_only, scan_of
from pathcover.kernels.arrays import sum_at
from pathcover.kernels.clock import CLOCK
from pathcover.kernels.jit import Array
from pathcover.weights import UNKNOWN, Scan

NO_PAIRS = np.empty((0, 2), np.int32)


@dataclass(frozen=True, eq=False)
class Problem:
    """Find a heaviest cover of these edges. They keep the order of the graph's."""

    num_nodes: int
    u: Array
    v: Array
    weight: Array
    is_split: bool = False  # If so, the tails are the first half of the vertices.
    # The graph's vertices at which a path must begin and end. Unless the problem is split, their
    # partners are its last vertices.
    start: int | None = None
    end: int | None = None
    # If so, the start and the end are each other's partners, so that no path joins them.
    ends_are_partners: bool = False
    pairs: Array = field(default_factory=lambda: NO_PAIRS)  # further partners, if it is not split
    cost: Array | None = None  # what the weights stand for, if the least is sought
    # What is known of these weights. `dataclasses.replace` resets it, since they may have changed.
    scan: Scan = field(default=UNKNOWN, init=False)

    def __post_init__(self) -> None:
        for name, dtype in (("u", np.int32), ("v", np.int32), ("weight", np.float64)):
            object.__setattr__(self, name, read_only(getattr(self, name), dtype))

    @classmethod
    def of(cls, graph: Graph, start: int | None = None, end: int | None = None) -> Problem:
        """The problem of covering `graph`, with its weights as they are now."""
        nodes, v = graph.num_nodes, graph.v
        if graph.directed:
            if 2 * nodes > MOST_ITEMS:
                raise GraphError(f"a directed graph may have at most {MOST_ITEMS // 2:,} vertices")
            nodes, v = 2 * nodes, v + np.int32(nodes)
            for ends, fixed in ((graph.v, start), (graph.u, end)):
                if fixed is not None:  # As self-loops, these arcs keep their indices and go unused.
                    v = np.where(ends == fixed, graph.u + np.int32(graph.num_nodes), v)
        else:
            nodes += len([vertex for vertex in (start, end) if vertex is not None])
        problem = cls(nodes, graph.u, v, graph.weight, graph.directed, start, end)
        object.__setattr__(problem, "scan", scan_of(graph))
        return problem

    @property
    def fixed(self) -> list[int]:
        return [vertex for vertex in (self.start, self.end) if vertex is not None]

    @property
    def num_vertices(self) -> int:
        """The number of the graph's own vertices."""
        return self.num_nodes // 2 if self.is_split else self.num_nodes - len(self.fixed)

    @property
    def has_partners(self) -> bool:
        return self.is_split or (self.start, self.end) != (None, None) or len(self.pairs) > 0

    @property
    def most_edges(self) -> int:
        """The number of edges that would join all vertices into one path."""
        return self.num_vertices - 1 - len(self.pairs)

    def partners(self) -> Array:
        """A new array of each vertex's partner, or of the vertex itself if it has none."""
        partners = np.arange(self.num_nodes, dtype=np.int32)
        if not self.has_partners:
            return partners
        partners[self.pairs] = self.pairs[:, ::-1]
        own = self.num_vertices
        pairs = list(zip(self.fixed, range(own, self.num_nodes), strict=False))
        if self.is_split:
            partners, pairs = np.roll(partners, own), []
        if self.ends_are_partners:
            start, end = self.fixed
            pairs = [(start, end + own if self.is_split else end)]
        for first, second in pairs:
            partners[first], partners[second] = second, first
        return partners

    @cached_property
    def capacity(self) -> Array:
        """How many chosen edges each vertex has room for."""
        has_no_partner = self.partners() == np.arange(self.num_nodes)
        return np.where(has_no_partner, np.int32(2), np.int32(1))

    @cached_property
    def roots(self) -> Array:
        """For each vertex, the lesser of itself and its partner. To a cycle, the two are one."""
        return np.minimum(self.partners(), np.arange(self.num_nodes, dtype=np.int32))

    @property
    def whole_ends(self) -> tuple[Array, Array]:
        """The ends of each edge as the graph's own vertices."""
        return self.u, self.v - self.num_vertices if self.is_split else self.v

    @property
    def maybe_negative(self) -> bool:
        return self.scan.maybe_negative

    @property
    def narrowest_weights(self) -> Array:
        """The weights as bytes if they all fit, which is an eighth of the memory to read."""
        return self.weight if self.scan.as_bytes is None else self.scan.as_bytes

    @cached_property
    def has_whole_weights(self) -> bool:
        return self.scan.as_bytes is not None or bool((self.weight == np.floor(self.weight)).all())


class Limits(NamedTuple):
    """How much a method may spend."""

    threads: int | None = None
    effort: float = 1
    deadline: float = math.inf  # by `CLOCK`

    @property
    def seconds_left(self) -> float:
        return max(self.deadline - CLOCK.now(), 0)

    @property
    def has_time(self) -> bool:
        return self.seconds_left > 0


@dataclass(frozen=True, eq=False)
class Solution:
    edge_indices: Array  # ascending
    weight: float
    upper_bound: float | None = None
    optimal: bool = False
    finished: bool = True  # False if the time ran out first


def solution_of(problem: Problem, edges: Array) -> Solution:
    """Weigh `edges`. They must ascend, so that equal covers sum to equal weights."""
    edges = edges.astype(np.int32, copy=False)
    return Solution(edges, sum_at(problem.narrowest_weights, edges))


def better(problem: Problem, first: Solution, second: Solution) -> Solution:
    """The better of two solutions, or the first if they tie. Costs count before their weights."""
    if problem.cost is not None:
        if len(first.edge_indices) != len(second.edge_indices):
            return max(first, second, key=lambda each: len(each.edge_indices))
    elif not math.isclose(first.weight, second.weight, rel_tol=1e-12) or math.isinf(first.weight):
        return second if second.weight > first.weight else first
    # The totals are rounded, and may hide a small difference. So add up exactly the edges in which
    # the two differ.
    gained = np.setdiff1d(second.edge_indices, first.edge_indices, assume_unique=True)
    lost = np.setdiff1d(first.edge_indices, second.edge_indices, assume_unique=True)
    values, sign = (problem.weight, 1) if problem.cost is None else (problem.cost, -1)
    return second if sign * excess(values[gained], values[lost]) > 0 else first


def excess(first: Array, second: Array) -> float:
    """A number with the exact sign of the first sum less the second."""
    terms = np.r_[-second, first]
    scale = max(math.frexp(np.abs(terms).max(initial=0))[1] - 960, 0)  # so that no sum overflows
    return math.fsum(np.ldexp(terms, -scale).tolist())


def subproblem(problem: Problem, edges: Array) -> Problem:
    """The same vertices with only the given edges, in the given order."""
    u, v, weight = problem.u[edges], problem.v[edges], problem.weight[edges]
    cost = None if problem.cost is None else problem.cost[edges]
    return replace(problem, u=u, v=v, weight=weight, cost=cost)


def distinct_edges(problem: Problem) -> Array:
    """The index of each distinct pair's first heaviest listing, ascending, without self-loops."""
    nodes, (u, v) = problem.num_vertices, problem.whole_ends
    return find_distinct(nodes, u, v, problem.weight, ordered=problem.is_split)


def usable_edges(problem: Problem) -> Array:
    """The distinct edges that a cover may hold."""
    edges = distinct_edges(problem)
    return edges[problem.weight[edges] >= 0] if problem.maybe_negative else edges


def count_negative(problem: Problem) -> int:
    """The number of distinct edges that their negative weight makes unusable."""
    if not problem.maybe_negative or not (problem.weight < 0).any():
        return 0
    return int(np.count_nonzero(problem.weight[distinct_edges(problem)] < 0))


def fixed_ends(graph: Graph, start: Hashable, end: Hashable) -> tuple[int | None, int | None]:
    """The indices of the vertices with these labels, where None fixes nothing."""
    first, last = _index_of(graph, "start", start), _index_of(graph, "end", end)
    if first is not None and first == last:
        raise GraphError(
            f"start and end are both {start!r}; a path cannot return to its start. For a round "
            "trip, list that vertex twice, and make one copy the start and the other the end"
        )
    return first, last


def _index_of(graph: Graph, role: str, label: Hashable) -> int | None:
    try:
        return None if label is None else graph.labels.index(label)
    except ValueError:
        some = ", ".join(map(repr, graph.labels[:3]))
        raise GraphError(f"{role}={label!r} is not a vertex; its labels are like {some}") from None
