"""`greedy` against examples/greedy.cpp, on ordinary graphs and on awkward ones. Needs g++.

Our time includes `Graph.from_edges`. Each figure is the median of paired rounds.
"""

import ctypes
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from common import Edges, header, random_graph, ring, row, seconds, sized, weighted

from pathcover import path_cover
from pathcover.toolkit.graphs import Array

ROUNDS = 7


def compile_baseline() -> Callable[[Edges], Array]:
    with tempfile.TemporaryDirectory() as folder:
        source, binary = Path(__file__).parents[2] / "examples/greedy.cpp", f"{folder}/baseline.so"
        flags = ["-std=c++17", "-O3", "-march=native", "-shared", "-fPIC"]
        subprocess.run(["g++", *flags, source, "-o", binary], check=True)
        library = ctypes.CDLL(binary)

    def baseline(edges: Edges) -> Array:
        taken = np.zeros(len(edges.u), np.bool_)
        pointers = (ctypes.c_void_p(array.ctypes.data) for array in (*edges[1:], taken))
        library.greedy(ctypes.c_int64(edges.nodes), ctypes.c_int64(len(taken)), *pointers)
        return taken

    return baseline


def awkward(size: int) -> Iterator[tuple[str, Edges]]:
    rng, base, steps = np.random.default_rng(2), ring(size // 4, 8, real=True), np.arange(size)
    weights = {
        "equal weights": np.full(size, 0.5),
        "ascending weights": steps + 0.5,
        "descending weights": size - steps + 0.5,
        "weights over 600 orders of magnitude": 10 ** rng.uniform(-300, 300, size),
        "weights that differ in the last bit": 1 + rng.integers(0, 2, size) * 2.0**-52,
        "last bits beside a few huge and tiny": np.where(
            steps % 1000, 1 + rng.integers(0, 1000, size) * 2.0**-52, 10.0 ** (steps % 7 * 99 - 300)
        ),
        "0.0, -0.0 and 0.5": rng.choice([0.0, -0.0, 0.5], size),
    }
    yield from ((name, base._replace(weight=weight)) for name, weight in weights.items())
    ids, side = rng.permutation(base.nodes), int((size / 2) ** 0.5) + 1
    yield "shuffled vertex ids", weighted(base.nodes, ids[base.u], ids[base.v], real=True)
    yield "star", weighted(size + 1, 0 * steps, steps + 1, real=True)
    yield "path", weighted(size + 1, steps, steps + 1, real=True)
    yield "complete graph", weighted(2 * side, *np.triu_indices(2 * side, 1), real=True)
    grid = np.arange(side**2).reshape(side, side)
    u, v = np.r_[grid[:-1].flat, grid[:, :-1].flat], np.r_[grid[1:].flat, grid[:, 1:].flat]
    yield "grid", weighted(side**2, u, v, real=True)


def race(baseline: Callable[[Edges], Array], edges: Edges, threads: int) -> tuple[float, float]:
    """Our seconds, and how many times as long C++ takes."""

    def ours() -> Array:
        return path_cover(edges.graph(), threads=threads).edge_indices

    if not np.array_equal(ours(), np.flatnonzero(baseline(edges))):
        sys.exit("the covers differ")
    rounds = np.array([(seconds(baseline, edges), seconds(ours)) for _ in range(ROUNDS)])
    return float(np.median(rounds[:, 1])), float(np.median(rounds[:, 0] / rounds[:, 1]))


def main() -> None:
    against = partial(race, compile_baseline())
    header("Graph", "Weights", "Edges", "1 thread", "vs C++", "2 threads", "vs C++")
    for name, build in (
        ("ring, degree 8", partial(ring, sized(2**20), 8)),
        ("Erdős–Rényi", partial(random_graph, sized(173_811))),
    ):
        for kind in ("1..10", "real"):
            edges = build(real=kind == "real")
            results = [against(edges, threads) for threads in (1, 2)]
            cells = [
                cell
                for time, ahead in results
                for cell in (f"{time * 1e3:.0f} ms", f"{ahead:.1f}x")
            ]
            row(name, kind, f"{len(edges.u):,}", *cells)
    print()
    header("Input", "100,000 edges", "4 million, 1 thread", "4 million, 2 threads")
    for (name, small), (_, large) in zip(
        awkward(4 * sized(25_000)), awkward(sized(4_000_000)), strict=True
    ):
        results = [against(small, 1), against(large, 1), against(large, 2)]
        row(name, *(f"{ahead:.1f}x" for _, ahead in results))


if __name__ == "__main__":
    main()
