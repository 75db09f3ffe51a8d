"""`improved` beside LKH, and `exact` beside CP-SAT.

    pip install elkai ortools
    python benchmarks/solver/against_peers.py

The peers want whole weights. Their times leave out building the matrix or the model, and every
answer is verified.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

import elkai
import networkx as nx
import numpy as np
from common import TINY, Edges, header, random_graph, ring, row, timed
from ortools.sat.python import cp_model

from pathcover import Cover, Graph, path_cover, verify
from pathcover.toolkit.graphs import Array

TIME_LIMIT = 20
SIDE = 10_000  # of the square that holds the cities


def places(count: int, clusters: int = 0) -> Array:
    rng = np.random.default_rng(0)
    points = rng.uniform(0, SIDE, (count, 2))
    if clusters:
        points = rng.choice(points[:clusters], count) + rng.normal(0, SIDE / 50, (count, 2))
    return points


def cities(count: int, clusters: int = 0) -> Edges:
    """Weight is a constant less the distance, so the heaviest cover is the shortest path."""
    points = places(count, clusters)
    u, v = np.triu_indices(count, 1)
    distance = np.rint(np.hypot(*(points[u] - points[v]).T))
    return Edges(count, u, v, distance.max() + 1 - distance)


def shuffled(graph: nx.Graph) -> Edges:
    """The graph renumbered, with equal weights, so that the heaviest cover has the fewest paths."""
    rng = np.random.default_rng(0)
    pairs = np.array(nx.convert_node_labels_to_integers(graph).edges)
    u, v = rng.permutation(len(graph))[rng.permutation(pairs)].T
    return Edges(len(graph), u, v, np.ones(len(u)))


GRAPHS: dict[str, Callable[[], Edges]] = {
    "ring, degree 4": partial(ring, 1000, 4),
    "ring, degree 8": partial(ring, 1000, 8),
    "Erdős–Rényi": partial(random_graph, 1000),
    "grid, equal weights": lambda: shuffled(nx.grid_2d_graph(30, 30)),
    "cubic, equal weights": lambda: shuffled(nx.random_regular_graph(3, 1000, seed=0)),
    "a few cities": partial(cities, 60),
    "uniform cities": partial(cities, 400),
    "clustered cities": partial(cities, 400, 10),
}


def checked(graph: Graph, pairs: set[tuple[int, int]]) -> float:
    """The weight of the cover made of those of `pairs` that are edges."""
    ends = zip(graph.u.tolist(), graph.v.tolist(), strict=True)
    edges: Array = np.flatnonzero([(u, v) in pairs or (v, u) in pairs for u, v in ends])
    cover = Cover(graph, edges, float(graph.weight[edges].sum()))
    verify(graph, cover)
    return cover.weight


def lkh(graph: Graph) -> tuple[float, float]:
    """A shortest tour with one more vertex, where a missing edge weighs 0, is a heaviest cover."""
    weight = np.zeros((graph.num_nodes + 1,) * 2, np.int64)
    weight[graph.u, graph.v] = weight[graph.v, graph.u] = graph.weight
    distance = weight.max() - weight
    np.fill_diagonal(distance, 0)
    tour, seconds = timed(elkai.DistanceMatrix(distance.tolist()).solve_tsp, runs=1)
    return checked(graph, set(pairwise(tour))), seconds


def cp_sat(graph: Graph) -> tuple[float | None, float, bool]:
    """Each path is a route from a depot, which is node 0, and back."""
    model = cp_model.CpModel()
    weights = dict(
        zip(zip(graph.u.tolist(), graph.v.tolist(), strict=True), graph.weight, strict=True)
    )
    weights |= {(v, u): weight for (u, v), weight in weights.items()}
    weights |= {arc: 0 for v in range(graph.num_nodes) for arc in ((-1, v), (v, -1))}
    taken = {arc: model.new_bool_var("") for arc in weights}
    model.add_multiple_circuit([(u + 1, v + 1, literal) for (u, v), literal in taken.items()])
    model.maximize(sum(int(weights[arc]) * literal for arc, literal in taken.items()))
    paths = path_cover(graph, "improved").paths  # It gets the start that `exact` has.
    start = {arc for path in paths for arc in pairwise([-1, *path, -1])}
    for arc, literal in taken.items():
        model.add_hint(literal, arc in start)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = TIME_LIMIT
    # On two cores this proves sooner than the default, or than a portfolio of eight workers.
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    status, seconds = timed(solver.solve, model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, seconds, False
    chosen = {arc for arc, literal in taken.items() if solver.value(literal)}
    return checked(graph, chosen), seconds, status == cp_model.OPTIMAL


def ours(graph: Graph, method: str, **options: Any) -> tuple[float, float, bool]:
    cover, seconds = timed(path_cover, graph, method, **options)
    verify(graph, cover)
    return cover.weight, seconds, bool(cover.optimal)


def cell(best: float, weight: float | None, seconds: float, proven: bool = False) -> str:
    short = "no cover" if weight is None else f"{best - weight:,.0f}"
    short = f"**{short}**" if proven else short
    return f"{short}; {seconds:.{2 if seconds < 1 else 1}f} s"


def covers_table() -> None:
    for warm in () if TINY else (ring(200, 8), cities(50)):
        path_cover(warm.graph(), "exact")
    header("Graph", "Nodes", "Best weight", "Effort 1", "Effort 10", "LKH", "`exact`", "CP-SAT")
    for name, build in ({"tiny": partial(cities, 12)} if TINY else GRAPHS).items():
        graph = build().graph()
        answers: list[Any] = [ours(graph, "improved", effort=effort)[:2] for effort in (1, 10)]
        answers += [lkh(graph), ours(graph, "exact", time_limit=TIME_LIMIT), cp_sat(graph)]
        best = max(answer[0] or 0 for answer in answers)
        row(name, f"{graph.num_nodes:,}", f"{best:,.0f}", *(cell(best, *each) for each in answers))


if __name__ == "__main__":
    covers_table()
