"""What `improved` and `upper_bound` cost beside `algorithm2`, and what `improved` gains."""

from functools import partial

import numpy as np
from common import Edges, header, random_graph, ring, row, seconds

from pathcover import path_cover, upper_bound
from pathcover.toolkit.graphs import PLAIN_METHODS, to_tuples

ROUNDS = 3
GRAPHS = {
    "ring, degree 4": (partial(ring, degree=4), (500_000, 5_000_000)),
    "ring, degree 8": (partial(ring, degree=8), (250_000, 2_500_000)),
    "Erdős–Rényi": (partial(random_graph), (61_000, 508_000)),
}


def costs(edges: Edges) -> list[str]:
    graph = edges.graph()
    tuples = to_tuples(graph)  # left out of algorithm2's time, as in the harness
    rounds = np.array(
        [
            (seconds(PLAIN_METHODS["algorithm2"], tuples), seconds(path_cover, graph, "improved"))
            for _ in range(ROUNDS)
        ]
    )
    per_edge = np.array([np.median(rounds[:, 1]), seconds(upper_bound, graph)]) * 1e6 / len(tuples)
    ratio = np.median(rounds[:, 1] / rounds[:, 0])
    return [f"{len(tuples):,}", f"{per_edge[0]:.2f} µs", f"{ratio:.2f}", f"{per_edge[1]:.2f} µs"]


def main() -> None:
    warm = ring(1000, 4).graph()
    path_cover(warm, "improved")
    upper_bound(warm)
    header("Graph", "Edges", "`improved` per edge", "Over `algorithm2`", "`upper_bound` per edge")
    for name, (build, sizes) in GRAPHS.items():
        for nodes in sizes:
            row(name, *costs(build(nodes)))
    print()
    header("Equal weights", "Nodes", "Paths, `greedy`", "Paths, `improved`")
    for name, edges in (("ring, degree 4", ring(61_000, 4)), ("Erdős–Rényi", random_graph(61_000))):
        # In its natural order, a ring's first edges already form long paths.
        order = np.random.default_rng(3).permutation(len(edges.u))
        graph = Edges(edges.nodes, edges.u[order], edges.v[order], np.ones(len(order))).graph()
        counts = [path_cover(graph, method).num_paths for method in ("greedy", "improved")]
        row(name, *(f"{count:,}" for count in (edges.nodes, *counts)))


if __name__ == "__main__":
    main()
