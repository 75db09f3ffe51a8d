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


def install(folder: Path) -> None:
    """Try each way to set the interpreter up. Raises OSError with the last cause."""
    environment, cause = folder / "environment", f"there is no Python {PYTHON} on the path"
    for commands in _ways_to_create(str(environment)):
        shutil.rmtree(environment, ignore_errors=True)
        try:
            for command in commands:
                _run(command)
            (folder / "interpreter").write_text(_add_line_profiler(environment).as_posix())
            return
        except (OSError, subprocess.TimeoutExpired) as error:
            cause = str(error)
    shutil.rmtree(environment, ignore_errors=True)
    raise OSError(cause + "; COVERBENCH_OFFLINE forbids fetching one" * is_offline())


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


def _add_line_profiler(environment: Path) -> Path:
    candidates = (environment / name for name in ("bin/python", "Scripts/python.exe"))
    python = next(filter(Path.exists, candidates), environment / "python.exe")
    _run([str(python), *PIP, f"line_profiler=={LINE_PROFILER}"])
    versions_in.cache_clear()
    if not ((found := versions_in(str(python))) and are_right(found)):
        raise OSError(f"the new environment has other versions: {found}")
    return python


def _run(command: list[str]) -> None:
    ended = subprocess.run(
        command, capture_output=True, text=True, errors="replace", timeout=LONGEST_STEP
    )
    if ended.returncode:
        last = (ended.stderr.strip().splitlines() or [f"exit status {ended.returncode}"])[-1]
        raise OSError(f"{Path(command[0]).name} failed: {last.strip()}")


if __name__ == "__main__":
    (target := Path(sys.argv[1]).absolute()).mkdir(exist_ok=True)
    tell(f"Setting up Python {PYTHON} with line_profiler {LINE_PROFILER}, the paper's tools.")
    try:
        install(target)
    except OSError as failure:
        sys.exit(f"They could not be set up: {failure}")
