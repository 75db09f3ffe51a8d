"""Path covers of undirected and directed graphs: the heaviest, the cheapest, or overlapping.

>>> import pathcover
>>> graph = pathcover.Graph.from_edges(["a", "b", "c", "c"], ["b", "c", "a", "d"], [5, 4, 3, 1])
>>> cover = pathcover.path_cover(graph)
>>> cover.weight, cover.paths
(10.0, [['a', 'b', 'c', 'd']])
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pathcover.algorithms.bound import upper_bound
    from pathcover.algorithms.overlap import OverlappingCover, overlapping_cover
    from pathcover.cover import Cover
    from pathcover.errors import GraphError, GuessWarning, InvalidCoverError
    from pathcover.graph import Graph
    from pathcover.inputs.files import read_graph
    from pathcover.solve import path_cover
    from pathcover.verification import verify

__version__ = "0.6.0"

__all__ = [
    "Cover",
    "Graph",
    "GraphError",
    "GuessWarning",
    "InvalidCoverError",
    "OverlappingCover",
    "overlapping_cover",
    "path_cover",
    "read_graph",
    "upper_bound",
    "verify",
]

# Names load on first use, so that `pathcover --help` does not wait for NumPy and Numba.
_MODULES = {
    "Cover": "cover",
    "Graph": "graph",
    "GraphError": "errors",
    "GuessWarning": "errors",
    "InvalidCoverError": "errors",
    "OverlappingCover": "algorithms.overlap",
    "overlapping_cover": "algorithms.overlap",
    "path_cover": "solve",
    "read_graph": "inputs.files",
    "upper_bound": "algorithms.bound",
    "verify": "verification",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'pathcover' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"pathcover.{_MODULES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
