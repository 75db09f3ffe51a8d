"""The table of the claims with their verdicts, and claims.csv."""

from collections.abc import Sequence
from dataclasses import replace

from pandas import DataFrame

from coverbench.output.phrases import listed
from coverbench.output.table import Strong, Table
from coverbench.paper.claims import Judged, apply_rule
from coverbench.paper.claims.statements import CLAIMS
from coverbench.paper.measures import PAPER


def table(runs: Sequence[Judged]) -> Table:
    header = ["#", "The paper says", "Verdict", "We measure", "Graphs"]
    groups = []
    for claim in CLAIMS:
        verdict, brief, _, graphs = runs[0].findings[claim]
        groups.append(
            [[str(claim.number), claim.statement, Strong(verdict), brief, str(graphs or "")]]
        )
    notes = [
        "A claim about time holds if, under the profiler, our whole interval lies on the side that "
        "the paper says, and is contradicted if it lies on the other. The appendix gives each rule."
    ]
    if len(runs) > 1:
        differing = [
            str(claim.number)
            for claim in CLAIMS
            if len({each.findings[claim].verdict for each in runs}) > 1
        ]
        others = f"differ on claim {listed(differing)}" if differing else "give the same verdicts"
        notes.append(f"This and all that follows is our first run. The others {others}.")
    text = tuple(header[1:4])
    found = Table("claims", "The twelve claims", header, groups, text, notes, prose=text[::2])
    return replace(found, data=_for_csv(runs[0]))


def _for_csv(judged: Judged) -> DataFrame:
    rows = []
    for claim in CLAIMS:
        verdict, brief, details, graphs = judged.findings[claim]
        theirs = claim.basis or apply_rule(claim, judged.run, PAPER).details
        rows.append(
            {"claim": claim.number, "verdict": verdict, "statement": claim.statement}
            | {"paper": theirs, "ours": details or brief, "graphs": graphs}
            | {"rule": claim.rule, "section": claim.section}
        )
    return DataFrame(rows)
