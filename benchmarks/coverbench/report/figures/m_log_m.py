"""The M log M curve that the paper draws beside its times."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

LOOK: dict[str, Any] = {"color": "black", "linestyle": "--", "linewidth": 0.9}


class Curve(NamedTuple):
    """The curve that passes through one point."""

    edges: int
    seconds: float

    def at(self, edges: Any) -> Any:
        return self.seconds * np.multiply(edges, np.log(edges)) / (self.edges * np.log(self.edges))


def draw(axes: Axes, points: Sequence[tuple[int, float]]) -> None:
    """Draw the curve through the first of these (edges, seconds), as far as the last."""
    usable = sorted(point for point in points if point[0] > 1)  # The logarithm of 1 is 0.
    if len(usable) > 1:
        edges = np.geomspace(usable[0][0], usable[-1][0], 60)
        axes.plot(edges, Curve(*usable[0]).at(edges), label="M log M", **LOOK)
