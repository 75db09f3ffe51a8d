"""The sentences and the table that open the report.

They are computed from a list of runs. A user's report has one. The reference report has several,
and then each number is given as its range over them.
"""

from collections.abc import Sequence

from coverbench import names
from coverbench.analysis import differences, noise, paper
from coverbench.analysis.claims import asides
from coverbench.analysis.claims.verdicts import Verdict
from coverbench.analysis.differences import Difference, difference
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.phrases import span
from coverbench.analysis.questions import (
    LEAN,
    LINES,
    REPLICA,
    Question,
    questions_of,
)
from coverbench.analysis.run import Result, Run
from coverbench.analysis.several_runs import Judged
from coverbench.report.tables.table import Table, tabulate

TERMS = (
    "Each number is a ratio: Algorithm 2's time over Algorithm 1's, as a mean over the family's "
    "graphs. Under line_profiler, the paper's timer, we time a replica of the authors' code. By "
    "the clock, we time a lean pair: the same two algorithms with fewer tests."
)
NO_REPLICA = "This run has no replica, so the lean pair stands under line_profiler too."
TOOK_TURNS = (
    "In this run the two algorithms took turns, because pinning both to one core needs Linux and "
    "the memory for both. Times taken in turns scatter widely, and are often inconclusive."
)


def opening(runs: Sequence[Judged]) -> str:
    """The answer, in at most two sentences."""
    first = runs[0].run
    profiled, clock = (
        [found for each in runs for found in by_family(each.run, question).values()]
        for question in questions_of(first)
    )
    found = profiled or clock
    if not found:
        return _indication(first) or "None of the paper's graphs is measured."
    words = {_in_a_word(each) for each in runs}
    word = words.pop() if len(words) == 1 else "Our runs disagree on whether the paper reproduces"
    how = "under the paper's profiler" if profiled else "by the clock"
    text = (
        f"{word}: {how}, Algorithm 2 takes {span((each.ours for each in found), '.0%')} of "
        "Algorithm 1's time, where our means of the paper's rows are "
        f"{span((each.paper for each in found), '.0%')}."
    )
    if profiled and clock:
        text += (
            " In leaner code, timed by the clock, it takes "
            f"{span((each.ours for each in clock), '.0%')}."
        )
    return text


def _in_a_word(judged: Judged) -> str:
    """Sum up the timed verdicts on the claims that the paper's ratios recur."""
    verdicts = {
        finding.verdict
        for each in judged.judgements
        if each.claim.tables
        for question, finding in each.findings.items()
        if question != LINES
    }
    if not (decided := verdicts - {Verdict.INCONCLUSIVE, Verdict.NOT_MEASURED}):
        return "This run cannot settle whether the paper reproduces"
    if decided == {Verdict.FAILS}:
        return "The paper's ratios do not reproduce"
    if decided == {Verdict.HOLDS} and Verdict.INCONCLUSIVE not in verdicts:
        return "The paper's ratios reproduce"
    return "The paper reproduces in part"


def by_family(run: Run, question: Question) -> dict[str, Difference]:
    found = {name: difference(run, question, tables) for name, tables in paper.FAMILIES.items()}
    return {name: each for name, each in found.items() if each}


def table(runs: Sequence[Run]) -> Table:
    """A row for each family of graphs. It has none until one of the paper's graphs is measured."""
    questions = questions_of(runs[0])
    headings = dict(zip(questions, ["Ours, profiler", "Ours, clock"], strict=True))
    header = ["Graphs", "Paper", *headings.values()]
    groups = []
    if any(by_family(runs[0], question) for question in questions):
        for family in paper.FAMILIES:
            of_runs = [family_row(run, family, questions) for run in runs]
            row, _ = of_runs[0]
            for question, heading in headings.items():
                ratios = [found[question].ours for _, found in of_runs if question in found]
                row[heading] = span(ratios) if ratios else "not measured"
            groups.append([row])
    return tabulate(
        "answer", "Algorithm 2 over Algorithm 1", header, groups, ("Graphs",), _notes(runs)
    )


def _notes(runs: Sequence[Run]) -> list[str]:
    notes = [TERMS]
    if questions_of(runs[0])[0] != REPLICA:
        notes.append(NO_REPLICA)
    if aside := asides.like_graphs(*runs):
        notes.append(aside)
    doubts = dict.fromkeys(doubt for run in runs for doubt in _doubts(run))
    return [*notes, *doubts]


def family_row(
    run: Run, family: str, questions: Sequence[Question]
) -> tuple[dict[str, str], dict[Question, Difference]]:
    """A family's name and printed ratio, and the differences that are over the same graphs."""
    tables = paper.FAMILIES[family]
    found = {q: each for q in questions if (each := difference(run, q, tables))}
    fullest = max(found.values(), key=lambda each: each.rows, default=None)
    printed = fullest.paper if fullest else differences.printed_mean(tables)
    row = {"Graphs": family + _part(fullest, tables), "Paper": f"{printed:.2f}"}
    return row, {q: each for q, each in found.items() if fullest and each.rows == fullest.rows}


def _part(found: Difference | None, tables: Sequence[PaperTable]) -> str:
    rows = sum(len(paper.printed(each.number)) for each in tables)
    return f", {found.rows} of {rows}" if found and found.rows < rows else ""


def _doubts(run: Run) -> list[str]:
    profiled = [result for _, result in paper.matched(run) if REPLICA.ratio(result)]
    pairings = [result.pairing(REPLICA.second, REPLICA.timer) for result in profiled]
    said = []
    if pairings.count(names.ALTERNATING) > len(pairings) / 2:
        said.append(TOOK_TURNS)
    for question in (REPLICA, LEAN):
        if doubt := noise.doubt_about(run, question.timer):
            said.append(f"{doubt.capitalize()}, so the times settle nothing.")
    return said


def _indication(run: Run) -> str:
    if not (run.scaled_down and (rings := _lines(run.results(*names.RING_CONFIGS)))):
        return ""
    printed = (float(row["ratio"]) for t in paper.RINGS for row in paper.printed(t.number))
    return (
        "This run is scaled down, so it gives no verdict on time. As an indication, Algorithm 2 "
        f"runs {span(rings)} of Algorithm 1's lines on Watts–Strogatz rings, where the paper's "
        f"ratios of time are {span(printed)}."
    )


def _lines(results: list[Result]) -> list[float]:
    return list(filter(None, map(REPLICA.ratio_of_lines, results)))
