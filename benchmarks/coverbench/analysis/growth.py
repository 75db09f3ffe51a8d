"""How Algorithm 1's time grows over one sweep, and how steadily."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coverbench.analysis.questions import Question
from coverbench.analysis.run import Result

FEWEST_GRAPHS = 3  # A line passes through any two points.


class Growth(NamedTuple):
    exponent: float  # the b of the curve a M^b log M that fits best
    scatter: float  # the root mean square of the residuals of log seconds about a line in log M


def calibrated(results: Sequence[Result], question: Question) -> Growth | None:
    """The growth of the calibrated seconds or, in a sweep without any, of the measured ones."""
    timed = [result for result in results if question.ratio(result) and result["edges"] > 1]
    if len({result["edges"] for result in timed}) < FEWEST_GRAPHS:
        return None
    log_edges = np.log([result["edges"] for result in timed])
    log_seconds = np.log([each.calibrated(question.first, question.timer).median for each in timed])
    exponent, _ = np.polyfit(log_edges, log_seconds - np.log(log_edges), 1)
    residuals = log_seconds - np.polyval(np.polyfit(log_edges, log_seconds, 1), log_edges)
    return Growth(float(exponent), float(np.sqrt(np.mean(residuals**2))))


def as_measured(results: Sequence[Result], question: Question) -> Growth | None:
    return calibrated([replace(result, usual_pass=None) for result in results], question)
