"""A weight that no path cover exceeds.

For *any* prices y >= 0, a cover weighs at most the price of all places plus the heaviest forest
under the profits w(u, v) - y(u) - y(v). Good prices make that tight; poor ones only make it loose,
so its validity does not depend on how well anything converged. Each connected component counts
with the best of four sets of prices: none, the linear program's, Held and Karp's, and those that
charge hubs alone.
"""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from pathcover.inputs.objects import as_graph
from pathcover.problem import (
    Problem,
    fixed_ends,
    subproblem,
    usable_edges,
)
from pathcover.required import rest_of, vertex_pairs
from pathcover.subroutines import held_karp
from pathcover.subroutines.relaxation import Relaxation, hub_prices, relax

STAGES = 8
FEWEST_STEPS, FOREST_WORK = 8, 1.5e7


def upper_bound(
    graph: Any,
    *,
    weight: Hashable = "weight",
    absolute: bool = False,
    directed: bool | None = None,
    start: Hashable = None,
    end: Hashable = None,
    required: Iterable[tuple[Hashable, Hashable]] | None = None,
) -> float:
    """A weight that no path cover of `graph` exceeds, found in near-linear time.

    Parameters
    ----------
    graph : Graph, networkx graph, matrix, DataFrame or list of edges
        Whatever `path_cover` takes.
    weight, absolute, directed, start, end, required
        As for `path_cover`.

    Returns
    -------
    float
        The bound. A cover's weight divided by it is a proven share of the optimum.

    Raises
    ------
    GraphError
        If the graph cannot be read, `start` or `end` is no vertex, or no cover can hold the
        `required` edges.

    Warns
    -----
    GuessWarning
        If a table or an array could be read in more than one way.

    Notes
    -----
    It is the Lagrangian bound of [1]_. It takes a limited number of passes over the edges, each
    of O(M log M) time at most. It says nothing about ``minimize=True``.

    References
    ----------
    .. [1] M. Held and R. M. Karp, "The traveling-salesman problem and minimum spanning trees",
       Operations Research 18(6), 1970.

    Examples
    --------
    >>> from pathcover import Graph
    >>> star = Graph.from_edges([0, 0, 0], [1, 2, 3], [5, 4, 3])
    >>> upper_bound(star)
    9.0
    """
    graph = as_graph(graph, weight, absolute, directed)
    ends, pairs = fixed_ends(graph, start, end), vertex_pairs(graph, required)
    rest = rest_of(graph, pairs, ends) if len(pairs) else None
    problem = rest.problem if rest else Problem.of(graph, *ends)
    problem = subproblem(problem, usable_edges(problem))
    bound = bound_of(problem)[0] if problem.weight.any() else 0.0
    return rest.bound(bound) if rest else bound


def bound_of(problem: Problem) -> tuple[float, Relaxation]:
    """The bound of a problem whose edges are all usable, and the prices that prove it."""
    linear = relax(problem, STAGES)
    tight = held_karp.tighten(
        problem, linear, FEWEST_STEPS + held_karp.steps_for(problem, FOREST_WORK)
    )
    free = np.zeros(problem.num_nodes)
    spanning, _, component = held_karp.heaviest_forest(problem, free)
    while (component != component[component]).any():  # From each vertex's parent to its root.
        component = component[component]
    hubs = replace(linear, price=hub_prices(problem, linear.weight))
    bounds = [
        np.bincount(component[problem.u[spanning]], linear.weight[spanning], problem.num_nodes),
        *(
            held_karp.bounds_by_component(problem, each, component)
            for each in (linear, tight, hubs)
        ),
    ]
    # Allow for rounding: each term of the sums errs by a few units in the last place of the total.
    slack = 4 * (problem.num_nodes + len(problem.u)) * np.finfo(np.float64).eps
    with np.errstate(over="ignore"):
        bound = np.ldexp(np.min(bounds, axis=0).sum() * (1 + slack), linear.exponent)
    prices = free, linear.price, tight.price, hubs.price
    price = np.choose(np.argmin(bounds, axis=0)[component], prices)
    return float(np.floor(bound) if problem.has_whole_weights else bound), replace(
        tight, price=price
    )
