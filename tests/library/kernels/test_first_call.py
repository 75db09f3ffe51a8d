"""A small graph needs no compiler, and gets the cover that the compiled code gives."""

import io
import json
import os
import subprocess
import sys

import numpy as np
import pytest
from brute_force import graphs
from hypothesis import given

from pathcover import path_cover, read_graph
from pathcover.kernels import jit


def in_both_ways(call):
    compiled = call()
    jit.SETTINGS.allowance = 10**9
    try:
        interpreted = call()
        assert 0 <= jit.SETTINGS.allowance <= 10**9
    finally:
        jit.always_compile()
    return compiled, interpreted


@pytest.mark.parametrize("minimize", [False, True])
@pytest.mark.parametrize("directed", [False, True])
@given(graph=graphs(30, 120))
def test_plain_python_gives_the_same_cover(graph, directed, minimize):
    def solve():
        cover = path_cover(graph, "greedy", directed=directed, minimize=minimize)
        return cover.edge_indices.tolist(), cover.weight, cover.paths

    compiled, interpreted = in_both_ways(solve)
    assert compiled == interpreted


@pytest.mark.parametrize(
    "text",
    [
        "# a comment\n1 2 255\n-3\t2 256 # another\n\n9223372036854775807 1 0\n",
        'from,to,weight\n"a,""b""\nc", é ,1.5\n007,7,2\n99999999999999999999,1,3\n',
        "\n".join(f"{2 * n} {n * n} 200" for n in range(700)),
    ],
    ids=["integers", "quotes", "many"],
)
def test_plain_python_reads_the_same_graph(text):
    def read():
        graph = read_graph(io.StringIO(text))
        return (
            graph.labels,
            graph.u.tolist(),
            graph.v.tolist(),
            path_cover(graph).weight,
            graph.num_edges,
        )

    compiled, interpreted = in_both_ways(read)
    assert compiled == interpreted


def test_the_command_loads_no_compiler_for_a_small_file(tmp_path):
    np.savetxt(
        path := tmp_path / "g.txt", np.random.default_rng(0).integers(1, 400, (1000, 3)), "%d"
    )
    command = [sys.executable, "-X", "importtime", "-m", "pathcover", "solve", path, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "llvmlite" not in done.stderr
    assert json.loads(done.stdout)["paths"] == path_cover(read_graph(path)).paths


@pytest.mark.slow
def test_many_small_calls_end_up_compiled():
    code = (
        "import sys, pathcover\nedges = [(n, n + 1) for n in range(1000)]\n"
        "for _ in range(100): pathcover.path_cover(edges)\nprint('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "True"


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_an_emptied_cache_file_is_compiled_again(tmp_path, suffix):
    script = (
        "import numpy; from pathcover.algorithms.greedy.kernels import list_bits as f\n"
        "f(numpy.ones(1, 'u8'), 0, 1, numpy.empty(1, 'i4'))\n"
        "print(len(f.compiled.stats.cache_hits))"
    )

    def hits():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return int(subprocess.check_output([sys.executable, "-c", script], env=environment))

    assert hits() == 0
    for path in tmp_path.rglob(f"*.{suffix}"):
        path.write_bytes(b"")
    assert [hits(), hits()] == [0, 1]
