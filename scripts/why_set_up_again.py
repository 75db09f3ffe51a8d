"""Print why the virtual environment that runs this script must be made again, or print nothing.

The Makefile runs it from the clone's folder. The argument is the Python that the user asked for.
"""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

WHICH_PYTHON = "import os, sys; print(sys.version, os.path.realpath(sys.base_prefix))"


def reason(asked: list[str]) -> str:
    installed = find_spec("pathcover")
    origin = Path(installed.origin).resolve() if installed and installed.origin else None
    if origin != Path("pathcover/__init__.py").resolve():
        return "it was set up for another folder"
    if asked and identity(asked) != identity([sys.executable]):
        return f"it was set up with another Python than {' '.join(asked)}"
    return ""


def identity(python: list[str]) -> bytes:
    try:
        return subprocess.run([*python, "-c", WHICH_PYTHON], capture_output=True).stdout
    except OSError:
        return b""


if __name__ == "__main__":
    print(reason(sys.argv[1:]))
