"""The graphs whose heaviest cover is cheap at any size: forests, and digraphs without a cycle."""

from dataclasses import replace

from pathcover.algorithms.greedy import fill_up
from pathcover.kernels.jit import Array
from pathcover.parts.assignment import heaviest_matching
from pathcover.parts.structure import best_of_forest, is_acyclic, with_least_constant
from pathcover.parts.two_way import as_two_way
from pathcover.problem import (
    Problem,
    Solution,
    solution_of,
)


def easy_cover(problem: Problem, deadline: float) -> Solution | None:
    """The optimum of a forest or a DAG of usable edges, time allowing; None for other graphs."""
    if (edges := best_of_forest(problem)) is not None:
        finished = True
    elif problem.is_split and is_acyclic(problem):
        edges, finished = heaviest_arcs(problem, deadline)
    elif (
        len(problem.u) < problem.num_nodes and (two_way := as_two_way(problem)) and two_way.is_exact
    ):
        if (edges := best_of_forest(two_way.problem)) is None:
            return None
        edges, finished = two_way.arcs(edges), True
    else:
        return None
    return replace(solution_of(problem, fill_up(problem, edges)), optimal=finished)


def heaviest_arcs(split: Problem, deadline: float) -> tuple[Array, bool]:
    """The heaviest arcs with at most one out of each vertex and one in. Acyclic, they are a cover.

    Also says whether it finished in time.
    """
    (tails, heads), nodes = split.whole_ends, split.num_nodes // 2
    if split.weight.min() == split.weight.max():
        from pathcover.parts.bipartite import largest_matching  # SciPy is slow to load.

        return largest_matching(tails, heads, nodes), True
    return heaviest_matching(tails, heads, with_least_constant(split).weight, nodes, deadline)
