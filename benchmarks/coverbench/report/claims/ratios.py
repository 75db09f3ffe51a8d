"""Claims 4 to 12, which are about time. Only the paper's own graphs, at full size, are evidence."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import stats

from coverbench import names
from coverbench.report import paper, statistics
from coverbench.report.claims.verdicts import (
    Finding,
    TooLittleDataError,
    Verdict,
    of_many,
    of_parts,
    within,
)
from coverbench.report.paper import PaperTable
from coverbench.report.run import Result, Run
from coverbench.report.statistics import Interval

# The tolerances come from the paper's own tables, so that they would pass its own numbers.
ABOUT = 0.1  # Its ring ratios stray up to 0.08 from "about 0.8", one outlier aside.
MARGIN = 0.05  # Its Erdős–Rényi ratios stray up to 0.04 outside "0.5 to 0.6".
STEEPEST = 1.1  # M^1.1 log M is 41% above M log M after a 32-fold growth.
LEAST_FALL = 0.005  # per doubling; over the five doublings of a sweep, 0.01 to 0.02 of the ratio
WEAK_CORRELATION = 0.3
SIGNIFICANT = 0.05


def _measured(
    run: Run, timer: str, tables: Sequence[PaperTable], rows: slice = slice(None)
) -> dict[PaperTable, list[Result]]:
    """The run's counterparts of the tables' rows, if it has every one."""
    pairs = {table: paper.counterparts(run, table)[rows] for table in tables}
    found = {
        table: [result for _, result in each if result and result.ratio(timer)]
        for table, each in pairs.items()
    }
    have, need = sum(map(len, found.values())), sum(map(len, pairs.values()))
    if have == need:
        return found
    if have:
        reason = f"only {have} of the paper's {need} graphs are measured"
        raise TooLittleDataError(Verdict.INCONCLUSIVE, reason)
    small = any(run.sweeps[t.config].scaled_down for t in tables if t.config in run.sweeps)
    reason = "the run is scaled down" if small else f"none of the paper's {need} graphs is measured"
    raise TooLittleDataError(Verdict.NOT_MEASURED, reason)


def _from_one_machine(results: Sequence[Result]) -> None:
    if len({(result["machine"], result["jobs"]) for result in results}) > 1:
        reason = "the times to be compared come from different machines or --jobs"
        raise TooLittleDataError(Verdict.INCONCLUSIVE, reason)


def _known(interval: Interval | None) -> Interval:
    if interval is None:
        raise TooLittleDataError(Verdict.INCONCLUSIVE, "too few repeats for an interval")
    return interval


def exponent(points: Sequence[tuple[float, float]]) -> Interval:
    """The b that best fits seconds = a M^b log M to pairs (M, seconds)."""
    return _known(statistics.slope([[(math.log(m), math.log(t / math.log(m))) for m, t in points]]))


def growth(run: Run, timer: str) -> Finding:
    parts = {}
    for table, results in _measured(run, timer, paper.RINGS + paper.RANDOM).items():
        _from_one_machine(results)
        for name in names.PAPER_ALGORITHMS:
            fit = exponent([(each["edges"], each.seconds(name, timer).median) for each in results])
            parts[f"{name}, {table.config}"] = within(fit, -math.inf, STEEPEST), fit
    verdict, text = of_many(parts, "curves")
    return Finding(verdict, f"b {text}")


def _mean_ratio(results: Sequence[Result], timer: str, low: float, high: float) -> Finding:
    mean = _known(statistics.geometric_mean(result.ratio(timer).median for result in results))
    return Finding(within(mean, low, high), f"{mean:.2f}")


def ring_ratios(run: Run, timer: str) -> Finding:
    parts = {}
    for table, results in _measured(run, timer, paper.RINGS).items():
        degree = table.setting["degree"]
        target = 1 if degree == 4 else 0.8
        parts[f"degree {degree}"] = _mean_ratio(results, timer, target - ABOUT, target + ABOUT)
    return of_parts(parts)


def degree_8_overtakes(run: Run, timer: str) -> Finding:
    sixes, eights = _measured(run, timer, paper.RINGS[1:], slice(4, None)).values()
    _from_one_machine(sixes + eights)
    # The largest graphs have a single repeat, so the noise is that of all rings with several.
    rings = [result.seconds("algorithm2", timer) for result in run.results(*names.RING_CONFIGS)]
    noise, freedom = statistics.spread_within(filter(None, rings))
    parts = {}
    for six, eight in zip(sixes, eights, strict=True):
        below, above = (result.seconds("algorithm2", timer) for result in (six, eight))
        error = noise * math.sqrt(1 / len(below) + 1 / len(above))
        change = math.log(above.median / below.median)
        ratio = _known(statistics.around(change, error, freedom).exp() if freedom else None)
        parts[f"N = {six['nodes']:,}"] = Finding(within(ratio, 0, 1), f"{ratio:.2f}")
    return of_parts(parts)


def random_ratios(run: Run, timer: str) -> Finding:
    return of_parts(
        {
            f"c = {table.setting['c']}": _mean_ratio(results, timer, 0.5 - MARGIN, 0.6 + MARGIN)
            for table, results in _measured(run, timer, paper.RANDOM).items()
        }
    )


def change_per_doubling(groups: Sequence[Sequence[tuple[float, float]]]) -> Interval:
    """The relative change in y when x doubles, fitted to groups of pairs (x, y)."""
    fit = statistics.slope([(math.log2(x), math.log(y)) for x, y in group] for group in groups)
    return Interval(*(factor - 1 for factor in _known(fit).exp()))


def _falls(groups: Sequence[Sequence[Result]], column: str, timer: str) -> Finding:
    change = change_per_doubling(
        [[(result[column], result.ratio(timer).median) for result in group] for group in groups]
    )
    verdict = Verdict.FAILS if change.low > -LEAST_FALL else Verdict.INCONCLUSIVE
    if change.high < 0 and verdict != Verdict.FAILS:
        verdict = Verdict.HOLDS
    return Finding(verdict, f"changes by {change:+.1%} per doubling")


def falls_with_degree(run: Run, timer: str) -> Finding:
    found = _measured(run, timer, paper.RINGS + paper.RANDOM)
    return _falls([[result for each in found.values() for result in each]], "avg_degree", timer)


def falls_with_size(run: Run, timer: str) -> Finding:
    found = _measured(run, timer, paper.RINGS + paper.RANDOM)
    families = {"rings": paper.RINGS, "Erdős–Rényi": paper.RANDOM}
    return of_parts(
        {
            family: _falls([found[table] for table in tables], "nodes", timer)
            for family, tables in families.items()
        }
    )


def shape_matters(run: Run, timer: str) -> Finding:
    groups = list(_measured(run, timer, paper.SPREAD).values())
    for group in groups:
        _from_one_machine(group)
    times = [[result.seconds("algorithm2", timer) for result in group] for group in groups]
    medians = [[samples.median for samples in group] for group in times]
    graphs_differ, spreads = _compare_spreads(times)
    parts = {}
    for column in ("skew", "kurtosis"):
        shapes = [[result[column] or 0 for result in group] for group in groups]
        each = list(map(statistics.rank_correlation, shapes, medians))
        mean = statistics.mean_correlation(each, len(groups[0]))
        verdict = Verdict.FAILS if mean.high < WEAK_CORRELATION else Verdict.INCONCLUSIVE
        if mean.low > 0 and graphs_differ:
            verdict = Verdict.HOLDS
        listed = ", ".join(f"{rho:+.2f}" for rho in each)
        parts[column] = Finding(verdict, f"rank correlations {listed}, mean {mean:+.2f}")
    verdict, text = of_parts(parts)
    return Finding(verdict, f"{text}; {spreads}")


def _compare_spreads(times: Sequence[Sequence[statistics.Samples]]) -> tuple[bool, str]:
    """Analysis of variance: do graphs of one size differ by more than their repeats do?"""
    noise, freedom = statistics.spread_within(samples for group in times for samples in group)
    if not freedom:
        raise TooLittleDataError(Verdict.INCONCLUSIVE, "no repeats, so the noise is unknown")
    means = [np.array([np.log(samples).mean() for samples in group]) for group in times]
    squares = sum(
        float(np.dot([len(samples) for samples in group], (mean - mean.mean()) ** 2))
        for group, mean in zip(times, means, strict=True)
    )
    between, among = statistics.spread_within(np.exp(mean) for mean in means)
    p = float(stats.f.sf(squares / among / max(noise**2, 1e-18), among, freedom))
    text = f"spread between graphs {between:.1%}, between repeats {noise:.1%} (F-test p = {p:.2g})"
    return p < SIGNIFICANT, text


def _each_graph(
    run: Run, timer: str, tables: Sequence[PaperTable], low: float, high: float
) -> Finding:
    parts = {}
    for results in _measured(run, timer, tables).values():
        for result in results:
            mean = _known(statistics.geometric_mean(result.ratio(timer)))
            parts[result.name] = within(mean, low, high), mean
    return of_many(parts, "graphs")


def social_ratios(run: Run, timer: str) -> Finding:
    return _each_graph(run, timer, paper.SOCIAL, 0.54 - MARGIN, 0.74 + MARGIN)


def road_ratios(run: Run, timer: str) -> Finding:
    return _each_graph(run, timer, paper.ROADS, 1 - ABOUT, 1 + ABOUT)
