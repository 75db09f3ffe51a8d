"""Several runs of the same experiments: their verdicts side by side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coverbench.analysis.claims import Judgement, judge
from coverbench.analysis.claims.verdicts import Verdict
from coverbench.analysis.questions import Question
from coverbench.analysis.run import Run


class Judged(NamedTuple):
    """A run with its verdicts."""

    run: Run
    judgements: list[Judgement]

    def claim(self, number: int) -> Judgement:
        return self.judgements[number - 1]


def judged(run: Run) -> Judged:
    return Judged(run, judge(run))


class Verdicts(NamedTuple):
    """One claim under one timer, with the verdict of each run."""

    number: int
    statement: str
    question: Question | None  # None for a claim that is not about time
    verdicts: list[Verdict]

    @property
    def differ(self) -> bool:
        return len(set(self.verdicts) - {Verdict.NOT_MEASURED}) > 1


def verdicts_of(runs: Sequence[Judged]) -> Iterator[Verdicts]:
    """Every verdict that at least one of the runs has measured."""
    for of_claim in zip(*(each.judgements for each in runs), strict=True):
        number, statement = of_claim[0].number, of_claim[0].claim.statement
        for question in dict.fromkeys(key for each in of_claim for key in each.findings):
            findings = (each.findings.get(question) for each in of_claim)
            verdicts = [found.verdict if found else Verdict.NOT_MEASURED for found in findings]
            if set(verdicts) != {Verdict.NOT_MEASURED}:
                yield Verdicts(number, statement, question, verdicts)
