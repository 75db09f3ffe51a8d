"""Warn of what a reading leaves out or may surprise: once for each input, at the caller's line."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from pathcover.errors import GuessWarning

_GUESSES: ContextVar[list[str]] = ContextVar("guesses")


def guess(message: str) -> None:
    _GUESSES.get([]).append(message)


@contextmanager
def guesses_about(file: str | None = "") -> Iterator[None]:
    """Gather the guesses into one warning. If the reading fails, its error stands alone.

    None silences them, for input that is being read for the second time.
    """
    # If one reading calls another, only the outer one warns.
    silent = file is None or _GUESSES.get(None) is not None
    found = _GUESSES.get([])
    token = _GUESSES.set(found)
    try:
        yield
    finally:
        _GUESSES.reset(token)
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("pathcover.", "contextlib")):
        frame, level = frame.f_back, level + 1
    if found and not silent:
        text = ". Also, ".join(dict.fromkeys(found))
        warnings.warn(f"{file}: {text}" if file else text, GuessWarning, level)
