"""The weights that are drawn for a graph that has none of its own."""

from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from pathcover.toolkit.graphs import Array

# These methods of NumPy's generator give no single number for each edge.
NO_DISTRIBUTION = (
    "_",
    "bit_generator",
    "bytes",
    "dirichlet",
    "multi",
    "permut",
    "shuffle",
    "spawn",
)
DISTRIBUTIONS = [name for name in dir(Generator) if not name.startswith(NO_DISTRIBUTION)]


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


class Distribution(NamedTuple):
    name: str  # of a method of NumPy's generator
    arguments: dict[str, Any]

    def __str__(self) -> str:
        return " ".join([self.name, *(f"{key}={x}" for key, x in sorted(self.arguments.items()))])

    def draw(self, rng: Generator, count: int) -> Array:
        """Raises ValueError if NumPy refuses the arguments, or if a draw is no weight."""
        try:
            draws = np.asarray(getattr(rng, self.name)(**self.arguments, size=count), float)
        except (TypeError, ValueError, OverflowError) as error:
            raise ValueError(f"NumPy cannot draw from {self}: {error}") from None
        if draws.shape != (count,):
            raise ValueError(f"{self} draws several numbers for each edge")
        if len(unfit := draws[~np.isfinite(draws) | (draws < 0)]):
            raise ValueError(
                f"{self} drew {unfit[0]:.3g}, but a weight must be finite and not negative"
            )
        return draws
