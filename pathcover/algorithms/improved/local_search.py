"""One search from one cover, which can be stopped after any round and taken up again.

It first descends to a local optimum, in passes of Lin-Kernighan chains from every vertex. From then
on it perturbs the cover and repairs it, without end. It works in short *iterations*, between which
it looks at its budget and at the clock.
"""

from dataclasses import replace

import numpy as np

from pathcover.algorithms.greedy import fill_up
from pathcover.algorithms.improved import kicks
from pathcover.algorithms.improved.candidates import candidates_of
from pathcover.algorithms.improved.guide import Guide
from pathcover.algorithms.improved.lin_kernighan import search_of
from pathcover.algorithms.improved.state import edges_of, paths_of
from pathcover.algorithms.improved.tuning import TUNING
from pathcover.algorithms.improved.walks import Walker
from pathcover.kernels.jit import Array
from pathcover.problem import Limits, Problem
from pathcover.subroutines import held_karp
from pathcover.subroutines.relaxation import Relaxation


class LocalSearch:
    def __init__(
        self,
        problem: Problem,
        guide: Guide,
        start: Array,
        limits: Limits,
        walker: Walker | None = None,
    ) -> None:
        relaxed = guide.relaxed
        paths = paths_of(replace(problem, weight=relaxed.weight), start)
        candidates = candidates_of(problem, relaxed)
        self._search = search_of(paths, candidates, relaxed.price, relaxed.offset, problem.is_split)
        self._problem, self._guide, self._limits, self._walker = problem, guide, limits, walker
        self._cover = start
        self._round_steps = steps_per_round(problem, relaxed, start)
        least = max(TUNING.shortest_iteration, 2 * problem.num_nodes)
        self._iteration_steps = min(least, self._round_steps)
        self._last_step = 0  # of the current round
        self._passes = 0  # of the descent, that are finished
        self._vertex = 0  # where the next chain or kick begins

    def next_round(self) -> Array | None:
        """The cover after one more round, or None if the last one cannot be bettered."""
        problem, ceiling = self._problem, self._guide.ceiling
        if self._guide.is_reached_by(self._cover):
            return None
        self._last_step += self._round_steps
        paths = self._search.paths
        while self._limits.has_time:
            if self._passes < len(TUNING.chain_steps):
                self._descend()
            else:
                self._perturb()
            weight = paths.neighbours["weight"].sum() / 2  # Each edge is there at both ends.
            if self._steps >= self._last_step or weight >= ceiling:
                break
        self._cover = fill_up(problem, edges_of(paths, len(problem.u)), self._limits.threads)
        return self._cover

    @property
    def _steps(self) -> int:
        return int(self._search.paths.counts["steps"][0])

    def _descend(self) -> None:
        """Take the current pass a little further."""
        search, quarter = self._search, self._iteration_steps // 4
        if self._vertex == 0 and self._passes == 0:
            kicks.rotate(search, kicks.ends_of(search), quarter)
        if self._vertex == 0 and self._passes == len(TUNING.chain_steps) - 1 and self._walker:
            # Joining paths does damage, which the last pass then repairs.
            self._walker.join(search, self._steps + self._round_steps // 2)
        budget = TUNING.chain_steps[self._passes]
        self._vertex = kicks.local_search(search, self._vertex, budget, self._steps + quarter)
        if self._vertex == self._problem.num_nodes:
            self._passes, self._vertex = self._passes + 1, 0

    def _perturb(self) -> None:
        """Give each kind of move its part of an iteration. Kicks get what the others leave."""
        search, last_step = self._search, self._steps + self._iteration_steps
        half, quarter = self._iteration_steps // 2, self._iteration_steps // 4
        if self._walker:
            self._walker.join(search, self._steps + quarter)
            self._walker.reorder(search, half)
        kicks.rotate(search, kicks.ends_of(search), self._steps + half)
        if len(search.candidates.between):
            at_vertex = search.paths.neighbours["weight"].sum(axis=1)
            lightest = np.argsort(at_vertex, kind="stable")[: TUNING.lightest_vertices]
            kicks.long_range_kick(search, lightest, self._steps + quarter)
        self._vertex = kicks.kick(search, self._vertex, last_step)


def steps_per_round(problem: Problem, relaxed: Relaxation, start: Array) -> int:
    nodes, edges = problem.num_nodes, len(problem.u)
    for_size = TUNING.steps_per_vertex * nodes + min(edges, TUNING.counted_edges_per_vertex * nodes)
    wanted = relaxed.share > 0.5
    refused = np.count_nonzero(wanted) - np.count_nonzero(wanted[start])
    # However many edges a vertex has, the search tries only its candidates.
    tried = min(edges, nodes * (TUNING.near_candidates + TUNING.far_candidates))
    spare = min(
        TUNING.spare_steps_per_edge * edges, TUNING.most_spare_steps * held_karp.spare_work(tried)
    )
    return int(for_size + TUNING.steps_per_refusal * refused + spare)
