"""The paper's twelve claims, each with its rule, and their verdicts on a run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from coverbench.report import paper
from coverbench.report.claims import covers, printed, timings
from coverbench.report.claims.timings import ABOUT, LEAST_FALL, MARGIN, STEEPEST, WEAK_CORRELATION
from coverbench.report.claims.verdicts import Finding, TooLittleDataError
from coverbench.report.run import Run

NO_TIMER = "none"


class Claim(NamedTuple):
    statement: str
    paper: str
    rule: str
    judge: Callable[..., Finding]


@dataclass(frozen=True)
class Judgement:
    number: int
    claim: Claim
    findings: dict[str, Finding]  # by timer


def judge(run: Run) -> list[Judgement]:
    untimed = [(claim, {NO_TIMER: claim.judge(run)}) for claim in _cover_claims()]
    timed = [
        (claim, {timer: _finding(claim, run, timer) for timer in ("line_profiler", "clock")})
        for claim in _timing_claims()
    ]
    return [Judgement(number, *each) for number, each in enumerate(untimed + timed, 1)]


def _finding(claim: Claim, run: Run, timer: str) -> Finding:
    try:
        return claim.judge(run, timer)
    except TooLittleDataError as error:
        return error.finding


def _cover_claims() -> list[Claim]:
    return [
        Claim(
            "The two algorithms return the same cover.",
            "argued from the pseudocode",
            "Both choose the same edges on every graph that both covered.",
            covers.same_cover,
        ),
        Claim(
            "That cover weighs at least half the optimum.",
            "proved",
            "The greedy cover reaches half of the proven optimum, or else of an upper bound, on "
            "every graph that has one. It fails if any cover is over twice as heavy.",
            covers.half_the_optimum,
        ),
        Claim(
            "K paths on N vertices have H = N − K edges, and a complete graph gets one path.",
            "proved",
            "Two parts, each checked on every greedy cover. K is counted as connected components.",
            covers.edges_and_paths,
        ),
    ]


def _timing_claims() -> list[Claim]:
    inside = "A part holds if its interval lies in that range, and fails if it lies outside."
    falling = (
        f"It fails if the interval rules out a fall of {LEAST_FALL:.1%} per doubling, and "
        "otherwise holds if the interval is below 0."
    )
    return [
        Claim(
            "Time grows no faster than M log M.",
            printed.growth(),
            "Fit a M^b log M to each algorithm in each of the six sweeps. A part holds if the "
            f"interval of b is below {STEEPEST}, and fails if it is above.",
            timings.growth,
        ),
        Claim(
            "On rings the ratio is about 1 at degree 4, and about 0.8 at degrees 6 and 8.",
            printed.ring_ratios(),
            f"For each degree, the geometric mean over its six sizes; about is ±{ABOUT}. {inside}",
            timings.ring_ratios,
        ),
        Claim(
            "From 2,097,152 nodes on, Algorithm 2 is quicker at degree 8 than at degree 6.",
            printed.degree_8_overtakes(),
            "For each of the two sizes, the time at degree 8 over that at degree 6, with the noise "
            "of the rings that have repeats. A part holds if its interval is below 1, and fails "
            "if it is above.",
            timings.degree_8_overtakes,
        ),
        Claim(
            "On Erdős–Rényi graphs the ratio lies between 0.5 and 0.6.",
            printed.ratios(paper.RANDOM),
            f"For each c, the geometric mean over its six sizes; the range is widened by {MARGIN} "
            f"at each end. {inside}",
            timings.random_ratios,
        ),
        Claim(
            "The ratio falls as the average degree rises.",
            printed.falls_with_degree(),
            f"Fit the ratio's change with degree over the 36 graphs of Tables 1 to 6. {falling}",
            timings.falls_with_degree,
        ),
        Claim(
            "The ratio falls as the graph grows.",
            printed.falls_with_size(),
            f"For each family, fit the ratio's change with N within its three sweeps. {falling}",
            timings.falls_with_size,
        ),
        Claim(
            "Among like graphs, lower degree skew and kurtosis make Algorithm 2 quicker.",
            printed.shape_matters(),
            "For skew and for kurtosis, average the rank correlations with Algorithm 2's time in "
            "Tables 7 to 9. A part holds if its interval is above 0 and graphs differ by more than "
            f"repeats do (p < {timings.SIGNIFICANT}); else it fails if its interval is below "
            f"{WEAK_CORRELATION}.",
            timings.shape_matters,
        ),
        Claim(
            "On social networks the ratio is 0.54 to 0.74.",
            printed.ratios(paper.SOCIAL),
            f"For each graph, the geometric mean of its repeats; the range is widened by {MARGIN} "
            f"at each end. {inside}",
            timings.social_ratios,
        ),
        Claim(
            "On road networks the ratio is about 1.",
            printed.ratios(paper.ROADS),
            f"For each graph, the geometric mean of its repeats; about is ±{ABOUT}. {inside}",
            timings.road_ratios,
        ),
    ]
