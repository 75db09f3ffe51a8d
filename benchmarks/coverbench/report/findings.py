"""The findings that follow the answer. Each is left out unless every run has measured it.

With several runs, a number is given as its range, and a conclusion is drawn only if all agree.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from coverbench.analysis import differences, noise, paper, tools
from coverbench.analysis.claims import covers
from coverbench.analysis.claims.across import exponents
from coverbench.analysis.claims.verdicts import Evidence, TooLittleDataError, Verdict
from coverbench.analysis.phrases import listed, span
from coverbench.analysis.questions import TOOLS_2020, TOOLS_CLOCK, TOOLS_TODAY, questions_of
from coverbench.analysis.run import Run
from coverbench.analysis.several_runs import Judged, Verdicts, verdicts_of

HOW_TIMED = {
    TOOLS_CLOCK: "with no profiler",
    TOOLS_TODAY: "under today's line_profiler",
    TOOLS_2020: "under the tools of the paper's year",
}


class Said(NamedTuple):
    """A finding, and the questions about it on which the runs disagree."""

    text: str = ""
    unsettled: tuple[str, ...] = ()


def findings(runs: Sequence[Judged]) -> list[str]:
    said = _all_said(runs)
    found = [each.text for each in said if each.text]
    if len(runs) > 1:
        found += _unsettled(runs, [question for each in said for question in each.unsettled])
        found.append(_about_the_runs(runs))
    return found


def _all_said(judged: Sequence[Judged]) -> list[Said]:
    runs = [each.run for each in judged]
    return [_removal(runs), _timer_or_code(runs), _tools(runs), _covers(judged), _growth(runs)]


def _about_the_runs(runs: Sequence[Judged]) -> str:
    """Only the published runs are reported together, and they are made on one day."""
    processors = {name for each in runs for name in each.run.processors()}
    if len(processors) <= 1:
        where = "one machine on one day"
    else:
        where = f"only {len(processors)} kinds of processor, on one day"
    return (
        f"Each number is the range over {len(runs)} runs. They come from {where}, so your own run "
        "may fall outside it."
    )


def _unsettled(runs: Sequence[Judged], questions: list[str]) -> list[str]:
    """One entry for each question and each verdict on which the runs disagree."""
    found = [f"Unsettled: the runs disagree on {question}." for question in questions]
    verdicts = [_about_differing(each) for each in verdicts_of(runs) if each.differ]
    return found + (verdicts or [f"The {len(runs)} runs agree on every verdict."])


def _about_differing(found: Verdicts) -> str:
    how = f" ({found.question.heading.lower()})" if found.question else ""
    return (
        f'Unsettled: claim {found.number}, "{found.statement}" The runs\' verdicts{how} are: '
        f"{', '.join(found.verdicts)}."
    )


def _conclusion(answers: Iterable[bool], if_yes: str, if_no: str, question: str) -> Said:
    found = set(answers)
    if len(found) > 1:
        return Said("", (question,))
    return Said(if_yes if found.pop() else if_no)


def _joined(*parts: Said) -> Said:
    text = " ".join(part.text for part in parts if part.text)
    return Said(text, tuple(question for part in parts for question in part.unsettled))


def _removal(runs: list[Run]) -> Said:
    costs = [cost for run in runs if (cost := differences.cost_of_removal(run))]
    if len(costs) < len(runs):
        return Said()
    graphs = f"{costs[0][1]} small graphs" if runs[0].scaled_down else f"{costs[0][1]} graphs"
    return Said(
        "Algorithm 2 as its pseudocode reads, really removing edges, takes "
        f"{span((ratio for ratio, _ in costs), '.1f')} times as long as Algorithm 1 by the clock, "
        f"on average over {graphs}. The authors' code only skips those edges, and so does the "
        "Algorithm 2 that we time."
    )


def _timer_or_code(runs: list[Run]) -> Said:
    found = [steps for run in runs if (steps := tools.steps(run))]
    if len(found) < len(runs):
        return Said()
    conclusion = _conclusion(
        (each.timer_matters_more for each in found),
        "The timer moves the ratio more than the code does.",
        "The code moves the ratio more than the timer does.",
        "whether the timer or the code moves the ratio more",
    )
    numbers = Said(
        f"On {found[0].graphs} of the paper's graphs, the replica's ratio is "
        f"{span(each.replica_profiled for each in found)} under line_profiler and "
        f"{span(each.replica_by_clock for each in found)} by the clock. The lean pair's is "
        f"{span(each.lean_by_clock for each in found)} by the clock."
    )
    return _joined(conclusion, numbers)


def _tools(runs: list[Run]) -> Said:
    found = [tools.gaps(run) for run in runs]
    timers = [question for question in tools.TIMERS if all(question in each for each in found)]
    if len(timers) < 2:
        return Said()
    conclusion = _conclusion(
        map(tools.gap_narrows_as_lines_cost_more, found),
        "Among our timers, the longer a line takes, the nearer our ratio comes to the paper's.",
        "The gap between our ratio and the paper's does not follow the time that a line takes.",
        "whether the gap to the paper follows the time that a line takes",
    )
    parts = [
        f"{span((each[timer].difference for each in found), '+z.2f')} {HOW_TIMED[timer]} "
        f"({span(each[timer].microseconds for each in found)} µs a line)"
        for timer in timers
    ]
    text = f"On {found[0][TOOLS_TODAY].graphs} graphs, ours minus the paper's is {listed(parts)}."
    if points := differences.priced_lines(runs[0]):
        text += (
            f" The paper's times come to {differences.usual_microseconds(points):.2f} µs a line."
        )
    doubts = [noise.doubt_about(run, timer.timer) for run in runs for timer in timers]
    if any(doubts):
        return Said(f"{text} But {max(doubts)}, so this settles nothing.")
    return _joined(conclusion, Said(text))


def _covers(runs: Sequence[Judged]) -> Said:
    """Covers do not depend on timing, so the first run speaks for all."""
    first = runs[0]
    same, half = (first.claim(number).findings[None] for number in (1, 2))
    if not same.brief:
        return Said()
    text = f"The two algorithms chose the same edges on {same.brief}."
    if half.verdict != Verdict.HOLDS:
        return Said(text)
    if papers := covers.shares_on_the_papers_graphs(first.run):
        text += (
            f" On the {len(papers)} of the paper's graphs where we bounded the optimum, the cover "
            f"weighs at least {papers[0].value:.3f} of it."
        )
    worst = covers.shares(first.run)[0]
    is_built_to_be_bad = worst.result["family"] == "caterpillar"
    where = "a graph that we built to be bad" if is_built_to_be_bad else worst.result.name
    return Said(
        f"{text} Its lowest share of the optimum is {worst.value:.3f}, on {where}. The bound of "
        "one half stands, though the paper's proof of it has a false step."
    )


def _growth(runs: list[Run]) -> Said:
    try:
        found = [exponents(Evidence(run, questions_of(run)[0])) for run in runs]
    except TooLittleDataError:
        return Said()
    spans, conclusions = [], []
    for family in paper.GENERATED:
        of_runs = [[fits[family, 1], fits[family, 2]] for fits in found]
        spans.append(f"{span(fit.value for fits in of_runs for fit in fits)} on {family}")
        conclusions.append(
            _conclusion(
                (any(fit.low > 1 for fit in fits) for fits in of_runs),
                f"On {family}, b is measurably above 1.",
                "",
                f"whether b is measurably above 1 on {family}",
            )
        )
    text = (
        "For M edges, time grows as M^b log M, where the paper claims that b is at most 1. We find "
        f"{listed(spans)}."
    )
    return _joined(Said(text), *conclusions)
