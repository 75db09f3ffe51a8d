"""Watts–Strogatz graphs: a ring lattice, some of whose edges are moved at random."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Annotated

import numpy as np
from numpy.random import Generator
from pydantic import Field

from coverbench.config.schema import GraphItem
from coverbench.config.values import Count, Numbers, Probability, Whole
from coverbench.families.family import Nodes, SweepError, sampled
from coverbench.graphs.edge_order import pair_keys
from coverbench.graphs.recipe import Edges, Recipe
from pathcover.toolkit.graphs import Array

# These tries find a free target unless the vertex is joined to nearly all others. Its edge then
# stays where it is.
REWIRING_ROUNDS = 200


class WattsStrogatz(GraphItem):
    nodes: Nodes
    degree: Numbers[Annotated[Whole, Field(ge=2)]]
    rewire: Numbers[Probability] = [0.0]
    samples: Count = 1

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        for setting in product(self.nodes, self.degree, self.rewire):
            yield from sampled(_recipe(*setting), self.samples)


def _recipe(nodes: int, degree: int, rewire: float) -> Recipe:
    if degree % 2:
        nearest = f"{degree - 1} or {degree + 1}"
        raise SweepError("degree", f"a ring's degree must be even, but is {degree}; try {nearest}")
    if degree >= nodes:
        raise SweepError("degree", f"the degree {degree} must be below the {nodes} nodes")
    name = f"watts-strogatz N={nodes} k={degree}" + (f" rewire={rewire:.12g}" if rewire else "")
    parameters = {"nodes": nodes, "degree": degree, "rewire": rewire}
    return Recipe(name, _generate, parameters, nodes, nodes * degree // 2, kind="watts-strogatz")


def _generate(recipe: Recipe, rng: Generator) -> Edges:
    nodes, given = recipe.nodes, recipe.parameters
    return Edges(nodes, *watts_strogatz(nodes, given["degree"], given["rewire"], rng))


def watts_strogatz(nodes: int, degree: int, rewire: float, rng: Generator) -> tuple[Array, Array]:
    """A ring lattice in which each edge moves its second end with probability `rewire`."""
    u = np.repeat(np.arange(nodes, dtype=np.int64), degree // 2)
    v = (u + np.tile(np.arange(1, degree // 2 + 1), nodes)) % nodes
    moving = np.flatnonzero(rng.random(len(u)) < rewire) if rewire else np.empty(0, np.int64)
    for _ in range(REWIRING_ROUNDS):
        if not len(moving):
            break
        targets = rng.integers(nodes, size=len(moving))
        # Where several edges want the same pair in one round, the first gets it.
        wanted, first = np.unique(pair_keys(u[moving], targets), return_index=True)
        present = np.sort(pair_keys(u, v))
        taken = present[np.searchsorted(present, wanted) % len(present)] == wanted
        moved = first[~taken & (targets[first] != u[moving[first]])]
        v[moving[moved]] = targets[moved]
        moving = np.delete(moving, moved)
    return u, v
