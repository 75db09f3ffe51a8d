"""A generator of graphs for ladders.yaml."""

import random


def ladder(rungs: int, chords: int, seed: int) -> list[tuple[int, int]]:
    """Two rails that are joined by rungs, with so many random chords for each rung."""
    rng, nodes = random.Random(seed), 2 * rungs
    edges = [(vertex, vertex + 1) for vertex in range(0, nodes, 2)]
    edges += [(vertex, vertex + 2) for vertex in range(nodes - 2)]
    return edges + [(rng.randrange(nodes), rng.randrange(nodes)) for _ in range(chords * rungs)]
