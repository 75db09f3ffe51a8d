"""The paper's twelve claims, each with its rule in words and in code."""

from collections.abc import Callable
from typing import NamedTuple

from coverbench.analysis.claims import across, covers, ratios
from coverbench.analysis.claims.across import LEAST_IN_LINES, LEAST_IN_TIME, STEEPEST
from coverbench.analysis.claims.ratios import ABOUT, LEAST_FALL, MARGIN
from coverbench.analysis.claims.verdicts import Finding


class Claim(NamedTuple):
    statement: str
    rule: str
    judge: Callable[..., Finding]
    numbers: str = ""  # what the numbers beside its verdicts are, and their tolerance


ABOUT_COVERS = (
    Claim(
        "The two algorithms return the same cover.",
        "Both choose the same edges on every graph that both covered, in either spelling.",
        covers.same_cover,
    ),
    Claim(
        "That cover weighs at least half the optimum.",
        "The greedy cover reaches half of the proven optimum, or else of an upper bound, on "
        "every graph that has one. It fails if any cover is over twice as heavy.",
        covers.half_the_optimum,
    ),
    Claim(
        "K paths on N vertices have H = N − K edges, and a complete graph gets one path.",
        "Two parts, each checked on every greedy cover. K is counted as connected components.",
        covers.edges_and_paths,
    ),
)

_INSIDE = "A part holds if its interval lies in that range, and fails if it lies outside."
_FALLING = (
    f"It fails if the interval rules out a fall of {LEAST_FALL:.1%} per doubling, and otherwise "
    "holds if the interval is below 0."
)
_COUNTS_DECIDE = (
    "The replica's count of lines decides, unless the interval of the times says the opposite; "
    "without a count, that interval decides."
)

ABOUT_TIME = (
    Claim(
        "Time grows no faster than M log M.",
        "For each family and algorithm, fit a M^b log M with one b for its three sweeps. A part "
        f"holds if the interval of b is below {STEEPEST}, and fails if it is above. If it is "
        "neither, the part holds if the replica's count of lines has a b of at most 1.",
        across.growth,
        "fitted M^b log M",
    ),
    Claim(
        "On rings the ratio is about 1 at degree 4, and about 0.8 at degrees 6 and 8.",
        "The geometric mean of the rings of degree 4, and that of degrees 6 and 8 together; about "
        f"is ±{ABOUT}. {_INSIDE} The second part also fails if either degree alone lies outside.",
        ratios.on_rings,
        f"degrees 4, 6, 8; give or take {ABOUT}",
    ),
    Claim(
        "From 2,097,152 nodes on, Algorithm 2 is quicker at degree 8 than at degree 6.",
        "For each of the two sizes, is degree 8 over degree 6 below 1? The noise is the scatter of "
        f"those rings' times about their curves. {_COUNTS_DECIDE}",
        across.degree_8_overtakes,
        "time at 8 over time at 6",
    ),
    Claim(
        "On Erdős–Rényi graphs the ratio lies between 0.5 and 0.6.",
        f"For each c, the geometric mean over its six sizes; the range is widened by {MARGIN} at "
        f"each end. {_INSIDE}",
        ratios.on_random_graphs,
        f"c = 2, 2.5, 3; give or take {MARGIN}",
    ),
    Claim(
        "The ratio falls as the average degree rises.",
        "Fit the ratio's change with degree over Tables 1 to 6, with an intercept for each family. "
        f"{_FALLING}",
        ratios.falls_with_degree,
        "per doubling",
    ),
    Claim(
        "The ratio falls as the graph grows.",
        f"For each family, fit the ratio's change with N within its three sweeps. {_FALLING}",
        ratios.falls_with_size,
        "per doubling: rings, Erdős–Rényi",
    ),
    Claim(
        "Among like graphs, lower degree skew and kurtosis make Algorithm 2 quicker.",
        "For skew and for kurtosis, fit the change from the lowest to the highest within Tables 7 "
        f"to 9. Do Algorithm 2's lines rise by {LEAST_IN_LINES:.0%}, and its time beside Algorithm "
        f"1's by {LEAST_IN_TIME:.0%}, a third of the spread in the paper's tables? "
        f"{_COUNTS_DECIDE}",
        across.shape_matters,
        "lowest to highest skew, kurtosis",
    ),
    Claim(
        "On social networks the ratio is 0.54 to 0.74.",
        f"Each graph is a part; the range is widened by {MARGIN} at each end. {_INSIDE}",
        ratios.on_social_networks,
        f"give or take {MARGIN}",
    ),
    Claim(
        "On road networks the ratio is about 1.",
        f"Each graph is a part; about is ±{ABOUT}. {_INSIDE}",
        ratios.on_roads,
        f"give or take {ABOUT}",
    ),
)
