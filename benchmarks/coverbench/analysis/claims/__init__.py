"""The verdicts of a run on the paper's twelve claims."""

from dataclasses import dataclass

from coverbench.analysis import noise, paper
from coverbench.analysis.claims.statements import ABOUT_COVERS, ABOUT_TIME, Claim
from coverbench.analysis.claims.verdicts import Evidence, Finding, TooLittleDataError, Verdict
from coverbench.analysis.differences import printed_mean
from coverbench.analysis.questions import LINES, REPLICA, Question, questions_of, with_the_tools
from coverbench.analysis.run import Run


@dataclass(frozen=True)
class Judgement:
    number: int
    claim: Claim
    findings: dict[Question | None, Finding]  # None for a claim that is not about time
    printed: Finding | None = None  # what the same rule makes of the paper's own tables
    aside: str = ""

    def answer(self, question: Question) -> Finding | None:
        """The claim's finding under one timer or by the count, if it has one."""
        return self.findings.get(question) or self.findings.get(None)

    @property
    def is_about_time(self) -> bool:
        return None not in self.findings

    def in_the_paper(self, briefly: bool = True) -> str:
        if self.printed:
            return self.printed.brief if briefly else self.printed.ours
        if self.claim.tables:
            return ", ".join(f"{printed_mean([table]):.2f}" for table in self.claim.tables)
        return self.claim.basis


def judge(run: Run) -> list[Judgement]:
    judgements = [
        Judgement(number, claim, {None: claim.judge(run)})
        for number, claim in enumerate(ABOUT_COVERS, 1)
    ]
    for number, claim in enumerate(ABOUT_TIME, len(judgements) + 1):
        questions = with_the_tools(run) if claim.tables else questions_of(run)
        if claim.is_counted:
            questions = (*questions, LINES)
        # The paper cannot differ from itself, so that rule is not put to its own tables.
        printed = None if claim.tables else _find(claim, Evidence(paper.as_run(), REPLICA))
        findings: dict[Question | None, Finding] = {
            question: _find(claim, Evidence(run, question)) for question in questions
        }
        aside = claim.aside(run) if claim.aside else ""
        judgements.append(Judgement(number, claim, findings, printed, aside))
    return judgements


def worth_showing(judgements: list[Judgement]) -> list[Judgement]:
    """All, unless no claim about time is measured: nine empty rows would say nothing."""
    timed = [found for each in judgements if each.is_about_time for found in each.findings.values()]
    if all(found.verdict == Verdict.NOT_MEASURED for found in timed):
        return [each for each in judgements if not each.is_about_time]
    return judgements


def _find(claim: Claim, evidence: Evidence) -> Finding:
    try:
        finding = claim.judge(evidence)
    except TooLittleDataError as error:
        return error.finding
    if claim.tables or not noise.controls_failed(evidence.run, evidence.question.timer):
        return finding
    text = f"the controls failed, so these times prove nothing: {finding.ours}"
    return Finding(Verdict.INCONCLUSIVE, text, "the controls failed")
