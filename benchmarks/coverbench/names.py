"""The names that configs and results use, for every stage of the harness."""

from collections.abc import Sequence
from enum import StrEnum

LEAN_PAIR = ("algorithm1", "algorithm2")
REPLICA_PAIR = ("algorithm1-replica", "algorithm2-replica")

# Each control runs Algorithm 1 this many times over, so their true ratios are known.
CONTROLS = {"control": 4, "control-twin": 4, "control-extra": 5}


PAIRINGS = ALTERNATING, SIMULTANEOUS = ("alternating", "simultaneous")
TIMER_2020 = "line_profiler-2020"  # line_profiler and Python as they were in the paper's year
USUAL_TIMERS = ("clock", "line_profiler")
TIMERS = (*USUAL_TIMERS, TIMER_2020)

# What a config may say of its jobs: one for each core unless --jobs says otherwise, or always one.
JOBS = EVERY_CORE, ALONE = ("cores", "alone")


class Status(StrEnum):
    """How a sample ended."""

    OK = "ok"
    MISSING_DATA = "missing-data"
    NOT_INSTALLED = "not-installed"
    TOO_LARGE = "too-large"
    CRASHED = "crashed"
    OUT_OF_MEMORY = "out-of-memory"
    TIMEOUT = "timeout"
    INVALID_COVER = "invalid-cover"
    DISAGREED = "disagreed"


class Terms(StrEnum):
    """What a sample's time includes."""

    PAPER = "paper"  # the algorithm alone, on a converted input and without garbage collection
    WHOLE_CALL = "whole call"  # from the Graph to the cover, with garbage collection
    PROCESS = "whole process"  # of a program: starting, reading, solving and printing


def baseline_among(listed: Sequence[str], asked: str | None = None) -> str | None:
    """The algorithm that others are compared with: the one asked for, or else the usual one."""
    preferred = (asked, "algorithm1", "algorithm1-replica", "control", "greedy")
    return next((name for name in (*preferred, *listed) if name in listed), None)
