"""Round trips through a full matrix, beside fast-tsp and LKH.

    pip install elkai fast-tsp
    python benchmarks/solver/routes.py [FILE.tsp ...]

The files are boards of TSPLIB, whose shortest tours are proven. Random places have no such proof,
and are compared with LKH. The times leave out building the matrix, and every tour is checked.
"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import elkai
import fast_tsp
import numpy as np
from common import TINY, header, row, timed
from scipy.spatial import distance_matrix

from pathcover import path_cover
from pathcover.toolkit.graphs import Array

OPTIMA = {
    "fl417": 11_861, "pcb442": 50_778, "pr1002": 259_045, "d1291": 50_801, "u1817": 57_201,
    "rl1889": 316_536, "pr2392": 378_032,
}  # fmt: skip
SHORT, ROUTES_OF_A_SIZE = ((8,), 2) if TINY else ((8, 20, 50, 200), 20)


def rounded_distances(points: Array) -> Array:
    return np.floor(distance_matrix(points, points) + 0.5).astype(np.int64)


def ours(matrix: Array, effort: float = 1) -> list[int]:
    """The depot is listed twice, and the route ends at its copy."""
    stops = [*range(len(matrix)), 0]
    doubled = matrix[stops][:, stops]
    route = path_cover(doubled, minimize=True, start=0, end=len(matrix), effort=effort)
    return list(route.order)[:-1]


def lkh(matrix: Array) -> list[int]:
    return list(elkai.DistanceMatrix(matrix.tolist()).solve_tsp(runs=1)[:-1])


def length_and_time(solve: Callable[[Array], list[int]], matrix: Array) -> tuple[int, float]:
    tour, seconds = timed(solve, matrix)
    assert sorted(tour) == list(range(len(matrix)))
    return int(matrix[tour, np.roll(tour, 1)].sum()), seconds


def boards_table(files: list[Path]) -> None:
    solvers: dict[str, Callable[[Array], list[int]]] = {
        "Effort 1": ours,
        "Effort 10": partial(ours, effort=10),
        "fast-tsp": lambda matrix: fast_tsp.find_tour(matrix, 1.0),
        "LKH": lkh,
    }
    header("Board", *solvers)
    for file in files:
        numbers = file.read_text().split("NODE_COORD_SECTION")[1].split("EOF")[0].split()
        matrix = rounded_distances(np.array(numbers, float).reshape(-1, 3)[:, 1:])
        found = [length_and_time(solve, matrix) for solve in solvers.values()]
        best = OPTIMA[file.stem]
        row(file.stem, *(f"{length / best - 1:.2%}; {seconds:.1f} s" for length, seconds in found))


def short_routes_table() -> None:
    header("Places", "Length over LKH's", "Our time", "LKH's time")
    for count in SHORT:
        boards = np.random.default_rng(1).uniform(0, 10_000, (ROUTES_OF_A_SIZE, count, 2))
        matrices = list(map(rounded_distances, boards))
        (length, seconds), (known, its_seconds) = (
            np.mean([length_and_time(solve, each) for each in matrices], axis=0)
            for solve in (ours, lkh)
        )
        times = (f"{1000 * each:.1f} ms" for each in (seconds, its_seconds))
        row(str(count), f"{length / known - 1:+z.2%}", *times)


if __name__ == "__main__":
    ours(rounded_distances(np.random.default_rng(0).uniform(0, 10_000, (300, 2))))  # compiles
    boards_table([Path(name) for name in sys.argv[1:] if name != "--tiny"])
    print()
    short_routes_table()
