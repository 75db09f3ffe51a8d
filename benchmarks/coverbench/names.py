"""The names that configs and results use, for every stage of the harness."""

from collections.abc import Iterable

LEAN_PAIR = ("algorithm1", "algorithm2")
REPLICA_PAIR = ("algorithm1-replica", "algorithm2-replica")
# These follow one order of edges, so they must all return the same cover.
PLAIN_ALGORITHMS = (*REPLICA_PAIR, *LEAN_PAIR, "algorithm2-literal")
GREEDY_ALGORITHMS = (*PLAIN_ALGORITHMS, "numpy-argsort", "greedy-1-thread", "greedy")
# Each control runs Algorithm 1 this many times over, so their true ratios are known.
CONTROLS = {"control": 4, "control-twin": 4, "control-extra": 5}
ALGORITHMS = (*GREEDY_ALGORITHMS, "b-suitor", "improved", "exact", *CONTROLS)

PAIRINGS = ALTERNATING, SIMULTANEOUS = ("alternating", "simultaneous")
TIMERS = ("clock", "line_profiler")

NETWORKX_GRAPHS = {"karate": "karate_club_graph", "les-miserables": "les_miserables_graph"}

# The shipped configs that hold the paper's experiments, in the order of its tables.
RING_CONFIGS = ("ws-degree4", "ws-degree6", "ws-degree8")
RANDOM_CONFIGS = ("er-c2", "er-c2.5", "er-c3")
SOCIAL_CONFIGS = ("gemsec-facebook", "gemsec-deezer")
REAL_CONFIGS = (*SOCIAL_CONFIGS, "road-networks")
PAPER_CONFIGS = (*RING_CONFIGS, *RANDOM_CONFIGS, "er-spread", *REAL_CONFIGS)
SHIPPED_CONFIGS = (*PAPER_CONFIGS, "controls", "spelling", "removal", "speed", "quality")


def in_order(algorithms: Iterable[str]) -> list[str]:
    """Ours in the order above, then the user's own by name."""
    given = set(algorithms)
    return [name for name in ALGORITHMS if name in given] + sorted(given - set(ALGORITHMS))
