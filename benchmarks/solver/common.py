"""What the solver's benchmarks share: seeded graphs, a clock and Markdown rows."""

import math
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from coverbench.families import erdos_renyi, watts_strogatz
from pathcover import Graph
from pathcover.toolkit.graphs import Array

T = TypeVar("T")

# With --tiny, a script runs in seconds. That shows that it works, and its numbers mean nothing.
TINY = "--tiny" in sys.argv


def sized(size: int) -> int:
    return max(size // 5000, 30) if TINY else size


class Edges(NamedTuple):
    nodes: int
    u: Array
    v: Array
    weight: Array

    def graph(self) -> Graph:
        return Graph.from_edges(self.u, self.v, self.weight, nodes=self.nodes)


def weighted(nodes: int, u: Array, v: Array, real: bool = False) -> Edges:
    rng = np.random.default_rng(1)
    weight = rng.random(len(u)) if real else rng.integers(1, 11, len(u), np.uint8).astype(float)
    return Edges(nodes, u.astype(np.int32), v.astype(np.int32), weight)


def ring(nodes: int, degree: int, real: bool = False) -> Edges:
    ends = watts_strogatz.watts_strogatz(nodes, degree, 0, np.random.default_rng(0))
    return weighted(nodes, *ends, real)


def random_graph(nodes: int, real: bool = False) -> Edges:
    p = 3 * math.log(nodes) / nodes
    return weighted(nodes, *erdos_renyi.erdos_renyi(nodes, p, np.random.default_rng(0)), real)


def seconds(function: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def header(*names: str) -> None:
    row(*names)
    print("|---|" + "---:|" * (len(names) - 1))


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def timed(function: Callable[..., T], *arguments: Any, **options: Any) -> tuple[T, float]:
    start = time.perf_counter()
    return function(*arguments, **options), time.perf_counter() - start
