"""The paper's twelve claims, each with its rule in words and in code."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from coverbench.analysis import paper
from coverbench.analysis.claims import across, asides, covers, ratios
from coverbench.analysis.claims.across import LEAST_IN_LINES, LEAST_IN_TIME, STEEPEST
from coverbench.analysis.claims.ratios import CLOSE, LEAST_FALL, NEAR, WIDEST_MARGIN
from coverbench.analysis.claims.verdicts import Finding
from coverbench.analysis.paper import PaperTable
from coverbench.analysis.run import Run


class Claim(NamedTuple):
    statement: str
    rule: str
    judge: Callable[..., Finding]
    numbers: str = ""  # what the numbers beside its verdicts are
    tables: Sequence[PaperTable] = ()  # for a claim that gives a ratio, the rows that it is about
    basis: str = ""  # for a claim about covers, what the paper rests it on
    section: str = "4"  # of the paper
    is_counted: bool = False  # whether the count of lines is judged too, beside the times
    aside: Callable[[Run], str] | None = None  # a measurement that does not decide it


ABOUT_COVERS = (
    Claim(
        "The two algorithms return the same cover.",
        "Both choose the same edges on every graph that both covered, as replicas and in lean "
        "code.",
        covers.same_cover,
        basis="stated without proof",
        section="3.3",
    ),
    Claim(
        "That cover weighs at least half the optimum.",
        "The greedy cover reaches half of the proven optimum, or else of an upper bound, on "
        "every graph that has one. It fails if any cover is over twice as heavy.",
        covers.half_the_optimum,
        basis="a theorem of Moran, Newman and Wolfstahl",
        section="2.3",
    ),
    Claim(
        "K paths on N vertices have H = N − K edges, and a complete graph gets one path.",
        "Two parts, each checked on every greedy cover. K is counted as connected components.",
        covers.edges_and_paths,
        basis="proved",
        section="3.4",
    ),
)

_FALLING = (
    "Degree and size are fitted together, so that each is judged with the other held fixed. "
    f"A part fails if the interval rules out a fall of {LEAST_FALL:.1%} per doubling, and "
    "otherwise holds if the interval is below 0."
)


def _recur(family: str, in_its_words: str) -> Claim:
    """The claim that a family's printed ratios recur. The paper's summary of them is not tested."""
    tables = paper.FAMILIES[family]
    statement = f"The ratios of {paper.numbers_of(tables)}, on {family}, recur."
    rule = (
        f"Let d be the mean, over the rows of {paper.numbers_of(tables)}, of our ratio minus the "
        f"printed one. Up to {NEAR} either way the claim holds, up to {CLOSE:.2f} it is close, and "
        f"beyond that it does not hold. It is inconclusive if the interval is wider than "
        f"±{WIDEST_MARGIN} or, for a time, if the controls failed or are missing. "
        f"Under the tools of 2020, the rows are those of the graphs that were timed so. The paper "
        f"sums its ratios up as {in_its_words}."
    )
    judge = partial(ratios.against_the_paper, tables)
    return Claim(statement, rule, judge, tables=tables, is_counted=True)


ABOUT_TIME = (
    Claim(
        "Time grows no faster than M log M.",
        "For each family and algorithm, fit a M^b log M with one b for its three sweeps. A part "
        f"holds if the interval of b is below {STEEPEST}, and fails if it is above. So the "
        "claim can hold though b is measurably above 1.",
        across.growth,
        "fitted M^b log M",
        section="2.1, 4",
    ),
    _recur("Watts–Strogatz rings", "about 1 at degree 4, and about 0.8 at degrees 6 and 8"),
    Claim(
        "From 2,097,152 nodes on, Algorithm 2 is quicker at degree 8 than at degree 6.",
        "For each of the two sizes, is degree 8 over degree 6 below 1? The noise is the scatter of "
        "those rings' times about their curves. The count of lines gets a verdict of its own.",
        across.degree_8_overtakes,
        "degree 8 over degree 6",
        is_counted=True,
    ),
    _recur("Erdős–Rényi graphs", "0.5 to 0.6")._replace(aside=asides.like_graphs),
    Claim(
        "The ratio falls as the average degree rises.",
        "For each family, fit the ratio's change with the degree over its three sweeps. "
        f"{_FALLING}",
        partial(ratios.falls_with, "avg_degree"),
        "per doubling: rings, Erdős–Rényi",
    ),
    Claim(
        "The ratio falls as the graph grows.",
        f"For each family, fit the ratio's change with N over its three sweeps. {_FALLING}",
        partial(ratios.falls_with, "nodes"),
        "per doubling: rings, Erdős–Rényi",
    ),
    Claim(
        "Among like graphs, lower degree skew and kurtosis make Algorithm 2 quicker.",
        "For skew and for kurtosis, fit the change from the lowest to the highest within Tables 7 "
        f"to 9. Does Algorithm 2's time rise by {LEAST_IN_TIME:.0%}, a third of the spread in the "
        "paper's tables? The count of lines gets a verdict of its own: does it rise by "
        f"{LEAST_IN_LINES:.0%}?",
        across.shape_matters,
        "lowest to highest skew, kurtosis",
        is_counted=True,
        aside=asides.wide_skew,
    ),
    _recur("GEMSEC social networks", "fairly stable; they run from 0.54 to 0.74"),
    _recur("SNAP road networks", "showing little gain; they are about 1"),
)
