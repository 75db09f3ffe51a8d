"""Temporary folders that do not outlive their run for long, even if it is killed."""

import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import filelock

PREFIX, LOCK = ".coverbench-", ".lock"
YOUNGEST = 60  # seconds; a newer folder may be about to be locked

# The path of a socket may have only about 100 bytes. Our own folders take 30 of them, and
# multiprocessing's take 32, so a temporary folder with a longer path than this leaves little room.
LONGEST_ROOMY_PATH = 20
SHORT_PLACES = ("/tmp", "/var/tmp", "/dev/shm")


def lock(path: Path, held_by: ExitStack) -> bool:
    """Lock the file until `held_by` closes. Returns False if the file system has no locks.

    Raises filelock.Timeout if another process holds the lock.
    """
    # Opened first, so that a folder which cannot be written is an error of its own.
    with path.open("a") as file:
        if not _knows_locks(file.fileno()):
            return False
    try:
        held_by.enter_context(filelock.FileLock(path, timeout=0, thread_local=False))
    except filelock.Timeout:
        raise
    except OSError:
        return False
    return True


def _knows_locks(descriptor: int) -> bool:
    """Without locks, filelock takes the file's existence, or the refusal, for another's lock."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)  # Closing the file frees it.
        except OSError as error:
            return isinstance(error, BlockingIOError)
    return True


@contextmanager
def scratch_folder(inside: Path | None = None) -> Iterator[Path]:
    """A new folder, locked while it is in use. Those that killed runs have left are removed."""
    parent = inside or Path(tempfile.gettempdir())
    for folder in parent.glob(f"{PREFIX}*"):
        with suppress(OSError):  # It is in use, another user's, or gone already.
            _remove_if_abandoned(folder)
    with ExitStack() as stack:
        temporary = tempfile.TemporaryDirectory(None, PREFIX, parent, ignore_cleanup_errors=True)
        folder = Path(stack.enter_context(temporary))
        lock(folder / LOCK, stack)
        yield folder


def _remove_if_abandoned(folder: Path) -> None:
    """Without locks there is no telling, and the folder stays."""
    if folder.is_symlink() or time.time() - folder.stat().st_mtime <= YOUNGEST:
        return
    with ExitStack() as stack:
        is_abandoned = lock(folder / LOCK, stack)
    if is_abandoned:
        shutil.rmtree(folder)


def place_for_sockets() -> Path:
    """The usual temporary folder or, if its path is long, one with a short path."""
    usual = Path(tempfile.gettempdir())
    if sys.platform == "win32" or len(os.fsencode(usual)) <= LONGEST_ROOMY_PATH:
        return usual
    writable = (place for place in SHORT_PLACES if os.access(place, os.W_OK | os.X_OK))
    return Path(next(writable, usual))


@contextmanager
def scratch_with_short_path() -> Iterator[tuple[Path, list[Path]]]:
    """A short path to a scratch folder, and the folders that were made for it.

    The files stay in the usual temporary folder, which on a cluster may be the only one with room
    for them. If its path is long, they are reached through a link.
    """
    with scratch_folder() as folder:
        short_place = place_for_sockets()
        if short_place == folder.parent:
            yield folder, [folder]
            return
        with scratch_folder(short_place) as holder:
            link = holder / "to"
            link.symlink_to(folder)
            yield link, [folder, holder]
