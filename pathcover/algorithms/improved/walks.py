"""Long-range moves on a sparse graph, where the ends of two paths seldom have an edge between them.

An end *walks*: by one rotation after another it moves towards another end, guided by the distance
through the graph, and paying as little as it can on the way. That joins paths at a fair price.
Cutting a route's longest links and letting the ends walk to other partners reorders its clusters.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from pathcover.algorithms.improved import kicks, state
from pathcover.algorithms.improved.lin_kernighan import Search
from pathcover.algorithms.improved.splay import NONE
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.kernels.jit import Array, inner_kernel
from pathcover.problem import Problem


class Roads(NamedTuple):
    """Each vertex's edges: those from `first[vertex]` up to the next vertex's first."""

    first: Array
    other: Array
    edge: Array
    weight: Array  # of each edge
    length: Array  # of each edge: how much less than the best it weighs
    usual: float  # the length of a cover's link


class Walker:
    def __init__(self, problem: Problem, weight: Array, edges: Array) -> None:
        """`edges` are a fair cover, from which the scale of lengths is taken."""
        # Edges far heavier than any that the cover leaves out are simply kept. They set no scale.
        unused = np.delete(weight, edges)
        length = np.maximum(np.quantile(unused, 0.99) - weight, 0) if len(unused) else 0 * weight
        usual = float(np.quantile(length[length > 0], 0.25)) if length.any() else 1.0
        length += usual
        own, other = np.r_[problem.u, problem.v], np.r_[problem.v, problem.u]
        order, nodes = np.argsort(own, kind="stable"), problem.num_nodes
        first, edge = np.searchsorted(own[order], np.arange(nodes + 1)), order % len(weight)
        self._roads = Roads(first, other[order], edge, weight, length, usual)
        self._matrix = csr_array((length[edge], other[order], first), shape=(nodes, nodes))
        self._side = np.arange(nodes) >= nodes // 2 if problem.is_split else None
        self._spare_ends = 2 - len(problem.fixed)
        self._random, self._known = np.random.default_rng(0), dict[int, Array]()

    def join(self, search: Search, last_step: int) -> None:
        """Join paths for as long as that succeeds, those with the nearest ends first."""
        failures, counts = 0, search.paths.counts
        while failures < TUNING.patience and len(ends := self._ends(search)) > self._spare_ends:
            is_goal = self._random.permutation(len(ends)) % 2 == 0
            if self._side is not None:  # A tail can only be joined to a head.
                is_goal &= self._side[ends] == (side := self._random.random() < 0.5)
            walking = ends[~is_goal if self._side is None else self._side[ends] != side]
            joined = 0
            if is_goal.any() and len(walking):
                distance, _, goal = self._search_from(search, ends[is_goal])
                nearest = walking[np.argsort(distance[walking])][
                    : (len(walking) + 1 + failures) // 2
                ]
                joined = _join_all(search, self._roads, nearest, distance, goal)
            failures = 0 if joined else failures + 1
            if counts["steps"][0] > last_step and TUNING.walks_per_success * joined < len(walking):
                break

    def reorder(self, search: Search, steps: int) -> None:
        """Cut long links and join the pieces in other ways, for at most so many steps."""
        neighbours, counts = search.paths.neighbours, search.paths.counts["steps"]
        links = neighbours[(neighbours["other"] != NONE) & (neighbours["edge"] >= 0)]
        lengths = self._roads.length[links["edge"]]
        # The effort follows the part of the cover's length that is at stake.
        stake = lengths[lengths > TUNING.long_link * 2 * self._roads.usual].sum() / max(
            lengths.sum(), 1e-300
        )
        last_step = counts[0] + steps * min(4 * stake, 1)
        while counts[0] < last_step and len(ends := self._ends(search)) <= 2 * TUNING.most_cuts:
            counts[0] += TUNING.steps_per_plan
            cuts = self._choose_cuts(search, ends)
            for vertex, other in cuts:
                _cut(search, vertex, other)
            if all(self._rejoin(search, cuts, left) for left in range(len(cuts), 0, -1)):
                kicks.descend(search, TUNING.joining_steps)
            kicks.keep_if_no_worse(search)

    def _ends(self, search: Search) -> Array:
        ends, first = kicks.ends_of(search), self._roads.first
        return ends[first[ends + 1] > first[ends]]

    def _search_from(self, search: Search, goals: Array) -> tuple[Array, Array, Array]:
        search.paths.counts["steps"][0] += len(self._roads.weight) // TUNING.edges_per_step
        return dijkstra(self._matrix, indices=goals, min_only=True, return_predecessors=True)

    def _distances(self, search: Search, vertex: int) -> Array:
        if vertex not in self._known:
            if len(self._known) * len(search.price) > TUNING.remembered_distances:
                del self._known[next(iter(self._known))]
            self._known[vertex] = self._search_from(search, np.array([vertex]))[0]
        return self._known[vertex]

    def _choose_cuts(self, search: Search, ends: Array) -> list[tuple[int, int]]:
        """Some long links, each the likelier the longer it is and the nearer to an earlier one."""
        neighbours = search.paths.neighbours
        vertices, slots = np.nonzero(neighbours["other"] > np.arange(len(neighbours))[:, None])
        links = neighbours[vertices, slots]
        length = np.where(links["edge"] >= 0, self._roads.length[links["edge"]], 0)
        longest = np.argsort(-length)[: TUNING.longest_links]
        vertices, others, length = vertices[longest], links["other"][longest], length[longest]
        cuts, odds, loose = list[tuple[int, int]](), length, ends.tolist()
        for _ in range(self._random.integers(1, TUNING.most_cuts + 1)):
            if not odds.any():
                break
            pick = self._random.choice(len(odds), p=odds / odds.sum())
            cuts.append((int(vertices[pick]), int(others[pick])))
            loose += cuts[-1]
            near = self._distances(search, loose[-1 - self._random.integers(2)])
            length[pick] = 0
            odds = length / (
                np.minimum(near[vertices], near[others]) + self._roads.usual * TUNING.long_link
            )
        return cuts

    def _rejoin(self, search: Search, cuts: list[tuple[int, int]], left: int) -> bool:
        """Plan `left` new links, and let an end walk to make the first. Says if it did."""
        ends = self._ends(search).tolist()
        mate = {end: _far_end(search.paths.neighbours, end) for end in ends}
        pairs = [
            (self._distances(search, a)[b], a, b)
            for a in ends
            for b in ends
            if a < b
            and (a, b) not in cuts
            and (self._side is None or self._side[a] != self._side[b])
        ]
        noise, plan = self._random.lognormal(0, 0.4, len(pairs)), list[tuple[float, int, int]]()
        for _, (length, a, b) in sorted(zip(noise * [p[0] for p in pairs], pairs, strict=True)):
            if len(plan) < left and a in mate and b in mate and mate[a] != b:
                far_a, far_b = mate.pop(a), mate.pop(b)
                mate |= {x: y for x, y in ((far_a, far_b), (far_b, far_a)) if x in mate}
                plan.append((length, a, b))
        saved = sum(self._distances(search, a)[b] for a, b in cuts)
        if len(plan) < left or sum(length for length, *_ in plan) > TUNING.worth_trying * saved:
            return False
        end, goal = self._random.permutation(plan[0][1:]).tolist()
        return _walk(search, self._roads, end, self._distances(search, goal).copy())


@inner_kernel
def _far_end(neighbours: Array, end: int) -> int:
    previous, vertex = NONE, end
    while vertex != NONE:
        previous, vertex = vertex, state.beyond(neighbours, vertex, previous)
    return previous


@inner_kernel
def _cut(search: Search, vertex: int, other: int) -> None:
    paths, first = search.paths, search.paths.counts[0].changes
    state.vacate(paths, vertex, int(paths.neighbours[vertex, 1].other == other))
    state.commit(paths, first)


@inner_kernel
def _join_all(search: Search, roads: Roads, ends: Array, distance: Array, goal: Array) -> int:
    """Let each end walk to its goal. Returns how many joined two paths."""
    joined = 0
    for end in ends:
        neighbours = search.paths.neighbours
        if goal[end] >= 0 and state.is_end(neighbours, end) and state.is_end(neighbours, goal[end]):
            if _walk(search, roads, end, distance):
                kicks.descend(search, TUNING.repair_steps)
                joined += kicks.keep_if_no_worse(search)
            else:
                state.rewind(search.paths, 0, 0)
    return joined


@inner_kernel
def _walk(search: Search, roads: Roads, head: int, distance: Array) -> bool:
    """Rotate until `head` has joined another end. A vertex that it leaves seems further after."""
    hops = min(distance[head] / roads.usual, TUNING.longest_walk)
    previous = NONE
    for _ in range(
        min(TUNING.spare_rotations + int(TUNING.rotations_per_hop * hops), TUNING.longest_walk)
    ):
        if search.paths.counts[0].changes >= kicks.ROOM:
            break
        freed, score = _rotate(search, roads, head, previous, distance)
        if score == np.inf:
            break
        if freed == NONE:
            return True
        distance[head] = max(distance[head], score) + roads.usual
        previous, head = head, freed
    return False


@inner_kernel
def _rotate(
    search: Search, roads: Roads, head: int, previous: int, distance: Array
) -> tuple[int, float]:
    """Make the best rotation or join that closes no cycle. Returns the new end, and its score."""
    paths, tried_score, tried = search.paths, -np.inf, NONE
    while True:
        best, best_score = NONE, np.inf
        paths.counts[0].steps += 1 + (roads.first[head + 1] - roads.first[head]) // 8
        for option in range(2 * roads.first[head], 2 * roads.first[head + 1]):
            other, edge = roads.other[option >> 1], roads.edge[option >> 1]
            evicted = paths.neighbours[other, option & 1]
            if evicted.edge < 0 or state.are_joined(paths.neighbours, head, other):
                continue
            if evicted.other == NONE:
                score = roads.length[edge]
            elif evicted.other == previous:
                continue
            else:
                score = evicted.weight - roads.weight[edge] + distance[evicted.other]
            is_new = score > tried_score or (score == tried_score and option > tried)
            if is_new and score < best_score:
                best, best_score = option, score
        if best == NONE:
            return NONE, np.inf
        other, edge, first = roads.other[best >> 1], roads.edge[best >> 1], paths.counts[0].changes
        freed = int(paths.neighbours[other, best & 1].other)
        state.vacate(paths, other, best & 1)
        state.add(paths, head, other, roads.weight[edge], edge)
        if state.commit(paths, first):
            state.unlock(paths, first, paths.counts[0].changes)
            return freed, best_score
        state.undo(paths, first)
        tried, tried_score = best, best_score
