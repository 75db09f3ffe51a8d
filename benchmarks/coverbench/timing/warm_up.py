"""Get compiling and importing done before any clock starts."""

import random
from collections.abc import Iterator
from functools import cache

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from coverbench.built_ins import METHODS, Method
from coverbench.graphs.edge_order import ends_of, pair_keys
from pathcover import Graph
from pathcover.toolkit.graphs import always_compile, kernel
from pathcover.toolkit.text import announcing_compilation

WARM_UP_VERTICES = 23  # few enough for a method that takes exponential time


@cache
def warm_up(method: Method) -> None:
    """Load or compile the kernels of one of our methods, once in each process."""
    always_compile()
    with announcing_compilation():
        for graph in _graphs(large=method.greedy and not method.is_plain_python):
            method.form.to_cover(graph, method.run(method.form.prepare(graph)))


def first_warm_up(nodes: int) -> int:
    """The vertices on which a whole call is warmed up, on a graph of this size."""
    return min(WARM_UP_VERTICES, max(nodes - 1, 0))


def part_of(graph: Graph, vertices: int) -> Graph:
    """A graph to warm a user's function up on. What it caches of that is no answer to `graph`.

    The vertices are the first that a breadth-first search reaches, so that edges join them.
    """
    nodes = graph.num_nodes
    if vertices == nodes:
        return graph
    matrix = csr_array((np.ones(len(graph.u)), (graph.u, graph.v)), shape=(nodes, nodes))
    reached = breadth_first_order(matrix, graph.u[0] if len(graph.u) else 0, directed=False)[0]
    kept = np.sort(np.append(reached, np.setdiff1d(np.arange(nodes), reached))[:vertices])
    inside = np.isin(graph.u, kept) & np.isin(graph.v, kept)
    u, v = (np.searchsorted(kept, ends[inside]) for ends in (graph.u, graph.v))
    return Graph.from_edges(u, v, graph.weight[inside], nodes=len(kept))


def seed_generators(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)
    _seed_compiled_generators(seed)


@kernel
def _seed_compiled_generators(seed: int) -> None:
    """Numba keeps its own copies of both."""
    random.seed(seed)
    np.random.seed(seed)


def _graphs(large: bool) -> Iterator[Graph]:
    """Greedy has kernels for each kind of weight, and for the later rounds on larger graphs."""
    rng = np.random.default_rng(0)
    for nodes, draws in [(300, 100_000), (30_000, 180_000)] if large else [(30, 160)]:
        u, v = rng.integers(nodes, size=(2, draws))
        u, v = ends_of(np.unique(pair_keys(u, v)[u != v]))
        for weight in (rng.integers(1, 11, len(u)), rng.random(len(u)), np.full(len(u), 0.5)):
            yield Graph.from_edges(u, v, weight, nodes=nodes)


if __name__ == "__main__":  # The Makefile compiles as part of setting up.
    for name in ("greedy", "algorithm1", "numpy-argsort", "improved", "exact"):
        warm_up(METHODS[name])
    seed_generators(0)
