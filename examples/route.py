"""A short route from a depot through many places, without a full matrix of distances.

python examples/route.py [COUNT]
"""

import sys

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay, KDTree

import pathcover

NEIGHBOURS = 8


def nearby_pairs(points: NDArray[np.float64]) -> NDArray[np.int64]:
    """Nearest neighbours serve within a cluster, and Delaunay's edges lead from one to the next."""
    nearest = KDTree(points).query(points, NEIGHBOURS + 1)[1][:, 1:]
    own = np.repeat(np.arange(len(points)), NEIGHBOURS)
    triangles = Delaunay(points).simplices
    sides = [triangles[:, side] for side in ([0, 1], [1, 2], [2, 0])]
    return np.concatenate([np.column_stack([own, nearest.ravel()]), *sides])


def route(points: NDArray[np.float64], depot: int) -> pathcover.Cover:
    u, v = nearby_pairs(points).T
    distances = np.linalg.norm(points[u] - points[v], axis=1)
    graph = pathcover.Graph.from_edges(u, v, distances, nodes=len(points))
    return pathcover.path_cover(graph, "improved", minimize=True, start=depot)


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 5000
    found = route(np.random.default_rng(0).random((count, 2)), depot=0)
    # A sparse graph need not have a single path through it, so look at their number.
    print(f"{found.num_paths} path of length {found.weight:.2f}, which begins {found.order[:5]}")
