"""The folder that a run is drawn into. It may hold the user's files too, so ours are on a list.

The list begins with a digest of where the run lies, so that a second run cannot replace the first.
"""

import os
from collections.abc import Collection
from pathlib import Path

from coverbench.errors import BenchError
from coverbench.graphs.recipe import digest
from coverbench.results.folder import RunFolder
from coverbench.text_files import write_text

LIST, OWNER = ".coverbench-files", "# run "


def own_folder(results: Path) -> Path | None:
    """figures/<run> for results/<run>. A run that is kept anywhere else has none."""
    for path in (results, results.resolve()):
        if path.parent.name == "results":
            return path.parent.parent / "figures" / path.name
    return None


def prepare(files: Collection[str], out: Path, results: Path) -> None:
    """Make sure that these files may be written, list them, and remove our other files."""
    listed, own = _listed(out), own_folder(results)
    is_own = own is not None and own.resolve() == out.resolve()
    owner = OWNER + digest("own" if is_own else _way_between(out, results))
    if obstacle := _obstacle(files, out, results, listed, owner, is_own):
        raise BenchError(
            f"{obstacle}. Draw elsewhere, as with: coverbench figures {results} --out NEW-FOLDER"
        )
    out.mkdir(parents=True, exist_ok=True)
    # A list that names no run may be another run's, so its files stay.
    outdated = listed - set(files) if is_own or owner in listed else set()
    for path in out.iterdir():  # So no line of the list can name a file outside the folder.
        is_written = path.name in files or path.name == LIST
        if (path.name in outdated and path.is_file()) or (is_written and path.is_symlink()):
            path.unlink()
    write_text(out / LIST, "".join(f"{line}\n" for line in [owner, *sorted(files)]))


def _way_between(out: Path, results: Path) -> str:
    """It stays the same when a folder that holds both is moved."""
    if out.resolve().anchor != results.resolve().anchor:  # on two drives
        return str(results.resolve())
    return Path(os.path.relpath(results.resolve(), out.resolve())).as_posix()


def _obstacle(
    files: Collection[str], out: Path, results: Path, listed: set[str], owner: str, is_own: bool
) -> str:
    if out.resolve() == results.resolve() or RunFolder(out).holds_a_run:
        return f"{out} holds a run, and tables in it would be taken for results"
    if any(line.startswith(OWNER) and line != owner for line in listed):
        return f"{out} holds the figures of another run, which this one would replace"
    if is_own:
        return ""
    taken = sorted(name for name in files if name not in listed and os.path.lexists(out / name))
    if not taken:
        return ""
    more = f" and {len(taken) - 1} more files" if len(taken) > 1 else ""
    return f"drawing would overwrite {out / taken[0]}{more}, which coverbench did not write"


def _listed(out: Path) -> set[str]:
    path = out / LIST
    return set(path.read_text("utf-8").splitlines()) if path.exists() else set()
