"""Announce what the reader had to guess: once for each input, and blaming the caller's line."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from pathcover.errors import GuessWarning

_GUESSES: ContextVar[list[str]] = ContextVar("guesses")


def guess(message: str) -> None:
    """Say what was taken, what else it could be, and the option that settles it."""
    _GUESSES.get([]).append(message)


@contextmanager
def guesses_about(file: str = "") -> Iterator[None]:
    """Gather the guesses into one warning. If the reading fails, its error stands alone."""
    token = _GUESSES.set(found := [])
    try:
        yield
    finally:
        _GUESSES.reset(token)
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("pathcover.", "contextlib")):
        frame, level = frame.f_back, level + 1
    if found:
        text = ". Also, ".join(dict.fromkeys(found))
        warnings.warn(f"{file}: {text}" if file else text, GuessWarning, level)
