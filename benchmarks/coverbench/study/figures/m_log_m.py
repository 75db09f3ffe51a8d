"""The M log M curve that the paper draws beside its times."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

LOOK: dict[str, Any] = {"color": "black", "linestyle": "--", "linewidth": 0.9}


class Curve(NamedTuple):
    """The curve that passes through one point."""

    edges: float
    seconds: float

    def at(self, edges: Any) -> Any:
        return self.seconds * np.multiply(edges, np.log(edges)) / (self.edges * np.log(self.edges))


def draw(axes: Axes, edges: Iterable[float], seconds: Iterable[float]) -> None:
    """Draw the curve through the first of these points, as far as the last."""
    # The logarithm of 1 is 0.
    usable = sorted(point for point in zip(edges, seconds, strict=True) if point[0] > 1)
    if len(usable) > 1:
        along = np.geomspace(usable[0][0], usable[-1][0], 60)
        axes.plot(along, Curve(*usable[0]).at(along), label="M log M", **LOOK)
