"""Set the second interpreter up in a folder, as `make python-2020` does.

It tries a Python 3.8 that is on the path, then conda-forge, then uv. With COVERBENCH_OFFLINE, no
interpreter is fetched. All that is fetched stays in the folder.

The folder's file `interpreter` then holds the path to it.
"""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from coverbench.graphs.download import is_offline
from coverbench.tools_2020 import LINE_PROFILER, PYTHON, are_right, interpreter_in, versions_in
from pathcover.toolkit.text import tell

PIP = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check")
CONSTRAINTS = Path(__file__).with_name("constraints.txt")
LONGEST_STEP = 600  # seconds
OFFLINE = "COVERBENCH_OFFLINE forbids fetching one"

Command = list[str]


def main(folder: Path) -> None:
    if _works(interpreter_in(folder)):
        return
    tell(f"Setting up Python {PYTHON} with line_profiler {LINE_PROFILER}, the paper's tools.")
    folder.mkdir(exist_ok=True)
    (folder / "interpreter").unlink(missing_ok=True)
    try:
        install(folder)
    except OSError as failure:
        sys.exit(f"They could not be set up: {failure}")


def _works(python: str) -> bool:
    versions_in.cache_clear()
    versions = versions_in(python) if python else None
    if not (versions and are_right(versions)):
        return False
    # Its compiled part may be broken while the record of its version is whole.
    command = [python, "-I", "-c", "import line_profiler"]
    return subprocess.run(command, capture_output=True).returncode == 0


def install(folder: Path) -> None:
    """Try each way to set the interpreter up. Raises OSError with the last cause."""
    environment, cause = folder / "environment", f"there is no Python {PYTHON} on the path"
    for commands in _ways_to_create(str(environment)):
        shutil.rmtree(environment, ignore_errors=True)
        try:
            for command in commands:
                _run(command, folder)
            python = _add_line_profiler(environment, folder)
        except (OSError, subprocess.TimeoutExpired) as error:
            cause = str(error)
        else:
            (folder / "interpreter").write_text(python.as_posix(), "utf-8")
            return
    shutil.rmtree(environment, ignore_errors=True)
    raise OSError(f"{cause}; {OFFLINE}" if is_offline() else cause)


def _ways_to_create(environment: str) -> Iterator[list[Command]]:
    if python := shutil.which(f"python{PYTHON}"):
        yield [[python, "-m", "venv", environment]]
    conda = shutil.which("micromamba") or shutil.which("mamba") or shutil.which("conda")
    if conda and not is_offline():
        channel = ["--override-channels", "--channel", "conda-forge"]
        packages = [f"python={PYTHON}", "pip"]
        yield [[conda, "create", "--yes", "--prefix", environment, *channel, *packages]]
    create = ["venv", "--seed", "--python", PYTHON]
    if is_offline():
        create.append("--no-python-downloads")
    if uv := shutil.which("uv"):
        yield [[uv, *create, environment]]
    elif not is_offline():
        yield [[sys.executable, *PIP, "uv"], [sys.executable, "-m", "uv", *create, environment]]


def _add_line_profiler(environment: Path, folder: Path) -> Path:
    candidates = (environment / name for name in ("bin/python", "Scripts/python.exe"))
    python = next(filter(Path.exists, candidates), environment / "python.exe")
    _run([str(python), *PIP, f"line_profiler=={LINE_PROFILER}"], folder)
    if not _works(str(python)):
        raise OSError(f"the new environment does not work; it has {versions_in(str(python))}")
    return python


def _variables(folder: Path) -> dict[str, str]:
    """Those that keep every installer's downloads inside the folder."""
    cache = folder / "cache"
    return {
        "XDG_CACHE_HOME": str(cache),
        "PIP_NO_CACHE_DIR": "1",
        "PIP_USER": "0",
        # Unlike the option, the variable also binds a build. As an address, it may hold spaces.
        "PIP_CONSTRAINT": CONSTRAINTS.as_uri(),
        "CONDA_PKGS_DIRS": str(cache / "conda"),
        "CONDA_REGISTER_ENVS": "false",
        "MAMBA_ROOT_PREFIX": str(cache / "mamba"),
        "UV_CACHE_DIR": str(cache / "uv"),
        "UV_PYTHON_INSTALL_DIR": str(folder / "pythons"),
    }


def _run(command: Command, folder: Path) -> None:
    ended = subprocess.run(
        command,
        env=os.environ | _variables(folder),
        capture_output=True,
        text=True,
        errors="replace",
        timeout=LONGEST_STEP,
    )
    if ended.returncode:
        last = (ended.stderr.strip().splitlines() or [f"exit status {ended.returncode}"])[-1]
        raise OSError(f"{Path(command[0]).name} failed: {last.strip()}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())
