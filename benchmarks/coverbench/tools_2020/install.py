"""Set the second interpreter up in a folder, as `make python-2020` does.

It tries a Python 3.8 that is on the path, then conda-forge, then uv. With COVERBENCH_OFFLINE, no
interpreter is fetched. On success, the file `interpreter` in the folder holds the path to it.
"""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from coverbench.graphs.download import is_offline
from coverbench.tools_2020 import LINE_PROFILER, PYTHON, are_right, versions_in
from pathcover.toolkit.text import tell

PIP = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check")
LONGEST_STEP = 600  # seconds


def install(folder: Path) -> Path | None:
    environment = folder / "environment"
    for commands in _ways_to_create(str(environment)):
        shutil.rmtree(environment, ignore_errors=True)
        if all(map(_succeeds, commands)) and (python := _with_line_profiler(environment)):
            (folder / "interpreter").write_text(python.as_posix())
            return python
    shutil.rmtree(environment, ignore_errors=True)
    return None


def _ways_to_create(environment: str) -> Iterator[list[list[str]]]:
    if python := shutil.which(f"python{PYTHON}"):
        yield [[python, "-m", "venv", environment]]
    conda = next(filter(None, map(shutil.which, ("micromamba", "mamba", "conda"))), None)
    if conda and not is_offline():
        channel = ["--override-channels", "--channel", "conda-forge"]
        yield [
            [conda, "create", "--yes", "--prefix", environment, *channel, f"python={PYTHON}", "pip"]
        ]
    create = ["venv", "--seed", "--python", PYTHON, *["--no-python-downloads"] * is_offline()]
    if uv := shutil.which("uv"):
        yield [[uv, *create, environment]]
    elif not is_offline():
        yield [[sys.executable, *PIP, "uv"], [sys.executable, "-m", "uv", *create, environment]]


def _with_line_profiler(environment: Path) -> Path | None:
    candidates = (environment / name for name in ("bin/python", "Scripts/python.exe", "python.exe"))
    python = next(filter(Path.exists, candidates), None)
    if python and _succeeds([str(python), *PIP, f"line_profiler=={LINE_PROFILER}"]):
        versions_in.cache_clear()
        if (found := versions_in(str(python))) and are_right(found):
            return python
    return None


def _succeeds(command: list[str]) -> bool:
    try:
        ended = subprocess.run(
            command, capture_output=True, text=True, errors="replace", timeout=LONGEST_STEP
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        tell(f"note: {error}")
        return False
    if ended.returncode:
        last = (ended.stderr.strip().splitlines() or [f"exit status {ended.returncode}"])[-1]
        tell(f"note: {Path(command[0]).name} failed: {last}")
    return not ended.returncode


if __name__ == "__main__":
    (target := Path(sys.argv[1]).absolute()).mkdir(exist_ok=True)
    tell(f"Setting up Python {PYTHON} with line_profiler {LINE_PROFILER}, the paper's tools.")
    if not install(target):
        reason = (
            "COVERBENCH_OFFLINE forbids fetching one" if is_offline() else "none could be fetched"
        )
        sys.exit(f"No usable Python {PYTHON} was found, and {reason}.")
