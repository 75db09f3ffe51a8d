"""The paper's twelve claims, each with its rule in words and in code."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from coverbench.paper import printed
from coverbench.paper.claims import covers, times
from coverbench.paper.claims.verdicts import Finding
from coverbench.paper.printed import PaperTable


class Claim(NamedTuple):
    statement: str
    rule: str
    judge: Callable[..., Finding]
    tables: Sequence[PaperTable] = ()  # whose graphs a claim about time is judged on
    needs_all: bool = False  # of those graphs
    basis: str = ""  # for a claim about covers, what the paper rests it on
    section: str = "4"  # of the paper

    @property
    def number(self) -> int:
        return CLAIMS.index(self) + 1


SAME_COVER = Claim(
    "The two algorithms return the same cover.",
    "Both choose the same edges on every graph that both covered, as replicas and in lean code.",
    covers.same_cover,
    basis="stated without proof",
    section="3.3",
)
HALF_THE_OPTIMUM = Claim(
    "That cover weighs at least half the optimum.",
    "The greedy cover reaches half of the proven optimum, or else of an upper bound, on "
    "every graph that has one, and no other cover is over twice as heavy.",
    covers.half_the_optimum,
    basis="a theorem of Moran, Newman and Wolfstahl",
    section="2.3",
)
EDGES_AND_PATHS = Claim(
    "K paths on N vertices have N − K edges, and a complete graph gets one path.",
    "Two parts, each checked on every greedy cover. K is counted as connected components.",
    covers.edges_and_paths,
    basis="proved",
    section="3.4",
)
GROWTH = Claim(
    "For M edges, time grows no faster than M log M.",
    "For each family and algorithm, fit a M^b log M with one b for its three sweeps. A part "
    f"holds if the interval of b is below {times.STEEPEST}. So the claim can hold though b is "
    "measurably above 1.",
    times.growth,
    printed.RINGS + printed.RANDOM,
    needs_all=True,
    section="2.1, 4",
)
ON_RINGS = Claim(
    "On rings, Algorithm 2 is quicker at degrees 6 and 8, and gains least at degree 4.",
    "The intervals of the mean ratios at degrees 6 and 8 are below 1, and below that at degree 4.",
    times.quicker_on_rings,
    printed.RINGS,
)
DEGREE_8_OVERTAKES = Claim(
    "On rings of 2,097,152 nodes or more, it is quicker at degree 8 than at degree 6.",
    "A part for each of the two sizes: the interval of the time at degree 8 over that at "
    "degree 6 is below 1. The noise is the scatter of those rings' times about their curves.",
    times.degree_8_overtakes,
    printed.RINGS[1:],
    needs_all=True,
)
ON_RANDOM_GRAPHS = Claim(
    "On Erdős–Rényi graphs it is quicker.",
    "The interval of the mean ratio is below 1.",
    times.quicker,
    printed.RANDOM,
)
WITH_DEGREE = Claim(
    "Its gain grows with the average degree.",
    "In one fit of the ratio to the degree and the size, the interval of its change for a "
    "doubling of the degree is below 0.",
    times.gains_with_degree,
    printed.RINGS + printed.RANDOM + printed.SOCIAL,
)
WITH_SIZE = Claim(
    "Its gain grows with the size.",
    "A part for each family: in a fit of the ratio to the degree and the size, the interval of "
    "its change for a doubling of the size is below 0.",
    times.gains_with_size,
    printed.RINGS + printed.RANDOM,
    needs_all=True,
)
WITH_SHAPE = Claim(
    "Among like graphs, lower skew and kurtosis of the degrees make it quicker.",
    "A part for each of the two: the interval of the ratio's fitted change, from the lowest to "
    "the highest within a table, is above 0. The ratio is paired, where the seconds are not.",
    times.shape_matters,
    printed.SPREAD,
    needs_all=True,
)
ON_SOCIAL_NETWORKS = Claim(
    "On social networks it is quicker.",
    "The interval of the mean ratio is below 1.",
    times.quicker,
    printed.SOCIAL,
)
ON_ROADS = Claim(
    "On road networks it gains less than on social ones.",
    "The interval of their mean ratio is above that of the social networks.",
    times.less_on_roads,
    printed.SOCIAL + printed.ROADS,
)
CLAIMS = (
    SAME_COVER,
    HALF_THE_OPTIMUM,
    EDGES_AND_PATHS,
    GROWTH,
    ON_RINGS,
    DEGREE_8_OVERTAKES,
    ON_RANDOM_GRAPHS,
    WITH_DEGREE,
    WITH_SIZE,
    WITH_SHAPE,
    ON_SOCIAL_NETWORKS,
    ON_ROADS,
)
