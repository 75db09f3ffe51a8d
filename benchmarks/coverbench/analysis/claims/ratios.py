"""Claims 5, 7, 8, 9, 11 and 12, which are about the ratio. It is paired, so most noise cancels."""

import math
from collections.abc import Sequence

from coverbench.analysis import noise, paper, statistics
from coverbench.analysis.claims.verdicts import Evidence, Finding, Verdict, known, of_parts
from coverbench.analysis.differences import difference
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.run import Result
from coverbench.analysis.statistics import Interval

NEAR, CLOSE = 0.05, 0.10  # The paper words most of its claims to one decimal.
WIDEST_MARGIN = 0.05
CAUSES = ("avg_degree", "nodes")
# The least fall of the ratio for each doubling that counts. Over the five doublings of a sweep, it
# adds up to 0.01 or 0.02.
LEAST_FALL = 0.005


def against_the_paper(tables: Sequence[PaperTable], evidence: Evidence) -> Finding:
    """The one rule of claims 5, 7, 11 and 12."""
    run, question = evidence.run, evidence.question
    evidence.graphs(tables)  # This raises unless every graph of the tables is measured.
    whole, *parts = (difference(run, question, each) for each in (tables, *zip(tables)))
    assert whole and all(parts)
    each = [f"{part.value:+z.3f}" for part in parts if part]
    by_table = [f"Table {table.number}: {d}" for table, d in zip(tables, each, strict=True)]
    text = "; ".join([f"d = {whole}, from {whole.ours:.3f} against {whole.paper:.3f}", *by_table])
    brief = f"{whole.value:+z.3f}" + (f" ({', '.join(each)})" if len(each) > 1 else "")
    doubt = noise.doubt_about(run, question.timer)
    if known(whole.interval).margin > WIDEST_MARGIN:
        doubt = f"the interval is wider than ±{WIDEST_MARGIN}"
    if doubt:
        return Finding(Verdict.INCONCLUSIVE, f"{doubt}; {text}", brief, whole.value)
    size = round(abs(whole.value), 9)  # 0.65 - 0.6 is a little over 0.05 in binary.
    verdict = Verdict.HOLDS if size <= NEAR else Verdict.CLOSE if size <= CLOSE else Verdict.FAILS
    return Finding(verdict, text, brief, whole.value)


def _falls(evidence: Evidence, results: Sequence[Result], column: str) -> Finding:
    """A larger Erdős–Rényi graph has a higher degree too, so the two are fitted together."""
    fits = statistics.joint_slopes(
        [
            [*(math.log2(result[each]) for each in CAUSES), math.log(evidence.ratio(result))]
            for result in results
        ]
    )
    fit = known(fits[CAUSES.index(column)] if fits else None)
    change = Interval(*(factor - 1 for factor in fit.exp()))
    verdict = Verdict.FAILS if change.low > -LEAST_FALL else Verdict.INCONCLUSIVE
    if change.high < 0 and verdict != Verdict.FAILS:
        verdict = Verdict.HOLDS
    text = f"changes by {change:+z.1%} per doubling"
    return Finding(verdict, text, f"{change.value:+z.1%}", value=change.value)


def falls_with(column: str, evidence: Evidence) -> Finding:
    found = evidence.graphs(paper.RINGS + paper.RANDOM)
    return of_parts(
        {
            family: _falls(evidence, [each for table in tables for each in found[table]], column)
            for family, tables in paper.GENERATED.items()
        }
    )
