"""The small table of what the paper says makes Algorithm 2 gain more: claims 6, 8, 9 and 10."""

from collections.abc import Iterator, Sequence

from coverbench.analysis import differences, paper
from coverbench.analysis.claims.verdicts import Finding
from coverbench.analysis.phrases import span
from coverbench.analysis.questions import questions_of
from coverbench.analysis.several_runs import Judged
from coverbench.report.tables.table import Cells, Table

HEADER = ["The paper says", "On", "Verdict", "Measured"]
GAINS = {8: "The gain grows with the degree", 9: "The gain grows with the size"}


def table(runs: Sequence[Judged]) -> Table:
    rows = [*_gains(runs), *_degree_8(runs), *_shape(runs)]
    notes = [
        "The times are those under line_profiler. The gain grows when the ratio falls, and each "
        "change of the ratio is for a doubling of the degree or of the size."
    ]
    title, text = "What makes Algorithm 2 gain more", tuple(HEADER)
    return Table("trends", title, HEADER, [[row] for row in rows], text, notes, prose=text)


def _findings(runs: Sequence[Judged], number: int) -> list[Finding]:
    """Each run's finding on a claim; none unless all of the runs have measured its parts."""
    found = [each.claim(number).findings[questions_of(each.run)[0]] for each in runs]
    return found if all(finding.parts for finding in found) else []


def _verdict(findings: list[Finding]) -> str:
    verdicts = {finding.verdict for finding in findings}
    return verdicts.pop() if len(verdicts) == 1 else "unsettled"


def _values(findings: list[Finding], spec: str) -> str:
    return span((each.value for each in findings if each.value is not None), spec)


def _parts(findings: list[Finding], name: str) -> list[Finding]:
    return [dict(finding.parts)[name] for finding in findings]


def _gains(runs: Sequence[Judged]) -> Iterator[Cells]:
    for number, statement in GAINS.items():
        if found := _findings(runs, number):
            for family in paper.GENERATED:
                parts = _parts(found, family)
                yield [statement, family, _verdict(parts), f"ratio {_values(parts, '+z.1%')}"]


def _degree_8(runs: Sequence[Judged]) -> Iterator[Cells]:
    if found := _findings(runs, 6):
        parts = [part for finding in found for _, part in finding.parts]
        measured = f"{_values(parts, '.2f')} times as long"
        yield ["Degree 8 is quicker than degree 6", "the largest rings", _verdict(found), measured]


def _shape(runs: Sequence[Judged]) -> Iterator[Cells]:
    found, skews = _findings(runs, 10), differences.skew_of_like_graphs(runs[0].run)
    if found and skews:
        where = f"like graphs, of skew {span(skews)}"
        for column in ("skew", "kurtosis"):
            parts = _parts(found, column)
            measured = f"time {_values(parts, '+z.1%')} at the highest"
            yield [f"Lower {column} is quicker", where, _verdict(parts), measured]
