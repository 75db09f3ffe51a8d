"""The verdicts of a run on the paper's twelve claims."""

from dataclasses import dataclass

from coverbench.analysis import noise, paper
from coverbench.analysis.claims.evidence import Evidence
from coverbench.analysis.claims.statements import ABOUT_COVERS, ABOUT_TIME, Claim
from coverbench.analysis.claims.verdicts import Finding, TooLittleDataError, Verdict
from coverbench.analysis.questions import REPLICA, Question, questions_of
from coverbench.analysis.run import Run


@dataclass(frozen=True)
class Judgement:
    number: int
    claim: Claim
    findings: dict[Question | None, Finding]  # None for a claim that is not about time
    printed: Finding | None = None  # what the same rule makes of the paper's own tables

    def answer(self, question: Question) -> Finding:
        return self.findings.get(question) or self.findings[None]

    @property
    def in_the_paper(self) -> str:
        return self.printed.brief if self.printed else "proved"


def judge(run: Run) -> list[Judgement]:
    ours = [Evidence(run, question) for question in questions_of(run)]
    theirs = Evidence(paper.as_run(), REPLICA)
    untimed = [
        Judgement(number, claim, {None: claim.judge(run)})
        for number, claim in enumerate(ABOUT_COVERS, 1)
    ]
    return untimed + [
        Judgement(number, claim, {e.question: _find(claim, e) for e in ours}, _find(claim, theirs))
        for number, claim in enumerate(ABOUT_TIME, len(untimed) + 1)
    ]


def worth_showing(judgements: list[Judgement]) -> list[Judgement]:
    """All, unless no claim about time is measured: nine empty rows would say nothing."""
    timed = [found for each in judgements if each.printed for found in each.findings.values()]
    if all(found.verdict == Verdict.NOT_MEASURED for found in timed):
        return [each for each in judgements if not each.printed]
    return judgements


def _find(claim: Claim, evidence: Evidence) -> Finding:
    try:
        finding = claim.judge(evidence)
    except TooLittleDataError as error:
        return error.finding
    if not noise.controls_failed(evidence.run, evidence.question.timer):
        return finding
    text = f"the controls failed, so these times prove nothing: {finding.ours}"
    return Finding(Verdict.INCONCLUSIVE, text, "the controls failed")
