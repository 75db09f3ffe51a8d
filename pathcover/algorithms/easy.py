"""The graphs whose heaviest cover is cheap at any size: forests, and digraphs without a cycle."""

from dataclasses import replace

from pathcover.algorithms.greedy import fill_up
from pathcover.kernels.jit import Array
from pathcover.problem import (
    Limits,
    Problem,
    Solution,
    solution_of,
)
from pathcover.subroutines.assignment import heaviest_matching
from pathcover.subroutines.structure import best_of_forest, is_acyclic, with_least_constant
from pathcover.subroutines.two_way import as_two_way


def easy_cover(problem: Problem, limits: Limits) -> Solution | None:
    """The optimum of a forest or a DAG of usable edges, time allowing; None for other graphs."""
    edges: Array | None
    if problem.is_split and is_acyclic(problem):
        edges, finished = heaviest_arcs(problem, limits.deadline)
    else:
        edges, finished = _best_of_any_forest(problem), True
    if edges is None:
        return None
    return replace(solution_of(problem, fill_up(problem, edges, limits.threads)), optimal=finished)


def _best_of_any_forest(problem: Problem) -> Array | None:
    """A digraph counts as a forest too, if it is one with each edge in both directions."""
    if not problem.is_split:
        return best_of_forest(problem)
    two_way = as_two_way(problem) if len(problem.u) < problem.num_nodes else None
    if not (two_way and two_way.is_exact):
        return None
    edges = best_of_forest(two_way.problem)
    return None if edges is None else two_way.arcs(edges)


def heaviest_arcs(split: Problem, deadline: float) -> tuple[Array, bool]:
    """The heaviest arcs with at most one out of each vertex and one in. Acyclic, they are a cover.

    Also says whether it finished in time.
    """
    (tails, heads), nodes = split.whole_ends, split.num_nodes // 2
    if split.weight.min() == split.weight.max():
        from pathcover.subroutines.bipartite import largest_matching  # SciPy is slow to load.

        return largest_matching(tails, heads, nodes), True
    return heaviest_matching(tails, heads, with_least_constant(split).weight, nodes, deadline)
