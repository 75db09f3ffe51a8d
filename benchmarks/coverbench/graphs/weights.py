"""The weights that are drawn for a graph that has none of its own."""

from typing import NamedTuple

from numpy.random import Generator

from pathcover.toolkit.graphs import Array


class WeightRange(NamedTuple):
    low: float
    high: float
    real: bool

    def __str__(self) -> str:
        return f"{'real ' if self.real else ''}{self.low:.15g}..{self.high:.15g}"

    def draw(self, rng: Generator, count: int) -> Array:
        if self.real:
            return rng.uniform(self.low, self.high, count)
        return rng.integers(int(self.low), int(self.high), count, endpoint=True)
