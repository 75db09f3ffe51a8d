"""No import runs upward."""

import ast
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pathcover

ROOT = Path(__file__).parents[1]
LIBRARY = [
    "kernels",
    "errors",
    "terminal",
    "saving",
    "numerals",
    "weights",
    "numbering",
    "graph",
    "derived",
    "problem",
    "required",
    "cover",
    "inputs",
    "subroutines",
    "algorithms",
    "verification",
    "solve",
    "cli",
    "toolkit",
]
HARNESS = ROOT / "benchmarks/coverbench"
HARNESS_LAYERS = [
    "errors", "names", "text_files", "scratch",
    "graphs", "replica", "peers", "built_ins", "provenance",
    "tools_2020", "timing", "config", "families", "cases",
    "machine", "results", "running", "output", "study", "paper", "cli",
]  # fmt: skip


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("layer", LIBRARY)
def test_the_library_imports_only_downward(layer):
    files = [*(ROOT / "pathcover").glob(f"{layer}.py"), *(ROOT / "pathcover" / layer).rglob("*.py")]
    forbidden = [
        "coverbench",
        *(f"pathcover.{name}" for name in LIBRARY[LIBRARY.index(layer) + 1 :]),
    ]
    assert files
    assert [name for f in files for name in imports(f) if name.startswith(tuple(forbidden))] == []


def test_the_harness_imports_only_public_names_and_the_toolkit():
    used = {name for path in (ROOT / "benchmarks").rglob("*.py") for name in imports(path)}
    inner = {name.split(".")[1] for name in used if name.startswith("pathcover.")}
    assert inner <= {*pathcover.__all__, "toolkit", "__version__"}


@pytest.mark.slow
def test_drawing_a_report_loads_nothing_that_measures(tmp_path):
    shutil.copy(ROOT / "results/reference/gemsec-deezer.csv", tmp_path)
    command = [sys.executable, "-X", "importtime", "-m", "coverbench", "figures", tmp_path]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "coverbench.paper.report.answer" in loaded
    measuring = {f"coverbench.{name}" for name in ("running.runner", "timing", "cases", "families")}
    assert not loaded & {"numba", "line_profiler", *measuring}


def test_only_figures_draw():
    files = [f for side in ("study", "paper") for f in (HARNESS / side).rglob("*.py")]
    drawing = {f.parent.name for f in files if any(n.startswith("matplotlib") for n in imports(f))}
    assert drawing == {"figures"}


def outside_the_paper():
    return [path for path in HARNESS.rglob("*.py") if not path.is_relative_to(HARNESS / "paper")]


def test_only_the_command_imports_the_paper():
    importers = {
        path.parent
        for path in outside_the_paper()
        if any(name.startswith("coverbench.paper") for name in imports(path))
    }
    assert importers == {HARNESS / "cli"}


def test_only_the_paper_knows_a_config_by_name():
    names = {path.stem for path in (ROOT / "configs").glob("*.yaml")} - {"skew"}  # also a column
    knowing = {
        path
        for path in outside_the_paper()
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Constant) and node.value in names
    }
    assert knowing == {HARNESS / "results/upgrade.py"}


def test_the_harness_gets_nothing_from_the_librarys_command():
    files = (ROOT / "pathcover/toolkit").glob("*.py")
    assert [name for f in files for name in imports(f) if name.startswith("pathcover.cli")] == []


def test_the_harness_imports_only_downward():
    assert {path.stem for path in HARNESS.glob("[!_]*")} == set(HARNESS_LAYERS)
    for number, layer in enumerate(HARNESS_LAYERS):
        files = [*HARNESS.glob(f"{layer}.py"), *(HARNESS / layer).rglob("*.py")]
        used = {
            name.split(".")[1]
            for f in files
            for name in imports(f)
            if name.startswith("coverbench.")
        }
        assert used <= set(HARNESS_LAYERS[: number + 1]), layer
