"""What goes wrong in a long run, done to the real command."""

import os
import random
import shutil
import signal
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

pytestmark = pytest.mark.slow

resource = pytest.importorskip("resource", reason="needs POSIX signals and limits")

HANG_ON_80 = (
    "if graph.num_nodes == 80 and os.path.exists('hang'):\n"
    "        pathlib.Path('pid').write_text(str(os.getpid())); os.rename('pid', 'worker')\n"
    "        sum(range(10**15))  # holds the GIL"
)


@pytest.mark.parametrize(
    ("fault", "status", "note"),
    [
        ("raise KeyError('oops')", "crashed", "KeyError (own.py, line 3)"),
        ("sys.exit(0)", "crashed", "SystemExit"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "crashed", "signal 9"),
        ("bytearray(2**60)", "out-of-memory", "allocation"),
        ("time.sleep(999)", "timeout", "after 3 s"),
        ("return [[0, 1, 2]]", "invalid-cover", "is on no path"),
        ("return None", "invalid-cover", "NoneType"),
    ],
)
@pytest.mark.parametrize("pairing", ["alternating", "simultaneous"])
def test_a_failure_gets_a_row_and_costs_the_others_none(bench, pairing, fault, status, note):
    bench.plugin(f"if graph.num_nodes == 40: {fault}")
    bench.config(algorithms="[algorithm1, own:cover]", pairing=pairing)
    limit = ("--timeout", "3") if status == "timeout" else ()
    assert status in bench.run(*limit, expect=1).output
    [failed] = [row for row in bench.rows() if row["status"] != "ok"]
    assert (failed["nodes"], failed["algorithm"], failed["status"]) == ("40", "own:cover", status)
    assert note in failed["note"]
    assert sum(row["nodes"] == "80" for row in bench.rows()) == 4
    assert sum(row["algorithm"] == "algorithm1" for row in bench.rows()) == 4
    assert f"not measured ({status})" in Path("figures/local/mine-table.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def covre(graph): pass", "Did you mean 'covre'"),
        ("def (", "SyntaxError"),
        ("1/0", "line 1"),
    ],
)
def test_a_plugin_that_cannot_load_stops_the_run_before_it_starts(bench, source, message):
    Path("own.py").write_text(source)
    bench.config(algorithms="own:cover")
    assert message in bench.run(expect=1).output
    assert not Path("results").exists()


@pytest.mark.parametrize("kill", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_leaves_no_worker_and_goes_on(bench, kill):
    bench.plugin(HANG_ON_80)
    bench.config(algorithms="own:cover")
    Path("hang").touch()
    process = bench.start(preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    bench.wait_for(Path("worker").exists)
    assert "another run is using this folder" in bench.run(expect=1).output
    family = psutil.Process(process.pid).children(recursive=True)
    assert int(Path("worker").read_text("utf-8")) in [child.pid for child in family]
    # A terminal sends Ctrl-C to the whole group.
    (os.killpg if kill == signal.SIGINT else os.kill)(process.pid, kill)
    assert process.wait(60) == (130 if kill == signal.SIGINT else -9)
    for child in family:
        bench.wait_until_gone(child.pid)
    assert "Traceback" not in Path("log").read_text("utf-8")
    saved = bench.rows()
    Path("hang").unlink()
    assert "1 graphs are saved; 1 to measure" in bench.run().stderr
    assert (bench.rows()[:2], len(bench.rows())) == (saved, 4)


def test_a_full_disk_leaves_whole_files(bench):
    bench.config("nodes: [40, 50, 60, 70]")
    bench.run("--results", "results/undisturbed")  # It also fills Numba's cache.
    process = bench.start(
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3500, 3500))
    )
    assert process.wait(180) == 1
    assert (
        Path("log")
        .read_text("utf-8")
        .splitlines()[-1]
        .startswith("error: results/local/mine.csv: ")
    )
    assert len(bench.rows()) in (6, 12, 18)
    assert not list(Path("results/local").glob(".*.part"))
    bench.run()
    assert without_times(bench.rows()) == without_times(bench.rows(run="undisturbed"))


def without_times(rows):
    varying = dict.fromkeys(("seconds", "sort_seconds", "memory_mb", "peak_memory_mb", "commit"))
    return [row | varying for row in rows]


def test_twenty_kills_end_with_the_rows_of_an_undisturbed_run(bench):
    """Each start may reach three more graphs and then waits, so none can finish before its kill."""
    bench.plugin("graph.num_nodes > int(pathlib.Path('reach').read_text()) and time.sleep(999)")
    sizes = "nodes: {from: 30, to: 99, step: 1}, rewire: 0.3"
    bench.config(sizes, algorithms="[algorithm1, own:cover]", repeats=1)
    Path("reach").write_text("99")
    bench.run("--results", "results/undisturbed")
    rng, progress = random.Random(0), set()
    for reach in range(32, 92, 3):
        Path("reach").write_text(str(reach))
        process = bench.start()
        # Half of the kills land while it starts or first saves, and half among the graphs.
        line = rng.choice(["to measure", "left]"])
        bench.wait_for(lambda line=line: line in Path("log").read_text("utf-8"))
        time.sleep(rng.uniform(0, 0.01 if line == "to measure" else 0.1))
        process.kill()
        assert process.wait() == -9
        if Path("results/local/mine.csv").exists():
            progress.add(len(bench.rows()))
    assert len(progress) > 5
    Path("reach").write_text("99")
    bench.run()
    assert without_times(bench.rows()) == without_times(bench.rows(run="undisturbed"))
    degrees = [bench.rows("degrees/mine", run) for run in ("local", "undisturbed")]
    assert degrees[0] == degrees[1]


def interruptible():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.skipif(not shutil.which("timeout"), reason="needs the timeout command")
@pytest.mark.parametrize("kill", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_program_and_no_temporary_folder_outlives_a_run(bench, kill):
    Path("slow.py").write_text(
        "import os, time\nprint(os.getpid(), file=open('pid', 'w'), flush=True)\n"
        "os.replace('pid', 'program'); time.sleep(999)"
    )
    bench.config(
        algorithms=f"[{{name: slow, command: [timeout, 999, '{sys.executable}', slow.py]}}]"
    )
    with tempfile.TemporaryDirectory() as temporary:
        left = Path(temporary, ".coverbench-of-an-earlier-run")
        left.mkdir()
        os.utime(left, (0, 0))
        process = bench.start(preexec_fn=interruptible, env=os.environ | {"TMPDIR": temporary})
        bench.wait_for(Path("program").exists)
        if kill == signal.SIGTERM:  # A scheduler signals every process of the job.
            command = psutil.Process(process.pid)
            for each in (command, *command.children(recursive=True)):
                with suppress(psutil.NoSuchProcess):
                    each.terminate()
        else:
            os.killpg(process.pid, kill)
        assert process.wait(60) == (-kill if kill == signal.SIGKILL else 128 + kill)
        bench.wait_until_gone(int(Path("program").read_text("utf-8")))
        bench.wait_for(lambda: not any(Path(temporary).iterdir()), 30)


@pytest.mark.parametrize("module", ["typer", "numba", "coverbench.running.worker"])
def test_an_early_interrupt_prints_no_traceback(bench, module):
    interrupt = (
        f"import os, sys\nsys.addaudithook(lambda event, about: event == 'import' and "
        f"about[0] == {module!r} and os.killpg(0, 2))"
    )
    bench.config()
    process = bench.start(preexec_fn=interruptible, env=bench.customised(interrupt))
    assert process.wait(60) == 130
    assert "Traceback" not in Path("log").read_text("utf-8")


def test_a_kill_loses_no_graph_of_a_large_study(bench):
    bench.plugin("graph.num_nodes == 80 and os.path.exists('hang') and time.sleep(999)")
    many = "family: erdos-renyi, p: 1, nodes: 9, samples: 13, algorithms: algorithm1, repeats: 60"
    bench.config(f"{many}}}, {{family: complete, nodes: 80", algorithms="own:cover", repeats=1)
    Path("hang").touch()
    process = bench.start()
    bench.wait_for(lambda: "[13/14" in Path("log").read_text("utf-8"))
    process.kill()
    process.wait()
    journal = Path("results/local/mine.journal")
    assert len(bench.rows()) < 780
    journal.write_text(journal.read_text("utf-8") + '["a line that the kill cut sh')
    assert bench("figures").exit_code == 0
    assert Path("figures/local/mine-table.md").read_text("utf-8").count("| algorithm1 |") == 13
    Path("hang").unlink()
    assert "13 graphs are saved; 1 to measure" in bench.run().stderr
    assert (len(bench.rows()), journal.exists()) == (781, False)


def test_a_failure_names_its_repeat_and_its_seed(bench):
    Path("own.py").write_text(
        "def cover(graph, seed):\n    print(seed, file=open('seeds', 'a'))\n"
        "    assert len(set(open('seeds'))) < 2\n    return []"
    )
    bench.config("nodes: 40", algorithms="own.py", repeats=3)
    said, seed = bench.run(expect=1).stderr, Path("seeds").read_text().split()[-1]
    assert f"own.py, repeat 2 with seed {seed}: crashed" in said
    assert [(row["repeat"], row["repeat_seed"]) for row in bench.rows()] == [("2", seed)]
