"""Directed covers at a million arcs, beside OR-Tools. It needs `pip install ortools`."""

from functools import partial
from typing import Any

import numpy as np
from common import Edges, header, row, seconds, sized
from ortools.graph.python import min_cost_flow

from pathcover import overlapping_cover, path_cover
from pathcover.toolkit.graphs import Array

ARCS, ROUNDS = sized(1_000_000), 3


def distinct(nodes: int, u: Array, v: Array) -> Edges:
    keys = np.random.default_rng(1).permutation(np.unique(u * nodes + v))
    cost = np.random.default_rng(2).integers(1, 1000, len(keys)).astype(float)
    return Edges(nodes, (keys // nodes).astype(np.int32), (keys % nodes).astype(np.int32), cost)


def two_layers(arcs: int) -> Edges:
    side = arcs // 10
    u, v = np.random.default_rng(0).integers(0, side, (2, arcs))
    return distinct(2 * side, u, side + v)


def acyclic(arcs: int, longest: int) -> Edges:
    """Each arc leads at most `longest` vertices ahead, so short ones make the graph deep."""
    rng, nodes = np.random.default_rng(0), arcs // 5
    u = rng.integers(0, nodes - 1, arcs)
    return distinct(nodes, u, u + rng.integers(1, np.minimum(longest, nodes - 1 - u) + 1))


def by_or_tools(edges: Edges) -> tuple[float, int, int]:
    """The seconds of solving alone, the number of paths and their cost."""
    nodes, flow = edges.nodes, min_cost_flow.SimpleMinCostFlow()
    ones = np.ones(len(edges.u), np.int64)
    flow.add_arcs_with_capacity_and_unit_cost(
        edges.u, nodes + edges.v, ones, edges.weight.astype(int)
    )
    flow.set_nodes_supplies(np.arange(2 * nodes), np.repeat([1, -1], nodes))
    time = seconds(flow.solve_max_flow_with_min_cost)
    return time, nodes - flow.maximum_flow(), flow.optimal_cost()


def median_time(function: Any) -> str:
    return f"{np.median([seconds(function) for _ in range(ROUNDS)]):.1f} s"


def measure(edges: Edges) -> list[str]:
    graph, times = edges.graph(), []
    matching = partial(path_cover, method="matching", directed=True)
    cover = matching(graph, minimize=True)
    for _ in range(ROUNDS):
        theirs, *answer = by_or_tools(edges)
        if answer != [cover.num_paths, cover.weight]:
            raise SystemExit(f"OR-Tools finds {answer}, and we find {cover}")
        times.append((seconds(partial(matching, graph, minimize=True)), theirs))
    raised = edges._replace(weight=edges.weight + 10**9).graph()
    others = [partial(matching, graph), partial(matching, raised), lambda: overlapping_cover(graph)]
    return [*(f"{time:.1f} s" for time in np.median(times, axis=0)), *map(median_time, others)]


def main() -> None:
    measure(two_layers(20_000))  # compiles
    header("Graph", "`minimize`", "OR-Tools", "Heaviest", "Heaviest, weights + 10^9", "Overlapping")
    row("two layers", *measure(two_layers(ARCS)))
    row("shallow", *measure(acyclic(ARCS, ARCS)))
    row("deep", *measure(acyclic(ARCS, 1000)))


if __name__ == "__main__":
    main()
