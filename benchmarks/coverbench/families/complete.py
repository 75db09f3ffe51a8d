"""Complete graphs: every pair of vertices is an edge."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator

from coverbench.config.schema import GraphItem
from coverbench.families.family import Nodes
from coverbench.graphs.recipe import Edges, Recipe


class Complete(GraphItem):
    nodes: Nodes

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        for nodes in self.nodes:
            name, edges = f"complete N={nodes}", math.comb(nodes, 2)
            yield Recipe(name, _generate, {"nodes": nodes}, nodes, edges, kind="complete")


def _generate(recipe: Recipe, rng: Generator) -> Edges:
    u, v = np.triu_indices(recipe.nodes, 1)
    return Edges(recipe.nodes, u, v)
