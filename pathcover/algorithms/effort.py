"""What `effort` means to both searches of `improved`: how many of their rounds are run."""

from collections.abc import Iterator
from typing import NamedTuple

from pathcover.kernels.jit import Array
from pathcover.problem import Limits

ROUNDS_PER_EFFORT = 2  # With two, an effort of 0.5 still has one.


class Found(NamedTuple):
    """The cover after a round."""

    edges: Array
    is_proven: bool = False  # to be the best


def within(limits: Limits, covers: Iterator[Found]) -> Iterator[Found]:
    """The first cover, and those of as many rounds as the effort and the time allow."""
    rounds = 0
    while limits.has_time and rounds < 1 + ROUNDS_PER_EFFORT * limits.effort:
        if (found := next(covers, None)) is None:
            return
        yield found
        rounds += 1
