"""The paper's own tools: a second interpreter, Python 3.8, that has line_profiler 3.0.2.

The authors name Python 3.8 and no version of line_profiler; 3.0.2 is of the paper's year.
"""

import json
import os
import subprocess
from functools import cache

VARIABLE = "COVERBENCH_PYTHON_2020"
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
    return os.environ.get(VARIABLE, "")


def versions() -> dict[str, str] | None:
    """The second interpreter's versions, if it is there and they are the right ones."""
    return None if problem() else versions_in(interpreter())


def problem() -> str:
    """Why the second interpreter cannot be used, and how to mend that; empty if it can."""
    if not interpreter():
        return f"the paper's tools of 2020 are not set up; {HOW_TO_ADD}"
    if not (found := versions_in(interpreter())):
        return f"{VARIABLE} names no Python that has line_profiler; {HOW_TO_ADD}"
    if not are_right(found):
        has = f"Python {found['python']} with line_profiler {found['line_profiler']}"
        return f"{VARIABLE} names {has}; {HOW_TO_ADD}"
    return ""


def are_right(found: dict[str, str]) -> bool:
    return found["python"].startswith(f"{PYTHON}.") and found["line_profiler"] == LINE_PROFILER


@cache
def versions_in(python: str) -> dict[str, str] | None:
    try:
        answer = subprocess.run([python, "-I", "-c", QUESTION], capture_output=True, timeout=60)
        return dict(json.loads(answer.stdout))
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return None
