"""Where the experiments differ from the paper's, or settle what it leaves open."""

from coverbench.paper.printed import SCRIPT

FALSE_STEP = (
    "The bound of one half is a theorem of Moran, Newman and Wolfstahl (Networks, 1990), and it "
    "stands. The paper's proof of it, in section 2.3, takes an edge of the optimum that the cover "
    "lacks and that has an interior end. It says that this edge weighs at most the mean of the "
    "cover's two edges at one of its ends.",
    "In the graph below, uv is such an edge. The cover's edges at u have a mean of 6, and so have "
    "those at v, but uv weighs 9. It was refused because it would have closed a cycle, and its "
    "ends became interior only later, through lighter edges.",
)

DEPARTURES = (
    f"The code is ours. The replica follows a description of the authors' script ({SCRIPT}), and "
    "was fitted only to the number of lines that the script runs for each edge. The lean pair is "
    "the same two algorithms with fewer tests and lookups. Within a pair, the two differ only in "
    "the lines that Algorithm 2 adds.",
    "The authors' script mishandles a path that ends at vertex 0. The replica does not copy that "
    "fault.",
    "The paper's rings and Erdős–Rényi graphs come from networkx. Ours come from generators of our "
    "own, which are far quicker on large graphs. The rings are the same graphs, and the "
    "Erdős–Rényi graphs are other draws from the same distribution.",
    "The authors used Python 3.8, and name no version of line_profiler; 3.0.2 is of the paper's "
    "year. Tables 1 to 12 are timed with today's versions. The config tools-2020 times some of "
    "their graphs with both.",
    "The paper times each algorithm once, one after the other. We run the two at the same time on "
    "one core and charge each its own processor time, so that noise hits both. We repeat the "
    "smaller graphs, and switch garbage collection off. Where seconds are compared between graphs, "
    "they are calibrated by a small fixed job that ran beside them.",
    "Removing an edge means marking its vertex and skipping the edge later, as the authors' script "
    "does. The section on removal also measures taking it out of the list.",
    "The edge probability is c ln N / N. The paper prints c ln M / M, which does not give its own "
    "edge counts. Its Watts–Strogatz graphs are not rewired, so they are ring lattices.",
    "The order in which edges are listed matters, because Algorithm 2 tests an edge's first end "
    "first. The paper used networkx, which lists each edge under the end that was added first. We "
    "list a real graph as networkx does after adding its sorted edges, and a generated graph "
    "vertex by vertex.",
    "The layout in memory matters too. To fit the largest ring, the replica's edges share one "
    "object for each vertex, where the lean pair's have their own.",
    "Weights are seeded whole numbers from 1 to 10, on the real graphs too, for which the paper "
    "names none. The authors' script draws 1 to 9 without a seed.",
    "A vertex on no chosen edge counts as a path, which H = N − K needs. Self-loops are dropped, "
    "and the two directions of an edge merged.",
    "The paper's machine was an i7-8550U with 16 GB, so compare ratios rather than seconds.",
)
