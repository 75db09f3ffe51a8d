"""The rules of the claims about time.

Each takes the measured graphs of its tables, as `rows_with_ratio` gives them. The ratio is paired,
so most noise cancels in it. Two rules compare the seconds of different graphs: calibration takes
out most of that noise, and the rest is estimated from how the seconds scatter about their curves.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

import numpy as np
from pandas import DataFrame

from coverbench.output.phrases import span
from coverbench.paper import printed
from coverbench.paper.claims.verdicts import Finding, NoVerdictError, Verdict, below, of_parts
from coverbench.paper.growth import curve
from coverbench.paper.printed import PaperTable, rows_of
from coverbench.study import statistics
from coverbench.study.statistics import Interval

T = TypeVar("T")
STEEPEST = 1.1  # M^1.1 log M is 41% above M log M after a 32-fold growth.
OVERTAKES_FROM = 2**21  # nodes
SHORT_NAMES = dict(zip(printed.GENERATED, ("rings", "Erdős–Rényi"), strict=True))


def growth(graphs: DataFrame) -> Finding:
    for _, sweep in graphs.groupby("table"):
        _check_one_machine(sweep)
    fits = {
        f"{family}, Algorithm {number}": _known(
            statistics.slope(_curves(rows_of(graphs, tables), f"cost{number}"))
        )
        for family, tables in printed.GENERATED.items()
        for number in (1, 2)
    }
    return Finding(
        of_parts(below(fit, STEEPEST) for fit in fits.values()),
        f"M^b log M, with b = {span(fit.value for fit in fits.values())}",
        _each(fits, ".2f"),
    )


def quicker_on_rings(graphs: DataFrame) -> Finding:
    four, six, eight = (_mean_ratio(graphs, [table]) for table in printed.RINGS)
    verdict = of_parts(below(each, limit) for each in (six, eight) for limit in (1, four))
    return Finding(
        Verdict.NOT_SUPPORTED if verdict == Verdict.IN_PART else verdict,  # It is a single part.
        f"ratio {four.value:.2f} at degree 4, and {span([six.value, eight.value])} above",
        _each({"degree 4": four, "degree 6": six, "degree 8": eight}, ".3f"),
    )


def degree_8_overtakes(graphs: DataFrame) -> Finding:
    _check_one_machine(graphs)
    noise, freedom = statistics.scatter_about_slope(_curves(graphs, "cost2"))
    largest = graphs[graphs.nodes >= OVERTAKES_FROM]
    seconds = largest.pivot(index="nodes", columns="table", values="cost2")
    six, eight = (seconds[table.number] for table in printed.RINGS[1:])
    ratios = {
        f"N = {nodes:,.0f}": statistics.around(math.log(ratio), noise * math.sqrt(2), freedom).exp()
        for nodes, ratio in (eight / six).items()
    }
    return Finding(
        of_parts(below(ratio, 1) for ratio in ratios.values()),
        f"degree 8 takes {span(eight / six)} times as long",
        _each(ratios, ".2f"),
    )


def quicker(graphs: DataFrame) -> Finding:
    mean = _known(statistics.mean(graphs.ratio))
    return Finding(below(mean, 1), f"ratio {mean.value:.2f}", f"{mean:.3f}")


def gains_with_degree(graphs: DataFrame) -> Finding:
    change, _ = change_for_a_doubling(graphs)
    brief, within = f"ratio {change.value:+z.0%} for a doubling", _within_families(graphs)
    if len(within) > 1:
        values = span((each.value for each in within.values()), "+z.0%")
        brief += f" across the families, and {values} within them"
    return Finding(below(change, 0), brief, _each({"all graphs": change} | within, "+z.1%"))


def _within_families(graphs: DataFrame) -> dict[str, Interval]:
    """Each family's own change for a doubling of the degree, if it has graphs enough."""
    changes = {}
    for family, tables in printed.FAMILIES.items():
        with suppress(NoVerdictError):
            if len(own := rows_of(graphs, tables)):
                changes[family] = change_for_a_doubling(own)[0]
    return changes


def gains_with_size(graphs: DataFrame) -> Finding:
    changes = {
        SHORT_NAMES[family]: change_for_a_doubling(rows_of(graphs, tables))[1]
        for family, tables in printed.GENERATED.items()
    }
    values = ", ".join(f"{name} {change.value:+z.1%}" for name, change in changes.items())
    return Finding(
        of_parts(below(change, 0) for change in changes.values()),
        f"ratio for a doubling: {values}",
        _each(changes, "+z.1%"),
    )


def shape_matters(graphs: DataFrame) -> Finding:
    changes = {column: _lowest_to_highest(graphs, column) for column in ("skew", "kurtosis")}
    values = ", ".join(f"{name} {change.value:+z.1%}" for name, change in changes.items())
    return Finding(
        of_parts(below(0, change) for change in changes.values()),
        f"ratio at the highest: {values}",
        _each(changes, "+z.1%"),
    )


def less_on_roads(graphs: DataFrame) -> Finding:
    roads, social = (_mean_ratio(graphs, tables) for tables in (printed.ROADS, printed.SOCIAL))
    return Finding(
        below(social, roads),
        f"ratio {roads.value:.2f}, against {social.value:.2f}",
        _each({"road networks": roads, "social networks": social}, ".3f"),
    )


def change_for_a_doubling(graphs: DataFrame) -> list[Interval]:
    """The ratio's change for the degree, and for the size. One fit has both, as both may grow."""
    points = np.c_[np.log2(graphs[["avg_degree", "nodes"]]), np.log(graphs.ratio)]
    fits = _known(statistics.joint_slopes(points))
    return [Interval(*map(math.expm1, fit)) for fit in fits]


def _lowest_to_highest(graphs: DataFrame, column: str) -> Interval:
    """The fitted change of the ratio from a table's lowest `column` to its highest."""
    tables = [each for _, each in graphs.groupby("table")]
    width = np.mean([np.ptp(each[column]) for each in tables])
    fit = statistics.slope(np.c_[each[column], np.log(each.ratio)] for each in tables)
    return Interval(*(math.expm1(width * end) for end in _known(fit)))


def _curves(graphs: DataFrame, column: str) -> Iterator[np.ndarray]:
    return (curve(sweep.edges, sweep[column]) for _, sweep in graphs.groupby("table"))


def _mean_ratio(graphs: DataFrame, tables: Sequence[PaperTable]) -> Interval:
    ratios = rows_of(graphs, tables).ratio
    if ratios.empty:
        raise NoVerdictError(Verdict.NOT_MEASURED, f"no graph of {printed.numbers_of(tables)}")
    return _known(statistics.mean(ratios))


def _each(intervals: dict[str, Interval], spec: str) -> str:
    return "; ".join(f"{name}: {interval:{spec}}" for name, interval in intervals.items())


def _check_one_machine(graphs: DataFrame) -> None:
    if len(graphs[["machine", "jobs"]].drop_duplicates()) > 1:
        raise NoVerdictError(
            Verdict.INCONCLUSIVE, "the seconds are from different machines or --jobs"
        )


def _known(interval: T | None) -> T:
    if interval is None:
        raise NoVerdictError(Verdict.NOT_MEASURED, "too few graphs for an interval")
    return interval
