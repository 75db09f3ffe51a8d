"""`improved` beside LKH and fast-tsp, and `exact` beside CP-SAT.

    pip install elkai fast-tsp ortools
    python benchmarks/solver/against_peers.py                     # both tables
    python benchmarks/solver/against_peers.py routes [FILE.tsp ...]   # the routes alone

The peers want whole weights. Their times leave out building the matrix or the model, and every
answer is verified.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar

import elkai
import fast_tsp
import networkx as nx
import numpy as np
from common import TINY, Edges, header, random_graph, ring, row
from ortools.sat.python import cp_model
from scipy.spatial import Delaunay, KDTree, distance_matrix

from pathcover import Cover, Graph, path_cover, verify
from pathcover.toolkit.graphs import Array

TIME_LIMIT = 20
PLACES = (80,) if TINY else (400, 1200, 2500)
SIDE = 10_000  # of the square that holds the cities
T = TypeVar("T")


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


def timed(function: Callable[..., T], *arguments: Any, **options: Any) -> tuple[T, float]:
    start = time.perf_counter()
    return function(*arguments, **options), time.perf_counter() - start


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


def fast_tsp_route(matrix: Array) -> float:
    """The length of its open route from place 0, after one second.

    It finds round trips. One more place, which is far from all but place 0, opens the trip there.
    Its distances must fit in 16 bits.
    """
    count = len(matrix)
    closed = np.zeros((count + 1, count + 1), np.int64)
    closed[:count, :count] = np.rint(matrix * min(1, 30_000 / matrix.max()))
    closed[count, 1:count] = closed[1:count, count] = closed.max() + 1
    tour = fast_tsp.find_tour(closed, 1.0)
    order = np.roll(tour, -tour.index(count))[1:]
    assert sorted(order) == list(range(count)) and 0 in (order[0], order[-1])
    return float(matrix[order[:-1], order[1:]].sum())


def near_neighbours(points: Array, matrix: Array) -> Graph:
    """Each place's eight nearest, and the edges of the Delaunay triangulation."""
    nearest = KDTree(points).query(points, 9)[1][:, 1:]
    triangles = Delaunay(points).simplices
    pairs = [np.column_stack([np.repeat(np.arange(len(points)), 8), nearest.ravel()])]
    pairs += [triangles[:, side] for side in ([0, 1], [1, 2], [2, 0])]
    u, v = np.concatenate(pairs).T
    return Graph.from_edges(u, v, matrix[u, v], nodes=len(points))


def our_route(graph: Any, known: float, effort: float = 1) -> str:
    route, seconds = timed(path_cover, graph, "improved", minimize=True, start=0, effort=effort)
    verify(graph, route)
    length = f"{route.weight / known - 1:+.1%}" if route.num_paths == 1 else "in pieces"
    return f"{length}; {seconds:.1f} s"


def tsplib_points(path: Path) -> Array:
    numbers = path.read_text().split("NODE_COORD_SECTION")[1].split("EOF")[0].split()
    return np.array(numbers, float).reshape(-1, 3)[:, 1:]


def routes_table(files: list[Path]) -> None:
    boards = {file.stem: tsplib_points(file) for file in files}
    for count in PLACES:
        boards[f"uniform, {count:,}"] = places(count)
        boards[f"clustered, {count:,}"] = places(count, count // 40)
    warm = places(300)
    for graph in (distance_matrix(warm, warm), near_neighbours(warm, distance_matrix(warm, warm))):
        our_route(graph, 1)  # compiles
    header("Places", "fast-tsp's length", "Full matrix", "Near neighbours", "Full, effort 10")
    for name, points in boards.items():
        matrix = np.rint(distance_matrix(points, points))
        known = fast_tsp_route(matrix)
        sparse = near_neighbours(points, matrix)
        routes = our_route(matrix, known), our_route(sparse, known), our_route(matrix, known, 10)
        row(name, f"{known:,.0f}", *routes)


if __name__ == "__main__":
    if sys.argv[1:2] != ["routes"]:
        covers_table()
        print()
    routes_table([Path(name) for name in sys.argv[2:] if name != "--tiny"])
