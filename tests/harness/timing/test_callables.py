"""What a config may name as a function, and the files that may lie beside it."""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
OWN = """
import functools

def lone(graph, step=1):
    paths = []
    for v in range(0, graph.num_nodes, step):
        paths.append([v])
    return paths

class Solver:
    def solve(self, graph):
        return lone(graph)
    @staticmethod
    def static(graph):
        return lone(graph)
    def __call__(self, graph):
        return lone(graph)

instance, bound = Solver(), functools.partial(lone, step=1)
"""


def test_methods_objects_and_partials_are_timed_line_by_line(bench):
    Path("own.py").write_text(OWN)
    names = [f"own:{name}" for name in ("Solver.solve", "Solver.static", "instance", "bound")]
    bench.config("nodes: 40", algorithms=names, timers="line_profiler", repeats=1)
    bench.run()
    assert bench.column("algorithm") == set(names)
    assert all(int(row["lines"]) > 80 for row in bench.rows())


def test_a_file_with_the_name_of_a_standard_module_is_used(bench):
    Path("random.py").write_text(OWN + "import random; random.seed(1)\n")
    Path("sibling.py").write_text("")
    Path("solver.py").write_text("import sibling\nprint(*range(40), sep='\\n')")
    program = f"{{name: mine, command: ['{sys.executable}', solver.py, '{{graph}}']}}"
    bench.config("nodes: 40", algorithms=f"['random:lone', {program}]", repeats=1)
    command = [sys.executable, "-P", "-m", "coverbench", "run", "mine.yaml"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, bench.column("paths")) == (0, {"40"}), result.stderr


def test_importing_such_a_file_is_refused_as_ambiguous(bench):
    Path("random.py").write_text("")
    Path("own.py").write_text(OWN + "import random\n")
    bench.config("nodes: 40", algorithms="'own:lone'")
    assert "both the file random.py beside it and a module" in bench.run(expect=1).output


def test_a_wildcard_matches_folders_and_a_name_may_start_with_a_space(bench):
    for name in ("set1/ a.txt", "set2/b.txt"):
        Path(name).parent.mkdir()
        Path(name).write_text("1 2\n2 3\n")
    bench.config("family: file, path: 'set*'", algorithms="greedy", repeats=1)
    assert "not measured" not in bench.run().output
    assert bench.column("graph") == {"a.txt", "b.txt"}
    assert "0 to measure" in bench.run().stderr
