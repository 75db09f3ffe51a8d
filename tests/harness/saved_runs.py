"""Runs that a test makes up, or copies from the reference, without measuring."""

import csv
import shutil
import subprocess
from pathlib import Path

import pytest

REFERENCE = Path(__file__).parents[2] / "results/reference"
HEADER = (
    "graph,nodes,edges,avg_degree,skew,kurtosis,algorithm,timer,repeat,seconds,weight,paths,status"
)


def save(run, first=(1, 2, 4), second=(0.9, 1.0, 2.8), weight=1234.5):
    Path(run).mkdir(exist_ok=True)
    lines = [
        f"g,1000,2500,5.125,-0.25,1.5,{name},clock,{repeat},{seconds},{weight},3,ok"
        for name, times in (("algorithm1", first), ("algorithm2", second))
        for repeat, seconds in enumerate(times, 1)
    ]
    Path(run, "mine.csv").write_text("\n".join([HEADER, *lines, ""]))
    return Path(run, "mine.csv")


def copy_reference(bench, wanted, change):
    Path("run").mkdir()
    for name in (f"{config}.csv" for config in wanted):
        with (REFERENCE / name).open(encoding="utf-8", newline="") as file:
            bench.save(Path("run", name), [_changed(row, change) for row in csv.DictReader(file)])


def _changed(row, change):
    """Made-up seconds must not be scaled by the real calibration."""
    return row | {"calibration_seconds": ""} | change(row)


def table(bench):
    result = bench("figures", "run", "--out", "out")
    assert result.exit_code == 0, result.output
    return Path("out/mine-table.md").read_text("utf-8")


def compiled(document):
    """What pdflatex says. It is called last, since the test is skipped from there on without it."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed, so the LaTeX was not compiled")
    command = ["pdflatex", "-halt-on-error", document]
    return subprocess.run(command, check=True, capture_output=True, stdin=subprocess.DEVNULL).stdout
