"""The table and the sentences that open the report. All of it is computed from the run."""

from collections.abc import Iterable, Iterator, Sequence

from coverbench import names
from coverbench.analysis import differences, noise, paper
from coverbench.analysis.claims import Judgement
from coverbench.analysis.claims.verdicts import Verdict
from coverbench.analysis.differences import Difference, difference
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.questions import (
    LEAN,
    LINES,
    REPLICA,
    Question,
    questions_of,
    with_the_count,
)
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import CONFIDENCE
from coverbench.report.tables.table import Table, tabulate

TERMS = (
    "The paper's Algorithm 2 skips edges that its greedy Algorithm 1 would refuse. The ratio is "
    "Algorithm 2's cost divided by Algorithm 1's, so below 1 it gains. We wrote both algorithms "
    "twice. The replica is written as the authors wrote theirs; we count the lines that it runs, "
    "and time it with their timer, line_profiler. The lean pair is the same two algorithms with "
    "fewer tests, timed by the clock."
)
TOOK_TURNS = (
    "Rely on the counts of lines, which are exact. In this run the two algorithms took turns, "
    "because pinning both to one core needs Linux and the memory for both. Times taken in turns "
    "scatter widely, and are often inconclusive."
)


def table(run: Run) -> Table:
    """A row for each family of graphs. It has none until one of the paper's graphs is measured."""
    questions, rows = with_the_count(run), []
    for family, tables in paper.FAMILIES.items():
        found = {question: difference(run, question, tables) for question in questions}
        fullest = max(filter(None, found.values()), key=lambda each: each.rows, default=None)
        printed = fullest.paper if fullest else differences.printed_mean(tables)
        row = {"Graphs": family[0].upper() + family[1:] + _part(fullest, tables)}
        row["Paper"] = f"{printed:.2f}"
        for question, each in found.items():
            comparable = each and fullest and each.rows == fullest.rows
            row[question.heading] = f"{each.ours:.2f} ({each})" if each and comparable else ""
        rows.append(row)
    headings = [question.heading for question in questions]
    measured = any(row[heading] for row in rows for heading in headings)
    groups = [[{key: cell or "not measured" for key, cell in row.items()}] for row in rows]
    notes = [
        "Each ratio is a mean over the family's graphs. In brackets is ours minus the paper's, "
        f"with a {CONFIDENCE:.0%} interval. That is for this run; on another day or machine, a "
        "ratio of times can move further."
    ]
    title, header = "Algorithm 2 over Algorithm 1", ["Graphs", "Paper", *headings]
    return tabulate("answer", title, header, groups if measured else [], ("Graphs",), notes)


def _part(found: Difference | None, tables: Sequence[PaperTable]) -> str:
    rows = sum(len(paper.printed(each.number)) for each in tables)
    return f" ({found.rows} of {rows})" if found and found.rows < rows else ""


def sentences(run: Run, judgements: list[Judgement]) -> list[str]:
    if not table(run).rows:
        return _indication(run) or ["None of the paper's graphs is measured."]
    closing = _code_and_timer(run), _other_claims(judgements, questions_of(run)[0])
    return [*on_the_ratio(run), *filter(None, closing)]


def on_the_ratio(run: Run) -> list[str]:
    """The table, in words."""
    first, _ = questions_of(run)
    timed = "Timed as in the paper, the replica"
    if first != REPLICA:
        timed = "This run has no replica. Under the paper's timer, the lean pair"
    found = [
        TOOK_TURNS if _took_turns(run) else "",
        _differs("Counted in lines, the replica", run, LINES) + _price_of_a_line(run),
        _differs(timed, run, first),
        _lean(run),
    ]
    return list(filter(None, found))


def _took_turns(run: Run) -> bool:
    counted = [result for _, result in paper.matched(run) if LINES.ratio(result)]
    pairings = [result.pairing(REPLICA.second, REPLICA.timer) for result in counted]
    return 2 * pairings.count(names.ALTERNATING) > len(pairings)


def _by_family(run: Run, question: Question) -> Iterator[tuple[str, Difference]]:
    for family, tables in paper.FAMILIES.items():
        if found := difference(run, question, tables):
            yield family, found


def _differs(subject: str, run: Run, question: Question) -> str:
    parts = [f"{each.value:+z.3f} on {family}" for family, each in _by_family(run, question)]
    if not parts:
        return ""
    return f"{subject} differs from the paper by {_listed(parts)}{_doubt(run, question)}."


def _doubt(run: Run, question: Question) -> str:
    doubt = noise.doubt_about(run, question.timer)
    return f", but {doubt}, so these times settle nothing" if doubt else ""


def _price_of_a_line(run: Run) -> str:
    if not (points := differences.priced_lines(run)):
        return ""
    usual = differences.usual_microseconds(points)
    near = sum(not point.is_outlier(usual) for point in points)
    return (
        f" Of {len(points)} times that the paper prints, {near} are within "
        f"{differences.OUTLIER:.0%} of {usual:.2f} µs for each line that the replica runs."
    )


def _lean(run: Run) -> str:
    parts = [f"{each.ours:.2f} on {family}" for family, each in _by_family(run, LEAN)]
    if not parts:
        return ""
    text = f"In lean code the ratio is {_listed(parts)}{_doubt(run, LEAN)}."
    by_table = {each: difference(run, LEAN, [each]) for each in paper.RINGS + paper.ROADS}
    losses = [
        f"{found.ours - 1:.0%} slower on {each.title[0].lower()}{each.title[1:]}"
        for each, found in by_table.items()
        if found and found.interval and found.ours - found.interval.margin > 1
    ]
    return f"{text} Lean Algorithm 2 is even {_listed(losses)}." if losses else text


def _code_and_timer(run: Run) -> str:
    if not (mean := differences.mean_effects(run)):
        return ""
    degrees = [result["avg_degree"] for result, _ in differences.effects(run)]
    return (
        "Both the code and the timer separate the replica from the lean pair, and the share of "
        f"each depends on which is changed first. On average over degrees {min(degrees):.0f} to "
        f"{max(degrees):.0f}, the timer moves the ratio by {mean.timer_first:+z.2f} and then the "
        f"code by {mean.then_code:+z.2f}; or the code by {mean.code_first:+z.2f} and then the "
        f"timer by {mean.then_timer:+z.2f}."
    )


def _other_claims(judgements: list[Judgement], question: Question) -> str:
    others = [(each.number, each.answer(question)) for each in judgements if not each.claim.tables]
    parts = []
    for verdict in Verdict:
        if numbers := [str(n) for n, found in others if found and found.verdict == verdict]:
            parts.append(f'"{verdict}" for {_listed(numbers)}')
    return f"With the paper's timer, the verdicts on the other claims are {'; '.join(parts)}."


def _listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def _indication(run: Run) -> list[str]:
    rings, social = (
        _lines(run.results(*each)) for each in (names.RING_CONFIGS, names.SOCIAL_CONFIGS)
    )
    if not (run.scaled_down and rings):
        return []
    found = f"{_span(rings)} of Algorithm 1's lines on rings"
    found += f", and {_span(social)} on social networks" if social else ""
    theirs = [paper.RINGS, paper.SOCIAL][: 1 + bool(social)]
    printed = (
        _span(float(r["ratio"]) for t in each for r in paper.printed(t.number)) for each in theirs
    )
    return [
        "This run is scaled down, so it gives no verdict on time. "
        f"As an indication, Algorithm 2 runs {found}. "
        f"The paper's ratios of time are {' and '.join(printed)}."
    ]


def _lines(results: list[Result]) -> list[float]:
    return list(filter(None, map(REPLICA.ratio_of_lines, results)))


def _span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return f"{ordered[0]:.2f} to {ordered[-1]:.2f}"
