"""The timer line_profiler-2020, and the second interpreter that it runs in."""

import ast
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from coverbench import replica, tools_2020

pytestmark = pytest.mark.slow

REAL = tools_2020.interpreter()
POSIX = pytest.mark.skipif(sys.platform == "win32", reason="its stand-in is a shell script")
PAIR = "[algorithm1-replica, algorithm2-replica]"
TIMERS = "[line_profiler, line_profiler-2020]"


def stand_in(python="3.8.20", line_profiler="3.0.2"):
    """This interpreter, but for the versions that it reports."""
    versions = json.dumps({"python": python, "line_profiler": line_profiler})
    path = Path("python").resolve()
    path.write_text(
        f"#!/bin/sh\n[ \"$2\" = -c ] && echo '{versions}' && exit\nexec '{sys.executable}' \"$@\"\n"
    )
    path.chmod(0o700)
    return str(path)


def run_with(bench, interpreter, *options):
    status = bench.start(*options, env=os.environ | {tools_2020.VARIABLE: interpreter}).wait(180)
    assert status == 0, Path("log").read_text("utf-8")
    return Path("log").read_text("utf-8")


def statuses(bench):
    return {(row["timer"], row["status"]) for row in bench.rows()}


@POSIX
@pytest.mark.parametrize("pairing", ["alternating", "simultaneous"])
@pytest.mark.parametrize("real", [False, True])
def test_it_runs_the_replica_and_gives_the_same_cover(bench, pairing, real):
    if real and not REAL:
        pytest.skip(f"needs `make python-2020`, or {tools_2020.VARIABLE}")
    weights = "{real: true}" if pairing == "alternating" else "{}"
    bench.config("nodes: 400", algorithms=PAIR, timers=TIMERS, pairing=pairing, weights=weights)
    run_with(bench, REAL if real else stand_in())
    assert statuses(bench) == {("line_profiler", "ok"), ("line_profiler-2020", "ok")}
    assert (len(bench.rows()), len(bench.column("cover"))) == (8, 1)
    assert len(bench.column("pairing")) == 1
    lines = {(row["algorithm"], row["timer"]): int(row["lines"]) for row in bench.rows()}
    for name, _ in lines:
        assert lines[name, "line_profiler-2020"] == pytest.approx(
            lines[name, "line_profiler"], 0.15
        )
    described = json.loads(Path("results/local/machine.json").read_text("utf-8"))
    assert described["python_2020"]["line_profiler"] == "3.0.2"


@POSIX
def test_without_it_one_line_says_how_to_add_it_and_no_good_row_is_lost(bench):
    bench.config(algorithms=PAIR, timers=TIMERS, repeats=1)
    assert run_with(bench, "").count("make python-2020") == 1
    assert statuses(bench) == {("line_profiler", "ok"), ("line_profiler-2020", "not-installed")}
    assert "0 to measure" in run_with(bench, stand_in(line_profiler="4.0"))
    assert "2 to measure" in run_with(bench, stand_in())


@POSIX
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_forced_run_without_it_keeps_its_rows_and_measures_the_others(bench, jobs):
    def rows_of(timer):
        return [row for row in bench.rows() if row["timer"] == timer]

    bench.config(algorithms=PAIR, timers=TIMERS, repeats=1)
    run_with(bench, stand_in(), "--jobs", "2")
    old, todays = rows_of("line_profiler-2020"), rows_of("line_profiler")
    said = run_with(bench, "none", "--force", "--jobs", jobs)
    assert "kept the saved rows of 2 graphs for the timer line_profiler-2020" in said
    assert (rows_of("line_profiler-2020"), bench.column("status")) == (old, {"ok"})
    assert len(rows_of("line_profiler")) == 4
    assert all(row not in todays for row in rows_of("line_profiler"))
    assert "0 to measure" in run_with(bench, "none", "--jobs", jobs)
    assert rows_of("line_profiler-2020") == old


@POSIX
def test_the_command_finds_the_interpreter_without_make(bench, monkeypatch):
    Path("python-2020").mkdir()
    Path("python-2020/interpreter").write_text(stand_in())
    monkeypatch.setattr(sys, "prefix", str(Path.cwd()))
    assert tools_2020.versions() is None
    monkeypatch.delenv(tools_2020.VARIABLE)
    assert tools_2020.versions() == {"python": "3.8.20", "line_profiler": "3.0.2"}


def test_it_times_only_the_replica(bench):
    bench.config(algorithms="[{name: algorithm1, timers: line_profiler-2020}]")
    assert "can time only algorithm1-replica" in bench.run(expect=1).output


def test_its_files_are_python_3_8():
    files = Path(replica.__file__).parent.glob("algorithm?.py")
    for path in (*files, Path(tools_2020.__file__).with_name("driver.py")):
        tree = ast.parse(path.read_text("utf-8"), feature_version=(3, 8))
        assert tree.body[1].module == "__future__"


@POSIX
def test_offline_no_interpreter_is_fetched(bench):
    assert "COVERBENCH_OFFLINE forbids" in set_up()
    [call] = calls()
    assert call.startswith("uv venv") and "--no-python-downloads" in call


@POSIX
def test_an_interpreter_that_has_stopped_working_is_rebuilt(bench):
    Path("tools").mkdir()
    Path("tools/interpreter").write_text(stand_in())
    assert set_up() == ""
    Path("python").unlink()
    assert "Setting up" in set_up()
    assert len(calls()) == 1


def set_up():
    """Run the set-up where every installer fails, and return what it says."""
    Path("bin").mkdir(exist_ok=True)
    for tool in ("micromamba", "uv"):
        Path("bin", tool).write_text(f'#!/bin/sh\necho {tool} "$@" >> calls; exit 1\n')
        Path("bin", tool).chmod(0o700)
    command = [sys.executable, "-m", "coverbench.tools_2020.install", "tools"]
    environment = os.environ | {"PATH": str(Path("bin").resolve())}
    return subprocess.run(command, env=environment, capture_output=True, text=True).stderr


def calls():
    return Path("calls").read_text("utf-8").splitlines()
