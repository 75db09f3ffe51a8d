"""Every value by which `improved` is tuned. None of them can make a cover invalid.

Work is counted in *steps*, never in seconds, so that every machine finds the same cover. A step is
about one look at the candidates of one vertex.
"""

from typing import NamedTuple


class Tuning(NamedTuple):
    # The relaxation

    # Stages of the linear program. Its shares are only rounded, so rough ones will do.
    stages: int = 3
    # The vertices that all subgradient steps together may visit, so a small graph gets many steps.
    forest_work: float = 2e6
    # Fewer subgradient steps than this would stir the prices up and not let them settle.
    fewest_forest_steps: int = 15
    # If fewer steps than this can be afforded on all edges, they are taken on the candidates alone.
    # On full matrices, four times as many gave no shorter routes.
    enough_forest_steps: int = 100
    # That pays only where the candidates are a small part of the edges.
    many_edges_per_vertex: int = 64
    # Rounding orders edges by share. This much of the weight breaks near ties, and no more.
    weight_in_rounding: float = 1 / 8

    # The budget

    # A round has a step for each vertex and for each edge, so that its time follows the size.
    steps_per_vertex: int = 1
    # But edges count only up to this many for each vertex, since most of the rest are never tried.
    counted_edges_per_vertex: int = 4
    # Each edge that the relaxation wants and the rounding refused marks a cycle, to be mended.
    steps_per_refusal: int = 50
    # On a small graph, more steps cost no time that anyone would notice. It gets so many an edge...
    spare_steps_per_edge: int = 5000
    # ...up to this many, which take a fraction of a second.
    most_spare_steps: float = 2e6
    # Between two iterations the search is in Python, which shorter ones would not repay.
    shortest_iteration: int = 50_000

    # The candidates

    # The most profitable edges at each vertex. Nearly every edge of a best cover is among them.
    near_candidates: int = 8
    # On a dense graph, edges in other directions as well, or no chain could leave a cluster.
    far_candidates: int = 4
    # A graph is dense if a table of all pairs needs at most this many cells for each edge.
    cells_per_edge: int = 16

    # The chains

    # Lin and Kernighan also backtrack only at the first levels, where most gains are decided.
    breadth: tuple[int, ...] = (5, 3, 2)
    # Long enough for augmenting paths, and short enough that a failed chain is cheap to undo.
    depth: int = 30
    # Steps for one chain in the two first passes: the cheap gains everywhere, then the dear ones.
    chain_steps: tuple[int, ...] = (12, 100)
    # A short cycle is quicker to find by walking along it than by asking the splay trees.
    short_cycle: int = 6
    # The prices are approximate, so a promised gain below this share of a price is not followed.
    price_noise: float = 0.001

    # The kicks

    # Joining two paths gains a whole edge, and so is worth a long search.
    joining_steps: int = 100
    # A kick's damage is local. Many quickly repaired kicks beat a few thoroughly repaired ones.
    repair_steps: int = 30
    # The two edges of a kick are this many hops apart, so that their repairs meet.
    hops: int = 3
    # A hop takes one of this many best candidates, which keeps it short.
    hop_choices: int = 5
    # Rotations are random, so an end counts as stuck only after several have failed in a row.
    misses: int = 4
    # Long-range kicks are among the vertices with the lightest edges, which lie between clusters.
    lightest_vertices: int = 24

    # The walks

    # The undo log must hold the rotations of several walks.
    longest_walk: int = 400
    # A rotation seldom leads straight to the goal, so a walk gets several for each hop, and some.
    rotations_per_hop: int = 3
    spare_rotations: int = 20
    # Goals are drawn at random, so joining gives up only after this many fruitless batches.
    patience: int = 8
    # Over its budget, joining goes on while at least one walk in this many succeeds.
    walks_per_success: int = 20
    # A link of this many times the usual length leads from one cluster to another.
    long_link: int = 5
    # Cuts are drawn from this many longest links, so that their distances can be remembered.
    longest_links: int = 64
    # Three cuts and the route's free ends allow Or-opt and double-bridge moves of whole clusters.
    most_cuts: int = 3
    # A plan's length is an estimate, so one that is up to this many times as long is still tried.
    worth_trying: float = 1.25
    # Distances that are remembered, at 8 bytes each.
    remembered_distances: int = 20_000_000
    # What a search for distances and a plan are charged, so that a step takes as long as elsewhere.
    edges_per_step: int = 2
    steps_per_plan: int = 1000


TUNING = Tuning()
