import csv
import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from matplotlib.figure import Figure
from typer.testing import CliRunner

from coverbench.cli import app


class Bench:
    """Drives the `coverbench` command in a throwaway folder."""

    def __init__(self):
        self.started = []

    def __call__(self, *arguments):
        return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)

    def config(self, graphs="nodes: [40, 80]", name="mine", **settings):
        graphs = graphs if "family" in graphs else f"family: watts-strogatz, degree: 4, {graphs}"
        # Taking turns starts fewer processes, which most tests need not wait for.
        settings = {"timers": "clock", "repeats": 2, "pairing": "alternating"} | settings
        lines = [f"graphs: [{{{graphs}}}]", *(f"{key}: {value}" for key, value in settings.items())]
        Path(f"{name}.yaml").write_text("\n".join(lines) + "\n")

    def run(self, *options, expect=0):
        result = self("run", "mine.yaml", *options)
        assert result.exit_code == expect, result.output
        return result

    def start(self, *options, **more):
        """`run` in a process of its own, for tests that do something to that process."""
        command = [sys.executable, "-m", "coverbench", "run", "mine.yaml", *options]
        more |= {} if sys.platform == "win32" else {"process_group": 0}
        with Path("log").open("w") as log:
            process = subprocess.Popen(command, stdout=log, stderr=log, **more)
        self.started.append(process)
        return process

    @staticmethod
    def customised(code):
        """An environment in which every Python process starts by running `code`."""
        Path("site").mkdir()
        Path("site/sitecustomize.py").write_text(code)
        return os.environ | {"PYTHONPATH": str(Path("site").resolve())}

    def rows(self, name="mine", run="local"):
        with Path(f"results/{run}/{name}.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    @staticmethod
    def save(path, rows):
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(rows)

    def column(self, name):
        return {row[name] for row in self.rows()}

    def plugin(self, body):
        """Write own.py, whose `cover` runs `body` and then answers with lone vertices."""
        Path("own.py").write_text(
            "import os, pathlib, signal, sys, time\n"
            f"def cover(graph):\n    {body}\n    return [[v] for v in range(graph.num_nodes)]\n"
        )

    @staticmethod
    def wait_for(condition, seconds=180):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.005)

    def wait_until_gone(self, pid):
        def gone():
            with suppress(psutil.NoSuchProcess):
                return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
            return True

        self.wait_for(gone, 30)


@pytest.fixture
def bench(tmp_path, monkeypatch, request):
    # Every figure is built, but turning it into pixels would take most of the suite's time.
    if not request.node.get_closest_marker("renders"):
        monkeypatch.setattr(Figure, "savefig", lambda _, path, **__: Path(path).touch())
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)  # Tables would fold to fit it.
    monkeypatch.setenv("COVERBENCH_PYTHON_2020", "none")
    monkeypatch.setenv("COVERBENCH_OFFLINE", "1")
    monkeypatch.setenv("COVERBENCH_DATA", str(tmp_path / "data"))
    bench = Bench()
    yield bench
    for process in bench.started:
        if process.poll() is None:
            process.kill()  # Its workers end with it.
            process.wait()
