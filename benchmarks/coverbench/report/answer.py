"""The three sentences that open the report, computed from the run."""

import statistics
from collections.abc import Iterable

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims import Judgement
from coverbench.analysis.claims.verdicts import Verdict, combine
from coverbench.analysis.questions import LEAN, REPLICA, REPLICA_BY_CLOCK, Question, questions_of
from coverbench.analysis.run import Result, Run

ABOUT_THE_SIZE = (5, 7, 11, 12)  # the claims that say how much Algorithm 2 saves
OPENINGS = {
    Verdict.HOLDS: "The paper's speed-up reproduces",
    Verdict.IN_PART: "The paper's speed-up reproduces in part",
    Verdict.FAILS: "The paper's speed-up does not reproduce",
    Verdict.INCONCLUSIVE: "This run cannot settle whether the paper's speed-up reproduces",
}
NOTICEABLE = 0.02  # of a ratio

Pairs = list[tuple[float, Result]]  # the paper's ratio, and our graph


def sentences(run: Run, judgements: list[Judgement]) -> list[str]:
    first, second = questions_of(run)
    pairs = [
        (float(row["ratio"]), result)
        for row, result in paper.matched(run)
        if first.ratio(result) and second.ratio(result)
    ]
    if not pairs:
        return _indication(run) or ["None of the paper's graphs is measured under both timers."]
    found = [_reproduces(pairs, first, judgements), _carries_over(pairs, first), _why(run)]
    return list(filter(None, found))


def _reproduces(pairs: Pairs, question: Question, judgements: list[Judgement]) -> str:
    verdicts = [
        each.answer(question).verdict for each in judgements if each.number in ABOUT_THE_SIZE
    ]
    opening = _opening([verdict for verdict in verdicts if verdict != Verdict.NOT_MEASURED])
    how = "written and timed as its authors did"
    if question != REPLICA:
        opening = "This run has no replica, so it cannot say whether the paper reproduces"
        how = "in the lean pair under line_profiler"
    return (
        f"{opening}: {how}, Algorithm 2 takes {_median(question, pairs):.2f} of Algorithm 1's time "
        f"on the median of {len(pairs)} graphs, where the paper has "
        f"{statistics.median(printed for printed, _ in pairs):.2f}."
    )


def _opening(verdicts: list[Verdict]) -> str:
    overall = combine(verdicts) if verdicts else Verdict.INCONCLUSIVE
    if overall == Verdict.INCONCLUSIVE and Verdict.HOLDS in verdicts:
        settled = f"{verdicts.count(Verdict.HOLDS)} of {len(verdicts)} kinds of graph"
        return f"{OPENINGS[Verdict.HOLDS]} on {settled}, and this run leaves the rest open"
    return OPENINGS[overall]


def _carries_over(pairs: Pairs, first: Question) -> str:
    profiled, lean = _median(first, pairs), _median(LEAN, pairs)
    left = ""
    if lean >= 1:
        left = ", so it gains nothing"
    elif profiled < lean:
        left = f", so {(1 - lean) / (1 - profiled):.0%} of that gain is left"
    return f"In lean code, timed by the clock, it takes {lean:.2f}{left}."


def _median(question: Question, pairs: Pairs) -> float:
    return statistics.median(question.ratio(result).median for _, result in pairs)


def _why(run: Run) -> str:
    """From the config that crosses both pairs with both timers, on its densest graph."""
    steps = REPLICA, REPLICA_BY_CLOCK, LEAN
    results = [each for each in run.results("spelling") if all(q.ratio(each) for q in steps)]
    if not results:
        return ""
    densest = max(results, key=lambda result: result["avg_degree"])
    profiled, clocked, lean = (question.ratio(densest).median for question in steps)
    causes = ["the profiler, which charges for every line"] * (clocked - profiled > NOTICEABLE)
    causes += ["the authors' code, which has more tests to skip"] * (lean - clocked > NOTICEABLE)
    opening = "Neither the timer nor the code accounts for a loss"
    if causes:
        opening = f"The rest comes from {', and from '.join(causes)}"
    return (
        f"{opening}: at degree {densest['avg_degree']:.0f} the ratio goes from {profiled:.2f} to "
        f"{clocked:.2f} without the profiler, and to {lean:.2f} in lean code."
    )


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
        "This run is scaled down, so it gives no verdict on time.",
        f"As an indication, Algorithm 2 runs {found}.",
        f"The paper's ratios of time are {' and '.join(printed)}.",
    ]


def _lines(results: list[Result]) -> list[float]:
    return list(filter(None, map(REPLICA.ratio_of_lines, results)))


def _span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return f"{ordered[0]:.2f} to {ordered[-1]:.2f}"
