"""Load or compile an algorithm's kernels before any clock starts, that of --timeout included."""

from collections.abc import Iterable, Iterator

import numpy as np

from coverbench.graphs.generators import erdos_renyi
from coverbench.timing.adapters import built_in
from pathcover import Graph
from pathcover.toolkit.text import announcing_compilation


def warm_up(methods: Iterable[str]) -> None:
    with announcing_compilation():
        for name in methods:
            adapter = built_in(name)
            for graph in _graphs(large=name.startswith("greedy")):
                adapter.to_cover(graph, adapter.run(adapter.prepare(graph)))


def _graphs(large: bool) -> Iterator[Graph]:
    """Greedy has kernels for each kind of weight, and for the later rounds on larger graphs."""
    rng = np.random.default_rng(0)
    for nodes, p in [(300, 0.9), (30_000, 0.0004)] if large else [(30, 0.3)]:
        u, v = erdos_renyi(nodes, p, rng)
        for weight in (rng.integers(1, 11, len(u)), rng.random(len(u)), np.full(len(u), 0.5)):
            yield Graph.from_edges(u, v, weight, nodes=nodes)


if __name__ == "__main__":  # The Makefile compiles as part of setting up.
    warm_up(["greedy", "algorithm1", "numpy-argsort", "improved", "exact"])
