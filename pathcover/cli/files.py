"""Write files so that a crash or a full disk never leaves half of one, and cells that stay text."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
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
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        scratch.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        scratch.unlink(missing_ok=True)


def inert(cell: object) -> object:
    """The cell as a spreadsheet will show it rather than run it."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(ACTIVE_STARTS) else cell
