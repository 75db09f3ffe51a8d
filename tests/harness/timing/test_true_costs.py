"""A sample is the whole cost of one call that owes nothing to an earlier one, or says why not.

Times are held only to what a sleep or a count of processor time guarantees.
"""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

BOTH = pytest.mark.parametrize("pairing", ["alternating", "simultaneous"])
LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
HEAD = """
import functools, os, random, time
import numpy

def lone(graph):
    return [[v] for v in range(graph.num_nodes)]

def burn(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        sum(range(1000))
"""
LONE_VERTICES = "import sys, time\nprint(*range(int(input().split()[0])), sep='\\n')\n"


def function(bench, source, pairing, **settings):
    """Run own:cover beside Algorithm 1, and return its rows."""
    Path("own.py").write_text(HEAD + source)
    bench.config("nodes: 40", algorithms="[algorithm1, own:cover]", pairing=pairing, **settings)
    bench.said = bench.run("--force").output
    return [row for row in bench.rows() if row["algorithm"] == "own:cover"]


def program(bench, source, pairing, words="solver.py", expect=0, **settings):
    Path("solver.py").write_text(LONE_VERTICES + source)
    mine = f"{{name: mine, command: ['{sys.executable}', {words}]}}"
    bench.config("nodes: 40", algorithms=f"[algorithm1, {mine}]", pairing=pairing, **settings)
    bench.said = bench.run(expect=expect).output
    return [row for row in bench.rows() if row["algorithm"] == "mine"]


def numbers(rows, column="seconds"):
    return [float(row[column]) for row in rows]


@LINUX
@BOTH
@pytest.mark.parametrize(
    ("setup", "call", "reason"),
    [
        (
            "POOL = multiprocessing.get_context('fork').Pool(1)",
            "POOL.map(burn, [0.1])",
            "keeps other processes",
        ),
        (
            "SERVER = multiprocessing.get_context('forkserver')",
            "with ProcessPoolExecutor(1, SERVER) as pool: pool.submit(burn, 0.1).result()",
            "keeps other processes",
        ),
        ("", "time.sleep(0.1)", "waiting"),
    ],
)
def test_work_that_this_process_does_not_do_is_charged_by_the_clock(
    bench, pairing, setup, call, reason
):
    imports = "import multiprocessing\nfrom concurrent.futures import ProcessPoolExecutor\n"
    source = f"{imports}{setup}\ndef cover(graph):\n    {call}\n    return lone(graph)\n"
    [row] = function(bench, source, pairing, repeats=1)
    assert float(row["seconds"]) >= 0.1
    assert row["pairing"] == "alternating"
    assert (reason in row["note"]) == (reason in bench.said) == (pairing == "simultaneous")


@LINUX
def test_work_on_several_cores_is_an_obstacle_to_sharing_one(monkeypatch):
    from coverbench.timing import sharing, timers

    monkeypatch.setattr(sharing, "descendants", lambda pid: [])
    assert "several cores" in sharing.obstacle(timers.Clocks(1, 1.9, 0))
    assert sharing.obstacle(timers.Clocks(elapsed=1, processor=0.5, queued=0.5)) == ""


@BOTH
@pytest.mark.parametrize(
    "source",
    [
        "@functools.lru_cache\ndef cover(graph):\n    burn(0.05)\n    return lone(graph)",
        # This one answers every graph as it did the first, so it must go without a warm-up.
        "SAVED = []\ndef cover(graph):\n    SAVED or SAVED.append(burn(0.05) or lone(graph))\n    "
        "return SAVED[0]",
    ],
)
def test_a_cached_answer_is_never_timed(bench, pairing, source):
    assert min(numbers(function(bench, source, pairing))) >= 0.05


def test_an_answer_kept_in_a_file_is_remarked_on(bench):
    source = (
        "def cover(graph):\n    if not os.path.exists(name := f'{graph.num_nodes}.saved'):\n"
        "        time.sleep(1); open(name, 'w')\n    return lone(graph)"
    )
    first, second = function(bench, source, "alternating")
    assert (first["note"], "earlier answer from a file" in second["note"]) == ("", True)


@pytest.mark.parametrize("smallest", [0, 30])
def test_compiling_is_done_on_another_graph(bench, smallest):
    source = (
        "import numba\n@numba.njit\ndef total(u):\n    return u[0]\ndef cover(graph):\n"
        "    print(graph.num_nodes, len(total.signatures), file=open('calls', 'a'))\n"
        f"    graph.num_nodes > {smallest} and total(graph.u)\n    return lone(graph)"
    )
    [row] = function(bench, source, "alternating", repeats=1)
    assert Path("calls").read_text("utf-8").splitlines()[-2:] == [
        f"{39 if smallest else 23} 0",
        "40 1",
    ]
    assert row["note"] == ""


@BOTH
def test_each_repeat_has_its_own_seed_and_the_config_gives_it_again(bench, pairing):
    source = (
        "def cover(graph, seed):\n    if graph.num_nodes == 40:\n"
        "        print(seed, random.random(), numpy.random.rand(), file=open('draws', 'a'))\n"
        "    return lone(graph)"
    )

    def draws(seed):
        rows = function(bench, source, pairing, seed=seed)
        drawn = [line.split() for line in Path("draws").read_text("utf-8").splitlines()[-2:]]
        assert [row["repeat_seed"] for row in rows] == [line[0] for line in drawn]
        return [word for line in drawn for word in line]

    first = draws(0)
    assert draws(0) == first
    assert len({*first, *draws(1)}) == 12


@BOTH
def test_a_command_gets_the_seed(bench, pairing):
    rows = program(
        bench, "print(sys.argv[1], file=open('seeds', 'a'))", pairing, "solver.py, {seed}"
    )
    assert Path("seeds").read_text("utf-8").split()[-2:] == [row["repeat_seed"] for row in rows]
    assert rows[0]["repeat_seed"] != rows[1]["repeat_seed"]


@LINUX
@BOTH
def test_memory_is_that_of_each_algorithm(bench, pairing):
    rows = program(bench, "held = b'x' * 600_000_000", pairing)
    assert numbers(rows, "memory_mb") == pytest.approx([610, 610], abs=15)
    assert min(numbers(rows, "peak_memory_mb")) > 600
    assert max(numbers([row for row in bench.rows() if row not in rows], "memory_mb")) < 20
    source = (
        "def cover(graph):\n    held = b'x' * 5_000_000 * graph.num_nodes\n    return lone(graph)"
    )
    assert numbers(function(bench, source, pairing), "memory_mb") == pytest.approx(
        [200] * 2, abs=10
    )


@LINUX
def test_the_memory_of_a_program_smaller_than_the_harness_is_seen(bench):
    rows = program(bench, "import time; held = b'x' * 40_000_000; time.sleep(0.5)", "alternating")
    assert numbers(rows, "memory_mb") == pytest.approx([50, 50], abs=10)


@LINUX
def test_a_programs_forks_add_only_what_they_do_not_share(bench):
    source = (
        "import os; sys.stdout.flush(); shared = b'x' * 20_000_000; child = os.fork()\n"
        "own = b'x' * 30_000_000; time.sleep(1); child and os.wait()"
    )
    [row] = program(bench, source, "alternating", repeats=1)
    assert 80 < float(row["memory_mb"]) < 105


@LINUX
def test_a_small_program_is_never_charged_the_memory_of_the_harness(bench):
    rows = program(bench, "time.sleep(0.02)", "alternating", "-S, solver.py", repeats=20)
    assert [row["memory_mb"] for row in rows if float(row["memory_mb"] or 0) > 30] == []


@pytest.mark.parametrize(("child", "charged"), [(95e6, 0), (96e6, 0), (600e6, 600e6)])
def test_a_peak_that_a_child_inherits_may_be_a_few_pages_off(monkeypatch, child, charged):
    from coverbench.timing import memory

    monkeypatch.setattr(memory, "peak", lambda of_children=False: child if of_children else 95e6)
    assert memory.OwnMemory().of_largest_child(is_program=True) == charged


@LINUX
def test_the_memory_of_workers_adds_up(bench):
    source = (
        "import multiprocessing\nPOOL = None\ndef hold(size):\n    held = b'x' * size; "
        "time.sleep(1.5)\ndef cover(graph):\n    if graph.num_nodes == 40:\n"
        "        multiprocessing.get_context('fork').Pool(2).map(hold, [10**8] * 2, 1)\n    return "
        "lone(graph)"
    )
    assert 200 <= numbers(function(bench, source, "alternating", repeats=1), "memory_mb")[0] < 280


def test_a_program_whose_code_is_unseen_is_pointed_to_files_once(bench):
    Path("solver.py").write_text(LONE_VERTICES)
    mine = f"name: mine, command: ['{sys.executable}', -m, solver, '{{x}}'], options: {{x: [1, 2]}}"
    bench.config(algorithms=f"[{{{mine}}}]")
    assert bench.run("--dry-run").stderr.count("`files`") == 1
    bench.config(algorithms=f"[{{{mine}, files: solver.py}}]")
    assert "`files`" not in bench.run("--dry-run").stderr


@BOTH
def test_an_impossible_solve_seconds_is_not_saved(bench, pairing):
    rows = program(bench, "print('solve_seconds 999', file=sys.stderr)", pairing)
    assert {row["solve_seconds"] for row in rows} == {""}
    assert "exceeds its whole time" in rows[0]["note"]
    assert "exceeds its whole time" in bench.said


@BOTH
def test_a_wrapper_is_charged_the_lines_beneath_it(bench, pairing):
    Path("inner.py").write_text(
        "class Solver:\n    def solve(self, n):\n        for v in range(n):\n            yield "
        "[v]\n"
    )
    source = (
        "import inner\ndef cover(graph):\n    return list(inner.Solver().solve(graph.num_nodes))"
    )
    [row] = function(bench, source, pairing, timers="line_profiler", repeats=1)
    assert int(row["lines"]) >= 80
    source = "import pathcover\ndef cover(graph):\n    return pathcover.path_cover(graph)"
    [row] = function(bench, source, pairing, timers="line_profiler", repeats=1)
    assert (row["lines"], "lines are not counted" in row["note"]) == ("", True)


@BOTH
def test_a_long_message_is_shown_whole_and_not_saved(bench, pairing):
    source = (
        "sys.exit('\\n'.join(['the cause', *(f'at frame {n}' for n in range(500)), 'the end']))"
    )
    [row] = program(bench, source, pairing, expect=1)
    assert row["note"] == "exit status 1"
    assert bench.said.count("at frame") == 500


@BOTH
def test_the_time_of_day_may_step_back(bench, pairing):
    backwards = "import itertools, time\ntime.time = itertools.count(2e9, -1).__next__"
    bench.config("nodes: 40", pairing=pairing)
    assert bench.start(env=bench.customised(backwards)).wait(180) == 0


@LINUX
def test_when_a_partner_fails_the_others_start_over(bench):
    Path("own.py").write_text(
        HEAD + "def cover(graph):\n    open('calls', 'a').write('x' * (graph.num_nodes == 40))\n"
        "    os._exit(3) if os.path.getsize('calls') > 2 else burn(0.02)\n    return "
        "lone(graph)"
    )
    bench.config(
        "nodes: 40", algorithms="[algorithm1, own:cover]", pairing="simultaneous", repeats=3
    )
    bench.run(expect=1)
    assert [row["pairing"] for row in bench.rows() if row["status"] == "ok"] == ["alternating"] * 3


@pytest.mark.parametrize(
    "answer",
    [
        "Lazy(graph)",
        "tuple(slow(v) for v in range(graph.num_nodes))",
        "[[0], *(slow(v) for v in range(1, graph.num_nodes))]",
    ],
)
def test_the_timer_stops_only_when_the_answer_is_plain_data(bench, answer):
    source = (
        "def slow(v):\n    burn(0.2 * (v == 39))\n    yield v\n"
        "class Lazy:\n    def __init__(self, graph):\n        self.n = graph.num_nodes\n"
        "    def __iter__(self):\n        return (list(slow(v)) for v in range(self.n))\n"
        f"def cover(graph):\n    return {answer}"
    )
    rows = function(bench, source, "alternating", repeats=1, timers="[clock, line_profiler]")
    assert len(rows) == 2 and min(numbers(rows)) >= 0.2


@LINUX
def test_a_users_garbage_is_collected_and_the_harness_is_not_scanned(bench):
    source = (
        "import gc\ndef cover(graph):\n    assert len(gc.get_objects()) < 20_000\n"
        "    for _ in range(99_000):\n"
        "        cycle = [b'x' * (2000 + _ % 2)]; cycle.append(cycle)\n"
        "    return lone(graph)"
    )
    assert numbers(function(bench, source, "alternating", repeats=1), "memory_mb")[0] < 50


def test_a_function_under_lru_cache_keeps_line_profiler(bench):
    loop = "for _ in range(40):\n        pass"
    source = f"@functools.lru_cache\ndef cover(graph):\n    {loop}\n    return lone(graph)"
    [row] = function(bench, source, "alternating", repeats=1, timers="line_profiler")
    assert (row["timer"], int(row["lines"]) >= 40) == ("line_profiler", True)
    compiled = "import operator\ncover = functools.partial(operator.call, lone)"
    function(bench, compiled, "alternating", timers="line_profiler")
    assert "line_profiler does not time it" in bench.said


@pytest.mark.parametrize("change", ["graph.weight.base[:] *= 2", "graph.v.base[:] = graph.u"])
def test_changing_the_graph_is_named_as_the_cause(bench, change):
    bench.plugin(f"{change}; return [list(range(graph.num_nodes))]")
    bench.config("nodes: 40", algorithms="own:cover")
    assert "it changed the graph's arrays" in bench.run(expect=1).output


def test_a_seed_that_is_a_start_vertex_keeps_its_default(bench):
    source = "def cover(graph, seed=0):\n    paths = lone(graph)\n    paths[seed]\n    return paths"
    rows = function(bench, source, "alternating")
    assert [row["status"] for row in rows] == ["ok", "ok"]
    assert "left at its default" in rows[0]["note"] and "left at its default" in bench.said
    profile = [sys.executable, "-m", "coverbench", "profile", "mine.yaml"]
    assert b"paths[seed]" in subprocess.check_output(profile)


@LINUX
def test_without_a_record_of_peaks_the_memory_is_left_empty(bench):
    sandbox = (
        "import pathlib\nread = pathlib.Path.read_text\n"
        "pathlib.Path.read_text = lambda *a, **k: read(*a, **k).replace('VmHWM', 'Other')"
    )
    bench.plugin("pass")
    bench.config("nodes: 40", algorithms="[algorithm1, own:cover]")
    assert bench.start(env=bench.customised(sandbox)).wait(180) == 0
    assert (bench.column("memory_mb"), bench.column("peak_memory_mb")) == ({""}, {""})
