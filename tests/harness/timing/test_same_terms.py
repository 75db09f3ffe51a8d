"""Whatever is compared is timed on the same terms."""

import csv
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
WRAPPER = (
    "import pathcover\ndef cover(graph):\n    return pathcover.path_cover(graph, 'algorithm2')"
)
PROGRAM = "import sys\nprint(*range(int(input().split()[0])), sep='\\n')\n"


def written(name):
    return Path("figures/local", name).read_text("utf-8")


def ratios():
    rows = csv.DictReader(written("mine-table.csv").splitlines())
    return {(row["algorithm"], row["timer"]): row["time_ratio"] for row in rows}


def test_a_function_changes_the_terms_of_its_own_graphs_only(bench):
    Path("own.py").write_text(WRAPPER)
    ours = "algorithm2, algorithm2-replica, greedy"
    bench.config(algorithms=f"[{ours}]", repeats=1)
    bench.run()
    assert bench.column("terms") == {"paper"}
    assert "timed on the paper's terms" in written("mine-table.md")
    bench.config(algorithms=f"[{ours}, own.py]", repeats=1)
    said = bench.run("--only", "N=40").stderr
    terms = {(row["nodes"], row["terms"]) for row in bench.rows()}
    assert terms == {("40", "whole call"), ("80", "paper")}
    assert len(bench.column("cover")) == 2
    assert "timed as whole calls" in written("mine-summary.md")
    assert "Code has changed" not in said


@pytest.mark.skipif(sys.platform != "linux", reason="the spy reaches the samples by a fork")
def test_a_built_in_beside_a_function_converts_its_input_with_garbage_collection_on(bench):
    spy = (
        "import gc\nfrom pathcover.algorithms import methods\nconvert = methods.to_tuples\n"
        "def spy(graph):\n    print(gc.isenabled(), file=open('seen', 'a'))\n"
        "    return convert(graph)\nmethods.to_tuples = spy"
    )
    bench.plugin("pass")
    bench.config("nodes: 40", algorithms="[algorithm2, own.py]", repeats=1)
    assert bench.start(env=bench.customised(spy)).wait(180) == 0
    assert set(Path("seen").read_text().split()) == {"True"}


def test_a_function_that_the_profiler_cannot_see_into_gets_no_ratio_under_it(bench):
    Path("own.py").write_text(WRAPPER)
    bench.config("nodes: 40", algorithms="[algorithm2, own.py]", timers="[clock, line_profiler]")
    bench.run()
    assert ratios()["own.py", "clock"] and not ratios()["own.py", "line_profiler"]
    assert "| own.py | line_profiler | 1 | unknown | 100.00% | 0 |" in written("mine-summary.md")


def test_rows_of_an_earlier_release_on_unequal_terms_are_said_to_mislead(bench):
    bench.plugin("pass")
    bench.config("nodes: 40", algorithms="[algorithm2, own.py]", repeats=1)
    bench.run()
    bench.save(Path("results/local/mine.csv"), [row | {"terms": ""} for row in bench.rows()])
    bench("figures")
    assert "their ratios mislead" in written("mine-table.md")


@pytest.mark.parametrize("reports", [True, False])
def test_a_programs_ratio_uses_its_own_time_if_it_gives_one(bench, reports):
    Path("solver.py").write_text(PROGRAM + "print('solve_seconds 1e-9', file=sys.stderr)" * reports)
    mine = f"{{name: mine, command: ['{sys.executable}', solver.py]}}"
    bench.config("nodes: 40", algorithms=f"[algorithm1, {mine}]", repeats=1)
    bench.run()
    seconds = {row["algorithm"]: float(row["seconds"]) for row in bench.rows()}
    expected = (1e-9 if reports else seconds["mine"]) / seconds["algorithm1"]
    assert float(ratios()["mine", "clock"]) == pytest.approx(expected, rel=1e-5)
    assert ("includes starting, reading" in written("mine-summary.md")) == (not reports)


def test_each_call_gets_its_own_options(bench):
    Path("own.py").write_text(
        "def cover(graph, settings):\n    join = settings.pop('join', 1)\n"
        "    return [list(range(join)), *([v] for v in range(join, graph.num_nodes))]\n"
    )
    bench.config("nodes: 40", algorithms="[{name: own.py, options: {settings: {join: 3}}}]")
    bench.run()
    assert bench.column("paths") == {"38"}


ANSWERS = """
import numpy, pathcover
def chosen(graph): return pathcover.path_cover(graph)
def indices(graph): return chosen(graph).edge_indices.tolist()[::-1]
def array(graph): return chosen(graph).edge_indices.astype("u2")
def lazy(graph): return iter(chosen(graph).edge_indices)
def pairs(graph): return {(v, u) for u, v in chosen(graph).edges}
def matrix(graph): return numpy.array(chosen(graph).edges)
def paths(graph): return chosen(graph).paths
"""


def test_a_function_may_return_its_edges_and_is_told_if_it_builds_paths(bench):
    Path("own.py").write_text(ANSWERS)
    names = ("chosen", "indices", "array", "lazy", "pairs", "matrix", "paths")
    own = ", ".join(f"own:{name}" for name in names)
    bench.config("nodes: 40", algorithms=f"[algorithm2, {own}]", repeats=1)
    bench.run()
    assert (len(bench.rows()), len(bench.column("cover"))) == (8, 1)
    assert "The time of own:paths includes building the paths" in written("mine-comparison.md")


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("[-1]", "-1 is not an edge index"),
        ("[0, 10**30]", "is not an edge index"),
        ("[0, 0]", "cycle"),
        ("range(80)", "chosen edges"),
        ("[(0, 20)]", "(0, 20) is not an edge"),
        ("[(0, 1), (1, 0)]", "cycle"),
        ("[(0, 40)]", "40 is not a vertex index"),
        ("graph.weight > 99", "expected edge indices"),
        ("[True, False]", "expected edge indices"),
    ],
)
def test_returned_edges_are_verified(bench, answer, cause):
    bench.plugin(f"return {answer}")
    bench.config("nodes: 40", algorithms="own.py", repeats=1)
    assert cause in bench.run(expect=1).stderr
    assert bench.column("status") == {"invalid-cover"}
