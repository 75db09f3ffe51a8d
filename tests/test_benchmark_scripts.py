"""The scripts that make the published numbers run to their end, at a tiny size."""

import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"
# For each, the lines of its tables and the packages that it needs.
SOLVER = {
    "against_cpp": (20, ()),
    "against_peers": (3, ("elkai", "ortools")),
    "command": (10, ()),
    "costs": (10, ()),
    "directed": (5, ("ortools",)),
    "routes": (5, ("elkai", "fast_tsp")),
    "scale": (10, ()),
}
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="the scripts are written for Linux"),
]


def output(script, *arguments):
    command = [sys.executable, BENCHMARKS / script, *arguments]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize(
    "name", sorted({p.stem for p in BENCHMARKS.glob("solver/*.py")} - {"common"})
)
def test_a_benchmark_of_the_solver(name):
    lines, packages = SOLVER[name]
    if absent := [package for package in packages if not find_spec(package)]:
        pytest.skip(f"it needs {', '.join(absent)}")
    if name == "against_cpp" and not shutil.which("g++"):
        pytest.skip("it needs g++")
    assert len(re.findall(r"(?m)^\|.*\|$", output(f"solver/{name}.py", "--tiny"))) == lines


def test_the_bend_of_the_calibration():
    assert len(re.findall(r"small: \d+\.\d+ \[", output("calibration_bend.py", "3", "1000"))) == 2
