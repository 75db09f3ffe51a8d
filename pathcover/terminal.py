"""What the commands share on standard error: one-line errors, warnings and the compile notice."""

import ctypes
import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Annotated

import typer

import pathcover


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def draw_into_files_only() -> None:
    """Call it before Matplotlib is imported, which fails on a backend that is not installed.

    A notebook passes its own backend on to the commands that it starts.
    """
    os.environ["MPLBACKEND"] = "agg"


def _show_version(asked: bool) -> None:
    if asked:
        print(f"pathcover {pathcover.__version__}")
        raise typer.Exit


Version = Annotated[
    bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
]


@contextmanager
def plain_errors(*mistakes: type[Exception]) -> Iterator[None]:
    """Show warnings, `mistakes` and failures of the system as one line each, with no traceback."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # Not every terminal has every character.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
            yield
        sys.stdout.flush()
    except BrokenPipeError:  # The reader of our output, `head` for one, has all it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        sys.exit(f"error: {place}{error.strerror or error}")
    except MemoryError:
        sys.exit("error: out of memory")
    except mistakes as error:
        sys.exit(f"error: {error}")


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Say so once if Numba has to compile, which it does on first use only."""
    from pathcover.kernels.settings import SETTINGS

    before, SETTINGS.announce = SETTINGS.announce, True
    try:
        yield
    finally:
        SETTINGS.announce = before


@contextmanager
def ending_on_interrupt() -> Iterator[None]:
    """Let Ctrl-C end the process at once. Python would wait for native code, such as HiGHS."""
    in_charge = threading.current_thread() is threading.main_thread()
    if not in_charge or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def stdout_to_stderr() -> Iterator[None]:
    """Keep what native code prints, as HiGHS may, out of the results."""
    sys.stdout.flush()
    saved = os.dup(1)
    os.dup2(2, 1)
    try:
        yield
    finally:
        _flush_native_output()
        os.dup2(saved, 1)
        os.close(saved)


def _flush_native_output() -> None:
    """C holds back what it prints to a pipe, and would write it after the results."""
    with suppress(OSError, AttributeError):
        ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
