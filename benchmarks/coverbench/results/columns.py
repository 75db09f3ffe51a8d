"""The columns of the result files. docs/results.md says what each one means."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from coverbench import names
from coverbench.names import Status
from pathcover.toolkit.text import unknown

FORMAT_VERSION = 1

Row = dict[str, Any]


# Every other status is a failure, and makes the command's exit status non-zero.
HARMLESS = (Status.OK, Status.MISSING_DATA, Status.NOT_INSTALLED, Status.TOO_LARGE)

_REQUIRED: dict[str, type] = {
    "graph": str, "nodes": int, "edges": int, "avg_degree": float, "skew": float, "kurtosis": float,
    "algorithm": str, "timer": str, "repeat": int, "seconds": float, "weight": float, "paths": int,
    "status": str,
}  # fmt: skip
_OTHERS: dict[str, type] = {
    "note": str, "cover": str, "cover_edges": int, "optimal": str, "upper_bound": float,
    "examined": int, "skipped": int, "lines": int, "sort_seconds": float,
    "solve_seconds": float, "memory_mb": float, "peak_memory_mb": int,
    "family": str, "degree": float, "rewire": float, "c": float, "p": float, "sample": int,
    "dataset": str, "weights": str, "seed": str, "repeat_seed": int, "scale": str,
    "pairing": str, "machine": str, "jobs": int, "commit": str, "code": str, "fingerprint": str,
    "calibration_seconds": float, "terms": str, "kind": str, "method": str, "returned": str,
}  # fmt: skip

# These begin the names of further columns: one for each parameter of a graph that has no column
# above, and one for each option of an algorithm.
ARGUMENT, OPTION = "argument_", "option_"

FULL_SCALE, SCALED_DOWN = "full", "scaled down"


class FileFormat(NamedTuple):
    types: dict[str, type]
    required: tuple[str, ...]
    # Both raise ValueError.
    check: Callable[[Row], None]
    check_all: Callable[[list[Row]], None] = lambda rows: None


def good(rows: Iterable[Row]) -> list[Row]:
    """The samples that were timed and verified."""
    return [row for row in rows if row["status"] == Status.OK]


def _filled(row: Row, *columns: str) -> None:
    for name in columns:
        if row[name] is None:
            raise ValueError(f"{name} is empty")
        if not isinstance(row[name], str) and row[name] < 0:
            raise ValueError(f"{name} is negative")


def _check_sample(row: Row) -> None:
    _filled(row, "graph", "status")
    row["status"] = row["status"].lower()
    if row["status"] not in list(Status):
        raise ValueError(unknown("status", row["status"], map(str, Status)))
    if row["status"] == Status.OK:
        _filled(row, *(name for name in _REQUIRED if name not in ("skew", "kurtosis")))
        if row["timer"] not in names.TIMERS:
            raise ValueError(unknown("timer", row["timer"], names.TIMERS))
        for name in ("seconds", "calibration_seconds"):
            if row[name] is not None and not 0 < row[name] < math.inf:
                raise ValueError(f"{name} is {row[name]:g}; did a spreadsheet round it?")


def _check_calibrations(rows: list[Row]) -> None:
    """A pass takes about 0.0001 s, so five decimals leave it one or two of its six digits."""
    passes = [row["calibration_seconds"] for row in rows if row["calibration_seconds"]]
    if passes and min(passes) < 0.001 and all(each == round(each, 5) for each in passes):
        raise ValueError(
            f"calibration_seconds has too few digits in every row, as in {passes[0]:.5f}; did a "
            "spreadsheet round it? Restore that column, or delete it"
        )


SAMPLES = FileFormat(_REQUIRED | _OTHERS, tuple(_REQUIRED), _check_sample, _check_calibrations)

DEGREES = FileFormat(
    {"graph": str, "degree": int, "count": int, "fingerprint": str},
    ("graph", "degree", "count"),
    lambda row: _filled(row, "graph", "degree", "count"),
)
