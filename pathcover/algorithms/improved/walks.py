"""Long-range moves on a sparse graph, where the ends of two paths seldom have an edge between them.

An end *walks*: by one rotation after another it moves towards another end, guided by the distance
through the graph, and paying as little as it can on the way. That joins paths at a fair price.
Cutting a route's longest links and letting the ends walk to other partners reorders its clusters.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from pathcover.algorithms.improved import kicks, splay, state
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


def _roads_of(problem: Problem, weight: Array, cover: Array) -> Roads:
    # Lengths are measured from the heaviest edges that the cover leaves out. Edges far heavier than
    # those are in every good cover, and would make all other lengths look alike.
    unused = np.delete(weight, cover)
    length = np.zeros(len(weight))
    if len(unused):
        length = np.maximum(np.quantile(unused, 0.99) - weight, 0)
    usual = float(np.quantile(length[length > 0], 0.25)) if length.any() else 1.0
    own, other = np.r_[problem.u, problem.v], np.r_[problem.v, problem.u]
    order = np.argsort(own, kind="stable")
    first = np.searchsorted(own[order], np.arange(problem.num_nodes + 1))
    return Roads(first, other[order], order % len(weight), weight, length + usual, usual)


class Link(NamedTuple):
    """A link that is planned between two ends."""

    distance: float
    a: int
    b: int


class Walker:
    def __init__(self, problem: Problem, weight: Array, cover: Array) -> None:
        """`cover` is a fair one, from which the scale of lengths is taken."""
        nodes = problem.num_nodes
        roads = _roads_of(problem, weight, cover)
        self._roads = roads
        rows = roads.length[roads.edge], roads.other, roads.first
        self._matrix = csr_array(rows, shape=(nodes, nodes))
        # In a digraph, which vertices are heads. A tail can be joined only to a head.
        self._is_head = np.arange(nodes) >= nodes // 2 if problem.is_split else None
        self._ends_of_one_path = 2 - len(problem.fixed)
        self._random = np.random.default_rng(0)
        self._known: dict[int, Array] = {}  # the distances from some vertices to all

    def join(self, search: Search, last_step: int) -> None:
        """Join paths for as long as that succeeds, those with the nearest ends first."""
        failures, counts = 0, search.paths.counts
        while failures < TUNING.patience:
            ends = self._ends(search)
            if len(ends) <= self._ends_of_one_path:
                break
            walking, goals = self._split(search, ends)
            joined = 0
            if len(goals) and len(walking):
                distance, _, goal = self._search_from(search, goals)
                count = (len(walking) + 1 + failures) // 2  # the nearer half, and more if they fail
                nearest = walking[np.argsort(distance[walking])][:count]
                joined = _join_all(search, self._roads, nearest, distance, goal)
            failures = 0 if joined else failures + 1
            if counts["steps"][0] > last_step and TUNING.walks_per_success * joined < len(walking):
                break

    def _split(self, search: Search, ends: Array) -> tuple[Array, Array]:
        """Draw half of the paths. Their ends stay where they are, as the goals of the others'."""
        far_ends = _far_ends(search, ends)
        paths, path_of_end = np.unique(np.minimum(ends, far_ends), return_inverse=True)
        is_goal = self._random.permutation(len(paths))[path_of_end] % 2 == 0
        if self._is_head is None:
            return ends[~is_goal], ends[is_goal]
        on_goal_side = self._is_head[ends] == (self._random.random() < 0.5)
        return ends[~on_goal_side], ends[is_goal & on_goal_side]

    def reorder(self, search: Search, steps: int) -> None:
        """Cut long links and join the pieces in other ways, for at most so many steps."""
        counts = search.paths.counts["steps"]
        # All of the steps are spent if long links make up a quarter of the route's length.
        last_step = counts[0] + steps * min(4 * self._share_of_long_links(search), 1)
        while counts[0] < last_step:
            ends = self._ends(search)
            if len(ends) > 2 * TUNING.most_cuts:
                break
            counts[0] += TUNING.steps_per_plan
            cuts = self._choose_cuts(search)
            for vertex, other in cuts:
                _cut(search, vertex, other)
            if all(self._rejoin(search, cuts, left) for left in range(len(cuts), 0, -1)):
                kicks.descend(search, TUNING.joining_steps)
            kicks.keep_if_no_worse(search)

    def _share_of_long_links(self, search: Search) -> float:
        neighbours = search.paths.neighbours
        links = neighbours[(neighbours["other"] != NONE) & (neighbours["edge"] >= 0)]
        lengths = self._roads.length[links["edge"]]
        # Every length includes `usual` once more, so a usual link measures twice that.
        long = lengths[lengths > TUNING.long_link * 2 * self._roads.usual]
        return float(long.sum() / lengths.sum()) if len(long) else 0

    def _ends(self, search: Search) -> Array:
        """The ends of paths, apart from vertices that have no edge at all."""
        ends, first = kicks.ends_of(search), self._roads.first
        return ends[first[ends + 1] > first[ends]]

    def _search_from(self, search: Search, goals: Array) -> tuple[Array, Array, Array]:
        """For each vertex: its distance from the nearest goal, the way there, and that goal."""
        search.paths.counts["steps"][0] += len(self._roads.weight) // TUNING.edges_per_step
        return dijkstra(self._matrix, indices=goals, min_only=True, return_predecessors=True)

    def _distances(self, search: Search, vertex: int) -> Array:
        if vertex not in self._known:
            if len(self._known) * len(search.price) > TUNING.remembered_distances:
                del self._known[next(iter(self._known))]  # the oldest
            self._known[vertex] = self._search_from(search, np.array([vertex]))[0]
        return self._known[vertex]

    def _choose_cuts(self, search: Search) -> list[tuple[int, int]]:
        """Some long links, each the likelier the longer it is and the nearer to the one before."""
        neighbours = search.paths.neighbours
        vertices, slots = np.nonzero(neighbours["other"] > np.arange(len(neighbours))[:, None])
        links = neighbours[vertices, slots]
        length = np.where(links["edge"] >= 0, self._roads.length[links["edge"]], 0)
        longest = np.argsort(-length)[: TUNING.longest_links]
        vertices, others, length = vertices[longest], links["other"][longest], length[longest]
        cuts: list[tuple[int, int]] = []
        odds = length
        for _ in range(self._random.integers(1, TUNING.most_cuts + 1)):
            if not odds.any():
                break
            pick = self._random.choice(len(odds), p=odds / odds.sum())
            cuts.append((int(vertices[pick]), int(others[pick])))
            from_cut = self._distances(search, cuts[-1][1 - self._random.integers(2)])
            away = np.minimum(from_cut[vertices], from_cut[others])
            length[pick] = 0
            odds = length / (away + self._roads.usual * TUNING.long_link)
        return cuts

    def _rejoin(self, search: Search, cuts: list[tuple[int, int]], left: int) -> bool:
        """Plan `left` new links, and let an end walk to make the first. Says if it did."""
        plan = self._plan(search, cuts, left)
        saved = sum(self._distances(search, a)[b] for a, b in cuts)
        if len(plan) < left or sum(link.distance for link in plan) > TUNING.worth_trying * saved:
            return False
        end, goal = self._random.permutation([plan[0].a, plan[0].b]).tolist()
        return _walk(search, self._roads, end, goal, self._distances(search, goal).copy())

    def _plan(self, search: Search, cuts: list[tuple[int, int]], count: int) -> list[Link]:
        """Greedy among the ends: short links first, if they close no cycle."""
        ends = self._ends(search)
        far_end = dict(zip(ends.tolist(), _far_ends(search, ends).tolist(), strict=True))
        links = [
            Link(self._distances(search, a)[b], a, b)
            for a, b in combinations(ends.tolist(), 2)
            if (a, b) not in cuts
            if self._is_head is None or self._is_head[a] != self._is_head[b]
        ]
        # Noise on the distances makes the plan differ from one try to the next.
        blurred = self._random.lognormal(0, 0.4, len(links)) * [link.distance for link in links]
        plan: list[Link] = []
        for _, link in sorted(zip(blurred, links, strict=True)):
            _, a, b = link
            if len(plan) < count and a in far_end and b in far_end and far_end[a] != b:
                beyond_a, beyond_b = far_end.pop(a), far_end.pop(b)
                for end, other in ((beyond_a, beyond_b), (beyond_b, beyond_a)):
                    if end in far_end:
                        far_end[end] = other
                plan.append(link)
        return plan


def _far_ends(search: Search, ends: Array) -> Array:
    """For each end, the other end of its path."""
    found = np.empty_like(ends)
    _follow_paths(search.paths.neighbours, ends, found)
    return found


@inner_kernel
def _follow_paths(neighbours: Array, ends: Array, far_ends: Array) -> None:
    for slot in range(len(ends)):
        previous, vertex = NONE, ends[slot]
        while vertex != NONE:
            previous, vertex = vertex, state.beyond(neighbours, vertex, previous)
        far_ends[slot] = previous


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
            if _walk(search, roads, end, goal[end], distance):
                kicks.descend(search, TUNING.repair_steps)
                joined += kicks.keep_if_no_worse(search)
            else:
                state.rewind(search.paths, 0, 0)
    return joined


@inner_kernel
def _walk(search: Search, roads: Roads, head: int, goal: int, distance: Array) -> bool:
    """Rotate until `head` has joined another end. Says if it did.

    Each vertex that the end leaves gets a larger distance, as in learning real-time A*, so that the
    walk does not go round in circles.
    """
    hops = min(distance[head] / roads.usual, TUNING.longest_walk)
    previous = NONE
    # Once the walking end is on the goal's own path, joining the two would close a cycle. So no
    # rotation may put it there. A directed path has too few rotations to be so choosy.
    is_choosy = not search.is_split and not splay.are_on_one_path(search.paths.tree, head, goal)
    avoided = goal if is_choosy else NONE
    for _ in range(
        min(TUNING.spare_rotations + int(TUNING.rotations_per_hop * hops), TUNING.longest_walk)
    ):
        if search.paths.counts[0].changes >= kicks.ROOM:
            break
        freed, score = _rotate(search, roads, head, previous, avoided, distance)
        if score == np.inf:
            break
        if freed == NONE:
            return True
        distance[head] = max(distance[head], score) + roads.usual
        previous, head = head, freed
    return False


@inner_kernel
def _rotate(
    search: Search, roads: Roads, head: int, previous: int, avoided: int, distance: Array
) -> tuple[int, float]:
    """Make the best rotation or join that closes no cycle. Returns the new end, and its score.

    The new end is never on one path with `avoided`, unless that is NONE.
    """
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
        other, edge = roads.other[best >> 1], roads.edge[best >> 1]
        first, splices = paths.counts[0].changes, paths.counts[0].splices
        freed = int(paths.neighbours[other, best & 1].other)
        state.vacate(paths, other, best & 1)
        state.add(paths, head, other, roads.weight[edge], edge)
        is_allowed = state.commit(paths, first)
        if is_allowed and freed != NONE and avoided != NONE:
            is_allowed = not splay.are_on_one_path(paths.tree, freed, avoided)
        if is_allowed:
            state.unlock(paths, first, paths.counts[0].changes)
            return freed, best_score
        state.rewind(paths, first, splices)
        tried, tried_score = best, best_score
