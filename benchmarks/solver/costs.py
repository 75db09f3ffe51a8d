"""What `improved`, `upper_bound` and direction cost on large graphs."""

from functools import partial

import numpy as np
from common import Edges, header, random_graph, ring, row, seconds, sized

from pathcover import path_cover, upper_bound

ROUNDS = 9
GRAPHS = {
    "ring, degree 4": (partial(ring, degree=4), (500_000, 5_000_000)),
    "ring, degree 8": (partial(ring, degree=8), (250_000, 2_500_000)),
    "ring, degree 8, real weights": (partial(ring, degree=8, real=True), (250_000, 2_500_000)),
    "Erdős–Rényi": (partial(random_graph), (61_000, 508_000)),
}


def costs(edges: Edges) -> list[str]:
    graph, count = edges.graph(), len(edges.u)
    directed = partial(path_cover, directed=True)
    ratios = [seconds(directed, graph) / seconds(path_cover, graph) for _ in range(ROUNDS)]
    times = seconds(path_cover, graph, "improved"), seconds(upper_bound, graph)
    per_edge = (f"{1e6 * each / count:.2f} µs" for each in times)
    return [f"{count:,}", *per_edge, f"{np.median(ratios):.2f}"]


def main() -> None:
    for real in (False, True):
        costs(ring(sized(10_000), 4, real))  # compiles
    header("Graph", "Edges", "`improved`", "`upper_bound`", "Directed `greedy` over undirected")
    for name, (build, sizes) in GRAPHS.items():
        for nodes in sizes:
            row(name, *costs(build(sized(nodes))))


if __name__ == "__main__":
    main()
