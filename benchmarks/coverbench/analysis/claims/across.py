"""Claims 4, 6 and 10, which compare times across graphs.

Different graphs are timed at different moments, so nothing cancels their noise, and repeats do not
show it. These rules take it from the scatter between graphs. Claims 6 and 10 also use the counts of
lines run, which have none. Claim 4 cannot, since the count leaves out the sort.
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from coverbench.analysis import paper, statistics
from coverbench.analysis.claims.verdicts import (
    Evidence,
    Finding,
    Verdict,
    from_one_machine,
    known,
    of_parts,
    within,
)
from coverbench.analysis.run import Result, on_one_scale
from coverbench.analysis.statistics import Interval

STEEPEST = 1.1  # M^1.1 log M is 41% above M log M after a 32-fold growth.
# Algorithm 2's times span 15 to 19% in each of the paper's Tables 7 to 9.
LEAST_IN_TIME, LEAST_IN_LINES = 0.05, 0.01

Points = list[tuple[float, float]]


def _curve(results: Sequence[Result], values: Iterable[float]) -> Points:
    """Points whose slope is the b of a M^b log M."""
    edges = [math.log(result["edges"]) for result in results]
    return [(m, math.log(value / m)) for m, value in zip(edges, values, strict=True)]


def _time_curves(evidence: Evidence, sweeps: Iterable[list[Result]], number: int) -> list[Points]:
    return [_curve(sweep, (evidence.seconds(each, number) for each in sweep)) for sweep in sweeps]


def exponents(evidence: Evidence) -> dict[tuple[str, int], Interval]:
    """The b of M^b log M, for each family and each algorithm."""
    found = evidence.graphs(paper.RINGS + paper.RANDOM)
    for results in found.values():
        from_one_machine(results)
    return {
        (family, number): known(
            statistics.slope(_time_curves(evidence, (found[table] for table in tables), number))
        )
        for family, tables in paper.GENERATED.items()
        for number in (1, 2)
    }


def growth(evidence: Evidence) -> Finding:
    fits = exponents(evidence)
    parts = {
        f"{family}, Algorithm {number}": Finding(within(fit, -math.inf, STEEPEST), f"b = {fit:.2f}")
        for (family, number), fit in fits.items()
    }
    span = f"b = {min(fits.values()).value:.2f} to {max(fits.values()).value:.2f}"
    return of_parts(parts)._replace(brief=span, exponents=span)


def scatter_of_times(evidence: Evidence, sweeps: list[list[Result]]) -> tuple[float, int]:
    """The scatter of Algorithm 2's log time about its curves, and the degrees of freedom."""
    return statistics.scatter_about_slope(_time_curves(evidence, sweeps, 2))


def degree_8_overtakes(evidence: Evidence) -> Finding:
    sixes, eights = on_one_scale(*evidence.graphs(paper.RINGS[1:]).values())
    from_one_machine(sixes + eights)
    noise, freedom = scatter_of_times(evidence, [sixes, eights])
    parts = {}
    for six, eight in zip(sixes[4:], eights[4:], strict=True):
        change = math.log(evidence.seconds(eight, 2) / evidence.seconds(six, 2))
        ratio = statistics.around(change, noise * math.sqrt(2), freedom).exp()
        verdict, text = within(ratio, 0, 1), f"{ratio:.2f} in time"
        if lines := evidence.lines([six, eight], 2):
            text += f", {lines[1] / lines[0]:.3f} in lines"
            verdict = _settled(verdict, Verdict.HOLDS if lines[1] < lines[0] else Verdict.FAILS)
        parts[f"N = {six['nodes']:,}"] = Finding(verdict, text, f"{ratio.value:.2f}")
    return of_parts(parts)


def _settled(by_time: Verdict, by_lines: Verdict) -> Verdict:
    """The exact count decides, unless the times clearly say otherwise."""
    return by_lines if by_time in (by_lines, Verdict.INCONCLUSIVE) else Verdict.INCONCLUSIVE


def shape_matters(evidence: Evidence) -> Finding:
    groups = list(evidence.graphs(paper.SPREAD).values())
    for group in groups:
        from_one_machine(group)
    ratios = [[evidence.ratio(result) for result in group] for group in groups]
    counts = [evidence.lines(group, 2) or [] for group in groups]
    parts = {}
    for column in ("skew", "kurtosis"):
        effect = _effect(groups, column, ratios)
        verdict, text = within(effect, LEAST_IN_TIME, math.inf), f"{effect:+z.1%} in time"
        if all(counts):
            counted = _effect(groups, column, counts).value
            text += f", {counted:+z.2%} in lines"
            by_lines = Verdict.HOLDS if counted >= LEAST_IN_LINES else Verdict.FAILS
            verdict = _settled(verdict, by_lines)
        parts[column] = Finding(verdict, text, f"{effect.value:+z.1%}")
    return of_parts(parts)


def _effect(groups: list[list[Result]], column: str, values: Sequence[Sequence[float]]) -> Interval:
    """The fitted change in `values` from a table's lowest `column` to its highest."""
    shapes = [[result[column] or 0 for result in group] for group in groups]
    span = float(np.mean([np.ptp(each) for each in shapes]))
    points = [list(zip(x, np.log(y), strict=True)) for x, y in zip(shapes, values, strict=True)]
    return Interval(*(math.expm1(span * end) for end in known(statistics.slope(points))))
