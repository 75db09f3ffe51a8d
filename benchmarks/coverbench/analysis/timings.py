"""The numbers of a config's own table: one row for each graph, algorithm and timer."""

from typing import NamedTuple

from coverbench import names
from coverbench.analysis import summary, swept
from coverbench.analysis.run import Result, Sweep
from coverbench.analysis.statistics import Samples, six_digits
from coverbench.results.columns import ARGUMENT, Row

OF_THE_GRAPH = ("nodes", "edges", "avg_degree", "skew", "kurtosis")
PARAMETERS = ("family", "degree", "rewire", "c", "p", "sample", "weights")


class Timing(NamedTuple):
    """The samples of one algorithm on one graph under one timer."""

    algorithm: str
    timer: str
    baseline: str
    seconds: Samples
    solve_seconds: Samples  # that a program reports itself
    ratios: Samples  # to the baseline's time; none for the baseline itself
    weight: float | None
    paths: float


def timings(result: Result, baselines: dict[str, str]) -> list[Timing]:
    return [
        _timing(result, name, timer, baseline)
        for timer, baseline in baselines.items()
        for name in result.algorithms
        if result.of(name, timer)
    ]


def _timing(result: Result, name: str, timer: str, baseline: str) -> Timing:
    rows = result.of(name, timer)
    return Timing(
        name,
        timer,
        baseline,
        seconds=result.seconds(name, timer),
        solve_seconds=Samples(r["solve_seconds"] for r in rows if r["solve_seconds"] is not None),
        ratios=Samples() if name == baseline else result.ratio(timer, name, baseline),
        weight=result.weight(name),
        paths=Samples(row["paths"] for row in rows).median,
    )


def across_clocks(sweep: Sweep) -> list[str]:
    """The algorithms whose time is of another kind than the baseline's that divides it."""
    baselines = summary.baselines(sweep)
    return [
        name
        for name in sweep.algorithms
        if any(
            swept.mixes_clocks(result, name, baseline, timer)
            for result in sweep.results
            for timer, baseline in baselines.items()
        )
    ]


def csv_rows(sweep: Sweep) -> list[Row]:
    """docs/results.md describes the columns."""
    baselines, rows = summary.baselines(sweep), []
    for result in map(Result.comparable, sweep.results):
        graph = _graph_columns(result)
        found = [_timing_columns(result, each) for each in timings(result, baselines)]
        failed = [name for name in result.algorithms if not result.of(name)]
        found += [{"algorithm": name, "status": result.problem(name)} for name in failed]
        found = found or [{"status": result.problem()}]
        rows += [graph | dict.fromkeys(TIMING_COLUMNS) | row for row in found]
    return rows


TIMING_COLUMNS = (
    "algorithm", "timer", "seconds", "seconds_kind", "solve_seconds",
    "baseline", "baseline_seconds_kind", "time_ratio", "time_ratio_low", "time_ratio_high",
    "repeats", "noisy", "weight", "paths", "status",
)  # fmt: skip


def _graph_columns(result: Result) -> Row:
    columns = {"graph": result.name} | {key: result[key] for key in (*PARAMETERS, *OF_THE_GRAPH)}
    first = result.rows[0] if result.rows else {}
    return columns | {key: value for key, value in first.items() if key.startswith(ARGUMENT)}


def _timing_columns(result: Result, timing: Timing) -> Row:
    row: Row = {
        "algorithm": timing.algorithm,
        "timer": timing.timer,
        "seconds": six_digits(timing.seconds.median),
        "seconds_kind": _kind(result, timing.algorithm, timing.timer),
        "baseline": timing.baseline,
        "repeats": len(timing.seconds),
        "noisy": "yes" if timing.seconds.noisy or timing.ratios.noisy else "no",
        "weight": timing.weight,
        "paths": timing.paths,
        "status": names.Status.OK,
    }
    if timing.solve_seconds:
        row["solve_seconds"] = six_digits(timing.solve_seconds.median)
    if timing.ratios:
        row["baseline_seconds_kind"] = _kind(result, timing.baseline, timing.timer)
        row["time_ratio"] = six_digits(timing.ratios.median)
    if interval := timing.ratios.interval:
        row["time_ratio_low"] = six_digits(interval.low)
        row["time_ratio_high"] = six_digits(interval.high)
    return row


def _kind(result: Result, name: str, timer: str) -> str:
    return "processor" if result.pairing(name, timer) == names.SIMULTANEOUS else "elapsed"
