"""The five findings that follow the answer. Each is left out unless the run has measured it."""

from collections.abc import Sequence

from coverbench.analysis import differences, noise, paper
from coverbench.analysis.claims import Judgement
from coverbench.analysis.claims.across import exponents
from coverbench.analysis.claims.verdicts import Evidence, Finding, TooLittleDataError, Verdict
from coverbench.analysis.questions import TOOLS_2020, TOOLS_TODAY, Question, questions_of
from coverbench.analysis.run import Run
from coverbench.report.answer import by_family

OTHER_CLAIMS = {
    8: "the gain grows with the degree",
    9: "the gain grows with the size",
    6: "large rings are quicker at degree 8 than at degree 6",
    10: "skew and kurtosis matter among like graphs",
}
WORDS = {
    Verdict.HOLDS: ("We confirm that", ", and that "),
    Verdict.IN_PART: ("Only in part do we confirm that", ", and that "),
    Verdict.INCONCLUSIVE: ("We cannot tell whether", ", or whether "),
    Verdict.FAILS: ("We do not find that", ", or that "),
}


def findings(run: Run, judgements: list[Judgement]) -> list[str]:
    question, claims = questions_of(run)[0], {each.number: each for each in judgements}
    found = [
        _removal(run),
        _tools(run),
        _covers(claims),
        _growth(run, question),
        _other_claims(run, claims, question),
    ]
    return list(filter(None, found))


def _removal(run: Run) -> str:
    if not (cost := differences.cost_of_removal(run)):
        return ""
    return (
        f"Algorithm 2 as its pseudocode reads, really removing edges, takes {cost[0]:.1f} times as "
        f"long as Algorithm 1 by the clock, on average over {cost[1]} {'small ' * run.scaled_down}"
        "graphs. The authors' code only skips those edges, and so does the Algorithm 2 that we "
        "time."
    )


def _tools(run: Run) -> str:
    then, now = by_family(run, TOOLS_2020), by_family(run, TOOLS_TODAY)
    if not then or not then.keys() <= now.keys():
        return ""
    doubt = noise.doubt_about(run, TOOLS_2020.timer)
    return (
        "With the tools of the paper's year, Python 3.8 and line_profiler 3.0.2, our ratio differs "
        "from the paper's by "
        f"{_listed([f'{d.value:+z.2f} on {name}' for name, d in then.items()])}. With today's "
        "tools, on the same graphs, it differs by "
        f"{_listed([f'{now[name].value:+z.2f}' for name in then])}."
        + f" But {doubt}, so this settles nothing."
        * bool(doubt)
    )


def _covers(claims: dict[int, Judgement]) -> str:
    same, half = (claims[number].findings[None] for number in (1, 2))
    if not same.brief:
        return ""
    text = f"The two algorithms chose the same edges on {same.brief}."
    if half.verdict == Verdict.HOLDS:
        text += (
            f" The cover's share of the optimum was {half.brief}. The bound of one half stands, "
            "though the paper's proof of it has a false step."
        )
    return text


def _growth(run: Run, question: Question) -> str:
    try:
        fits = exponents(Evidence(run, question))
    except TooLittleDataError:
        return ""
    lowest, highest = min(fits.values()), max(fits.values())
    above = list(dict.fromkeys(family for (family, _), fit in fits.items() if fit.low > 1))
    return (
        f"For M edges, time grows as M^b log M with b from {lowest.value:.2f} to "
        f"{highest.value:.2f}, where the paper claims at most 1."
        + f" On {_listed(above)}, b is measurably above 1."
        * bool(above)
    )


def _other_claims(run: Run, claims: dict[int, Judgement], question: Question) -> str:
    statements = dict(OTHER_CLAIMS)
    if skew := differences.skew_of_like_graphs(run):
        statements[10] += f", whose skew spans only {skew[0]:.2f} to {skew[1]:.2f}"
    verdicts: dict[str, Verdict] = {}
    for number, statement in statements.items():
        verdicts |= _by_family_if_they_differ(statement, claims[number].findings[question])
    return " ".join(
        f"{opening} {joint.join(said)}."
        for verdict, (opening, joint) in WORDS.items()
        if (said := [text for text, found in verdicts.items() if found == verdict])
    )


def _by_family_if_they_differ(statement: str, finding: Finding) -> dict[str, Verdict]:
    families = {
        f"{statement} on {name}": v.verdict for name, v in finding.parts if name in paper.GENERATED
    }
    return families if len(set(families.values())) > 1 else {statement: finding.verdict}


def _listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))
