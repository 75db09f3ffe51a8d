"""Which code a row ran, and what a run says when rows no longer answer their config."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import coverbench
import pathcover
from coverbench.provenance import source_digest

pytestmark = pytest.mark.slow


@pytest.fixture
def installed(bench):
    """A copy of both packages, which a test may edit. Returns a way to run Python with it."""
    for package in (pathcover, coverbench):
        target, skip = Path("copy", package.__name__), shutil.ignore_patterns("__pycache__")
        shutil.copytree(Path(package.__file__).parent, target, ignore=skip)

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": "copy", "PYTHONDONTWRITEBYTECODE": "1"}
        done = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr
        return (done.stdout + done.stderr).decode()

    return python


def append(path, text):
    Path("copy", path).write_text(Path("copy", path).read_text("utf-8") + text, "utf-8")


@pytest.fixture
def plan(bench, installed):
    """Saves a small run. Returns a way to hear what the edited copy would do with it."""
    bench.config("nodes: 40", algorithms="algorithm1")
    bench.run()
    return lambda: installed("-m", "coverbench", "run", "mine.yaml", "--dry-run")


def test_a_row_depends_on_the_code_that_it_ran_and_on_no_other(plan):
    append("pathcover/algorithms/paper/algorithm1.py", "# A comment.\n")
    append("pathcover/algorithms/exact/__init__.py", "EDITED = 1\n")
    assert "0 graphs to measure" in plan()
    append("pathcover/algorithms/paper/algorithm1.py", "EDITED = 1\n")
    said = plan()
    assert "2 saved rows are stale and retire, because the code or the files of algorithm1" in said


def test_every_row_depends_on_the_code_that_orders_the_edges(plan):
    append("coverbench/graphs/edge_order.py", "EDITED = 1\n")
    assert "2 saved rows are stale" in plan()


def test_a_row_depends_on_its_own_family_and_on_no_other(plan):
    append("coverbench/families/erdos_renyi.py", "EDITED = 1\n")
    append("coverbench/families/__init__.py", "EDITED = 1\n")
    assert "0 graphs to measure" in plan()
    append("coverbench/families/watts_strogatz.py", "EDITED = 1\n")
    assert "2 saved rows are stale" in plan()


def test_an_edit_of_how_kernels_are_compiled_is_not_served_from_the_cache(installed):
    script = (
        "import numpy; from pathcover.algorithms.greedy.kernels import list_bits as f\n"
        "f(numpy.ones(1, 'u8'), 0, 1, numpy.empty(1, 'i4')); "
        "print(len(f.compiled.stats.cache_hits))"
    )
    assert [installed("-c", script).strip() for _ in range(2)] == ["0", "1"]
    append("pathcover/kernels/jit.py", "EDITED = 1\n")
    assert installed("-c", script).strip() == "0"


def test_another_config_of_the_same_name_is_announced(bench):
    bench.config()
    bench.run()
    bench.config("nodes: 60")
    assert "12 saved rows are stale and retire, because the config no" in bench.run().stderr


def test_the_reference_is_written_only_on_request(bench):
    bench.config("nodes: 40")
    assert "--into-reference" in bench.run("--results", "results/reference", expect=1).output
    assert not Path("results").exists()
    bench.run("--results", "results/reference", "--into-reference")
    assert len(bench.rows(run="reference")) == 6


def test_the_report_says_when_a_run_is_mixed_or_stale(bench):
    def notes():
        return " ".join(bench("figures", "results/local").stderr.split())

    bench.config(algorithms="algorithm1", repeats=1)
    bench.run()
    machine = json.loads(Path("results/local/machine.json").read_text("utf-8"))
    assert bench.column("commit") == {machine["commit"] or ""}
    assert "commits" not in notes() and "has changed" not in notes()
    path, [first, second] = Path("results/local/mine.csv"), bench.rows()
    first, second = first | {"commit": "abc1234", "code": "xold"}, second | {"commit": "def5678"}
    bench.save(path, [first, second])
    assert "measured at 2 commits: abc1234, def5678" in notes()
    assert "changed since 1 of these rows were measured: algorithm1." in notes()


def test_the_reference_names_its_commit_and_is_never_called_stale(bench):
    bench.config(algorithms="algorithm1", repeats=1)
    bench.run("--results", "results/reference", "--into-reference")
    rows = [row | {"commit": "gabc1234", "code": "xold"} for row in bench.rows(run="reference")]
    bench.save(Path("results/reference/mine.csv"), rows)
    notes = " ".join(bench("figures").stderr.split())
    assert "a record of commit abc1234." in notes
    assert "has changed since" not in notes


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
@pytest.mark.parametrize("options", [[], ["--force"]])
def test_an_interrupted_forced_run_goes_on(bench, options):
    bench.plugin(
        "if graph.num_nodes == 80 and os.path.exists('hang'): open('here', 'w'); time.sleep(999)"
    )
    bench.config(algorithms="own:cover")
    bench.run()
    Path("hang").touch()
    process = bench.start("--force")
    bench.wait_for(Path("here").exists)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    Path("hang").unlink()
    bench.config("nodes: 40", name="other", algorithms="greedy", repeats=1)
    assert bench("run", "other.yaml").exit_code == 0
    assert "0 to measure" in bench.run("--only", "N=40").stderr
    assert "1 graphs are saved; 1 to measure" in bench.run(*options).stderr
    assert "0 to measure" in bench.run().stderr
    assert "0 graphs are saved; 2 to measure" in bench.run("--force").stderr


def test_a_results_file_that_a_spreadsheet_holds_loses_no_graph(bench, monkeypatch):
    def refuse(source, target):
        if Path(target) == Path("results/local/mine.csv").resolve():
            raise PermissionError(13, "The file is in use", str(target))
        os.replace(source, target)  # noqa: PTH105

    bench.config("nodes: 40")
    bench.run()
    bench.config()
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        assert "mine.csv" in bench.run().stderr
    assert bench.column("nodes") == {"40"}
    assert "0 to measure" in bench.run().stderr
    assert bench.column("nodes") == {"40", "80"}


SOURCE = 'import os\nfrom math import pi\ndef show(n):\n    return f"{pi:{n}}{os.sep}" + ""\n'


def test_a_digest_is_the_same_under_every_python(tmp_path):
    """Otherwise a run that was saved under one is reported as stale under another."""
    (path := tmp_path / "code.py").write_text(SOURCE)
    assert source_digest(path) == "x8b1569bef7cd0d3"  # as Python 3.11 gives it


@pytest.mark.parametrize("name", ["reference-2", "reference-3"])
def test_the_further_reference_runs_are_guarded_too(bench, name):
    bench.config()
    assert "--into-reference" in bench.run("--results", f"results/{name}", expect=1).output


def test_a_digest_is_the_same_where_file_names_ignore_case(bench):
    ignoring = (
        "import pathlib\nis_file = pathlib.Path.is_file\npathlib.Path.is_file = "
        "lambda path: is_file(path) or is_file(path.with_name(path.name.lower()))\n"
        "read = pathlib.Path.read_bytes\npathlib.Path.read_bytes = "
        "lambda path: read(path if is_file(path) else path.with_name(path.name.lower()))"
    )
    code = "from coverbench import provenance, built_ins as b; print(provenance.code_of(b._GREEDY))"
    usual, other = (
        subprocess.check_output([sys.executable, "-c", code], env=environment)
        for environment in (os.environ, bench.customised(ignoring))
    )
    assert usual == other


@pytest.mark.parametrize(
    ("head", "stale"),
    [
        ("import pathcover", 1),
        ("from pathcover import verify", 1),
        ("from pathcover import Graph", 0),
    ],
)
def test_a_function_that_uses_the_library_depends_on_it(bench, installed, head, stale):
    Path("own.py").write_text(f"{head}\ndef cover(graph):\n    return []")
    bench.config("nodes: 40", algorithms="own.py", repeats=1)
    bench.run()
    append("pathcover/algorithms/improved/tuning.py", "EDITED = 1\n")
    said = installed("-m", "coverbench", "run", "mine.yaml", "--dry-run")
    assert f"{stale} graphs to measure" in said
