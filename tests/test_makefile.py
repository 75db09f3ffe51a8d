"""What make would do, in a copy of the Makefile beside a stand-in for the environment."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
pytestmark = pytest.mark.skipif(
    sys.platform == "win32" or not shutil.which("make"), reason="needs make and a POSIX shell"
)


@pytest.fixture
def clone(tmp_path):
    """A clone that has been set up: its environment finds the package in it."""
    folder = tmp_path / "a clone"
    (folder / "pathcover").mkdir(parents=True)
    (folder / "pathcover/__init__.py").touch()
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy2(ROOT / name, folder)
    shutil.copytree(ROOT / "scripts", folder / "scripts")
    venv.create(folder / ".venv", symlinks=True)
    [packages] = folder.glob(".venv/lib/*/site-packages")
    (packages / "clone.pth").write_text(f"{folder}\n")
    for stamp in ("packages", "installed"):
        (folder / ".venv" / stamp).touch()
    return folder


def plan(folder, *arguments):
    clean = {"PATH": os.environ["PATH"]}  # An outer make must not pass its variables on.
    command = ["make", "--dry-run", *arguments]
    return subprocess.run(command, cwd=folder, env=clean, capture_output=True, text=True).stdout


def test_a_moved_or_copied_clone_sets_itself_up_again(clone):
    assert plan(clone, "quick").split() == [".venv/bin/coverbench", "reproduce", "--quick"]
    copy = shutil.copytree(clone, clone.with_name("copy"), symlinks=True)
    assert "-m venv --clear" in plan(copy, "quick")
    assert "-m venv --clear" in plan(clone.rename(clone.with_name("moved")), "quick")


def test_another_python_is_obeyed(clone):
    assert "--clear" not in plan(clone, "quick", f"PYTHON={sys.executable}")
    assert "another-python -m venv --clear" in plan(clone, "quick", "PYTHON=another-python")


def test_an_environment_whose_python_has_gone_is_made_again(clone):
    (clone / ".venv/bin/python").unlink()
    assert "its Python no longer starts" in plan(clone, "quick")


@pytest.mark.parametrize("target", ["reproduce", "brief", "run", "python-2020"])
def test_the_papers_tools_are_fetched_only_on_request(clone, target):
    fetches = "tools_2020.install" in plan(clone, target, "CONFIG=tools-2020")
    assert fetches == (target == "python-2020")
