"""The table of the methods that `path_cover` offers. Each takes a `Problem` and `Limits`."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from pathcover.algorithms.greedy import greedy, greedy_route
from pathcover.algorithms.paper.algorithm1 import algorithm1
from pathcover.algorithms.paper.algorithm2 import algorithm2
from pathcover.algorithms.paper.algorithm2_literal import algorithm2_literal
from pathcover.algorithms.paper.edge_tuples import PlainMethod, to_indices, to_tuples
from pathcover.kernels.clock import CLOCK
from pathcover.problem import Limits, Problem, Solution, solution_of


class Method(NamedTuple):
    solve: Callable[[Problem, Limits], Solution]
    by_order_alone: bool = False  # whether only the order of the weights matters to it
    takes_partners: bool = True  # and so directed graphs and fixed ends
    gives_proofs: bool = False  # whether its caller is told of `optimal` and `upper_bound`
    default_seconds: float = math.inf
    out_of_time: str = "the search did not finish"


def _plain(algorithm: PlainMethod, problem: Problem, _: Limits) -> Solution:
    return solution_of(problem, to_indices(algorithm(to_tuples(problem))))


def _greedy(problem: Problem, limits: Limits) -> Solution:
    # `greedy_route` keeps two fixed ends apart until last, which gives fewer paths but loses the
    # guarantee of 1/2. So it is used only for costs, which have no guarantee.
    choose = greedy if problem.cost is None else greedy_route
    return solution_of(problem, choose(problem, limits.threads))


# The other three load much code, and SciPy's optimisers, that `greedy` must not wait for.
def _improved(problem: Problem, limits: Limits) -> Solution:
    with CLOCK.stopped():
        from pathcover.algorithms.improved import improved

    return improved(problem, limits)


def _matching(problem: Problem, limits: Limits) -> Solution:
    with CLOCK.stopped():
        from pathcover.algorithms.matching import matching

    return matching(problem, limits)


def _exact(problem: Problem, limits: Limits) -> Solution:
    with CLOCK.stopped():
        from pathcover.algorithms.exact import exact

    return exact(problem, limits)


PLAIN_METHODS: dict[str, PlainMethod] = {
    "algorithm1": algorithm1,
    "algorithm2": algorithm2,
    "algorithm2-literal": algorithm2_literal,
}
METHODS = {
    "greedy": Method(_greedy, by_order_alone=True),
    "improved": Method(_improved, gives_proofs=True),
    "matching": Method(
        _matching, gives_proofs=True, default_seconds=60, out_of_time="no heaviest subgraph"
    ),
    "exact": Method(
        _exact, gives_proofs=True, default_seconds=60, out_of_time="not proven optimal"
    ),
    **{
        name: Method(partial(_plain, algorithm), by_order_alone=True, takes_partners=False)
        for name, algorithm in PLAIN_METHODS.items()
    },
}
