"""The appendix: the rules behind the verdicts, and all that the front page leaves out."""

from collections.abc import Iterator

from coverbench.output.pages import (
    Block,
    Bullets,
    Contents,
    Facts,
    Gallery,
    Heading,
    Items,
    Page,
    Text,
    links,
    pick,
)
from coverbench.paper import printed
from coverbench.paper.claims import Judged, apply_rule, statements
from coverbench.paper.claims.statements import CLAIMS, Claim
from coverbench.paper.measures import LEAN, LINES, PAPER
from coverbench.paper.report import findings
from coverbench.paper.report.departures import DEPARTURES, FALSE_STEP
from coverbench.study.report import machines
from coverbench.study.statistics import CONFIDENCE

ABOUT_RULES = (
    "Each claim has one verdict. A claim about time is judged by the paper's own method, which is "
    "our replica of the authors' code under line_profiler. It holds if the interval, in brackets "
    f"and of {CONFIDENCE:.0%} confidence, lies on the side that the paper says. A claim with parts "
    "holds in part if some of them hold. It is contradicted if the whole interval of each part "
    "lies on the other side. Otherwise it is not supported, and the run leaves it undecided. It is "
    "inconclusive only if the controls failed, or if it would compare seconds from different "
    "machines. The clock and the count of lines give numbers, and no verdicts.",
    'The paper also says that on Erdős–Rényi graphs its ratio is "stable in the range of 0.5 to '
    '0.6". A ratio of times moves with the Python and the processor, so a verdict on that range '
    "would be one on our machine. We give our ratio beside it instead.",
)
ABOUT_COUNTS = (
    "A count of lines has no noise. But it takes the whole sort as one line, so it explains the "
    "times and does not stand for them."
)


def page(judged: Judged, items: Items, notes: list[str]) -> Page:
    run = judged.run
    drawings = pick(items, *(f"figure-{number:02}" for number in range(1, 11)))
    sections: dict[str, list[Block]] = {
        "Notes on this run": [Bullets(notes)] if notes else [],
        "Rules and evidence": [*map(Text, [*ABOUT_RULES, ABOUT_COUNTS]), *_claims(judged, items)],
        "Our ratios beside the paper's": [
            *pick(items, "differences", "ours-against-paper", "road-like")
        ],
        "The code and the timers": [
            *_paragraphs(findings.timer_and_code(run), findings.price_of_a_line(run)),
            *pick(items, "tools", "seconds-per-line", "spelling", "spelling-ratios", "work"),
            *links(items, "tools-2020-table", "spelling-table"),
        ],
        "Memory": [*pick(items, "memory")],
        "Removal": [
            *_paragraphs(findings.removal(run)),
            *pick(items, "removal"),
            *links(items, "removal-table"),
        ],
        "The machine and its controls": [
            *machines(run),
            *pick(items, "controls"),
            *links(items, "controls-table"),
        ],
        "From run to run": [*pick(items, "side-by-side")],
        "Departures from the paper": list(_departures(items)),
        "Figures 1 to 10": [Gallery(drawings)] if drawings else [],
    }
    headings = [Heading(title) for title, blocks in sections.items() if blocks]
    body = [block for heading in headings for block in (heading, *sections[heading.text])]
    return Page("report-appendix", "Appendix", [Contents(headings), *body])


def _paragraphs(*sentences: str) -> list[Block]:
    return [Text(each) for each in sentences if each]


def _claims(judged: Judged, items: Items) -> Iterator[Block]:
    run = judged.run
    evidence: dict[Claim, list[Block]] = {
        statements.GROWTH: [*pick(items, "growth-curves", "growth")],
        statements.ON_RANDOM_GRAPHS: _paragraphs(findings.like_graphs(run)),
        statements.WITH_SIZE: _paragraphs(findings.size_in_time_and_in_lines(run)),
    }
    if skew := findings.wide_skew(run):
        evidence[statements.WITH_SHAPE] = [Text(skew), *pick(items, "skew-degrees", "skew-table")]
    for claim in CLAIMS:
        yield Heading(f"Claim {claim.number}. {claim.statement}", level=3)
        yield Facts(_facts(claim, judged))
        yield from evidence.get(claim, [])


def _facts(claim: Claim, judged: Judged) -> dict[str, str]:
    verdict, brief, details, graphs = judged.findings[claim]
    about = claim.basis or printed.numbers_of(claim.tables)
    facts = {
        "In the paper": f"Section {claim.section}; {about}",
        "Rule": claim.rule,
        "Verdict": f"{verdict}, on {graphs} graphs" if graphs else verdict,
        "We measure": details or brief,
    }
    # The count leaves out the sort, and so says nothing about growth.
    measures = [PAPER, LEAN] if claim is statements.GROWTH else [PAPER, LEAN, LINES]
    for measure in measures if claim.tables else []:
        if numbers := apply_rule(claim, judged.run, measure).details:
            facts[measure.heading] = numbers
    return facts


def _departures(items: Items) -> Iterator[Block]:
    yield Bullets(list(DEPARTURES))
    yield Heading("Its misprints and outliers, kept as printed", level=3)
    yield Bullets([f"Table {number}, row {row}: {what}" for number, row, what in printed.MISPRINTS])
    yield Heading("A false step in its proof of Theorem 1", level=3)
    yield from [*map(Text, FALSE_STEP), *pick(items, "false-step")]
