"""The benchmark harness. Its interface is the `coverbench` command, and `load`.

Data flows one way: config -> cases -> graphs -> samples -> results | results -> report.
"""

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["load"]


def load(folder: str | PathLike[str]) -> "DataFrame":
    """A saved run, of this release or any earlier one, with a row for each sample.

    It has the columns of the CSVs, which docs/results.md describes, and also `config` and
    `calibrated_seconds`. A row whose `status` is not "ok" records a failure, and has no time.
    """
    from coverbench.results.loading import load_samples  # The command starts without pandas.

    return load_samples(folder)
