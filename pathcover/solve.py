"""The one entry point to every method."""

import math
import numbers
import warnings
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import Any

from pathcover.algorithms.methods import METHODS, Method
from pathcover.algorithms.minimum import least_weight, lightest_first
from pathcover.cover import Cover, cover_of
from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph, labels_of
from pathcover.inputs.full_matrix import FullMatrix, as_full_matrix
from pathcover.inputs.objects import as_graph
from pathcover.kernels.clock import CLOCK
from pathcover.kernels.jit import Array
from pathcover.problem import Limits, Problem, Solution, count_negative, fixed_ends, solution_of
from pathcover.required import Ends, Rest, rest_of, vertex_pairs


def path_cover(
    graph: Any,
    method: str | None = None,
    *,
    weight: Hashable = "weight",
    absolute: bool = False,
    directed: bool | None = None,
    minimize: bool = False,
    nonedge: float | None = None,
    start: Hashable = None,
    end: Hashable = None,
    required: Iterable[tuple[Hashable, Hashable]] | None = None,
    threads: int | None = None,
    effort: float | None = None,
    time_limit: float | None = None,
) -> Cover:
    """Cover the vertices of `graph` with disjoint paths of large total weight.

    Every vertex is on exactly one path. One that is on no chosen edge is a path of its own.

    Parameters
    ----------
    graph : Graph, networkx graph, matrix, DataFrame or list of edges
        The graph to cover. It is never changed.
    method : str, optional
        "greedy" gives at least half the optimum [1]_, quickest. "improved" searches like [3]_, and
        usually comes near the optimum. "matching" gives at least 2/3 of the optimum, and "exact"
        the optimum of a small graph. "algorithm1", "algorithm2" and "algorithm2-literal" give
        greedy's cover in plain Python, as in [2]_. The default is "improved" if `minimize`,
        `effort` or `time_limit` is given, and otherwise "greedy".
    weight : hashable or None, default "weight"
        The edge attribute or column that holds the weights. None makes every weight 1.
    absolute : bool, default False
        Use the weights' magnitudes. Otherwise a negative edge is never chosen.
    directed : bool, optional
        Make each path follow its arcs; an undirected edge gives both. "greedy" then gives at least
        1/3, and "matching" the optimum if there is no cycle, 2/3 if there are no opposite arcs, and
        otherwise 1/2. By default a graph is directed if it says so, as a DiGraph does, and so is a
        matrix of costs that is neither symmetric nor a triangle. False ignores directions.
    minimize : bool, default False
        Look for the fewest paths, and among those the least weight. Negative weights are usable.
        The guarantees above do not hold for cost, but "matching" still solves a digraph without
        cycles.
    nonedge : float, optional
        The value that stands for no edge in a dense matrix of costs. Infinity and None always do,
        so with infinity every number is a cost. It is needed if a 0 or a -1 could be either.
    start, end : hashable, optional
        The labels of a vertex at which a path must begin, and of one at which a path must end.
        `Cover.paths` then opens with `start`. The two need not be on the same path.
    required : iterable of pairs, optional
        Edges of the graph, by their labels, that the cover must hold whatever they weigh. Their
        weights count. Of the weight that the best such cover adds to them, "greedy" then gives at
        least 1/3, and "matching" 1/2.
    threads : int, optional
        The most threads to use; by default the usable cores, up to 8. The cover is the same for
        every number.
    effort : float, optional
        How hard "improved" tries; by default 1. Its work grows at most in proportion. With
        infinity it searches until `time_limit`, or until it has a proof.
    time_limit : float, optional
        The seconds for which "improved", "matching" or "exact" searches; by default 60 for the
        last two. Loading and compiling their code does not count.

    Returns
    -------
    Cover
        The paths, in the caller's labels, with their total weight.

    Raises
    ------
    GraphError
        If a weight is not a finite number, an option is wrong, `start` or `end` is no vertex, no
        cover can hold the `required` edges, the input fits several readings, or the graph is too
        large for "exact".
    TypeError
        If `graph` is not a graph of any known kind.

    Warns
    -----
    GuessWarning
        If the reading of the input leaves something out or may surprise.
    UserWarning
        If negative edges are left out, or if the time runs out.

    Notes
    -----
    For M edges, "greedy" takes O(M) time with its radix sort, and the plain-Python methods
    O(M log M). "improved" takes near-linear time, times `effort`. "matching" and "exact" solve
    integer programs, which can take exponential time. The first call of a method on a new
    installation compiles it, except for "greedy" on a small graph.

    References
    ----------
    .. [1] S. Moran, I. Newman and Y. Wolfstahl, "Approximation algorithms for covering a graph by
       vertex-disjoint paths of maximum total weight", Networks 20(1), 1990.
    .. [2] J. Lin and G. Ren, "On Optimization of 1/2-Approximation Path Cover Algorithm",
       arXiv:2101.08947, 2021.
    .. [3] S. Lin and B. W. Kernighan, "An effective heuristic algorithm for the traveling-salesman
       problem", Operations Research 21(2), 1973.

    Examples
    --------
    >>> import networkx
    >>> characters = networkx.les_miserables_graph()
    >>> greedy, best = path_cover(characters), path_cover(characters, "exact")
    >>> best.optimal and best.weight / 2 <= greedy.weight <= best.weight
    True
    """
    method = method_for(method, minimize, effort, time_limit)
    check_options(method, threads, effort, time_limit)
    chosen = METHODS[method]
    seconds = chosen.default_seconds if time_limit is None else time_limit

    def limits() -> Limits:  # The time limit begins once the graph is read.
        return Limits(threads, effort or 1, CLOCK.now() + seconds)

    is_plain = weight == "weight" and not (absolute or directed) and required is None
    if (
        method == "improved"
        and minimize
        and is_plain
        and (matrix := as_full_matrix(graph, nonedge))
    ):
        cover, finished = _through_matrix(matrix, start, end, limits)
        cover = replace(cover, _nonedge=nonedge)
    else:
        graph = as_graph(graph, weight, absolute, directed, minimize, nonedge)
        ends, pairs = fixed_ends(graph, start, end), vertex_pairs(graph, required)
        found = _through_graph(graph, ends, pairs, method, limits, minimize)
        held = tuple(tuple(labels_of(graph, pair)) for pair in pairs) if len(pairs) else ()
        reading = weight, absolute, minimize, ends, nonedge, held
        optimal, finished = found.optimal and chosen.gives_proofs, found.finished
        cover = Cover(graph, found.edge_indices, found.weight, found.upper_bound, optimal, *reading)
    if not math.isfinite(cover.weight):
        raise GraphError("the total weight is too large for a floating-point number; rescale")
    if not finished and effort != math.inf:
        warnings.warn(_time_out_message(method, seconds, cover), stacklevel=2)
    return cover


def _through_matrix(
    matrix: FullMatrix, start: Hashable, end: Hashable, limits_from_now: Callable[[], Limits]
) -> tuple[Cover, bool]:
    """The route, and whether its search finished in time."""
    with CLOCK.stopped():
        from pathcover.algorithms.route.inputs import route_of_matrix

    ends = fixed_ends(Graph.from_edges([], [], nodes=len(matrix.cost)), start, end)
    cover = route_of_matrix(matrix, ends, limits := limits_from_now())
    return replace(cover, _minimize=True, _ends=ends), cover.optimal or limits.has_time


def _through_graph(
    graph: Graph,
    ends: Ends,
    pairs: Array,
    method: str,
    limits_from_now: Callable[[], Limits],
    minimize: bool,
) -> Solution:
    rest = rest_of(graph, pairs, ends, minimize) if len(pairs) else None
    chosen, problem = METHODS[method], rest.problem if rest else Problem.of(graph, *ends)
    if not chosen.takes_partners and (problem.has_partners or rest):
        raise GraphError(f"{method} is the paper's own and takes no {_refusal(graph, rest)}")
    if not minimize and (negative := count_negative(problem)):
        warnings.warn(
            f"{negative:,} {'edge has' if negative == 1 else 'edges have'} a negative weight and "
            "cannot be used, as that would lower the total. If the sign means nothing, as in many "
            "matrices, pass absolute=True (--abs on the command line)",
            stacklevel=3,
        )
    found = _solve(problem, chosen, limits_from_now(), minimize)
    return _with_required(found, rest, graph) if rest else found


def _refusal(graph: Graph, rest: Rest | None) -> str:
    if graph.directed:
        return "directed graph; use 'greedy', or directed=False (--undirected)"
    return f"{'required edges' if rest else 'start or end'}; use 'greedy'"


def _with_required(found: Solution, rest: Rest, graph: Graph) -> Solution:
    cover, bound = cover_of(graph, rest.whole(found.edge_indices)), found.upper_bound
    if bound is not None:
        bound = cover.weight if found.optimal else max(rest.bound(bound), cover.weight)
    return replace(found, edge_indices=cover.edge_indices, weight=cover.weight, upper_bound=bound)


def _solve(problem: Problem, method: Method, limits: Limits, minimize: bool) -> Solution:
    if not minimize:
        return method.solve(problem, limits)
    if method.by_order_alone:
        return solution_of(problem, method.solve(lightest_first(problem), limits).edge_indices)
    return least_weight(problem, lambda gains: method.solve(gains, limits))


def _time_out_message(method: str, seconds: float, cover: Cover) -> str:
    text = f"{METHODS[method].out_of_time} within {seconds:g} s"
    if (bound := cover.upper_bound) is None:
        return f"{text}; the cover is the best found so far"
    text += f": the cover weighs {cover.weight:.15g} and the optimum at most {bound:.15g}"
    proof = "still proves" if 3 * cover.weight >= 2 * bound else "does not prove"
    return f"{text}, which {proof} 2/3" if method == "matching" else text


def method_for(
    method: str | None, minimize: bool, effort: float | None, time_limit: float | None
) -> str:
    """Whoever asks for the least weight, or offers time, wants more than greedy gives."""
    if method is not None:
        return method
    return "improved" if minimize or effort is not None or time_limit is not None else "greedy"


def check_options(
    method: str,
    threads: int | None = None,
    effort: float | None = None,
    time_limit: float | None = None,
) -> None:
    if method not in METHODS:
        raise GraphError(unknown("method", method, METHODS))
    if threads is not None and not (isinstance(threads, numbers.Integral) and threads >= 1):
        raise GraphError(f"threads must be a whole number from 1 up, but is {threads!r}")
    if effort is not None and not effort > 0:
        raise GraphError(f"effort must be a positive number, but is {effort!r}")
    if time_limit is not None and not time_limit >= 0:
        raise GraphError(f"the time limit must be 0 or more seconds, but is {time_limit!r}")
    if effort == math.inf and time_limit in (None, math.inf):
        raise GraphError("effort=inf searches until time_limit (--time-limit), and so needs one")
