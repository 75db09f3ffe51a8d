"""The verdicts of a run on the paper's twelve claims."""

from typing import NamedTuple

from pandas import DataFrame

from coverbench.paper import controls, printed, records
from coverbench.paper.claims.statements import CLAIMS, Claim
from coverbench.paper.claims.verdicts import Finding, NoVerdictError, Verdict
from coverbench.paper.matching import without_edits
from coverbench.paper.records import PROFILED, Source
from coverbench.study.run import Run


class Judged(NamedTuple):
    """A run with its verdicts."""

    run: Run
    graphs: DataFrame  # a row for each of the paper's
    findings: dict[int, Finding]  # by the number of the claim


def judged(run: Run) -> Judged:
    graphs = records.of_paper(without_edits(run))
    findings = {number: _finding(claim, run, graphs) for number, claim in enumerate(CLAIMS, 1)}
    return Judged(run, graphs, findings)


def _finding(claim: Claim, run: Run, graphs: DataFrame) -> Finding:
    if not claim.tables:
        return claim.judge(run)
    finding = apply_rule(claim, graphs, PROFILED)
    if finding.verdict == Verdict.NOT_MEASURED:
        return finding._replace(brief="the run is scaled down") if run.scaled_down else finding
    if controls.failed(run, "line_profiler"):
        return finding._replace(verdict=Verdict.INCONCLUSIVE, brief="the controls failed")
    return finding


def apply_rule(claim: Claim, graphs: DataFrame, source: Source) -> Finding:
    """What the rule of a claim about time makes of one source's numbers."""
    wanted = printed.rows_of(graphs, claim.tables)
    found = source.of(wanted)
    if found.empty:
        return Finding(Verdict.NOT_MEASURED, f"no graph of {printed.numbers_of(claim.tables)}")
    if claim.needs_all and len(found) < len(wanted):
        return Finding(Verdict.NOT_MEASURED, f"it needs all {len(wanted)} graphs, not {len(found)}")
    try:
        return claim.judge(found)._replace(graphs=len(found))
    except NoVerdictError as error:
        return error.finding
