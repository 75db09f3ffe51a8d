"""Temporary folders that do not outlive their run for long, even if it is killed."""

import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import filelock

PREFIX, LOCK = ".coverbench-", ".lock"
YOUNGEST = 60  # seconds; a newer folder may be about to be locked


@contextmanager
def scratch_folder(inside: Path | None = None) -> Iterator[Path]:
    """A new folder, locked while it is in use. Those that killed runs have left are removed."""
    parent = inside or Path(tempfile.gettempdir())
    for folder in parent.glob(f"{PREFIX}*"):
        with suppress(OSError):  # It is in use, another user's, or gone already.
            _remove_if_abandoned(folder)
    with (
        tempfile.TemporaryDirectory(prefix=PREFIX, dir=parent, ignore_cleanup_errors=True) as name,
        filelock.FileLock(Path(name, LOCK), thread_local=False),
    ):
        yield Path(name)


def _remove_if_abandoned(folder: Path) -> None:
    if not folder.is_symlink() and time.time() - folder.stat().st_mtime > YOUNGEST:
        with filelock.FileLock(folder / LOCK, timeout=0):
            pass
        shutil.rmtree(folder)
