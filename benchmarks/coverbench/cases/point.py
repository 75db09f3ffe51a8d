"""One graph of a sweep, before its weights and its seed are added."""

from typing import Any, NamedTuple


class Point(NamedTuple):
    name: str
    parameters: dict[str, Any]
    nodes: int
    edges: int
    own_weights: bool = False
    size_is_known: bool = True
    path: str | None = None
    reading: dict[str, Any] | None = None  # the options with which its file is read
    warnings: tuple[str, ...] = ()  # about its file
    kind: str = ""  # what generates it; a dataset or a file is a kind of its own
    arguments: dict[str, Any] | None = None  # its parameters that have no column of their own


class SweepError(ValueError):
    """A mistake in one key of an item of `graphs`."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key
