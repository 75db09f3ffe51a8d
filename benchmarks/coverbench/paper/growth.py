"""How Algorithm 1's time grows over one sweep, and how steadily."""

from typing import NamedTuple

import numpy as np
from pandas import Series

FEWEST_GRAPHS = 3  # A line passes through any two points.


class Growth(NamedTuple):
    exponent: float  # the b of the curve a M^b log M that fits best
    scatter: float  # the root mean square of the residuals of log seconds about a line in log M


def fit(edges: Series, seconds: Series) -> Growth | None:
    usable = edges > 1
    if edges[usable].nunique() < FEWEST_GRAPHS:
        return None
    log_edges, log_seconds = np.log(edges[usable]), np.log(seconds[usable])
    exponent, _ = np.polyfit(log_edges, log_seconds - np.log(log_edges), 1)
    residuals = log_seconds - np.polyval(np.polyfit(log_edges, log_seconds, 1), log_edges)
    return Growth(float(exponent), float(np.sqrt(np.mean(residuals**2))))
