"""The scripts in examples/ run, and show what they are there to show."""

import re
import runpy
import sys
from pathlib import Path

import numpy as np
import scipy.sparse

from pathcover import Graph, path_cover

EXAMPLES = Path(__file__).parents[1] / "examples"


def run(name, monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", [name, *arguments])
    return runpy.run_path(str(EXAMPLES / name), run_name="__main__")


def test_route(monkeypatch, capsys):
    run("route.py", monkeypatch, "600")
    found = re.fullmatch(r"1 path of length (\S+), which begins \[0, .*\n", capsys.readouterr().out)
    assert float(found[1]) < 0.76 * 600**0.5


def test_preconditioner(monkeypatch, capsys):
    script = run("preconditioner.py", monkeypatch)
    plain, along_paths = map(int, re.findall(r"\d+", capsys.readouterr().out))
    assert 10 * along_paths < plain
    # This matrix is positive definite, and its tridiagonal part is not.
    matrix = scipy.sparse.csr_array(0.1 * np.eye(6) + 0.9)
    assert np.linalg.eigvalsh(script["along_paths"](matrix) @ np.eye(6)).min() > 0


def test_the_variant_finds_the_greedy_cover(monkeypatch):
    cover, rng = run("variant.py", monkeypatch)["cover"], np.random.default_rng(0)
    for nodes, edges in ((8, 60), (50, 60)):
        u, v = rng.integers(nodes, size=(2, edges))
        kept = u != v
        graph = Graph.from_edges(u[kept], v[kept], rng.integers(1, 11, kept.sum()), nodes=nodes)
        assert sorted(cover(graph)) == path_cover(graph).edge_indices.tolist()
