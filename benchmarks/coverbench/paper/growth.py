"""How time grows with the edges over the paper's sweeps, and how steadily."""

from typing import NamedTuple

import numpy as np
from pandas import Series

from coverbench.study import statistics


class Growth(NamedTuple):
    exponent: float  # the b of the curve a M^b log M that fits best
    scatter: float  # the root mean square of the residuals of log seconds about a line in log M


def curve(edges: Series, seconds: Series) -> np.ndarray:
    """Points whose slope is the b of a M^b log M."""
    log_edges = np.log(edges[edges > 1])
    return np.c_[log_edges, np.log(seconds[edges > 1] / log_edges)]


def fit(edges: Series, seconds: Series) -> Growth | None:
    points = curve(edges, seconds)
    if not (exponent := len(points) and statistics.slope([points])):
        return None
    points[:, 1] += np.log(points[:, 0])
    scatter, freedom = statistics.scatter_about_slope([points])
    return Growth(exponent.value, scatter * np.sqrt(freedom / len(points)))
