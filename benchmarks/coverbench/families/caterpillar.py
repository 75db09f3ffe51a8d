"""Greedy's worst case: a path with two leaves on each vertex, and the path slightly heavier.

Greedy takes the path and shuts out all but two leaves; the optimum takes every leaf instead.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator

from coverbench.config.schema import GraphItem
from coverbench.families.family import Nodes
from coverbench.graphs.recipe import Recipe
from pathcover import Graph


class Caterpillar(GraphItem):
    spine: Nodes

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        for spine in self.spine:
            name, size = f"caterpillar spine={spine}", (3 * spine, 3 * spine - 1)
            yield Recipe(
                name, _generate, {"spine": spine}, *size, own_weights=True, kind="caterpillar"
            )


def _generate(recipe: Recipe, rng: Generator) -> Graph:
    return caterpillar(recipe.parameters["spine"])


def caterpillar(spine: int) -> Graph:
    body = np.arange(spine)
    u = np.concatenate([body[:-1], body, body])
    v = np.concatenate([body[1:], body + spine, body + 2 * spine])
    return Graph.from_edges(u, v, np.where(v < spine, spine + 1, spine))
