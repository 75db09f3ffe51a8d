"""Load or compile an algorithm's kernels before any clock starts, that of --timeout included."""

from collections.abc import Iterable

import numpy as np

from coverbench.graphs.generators import erdos_renyi
from coverbench.measure.contenders import built_in
from pathcover import Graph
from pathcover.toolkit.text import announcing_compilation


def warm_up(methods: Iterable[str]) -> None:
    rng = np.random.default_rng(0)
    with announcing_compilation():
        for name in methods:
            # Greedy has kernels for each kind of weight, and for its later rounds.
            nodes, p = (300, 0.9) if name.startswith("greedy") else (8, 0.5)
            u, v = erdos_renyi(nodes, p, rng)
            for weight in (rng.integers(1, 11, len(u)), rng.random(len(u))):
                graph, contender = Graph.from_edges(u, v, weight, nodes=nodes), built_in(name)
                contender.to_cover(graph, contender.run(contender.prepare(graph)))


if __name__ == "__main__":  # The Makefile compiles as part of setting up.
    warm_up(["greedy", "algorithm1", "numpy-argsort", "exact"])
