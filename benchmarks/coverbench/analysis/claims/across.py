"""Claims 4, 6 and 10, which compare times across graphs.

Different graphs are timed at different moments. Calibration takes out most of that noise, and these
rules estimate the rest from the scatter between graphs. Claims 6 and 10 are also put to the counts
of lines run, which have no noise. Claim 4 is not, since the count leaves out the sort.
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
from coverbench.analysis.questions import LINES
from coverbench.analysis.run import Result, on_one_scale
from coverbench.analysis.statistics import Interval

STEEPEST = 1.1  # M^1.1 log M is 41% above M log M after a 32-fold growth.
# Algorithm 2's times span 15 to 19% in each of the paper's Tables 7 to 9.
LEAST_IN_TIME, LEAST_IN_LINES = 0.05, 0.01
OVERTAKES_FROM = 2**21  # nodes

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
    parts = {}
    for six, eight in zip(sixes, eights, strict=True):
        if six["nodes"] < OVERTAKES_FROM:
            continue
        if evidence.question == LINES:
            part = _overtakes_in_lines(evidence.lines(eight) / evidence.lines(six))
        else:
            ratio = evidence.seconds(eight, 2) / evidence.seconds(six, 2)
            part = _overtakes_in_time(ratio, evidence, [sixes, eights])
        parts[f"N = {six['nodes']:,}"] = part
    return of_parts(parts)


def _overtakes_in_lines(ratio: float) -> Finding:
    verdict = Verdict.HOLDS if ratio < 1 else Verdict.FAILS
    return Finding(verdict, f"{ratio:.3f} in lines", f"{ratio:.2f}", value=ratio)


def _overtakes_in_time(ratio: float, evidence: Evidence, sweeps: list[list[Result]]) -> Finding:
    from_one_machine([result for sweep in sweeps for result in sweep])
    noise, freedom = scatter_of_times(evidence, sweeps)
    interval = statistics.around(math.log(ratio), noise * math.sqrt(2), freedom).exp()
    return Finding(within(interval, 0, 1), f"{interval:.2f} in time", f"{ratio:.2f}", value=ratio)


def shape_matters(evidence: Evidence) -> Finding:
    groups = list(evidence.graphs(paper.SPREAD).values())
    rule = _matters_in_lines if evidence.question == LINES else _matters_in_time
    return of_parts({column: rule(evidence, groups, column) for column in ("skew", "kurtosis")})


def _matters_in_lines(evidence: Evidence, groups: list[list[Result]], column: str) -> Finding:
    counts = [[evidence.lines(result) for result in group] for group in groups]
    effect = _effect(groups, column, counts).value
    verdict = Verdict.HOLDS if effect >= LEAST_IN_LINES else Verdict.FAILS
    return Finding(verdict, f"{effect:+z.2%} in lines", f"{effect:+z.1%}", value=effect)


def _matters_in_time(evidence: Evidence, groups: list[list[Result]], column: str) -> Finding:
    for group in groups:
        from_one_machine(group)
    times = [[evidence.seconds(result, 2) for result in group] for group in groups]
    effect = _effect(groups, column, times)
    verdict = within(effect, LEAST_IN_TIME, math.inf)
    return Finding(verdict, f"{effect:+z.1%} in time", f"{effect.value:+z.1%}", value=effect.value)


def _effect(groups: list[list[Result]], column: str, values: Sequence[Sequence[float]]) -> Interval:
    """The fitted change in `values` from a table's lowest `column` to its highest."""
    shapes = [[result[column] or 0 for result in group] for group in groups]
    span = float(np.mean([np.ptp(each) for each in shapes]))
    points = [list(zip(x, np.log(y), strict=True)) for x, y in zip(shapes, values, strict=True)]
    return Interval(*(math.expm1(span * end) for end in known(statistics.slope(points))))
