"""Check a cover against its graph, with NumPy and SciPy rather than the kernels being checked."""

import math
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import chain, compress, pairwise
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from pathcover.cover import Cover, own_edges
from pathcover.errors import GraphError, InvalidCoverError
from pathcover.graph import Graph, labels_of
from pathcover.inputs.guesses import guesses_about
from pathcover.inputs.objects import as_graph
from pathcover.kernels.jit import Array
from pathcover.problem import fixed_ends
from pathcover.required import vertex_pairs


def verify(
    graph: Any,
    cover: Cover | Iterable[Sequence[Any]],
    *,
    directed: bool | None = None,
    minimize: bool = False,
    nonedge: float | None = None,
    absolute: bool = False,
    start: Hashable = None,
    end: Hashable = None,
    required: Iterable[tuple[Hashable, Hashable]] | None = None,
) -> None:
    """Check that `cover` is a path cover of `graph`.

    Parameters
    ----------
    graph : Graph, networkx graph, matrix, DataFrame or list of edges
        Whatever `path_cover` takes.
    cover : Cover or list of paths
        A `Cover` is checked as it was asked for, and so is its weight. A path is a list of labels.
    directed : bool, optional
        Whether each path has to follow its arcs. By default, as for `path_cover`.
    minimize : bool, default False
        Let a list of paths use negative edges, and the zeros of a dense matrix.
    nonedge : float, optional
        The value that stands for no edge in a dense matrix, as for `path_cover`.
    absolute : bool, default False
        Let a list of paths use negative edges.
    start, end : hashable, optional
        The labels of a vertex at which a path must begin, and of one at which a path must end.
    required : iterable of pairs, optional
        Edges that the cover must hold, by their labels. They may be negative.

    Returns
    -------
    None
        It returns only if the cover is valid.

    Raises
    ------
    InvalidCoverError
        If it is not. The message says what is wrong.
    GraphError
        If the graph cannot be read.

    Warns
    -----
    UserWarning
        If a list of paths uses a negative edge, without `minimize` or `absolute`.

    Notes
    -----
    It takes O(M log M) time at most, and uses none of the solver's compiled code.

    Examples
    --------
    >>> graph = Graph.from_edges(["a", "b"], ["b", "c"])
    >>> verify(graph, [["a", "b"], ["c"]])
    >>> verify(graph, [["a", "c"], ["b"]])
    Traceback (most recent call last):
    pathcover.errors.InvalidCoverError: ('a', 'c') is not an edge of the graph
    """
    if not isinstance(cover, Cover):
        paths, unweighted = list(cover), as_graph(graph, None, False, directed, minimize, nonedge)
        edges = _edges_of_paths(unweighted, paths)
        _check_ends(unweighted, edges, *fixed_ends(unweighted, start, end))
        is_required = _check_required(unweighted, edges, required)
        if not (minimize or absolute):
            steps = (pair for path in paths for pair in pairwise(path))
            _warn_of_negative_edges(graph, directed, list(compress(steps, ~is_required)))
        return
    was_directed = cover._graph.directed
    directed = was_directed if directed is None else directed
    with guesses_about(None):  # `path_cover` has warned of the guesses already.
        nonedge = cover._nonedge if nonedge is None else nonedge
        graph = as_graph(
            graph, cover._weight_name, cover._absolute, directed, cover._minimize, nonedge
        )
    edges = own_edges(cover)
    if ((edges < 0) | (edges >= len(cover._graph.u))).any():
        raise InvalidCoverError("the cover holds an edge index that the graph does not have")
    # The cover was found without directions, so check the order in which its paths are listed.
    if directed and not was_directed:
        edges = _edges_of_paths(graph, cover.paths)
    elif not _is_same(graph, cover._graph):
        edges = find_edges(
            replace(graph, weight=-graph.weight) if cover._minimize else graph, cover.edges
        )
    _check_shape(graph, edges)
    own = (None if n is None else cover._graph.labels[n] for n in cover._ends)
    start, end = (
        kept if given is None else given for given, kept in zip((start, end), own, strict=True)
    )
    _check_ends(graph, edges, *fixed_ends(graph, start, end))
    is_required = _check_required(graph, edges, cover._required or None) | _check_required(
        graph, edges, required
    )
    _check_totals(graph, edges, cover, is_required)
    # The caller may have edited the list of paths, so check it if it was ever built.
    if not _is_same(graph, cover._graph) or "paths" in vars(cover):
        walked = _edges_of_paths(graph, cover.paths)
        if not np.array_equal(
            np.sort(_pair_keys(graph, walked)), np.sort(_pair_keys(graph, edges))
        ):
            raise InvalidCoverError("the cover's paths are not made of the cover's edges")


def _is_same(graph: Graph, other: Graph) -> bool:
    """Whether both are views of the same arrays, which spares looking each edge up."""
    arrays = zip((graph.u, graph.v, graph.weight), (other.u, other.v, other.weight), strict=True)
    return (
        (graph.num_nodes, graph.directed) == (other.num_nodes, other.directed)
        and graph._labels is other._labels
        and all(a.__array_interface__ == b.__array_interface__ for a, b in arrays)
    )


def find_edges(graph: Graph, pairs: Sequence[tuple[Any, Any]]) -> Array:
    """The index of each pair of labels' first heaviest listing in the graph."""
    index = {label: number for number, label in enumerate(graph.labels)}
    try:
        ends = np.array([(index[u], index[v]) for u, v in pairs], np.int64).reshape(-1, 2)
    except KeyError as error:
        raise InvalidCoverError(f"{error.args[0]!r} is not a vertex of the graph") from None
    wanted = _keys(ends[:, 0], ends[:, 1], graph.directed)
    keys = _pair_keys(graph, slice(None))
    order = np.lexsort((-graph.weight, keys))
    keys = np.append(keys[order], -1)
    slots = np.searchsorted(keys[:-1], wanted)
    absent = np.flatnonzero(keys[slots] != wanted)
    if len(absent):
        kind = "arc" if graph.directed else "edge"
        raise InvalidCoverError(f"{tuple(pairs[absent[0]])!r} is not an {kind} of the graph")
    return order[slots]


def _pair_keys(graph: Graph, edges: Array | slice) -> Array:
    return _keys(graph.u[edges], graph.v[edges], graph.directed)


def _keys(u: Array, v: Array, directed: bool) -> Array:
    if not directed:
        u, v = np.minimum(u, v), np.maximum(u, v)
    return u.astype(np.int64) << 32 | v


def _edges_of_paths(graph: Graph, paths: Sequence[Sequence[Any]]) -> Array:
    visits = Counter(chain.from_iterable(paths))
    if strangers := visits.keys() - set(graph.labels):
        first = next(label for label in visits if label in strangers)
        raise InvalidCoverError(f"{first!r} is not a vertex of the graph")
    for label in graph.labels:
        if (count := visits[label]) != 1:
            problem = f"is visited {count} times" if count else "is on no path"
            raise InvalidCoverError(f"vertex {label!r} {problem}")
    return find_edges(graph, [pair for path in paths for pair in pairwise(path)])


def _check_shape(graph: Graph, edges: Array) -> None:
    """Edges form paths exactly when no vertex has three and no component has a cycle."""
    nodes, u, v = graph.num_nodes, graph.u[edges], graph.v[edges]
    degree = np.bincount(u, minlength=nodes) + np.bincount(v, minlength=nodes)
    if degree.max(initial=0) > 2:
        [label] = labels_of(graph, np.array([degree.argmax()]))
        raise InvalidCoverError(f"vertex {label!r} is on {degree.max()} chosen edges")
    for ends, way in ((u, "leave"), (v, "enter")) if graph.directed else ():
        twice = np.flatnonzero(np.bincount(ends) > 1)
        if len(twice):
            raise InvalidCoverError(f"two chosen arcs {way} vertex {labels_of(graph, twice)[0]!r}")
    matrix = coo_array((np.ones(len(u)), (u, v)), shape=(nodes, nodes))
    count, component = connected_components(matrix, directed=False)
    if len(edges) != nodes - count:
        cyclic = np.bincount(component[u], minlength=count) >= np.bincount(component)
        [label] = labels_of(graph, np.flatnonzero(cyclic[component])[:1])
        raise InvalidCoverError(f"the chosen edges form a cycle through vertex {label!r}")


def _check_ends(graph: Graph, edges: Array, start: int | None, end: int | None) -> None:
    u, v = graph.u[edges], graph.v[edges]
    for vertex, barred, verb in ((start, v, "begin"), (end, u, "end")):
        inside = np.count_nonzero(u == vertex) + np.count_nonzero(v == vertex) > 1
        if vertex is not None and (inside or (graph.directed and vertex in barred)):
            raise InvalidCoverError(f"the path of {graph.labels[vertex]!r} does not {verb} there")


def _check_required(graph: Graph, edges: Array, required: Iterable[Any] | None) -> Array:
    """Returns which of the edges are required."""
    if not len(pairs := vertex_pairs(graph, required)):
        return np.zeros(len(edges), np.bool_)
    wanted, chosen = _keys(pairs[:, 0], pairs[:, 1], graph.directed), _pair_keys(graph, edges)
    for lacking in pairs[~np.isin(wanted, chosen)][:1]:
        raise InvalidCoverError(
            f"the required edge {tuple(labels_of(graph, lacking))!r} is not in the cover"
        )
    return np.isin(chosen, wanted)


def _warn_of_negative_edges(data: Any, directed: bool | None, steps: list[tuple[Any, Any]]) -> None:
    """Warn rather than refuse, since a list of paths does not say how its weights were read."""
    try:
        with guesses_about(None):
            graph = as_graph(data, directed=directed)
    except GraphError:  # It has no usable weights, and the paths need none.
        return
    if not (graph.weight < 0).any():
        return
    negative = np.flatnonzero(graph.weight[find_edges(graph, steps)] < 0)
    if len(negative):
        warnings.warn(
            f"the edge {steps[negative[0]]!r} has a negative weight, which no heaviest cover "
            "uses; pass absolute=True or minimize=True if the paths were found so",
            stacklevel=3,
        )


def _check_totals(graph: Graph, edges: Array, cover: Cover, is_required: Array) -> None:
    weights = graph.weight[edges]
    negative = edges[(weights < 0) & ~is_required]
    if not cover._minimize and len(negative):
        ends = labels_of(graph, np.array([graph.u[negative[0]], graph.v[negative[0]]]))
        raise InvalidCoverError(f"the chosen edge {tuple(ends)!r} has a negative weight")
    with np.errstate(over="ignore"):
        total, rounding = float(weights.sum()), float(np.abs(weights * 1e-9).sum())
    if not math.isclose(total, cover.weight, abs_tol=rounding):
        raise InvalidCoverError(
            f"the cover claims weight {cover.weight}, but its edges weigh {total}"
        )
