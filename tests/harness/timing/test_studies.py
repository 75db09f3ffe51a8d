"""A researcher's own study: options, generators, programs and Python functions."""

import multiprocessing
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import pathcover

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[3]
LONE_VERTICES = (
    "import sys\nprint(*range(int(open(sys.argv[1]).readline().split()[0])), sep='\\n')\n"
)


def program(bench, source=LONE_VERTICES, more=""):
    Path("solver.py").write_text(source)
    command = f"['{sys.executable}', solver.py, '{{graph}}'{more}]"
    bench.config("nodes: 40", algorithms=f"[algorithm1, {{name: mine, command: {command}}}]")


def is_stale(bench):
    return "0 graphs to measure" not in bench.run("--dry-run").stdout


@pytest.mark.skipif(not shutil.which("g++"), reason="needs g++")
def test_the_documented_study(bench):
    study = (ROOT / "examples/study.yaml").read_text("utf-8")
    assert study in (ROOT / "docs/configs.md").read_text("utf-8")
    subprocess.run(
        ["g++", "-std=c++17", "-O1", "-o", "greedy", ROOT / "examples/greedy.cpp"], check=True
    )
    settings = yaml.safe_load(study) | {"repeats": 1}
    settings["graphs"][0]["arguments"]["n"] = [50, 100]
    Path("mine.yaml").write_text(yaml.safe_dump(settings))
    printed = bench.run().stdout
    rows = {row["algorithm"]: row for row in bench.rows() if row["nodes"] == "100"}
    assert rows.keys() == {"greedy", "cpp", "improved effort=1", "improved effort=10"}
    assert rows["cpp"]["cover"] == rows["greedy"]["cover"]
    assert 0 < float(rows["cpp"]["solve_seconds"]) < float(rows["cpp"]["seconds"])
    assert float(rows["improved effort=10"]["weight"]) > float(rows["greedy"]["weight"])
    assert printed.index("mine-methods.png") < printed.index(": time by the clock")
    assert "| Solving (s) | Time / cpp |" in Path("figures/local/mine-table.md").read_text("utf-8")
    assert Path("figures/local/mine-scaling.png").exists()


def test_options_reach_an_own_function(bench):
    Path("own.py").write_text(
        "def cover(graph, join):\n"
        "    return [list(range(join)), *([v] for v in range(join, graph.num_nodes))]\n"
    )
    bench.config("nodes: 40", algorithms="[{name: 'own:cover', options: {join: [2, 10]}}]")
    bench.run()
    paths = {row["algorithm"]: row["paths"] for row in bench.rows()}
    assert paths == {"own:cover join=2": "39", "own:cover join=10": "31"}


def test_a_generator_is_seeded_by_the_harness(bench):
    def covers(seed, run):
        graphs = "family: networkx, generator: gnm_random_graph, arguments: {n: 30, m: [60, 90]}"
        bench.config(graphs, algorithms="algorithm1", seed=seed, repeats=1)
        bench.run("--results", f"results/{run}")
        return [(row["edges"], row["skew"]) for row in bench.rows(run=run)]

    assert covers(0, "a") == covers(0, "b") != covers(1, "c")


@pytest.mark.parametrize(
    ("graphs", "settings", "message"),
    [
        ("family: networkx, generator: read_gml, arguments: {path: x}", {}, "generator 'read_gml'"),
        ("family: networkx, generator: path_graph, arguments: {m: 3}", {}, "argument 'm'"),
        ("family: networkx, generator: is_valid_joint_degree", {}, "generator 'is_valid_joint"),
        ("nodes: 40", {"algorithms": "[{name: greedy, options: {effort: 2}}]"}, "option 'effort'"),
        ("nodes: 40", {"algorithms": "[{name: improved, options: {effort: 0}}]"}, "positive"),
        ("nodes: 40", {"algorithms": "[{name: x, command: [./absent]}]"}, "no program ./absent"),
        ("nodes: 40", {"baseline": "improved"}, "baseline 'improved'"),
    ],
)
def test_a_mistake_is_reported_with_its_line(bench, graphs, settings, message):
    bench.config(graphs, **settings)
    output = " ".join(bench.run(expect=1).output.split())
    assert message in output
    assert "mine.yaml: line" in output


def test_a_program_and_the_files_of_its_command_make_rows_stale(bench):
    Path("settings.ini").write_text("a")
    program(bench, more=", --settings=settings.ini")
    bench.run()
    assert {row["paths"] for row in bench.rows() if row["algorithm"] == "mine"} == {"40"}
    assert not is_stale(bench)
    Path("settings.ini").write_text("b")
    assert "4 saved rows are stale" in (said := bench.run("--dry-run").stderr)
    assert "the code or the files of mine changed" in said
    Path("settings.ini").write_text("a")
    Path("solver.py").write_text(LONE_VERTICES + "pass\n")
    assert is_stale(bench)


def test_a_function_may_declare_files(bench):
    Path("table.bin").write_text("a")
    bench.plugin("pass")
    bench.config("nodes: 40", algorithms="[{name: 'own:cover', files: [table.bin]}]")
    bench.run()
    Path("own.py").write_text(
        '"""A docstring."""\n# and a comment\n' + Path("own.py").read_text("utf-8")
    )
    assert not is_stale(bench)
    Path("table.bin").write_text("b")
    assert is_stale(bench)


@pytest.mark.parametrize(
    ("source", "status", "note"),
    [
        ("import sys; sys.exit('no licence')", "crashed", "exit status 1"),
        ("print('Reading...')", "invalid-cover", "line 1 of its output"),
        (
            "print(0, 20); print(*range(1, 20)); print(*range(21, 40))",
            "invalid-cover",
            "not an edge",
        ),
    ],
)
def test_a_program_is_verified(bench, source, status, note):
    program(bench, source)
    bench.run(expect=1)
    [failed] = [row for row in bench.rows() if row["status"] != "ok"]
    assert (failed["algorithm"], failed["status"], len(bench.rows())) == ("mine", status, 3)
    assert note in failed["note"]


def test_labels_in_place_of_indices_are_named_as_the_cause(bench):
    Path("g.txt").write_text("ann bob\nbob eve\n")
    bench.plugin("return [[label] for label in ('ann', 'bob', 'eve')]")
    bench.config("family: file, path: g.txt", algorithms="own:cover")
    assert "'ann' is not a vertex index" in bench.run(expect=1).output


SLEEPERS = """
import multiprocessing, time
SHARED = None

def lone(graph):
    began = time.perf_counter()
    time.sleep(0.2)
    print(time.perf_counter() - began, file=open("slept", "a"))
    yield from ([v] for v in range(graph.num_nodes))

def lazy(graph):
    return lone(graph)

def recursive(graph, depth=9):
    return recursive(graph, depth - 1) if depth else list(lone(graph))

def one(vertex):
    return [SHARED[vertex]]

def pooled(graph):
    global SHARED
    SHARED = range(graph.num_nodes)
    with multiprocessing.Pool(2) as pool:
        return pool.map(one, SHARED)
"""


@pytest.mark.skipif(multiprocessing.get_all_start_methods()[0] != "fork", reason="needs fork")
def test_generators_recursion_and_pools_are_charged_what_they_take(bench):
    Path("own.py").write_text(SLEEPERS)
    own = "[own:lazy, own:recursive, own:pooled]"
    bench.config("nodes: 40", algorithms=own, timers="line_profiler", repeats=1)
    bench.run()
    seconds = {row["algorithm"]: float(row["seconds"]) for row in bench.rows()}
    assert seconds["own:lazy"] >= 0.2
    slept = max(map(float, Path("slept").read_text().split()))
    assert 0.2 <= seconds["own:recursive"] < 9 * slept  # once, and not at each of its ten levels


def test_a_peer_that_cannot_be_imported_costs_the_others_nothing(bench):
    Path("broken").mkdir()
    Path("broken/networkit.py").write_text("raise ImportError('libnetworkit.so is missing')")
    bench.config("nodes: 40", algorithms="[algorithm1, b-suitor]")
    bench.start(env=os.environ | {"PYTHONPATH": "broken"}).wait(180)
    statuses = [(row["algorithm"], row["status"]) for row in bench.rows()]
    assert statuses == [("algorithm1", "ok")] * 2 + [("b-suitor", "not-installed")]


def test_only_measures_some_graphs_and_keeps_the_rest(bench):
    bench.config()
    bench.run("--only", "n=80")
    assert bench.column("nodes") == {"80"}
    bench.run("--only", "N=40")
    assert bench.column("nodes") == {"40", "80"}
    assert "no graph's name contains" in bench.run("--only", "N=7", expect=1).output


def test_list_and_version(bench):
    listed = bench("list").stdout
    for name in ("er-spread", "erdos-renyi", "algorithm2-replica", "barabasi_albert_graph"):
        assert name in listed
    assert pathcover.__version__ in bench("--version").stdout
    assert f"version: {pathcover.__version__}" in (ROOT / "CITATION.cff").read_text("utf-8")


def test_profile_shows_an_own_function(bench):
    bench.plugin("marker = sum(range(100))")
    bench.config(algorithms="own:cover")
    assert "marker = sum(range(100))" in bench("profile", "mine.yaml").stdout


def test_a_narrow_terminal_breaks_no_name_and_no_number(bench, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    bench.config("nodes: 17070", timers="[clock, line_profiler]", repeats=5)
    lines = bench.run().stdout.splitlines()
    assert max(map(len, lines)) <= 80
    assert {"algorithm1", "34,140", "watts-strogatz"} <= set(" ".join(lines).split())


def test_a_program_gets_its_environment(bench):
    Path("solver.py").write_text(
        LONE_VERTICES
        + "import os; print(os.environ['Threads'], os.environ['B'], file=open('e', 'a'))"
    )

    def configure(value):
        mine = f"name: mine, command: ['{sys.executable}', solver.py, {{graph}}], options: {{n: 3}}"
        env = f"env: {{Threads: {{n}}, B: {value}}}"
        bench.config("nodes: 40", algorithms=f"[{{{mine}, {env}}}]", repeats=1)

    configure("010")
    bench.run()
    assert (Path("e").read_text("utf-8"), is_stale(bench)) == ("3 010\n", False)
    configure("2")
    assert is_stale(bench)
    bench.config(algorithms="[{name: greedy, env: {A: 1}}]")
    assert "`env` is for a program" in bench.run(expect=1).output


def test_a_program_is_found_with_the_extension_that_windows_adds(bench, monkeypatch):
    Path("greedy.exe").touch(0o700)
    monkeypatch.setenv("PATHEXT", ".COM;.EXE")
    bench.config(algorithms="[{name: cpp, command: [./greedy]}]")
    assert is_stale(bench)
