"""The replica answers to the lines that the authors' script runs, and to nothing else."""

import difflib
import inspect

import numpy as np
import pytest

from coverbench.families.erdos_renyi import erdos_renyi
from coverbench.replica.algorithm1 import algorithm1
from coverbench.replica.algorithm2 import algorithm2

# Lines per edge of the script's two algorithms, with weights 1 to 10.
SYNTHETIC = {
    "family: watts-strogatz, nodes: 8192, degree: 4": (8.42, 8.25),
    "family: watts-strogatz, nodes: 8192, degree: 6": (7.76, 6.69),
    "family: watts-strogatz, nodes: 8192, degree: 8": (7.40, 5.85),
}
RANDOM = {2: (6.50, 4.23), 3: (6.32, 3.87)}  # by c, on 25,806 nodes
REAL = {
    "facebook/government": (6.41, 3.75),
    "facebook/tvshow": (6.84, 4.81),
    "deezer/RO": (7.27, 5.8),
}


def check_lines(bench, graphs, expected):
    algorithms = "[algorithm1-replica, algorithm2-replica, greedy]"
    bench.config(graphs, algorithms=algorithms, timers="line_profiler", repeats=1)
    bench.run("--strict")
    rows = sorted(bench.rows(), key=lambda row: row["algorithm"])
    first, second = (int(row["lines"]) / int(row["edges"]) for row in rows[:2])
    assert (first, second) == pytest.approx(expected, rel=0.05)
    assert second / first == pytest.approx(expected[1] / expected[0], abs=0.02)
    assert len(bench.column("cover")) == 1


@pytest.mark.slow
@pytest.mark.parametrize("graphs", SYNTHETIC)
def test_lines_on_generated_graphs(bench, graphs):
    check_lines(bench, graphs, SYNTHETIC[graphs])


@pytest.mark.slow
@pytest.mark.parametrize("c", RANDOM)
def test_lines_on_random_graphs_listed_as_those_that_were_counted(bench, tmp_path, c):
    """Those had each edge's larger end first. Algorithm 2 tests that end first, so it matters."""
    rng = np.random.default_rng(0)
    smaller, larger = erdos_renyi(25806, c * np.log(25806) / 25806, rng)
    rows = np.column_stack([larger, smaller, rng.integers(1, 11, len(larger))])
    np.savetxt(tmp_path / "random.txt", rows[np.lexsort((smaller, larger))], "%d")
    check_lines(bench, f"family: file, path: {tmp_path / 'random.txt'}", RANDOM[c])


@pytest.mark.slow
@pytest.mark.parametrize("name", REAL)
def test_lines_on_real_graphs(snap_folder, bench, monkeypatch, name):
    monkeypatch.setenv("COVERBENCH_DATA", str(snap_folder))
    check_lines(bench, f"family: snap, name: {name}", REAL[name])


@pytest.mark.slow
def test_it_takes_greedys_edges_wherever_vertex_0_lies(bench):
    algorithms = "[algorithm1-replica, algorithm2-replica, greedy]"
    bench.config("family: erdos-renyi, nodes: 7, p: 0.6, samples: 25", algorithms=algorithms)
    bench.run()
    assert bench.column("status") == {"ok"}


def test_algorithm2_only_adds_lines():
    first, second = (inspect.getsource(f).splitlines()[1:] for f in (algorithm1, algorithm2))
    changes = [line for line in difflib.ndiff(first, second) if line[0] in "+-"]
    assert changes
    assert all(line[0] == "+" and ("interior" in line or "continue" in line) for line in changes)
