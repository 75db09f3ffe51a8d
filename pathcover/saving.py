"""Write files so that a crash or a full disk never leaves half of one, and cells that stay text."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

# A spreadsheet runs a cell that starts with one of these as a formula, and hides a leading quote.
ACTIVE_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that becomes `path` once the block has finished."""
    if path.exists() and not path.is_file():  # a device or a pipe, which must not be replaced
        yield path
        return
    target = path.resolve()
    scratch = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        if target.exists():
            scratch.touch(0o600)  # The file may be private, and so must its new content be.
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            _copy_permissions(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        scratch.unlink(missing_ok=True)


def _copy_permissions(old: Path, new: Path) -> None:
    """If the old file's group cannot be kept, the new one's group gets no access."""
    status = old.stat()
    mode = stat.S_IMODE(status.st_mode)
    if sys.platform != "win32" and new.stat().st_gid != status.st_gid:
        try:
            os.chown(new, -1, status.st_gid)
        except PermissionError:
            mode &= ~stat.S_IRWXG
    with suppress(PermissionError):  # Some file systems have no permissions.
        new.chmod(mode)


def inert(cell: object) -> object:
    """The cell as a spreadsheet will show it rather than run it."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(ACTIVE_STARTS) else cell
