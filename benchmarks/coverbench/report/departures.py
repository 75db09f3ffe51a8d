"""Where the experiments differ from the paper's, or settle what it leaves open."""

DEPARTURES = (
    "The code is ours. The replica follows a description of the authors' script, and was fitted "
    "only to the number of lines that the script runs for each edge. The lean pair is the same two "
    "algorithms with fewer tests and lookups. Within a pair, the two differ only in the lines that "
    "Algorithm 2 adds.",
    "The paper times each algorithm once, one after the other. We run the two at the same time on "
    "one core and charge each its own processor time, so that noise hits both. We repeat the "
    "smaller graphs, and switch garbage collection off.",
    "Removing an edge means marking its vertex and skipping the edge later, as the authors' script "
    "does. The page on code, timer and removal also measures taking it out of the list.",
    "The edge probability is c ln N / N. The paper prints c ln M / M, which does not give its own "
    "edge counts. Its Watts-Strogatz graphs are not rewired, so they are ring lattices.",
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
