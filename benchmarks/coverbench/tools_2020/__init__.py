"""The paper's own tools: a second interpreter, Python 3.8, that has line_profiler 3.0.2.

The authors name Python 3.8 and no version of line_profiler; 3.0.2 is of the paper's year.
"""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

VARIABLE = "COVERBENCH_PYTHON_2020"
DECLINED = "none"  # its value for doing without them
PYTHON, LINE_PROFILER = "3.8", "3.0.2"
HOW_TO_ADD = (
    f"run `make python-2020`, or set {VARIABLE} to a Python {PYTHON} that has line_profiler "
    f"{LINE_PROFILER}"
)
QUESTION = (
    "import json, platform; from importlib.metadata import version; "
    "print(json.dumps({'python': platform.python_version(), "
    "'line_profiler': version('line_profiler')}))"
)


def interpreter() -> str:
    """The one that the variable names; or else the one that make has set up beside this Python."""
    named = os.environ.get(VARIABLE)
    if named is None:
        return interpreter_in(Path(sys.prefix, "python-2020"))
    return "" if named.lower() == DECLINED else named


def interpreter_in(folder: Path) -> str:
    try:
        return (folder / "interpreter").read_text("utf-8").strip()
    except OSError:
        return ""


def versions() -> dict[str, str] | None:
    """The second interpreter's versions, if it is there and they are the right ones."""
    return None if problem() else versions_in(interpreter())


def problem() -> str:
    """Why the second interpreter cannot be used, and how to mend that; empty if it can."""
    python, is_named = interpreter(), VARIABLE in os.environ
    if not python:
        advice = f"unset {VARIABLE} and {HOW_TO_ADD}" if is_named else HOW_TO_ADD
        return f"the paper's tools of 2020 are not set up; {advice}"
    found = versions_in(python)
    if found and are_right(found):
        return ""
    if not is_named:
        return "the paper's tools of 2020 have stopped working; `make python-2020` rebuilds them"
    has = "no Python that has line_profiler"
    if found:
        has = f"Python {found['python']} with line_profiler {found['line_profiler']}"
    return f"{VARIABLE} names {has}; unset it and {HOW_TO_ADD}"


def are_right(found: dict[str, str]) -> bool:
    return found["python"].startswith(f"{PYTHON}.") and found["line_profiler"] == LINE_PROFILER


@cache
def versions_in(python: str) -> dict[str, str] | None:
    try:
        answer = subprocess.run([python, "-I", "-c", QUESTION], capture_output=True, timeout=60)
        return dict(json.loads(answer.stdout))
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return None
