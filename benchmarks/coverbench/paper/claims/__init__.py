"""The verdicts of a run on the paper's twelve claims."""

from typing import NamedTuple

from coverbench.paper import controls, printed
from coverbench.paper.claims.statements import CLAIMS, Claim
from coverbench.paper.claims.verdicts import Finding, NoVerdictError, Verdict
from coverbench.paper.matching import rows_with_ratio
from coverbench.paper.measures import Measure, measures_of
from coverbench.study.run import Run


class Judged(NamedTuple):
    """A run with its verdicts."""

    run: Run
    findings: dict[Claim, Finding]


def judged(run: Run) -> Judged:
    return Judged(run, {claim: _finding(claim, run) for claim in CLAIMS})


def _finding(claim: Claim, run: Run) -> Finding:
    if not claim.tables:
        return claim.judge(run)
    finding = apply_rule(claim, run, measures_of(run)[0])
    if finding.verdict == Verdict.NOT_MEASURED:
        return finding._replace(brief="the run is scaled down") if run.scaled_down else finding
    if controls.failed(run, "line_profiler"):
        return finding._replace(verdict=Verdict.INCONCLUSIVE, brief="the controls failed")
    return finding


def apply_rule(claim: Claim, run: Run, measure: Measure) -> Finding:
    """What the rule of a claim about time makes of one measure's numbers."""
    wanted, found = printed.rows(claim.tables), rows_with_ratio(run, measure, claim.tables)
    if found.empty:
        return Finding(Verdict.NOT_MEASURED, f"no graph of {printed.numbers_of(claim.tables)}")
    if claim.needs_all and len(found) < len(wanted):
        return Finding(Verdict.NOT_MEASURED, f"it needs all {len(wanted)} graphs, not {len(found)}")
    try:
        return claim.judge(found)._replace(graphs=len(found))
    except NoVerdictError as error:
        return error.finding
