"""Claims 5, 7, 8, 9, 11 and 12, which are about the ratio. It is paired, so most noise cancels."""

import math
from collections.abc import Sequence

from coverbench.analysis import paper, statistics
from coverbench.analysis.claims.evidence import Evidence, known
from coverbench.analysis.claims.verdicts import Finding, Verdict, of_many, of_parts, within
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.run import Result
from coverbench.analysis.statistics import Interval

# The tolerances come from the paper's own tables, so that they would pass its own numbers.
ABOUT = 0.1  # Its ring ratios stray up to 0.08 from "about 0.8", one outlier aside.
MARGIN = 0.05  # Its Erdős–Rényi ratios stray up to 0.04 outside "0.5 to 0.6".
LEAST_FALL = 0.005  # per doubling; over the five doublings of a sweep, 0.01 to 0.02 of the ratio


def _mean(evidence: Evidence, results: Sequence[Result], low: float, high: float) -> Finding:
    mean = known(evidence.noise.mean(results))
    return Finding(within(mean, low, high), f"{mean:.3f}", f"{mean.value:.2f}")


def on_rings(evidence: Evidence) -> Finding:
    rings = {table.setting["degree"]: each for table, each in evidence.graphs(paper.RINGS).items()}
    return of_parts(
        {
            "degree 4": _mean(evidence, rings[4], 1 - ABOUT, 1 + ABOUT),
            "degrees 6 and 8": _together(evidence, rings[6], rings[8], 0.8 - ABOUT, 0.8 + ABOUT),
        }
    )


def _together(
    evidence: Evidence, six: list[Result], eight: list[Result], low: float, high: float
) -> Finding:
    """The paper gives one figure for both degrees. Either alone can refute it, but six graphs are
    too few to confirm it: near the edge of the range, their verdict changes from run to run.
    """
    both = _mean(evidence, six + eight, low, high)
    alone = [_mean(evidence, results, low, high) for results in (six, eight)]
    refuted = any(each.verdict == Verdict.FAILS for each in alone)
    apart = " and ".join(f"{each.ours} ({each.verdict})" for each in alone)
    return Finding(
        Verdict.FAILS if refuted else both.verdict,
        f"apart {apart}, together {both.ours}",
        ", ".join(each.brief for each in alone),
    )


def on_random_graphs(evidence: Evidence) -> Finding:
    return of_parts(
        {
            f"c = {table.setting['c']}": _mean(evidence, results, 0.5 - MARGIN, 0.6 + MARGIN)
            for table, results in evidence.graphs(paper.RANDOM).items()
        }
    )


def _falls(evidence: Evidence, groups: Sequence[Sequence[Result]], column: str) -> Finding:
    fit = statistics.slope(
        [(math.log2(result[column]), math.log(evidence.ratio(result))) for result in group]
        for group in groups
    )
    change = Interval(*(factor - 1 for factor in known(fit).exp()))
    verdict = Verdict.FAILS if change.low > -LEAST_FALL else Verdict.INCONCLUSIVE
    if change.high < 0 and verdict != Verdict.FAILS:
        verdict = Verdict.HOLDS
    return Finding(verdict, f"changes by {change:+z.1%} per doubling", f"{change.value:+z.1%}")


def falls_with_degree(evidence: Evidence) -> Finding:
    found = evidence.graphs(paper.RINGS + paper.RANDOM)
    families = [
        [result for table in tables for result in found[table]]
        for tables in paper.FAMILIES.values()
    ]
    return _falls(evidence, families, "avg_degree")


def falls_with_size(evidence: Evidence) -> Finding:
    found = evidence.graphs(paper.RINGS + paper.RANDOM)
    return of_parts(
        {
            family: _falls(evidence, [found[table] for table in tables], "nodes")
            for family, tables in paper.FAMILIES.items()
        }
    )


def _each_graph(
    evidence: Evidence, tables: Sequence[PaperTable], low: float, high: float
) -> Finding:
    parts = {}
    for results in evidence.graphs(tables).values():
        for result in results:
            ratio = known(evidence.noise.interval(result))
            parts[paper.name_of(result)] = within(ratio, low, high), ratio
    return of_many(parts, "graphs")


def on_social_networks(evidence: Evidence) -> Finding:
    return _each_graph(evidence, paper.SOCIAL, 0.54 - MARGIN, 0.74 + MARGIN)


def on_roads(evidence: Evidence) -> Finding:
    return _each_graph(evidence, paper.ROADS, 1 - ABOUT, 1 + ABOUT)
