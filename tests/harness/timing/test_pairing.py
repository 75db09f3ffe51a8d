"""algorithms that run at the same time on one core, and samples that are suspended."""

import os
import signal
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from coverbench import machine
from coverbench.timing import calibration

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs Linux"),
]

PINNED = """
import os

def where(graph, name):
    with open(name, "a") as file:
        print(os.sched_getaffinity(0), file=file)
    sum(range(10**6))
    return [[v] for v in range(graph.num_nodes)]

def a(graph):
    return where(graph, "a")

def b(graph):
    return where(graph, "b")
"""


@pytest.mark.parametrize("timer", ["clock", "line_profiler"])
def test_they_meet_on_one_core_and_are_charged_processor_time(bench, timer):
    Path("own.py").write_text(PINNED)
    settings = {"pairing": "simultaneous", "timers": timer, "repeats": 1}
    bench.config("nodes: 40", algorithms="[own:a, own:b, greedy]", **settings)
    assert "The seconds of own:a, own:b are processor time" in " ".join(bench.run().stdout.split())
    a, b = (Path(name).read_text("utf-8").splitlines()[-1] for name in "ab")
    assert a == b
    assert "," not in a
    pairings = {row["algorithm"]: row["pairing"] for row in bench.rows()}
    assert pairings == {"own:a": "simultaneous", "own:b": "simultaneous", "greedy": "alternating"}


def test_samples_that_share_a_core_share_a_calibration_and_others_have_none(bench):
    bench.config("nodes: 40", pairing="simultaneous", timers="[clock, line_profiler]")
    bench.run()
    passes = {}
    for row in bench.rows():
        if row["algorithm"] == "greedy":
            assert row["calibration_seconds"] == ""
        else:
            passes.setdefault((row["timer"], row["repeat"]), set()).add(row["calibration_seconds"])
    assert len(passes) == 4
    assert all(float(only) > 0 for [only] in passes.values())


def test_sharing_a_core_is_the_default(bench):
    Path("mine.yaml").write_text("graphs: {family: complete, nodes: 9}\nrepeats: 1\n")
    bench.run()
    shared = {row["algorithm"] for row in bench.rows() if row["pairing"] == "simultaneous"}
    assert shared == {"algorithm1", "algorithm2"}


def test_without_the_memory_they_take_turns(bench, monkeypatch):
    bench.config("nodes: 40", pairing="simultaneous")
    monkeypatch.setattr(machine, "available_memory", lambda: 1e6)
    bench.run()
    assert bench.column("pairing") == {"alternating"}


@pytest.mark.parametrize(
    "lacking",
    [
        "import os; del os.sched_setaffinity, os.sched_getaffinity",
        "import multiprocessing; multiprocessing.get_all_start_methods = lambda: ['spawn']",
    ],
)
def test_without_pinning_or_forking_they_take_turns_and_count_lines(bench, lacking):
    bench.plugin("pass")
    algorithms = "[algorithm1, algorithm2, own:cover]"
    bench.config(algorithms=algorithms, pairing="simultaneous", timers="line_profiler", repeats=1)
    assert bench.start(env=bench.customised(lacking)).wait(180) == 0
    assert bench.column("pairing") == {"alternating"}
    assert {bool(row["lines"]) for row in bench.rows() if row["algorithm"] != "own:cover"} == {True}


def test_jobs_keep_to_cores_of_their_own():
    jobs = machine.cores_of_jobs(machine.default_jobs())
    usable = set().union(*machine.physical_cores())
    assert sorted(cpu for cores in jobs for cpu in cores) == sorted(usable)
    assert usable <= os.sched_getaffinity(0)


@pytest.mark.parametrize(
    ("files", "quick"),
    [
        ({"cpu_core/cpus": "0-2,3"}, [{0, 1}, {2, 3}]),
        ({"cpu_capacity": [1024, 1024, 1024, 1024, 600, 600]}, [{0, 1}, {2, 3}]),
        ({"cpufreq/cpuinfo_max_freq": [36, 36, 36, 36, 49, 47]}, [{4}, {5}]),
        # Two favoured cores, a ladder of ranked ones, and a phone's prime, big and little cores.
        ({"cpufreq/cpuinfo_max_freq": [35, 35, 35, 35, 40, 42]}, [{0, 1}, {2, 3}, {4}, {5}]),
        ({"cpufreq/cpuinfo_max_freq": [51, 51, 56, 56, 61, 66]}, [{0, 1}, {2, 3}, {4}, {5}]),
        ({"cpufreq/cpuinfo_max_freq": [2016, 2016, 2803, 2803, 2803, 2957]}, [{2, 3}, {4}, {5}]),
        ({}, [{0, 1}, {2, 3}, {4}, {5}]),
    ],
)
def test_a_hybrid_chip_is_used_for_its_quickest_cores_only(tmp_path, monkeypatch, files, quick):
    files = files | {"topology/thread_siblings_list": ["0-1", "0-1", "2-3", "2-3", 4, 5]}
    for name, content in files.items():
        for cpu, text in enumerate(content) if isinstance(content, list) else [(None, content)]:
            path = tmp_path / (name if cpu is None else f"system/cpu/cpu{cpu}/{name}")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"{text}\n")
    monkeypatch.setattr(machine, "DEVICES", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(6)))
    assert machine.cores_of_jobs(len(machine.physical_cores())) == quick
    assert machine.cores_of_jobs(1) == [set().union(*quick)]


def test_a_run_keeps_to_the_quickest_cores(bench, monkeypatch):
    first = min(os.sched_getaffinity(0))
    Path("cpu_core").mkdir()
    Path("cpu_core/cpus").write_text(f"{first}\n")
    monkeypatch.setattr(machine, "DEVICES", Path())
    Path("own.py").write_text(PINNED)
    bench.config("nodes: 40", algorithms="own:a", repeats=1)
    bench.run()
    assert set(Path("a").read_text("utf-8").splitlines()) == {str({first})}


def test_a_sample_during_which_the_machine_slept_is_taken_again(bench):
    """While a machine sleeps, only the clock that counts from its boot goes on."""
    asleep = (
        "import os, time\nread = time.clock_gettime\ntime.clock_gettime = lambda clock: "
        "read(clock) + 3600 * (clock == time.CLOCK_BOOTTIME and os.path.exists('slept'))"
    )
    bench.plugin("graph.num_nodes == 40 and print('x', file=open('slept', 'a'))")
    bench.config("nodes: 40", algorithms="own:cover", repeats=1)
    assert bench.start("--timeout", "60", env=bench.customised(asleep)).wait(180) == 0
    assert (Path("slept").read_text("utf-8"), bench.column("status")) == ("x\nx\n", {"ok"})


@pytest.mark.parametrize("whom", ["the sample", "the runner"])
def test_a_suspension_is_neither_timed_nor_held_against_the_timeout(bench, whom):
    bench.plugin(
        "if graph.num_nodes == 40 and not os.path.exists('sample'):\n"
        "        pathlib.Path('pid').write_text(str(os.getpid())); os.rename('pid', 'sample')\n"
        "        while not os.path.exists('stopped'): time.sleep(0.01)"
    )
    bench.config("nodes: 40", algorithms="own:cover", repeats=1)
    process = bench.start("--timeout", "2.5")
    bench.wait_for(Path("sample").exists)
    pid = int(Path("sample").read_text("utf-8")) if whom == "the sample" else process.pid
    os.kill(pid, signal.SIGSTOP)
    Path("stopped").touch()
    time.sleep(3)
    os.kill(pid, signal.SIGCONT)
    assert process.wait(120) == 0
    [row] = bench.rows()
    assert float(row["seconds"]) < 3


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork and pinning")
@pytest.mark.parametrize(("short", "is_known"), [(1e6, True), (0, False)])
def test_earlier_passes_stand_in_only_for_a_short_sample(monkeypatch, short, is_known):
    monkeypatch.setattr(calibration, "SHORT_SAMPLE", short)
    with closing(calibration.Calibrator(min(os.sched_getaffinity(0)))) as calibrator:
        monkeypatch.setattr(calibration.Passes, "mean_since", lambda *_: None)  # It gets no turn.
        assert (calibrator.stop() is not None) == is_known
