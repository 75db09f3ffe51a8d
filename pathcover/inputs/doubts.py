"""Warn of a guess that could change the answer, naming the file and blaming the caller's line."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_PREFIX: ContextVar[str | None] = ContextVar("prefix", default="")


def doubt(message: str) -> None:
    if (prefix := _PREFIX.get()) is None:
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("pathcover."):
        frame, level = frame.f_back, level + 1
    warnings.warn(prefix + message, stacklevel=level)


@contextmanager
def doubts_about(file: str | None) -> Iterator[None]:
    """None silences them, for input that is being read for the second time."""
    token = _PREFIX.set(None if file is None else f"{file}: ")
    try:
        yield
    finally:
        _PREFIX.reset(token)
