"""algorithms that run at the same time on one core, and samples that are suspended."""

import os
import signal
import time
from pathlib import Path

import pytest

from coverbench.timing import sharing

pytestmark = pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs Linux")

MEETING = """
import os, pathlib, time

def meet(graph, me, other):
    pathlib.Path(me).write_text(str(os.sched_getaffinity(0)))
    while not os.path.exists(other):
        time.sleep(0.01)
    time.sleep(1)
    return [[v] for v in range(graph.num_nodes)]

def a(graph):
    return meet(graph, "a", "b")

def b(graph):
    return meet(graph, "b", "a")
"""


@pytest.mark.parametrize("timer", ["clock", "line_profiler"])
def test_they_meet_on_one_core_and_are_charged_processor_time(bench, timer):
    Path("own.py").write_text(MEETING)
    settings = {"pairing": "simultaneous", "timers": timer, "repeats": 1}
    bench.config("nodes: 40", algorithms="[own:a, own:b, greedy]", **settings)
    bench.run("--timeout", "60")
    assert Path("a").read_text() == Path("b").read_text()
    assert "," not in Path("a").read_text()
    own = [row for row in bench.rows() if row["algorithm"] != "greedy"]
    assert [(row["pairing"], float(row["seconds"]) < 0.9) for row in own] == [
        ("simultaneous", True)
    ] * 2
    assert [row["pairing"] for row in bench.rows() if row not in own] == ["alternating"]


def test_without_the_memory_they_take_turns(bench, monkeypatch):
    from coverbench import config
    from coverbench.cases.expand import expand
    from coverbench.graphs.build import build
    from coverbench.running.sampling import sample

    bench.config("nodes: 40", pairing="simultaneous")
    [case] = expand(config.load(Path("mine.yaml"))).cases
    assert sharing.is_possible(case)
    monkeypatch.setattr(sharing.machine, "available_memory", lambda: 1e6)
    assert {row["pairing"] for row in sample(case, build(case.graph), None)} == {"alternating"}


@pytest.mark.parametrize("whom", ["the sample", "the runner"])
def test_a_suspension_is_neither_timed_nor_held_against_the_timeout(bench, whom):
    bench.plugin(
        "first = not os.path.exists('lane')\n"
        "    pathlib.Path('pid').write_text(str(os.getpid())); os.rename('pid', 'lane')\n"
        "    time.sleep(0.5 * first)"
    )
    bench.config("nodes: 40", algorithms="own:cover", repeats=1)
    process = bench.start("--timeout", "2.5")
    bench.wait_for(Path("lane").exists)
    pid = int(Path("lane").read_text()) if whom == "the sample" else process.pid
    os.kill(pid, signal.SIGSTOP)
    time.sleep(3)
    os.kill(pid, signal.SIGCONT)
    assert process.wait(120) == 0
    [row] = bench.rows()
    assert float(row["seconds"]) < 3
