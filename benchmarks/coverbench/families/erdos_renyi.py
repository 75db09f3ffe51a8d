"""Erdős–Rényi graphs: each pair of vertices is an edge with the same probability."""

import math
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Annotated

import numpy as np
from numpy.random import Generator
from pydantic import Field

from coverbench.config.schema import GraphItem
from coverbench.config.values import Count, Number, Numbers, Probability
from coverbench.families.family import Nodes, SweepError, sampled
from coverbench.graphs.recipe import Edges, Recipe
from pathcover.toolkit.graphs import Array


class ErdosRenyi(GraphItem):
    nodes: Nodes
    c: Numbers[Annotated[Number, Field(ge=0)]] = []
    p: Numbers[Probability] = []
    degree: Numbers[Annotated[Number, Field(ge=0)]] = []
    samples: Count = 1

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        given = [key for key in ("c", "p", "degree") if getattr(self, key)]
        if len(given) != 1:
            raise SweepError(
                given[-1] if given else "p",
                "give either c, for p = c ln N / N, or p itself, or the average degree",
            )
        for nodes, value in product(self.nodes, getattr(self, given[0])):
            yield from sampled(_recipe(nodes, given[0], value), self.samples)


def _recipe(nodes: int, key: str, value: float) -> Recipe:
    parameters = {"nodes": nodes, key: value}
    p = _probability(parameters)
    if p > 1 and key == "degree":
        raise SweepError(key, f"the degree {value:g} is above the {nodes - 1} other nodes")
    if p > 1:
        raise SweepError(
            key,
            f"c = {value:g} makes the probability c ln N / N {p:.3g} at N = {nodes}, which is "
            f"above 1; there c can be at most {math.floor(nodes / math.log(nodes) * 100) / 100}",
        )
    name = f"erdos-renyi N={nodes} {key}={value:.12g}"
    edges = round(p * nodes * (nodes - 1) / 2)
    return Recipe(name, _generate, parameters, nodes, edges, kind="erdos-renyi")


def _probability(given: dict[str, float]) -> float:
    if "degree" in given:
        return given["degree"] / (given["nodes"] - 1)
    return given["p"] if "p" in given else given["c"] * math.log(given["nodes"]) / given["nodes"]


def _generate(recipe: Recipe, rng: Generator) -> Edges:
    return Edges(recipe.nodes, *erdos_renyi(recipe.nodes, _probability(recipe.parameters), rng))


def erdos_renyi(nodes: int, p: float, rng: Generator) -> tuple[Array, Array]:
    """G(N, p) in O(N + M): the gaps between chosen pairs are geometric (Batagelj and Brandes)."""
    pairs, last = nodes * (nodes - 1) // 2, -1
    chosen = [np.empty(0, np.int64)]
    while p > 0 and last < pairs:
        block = min(int((pairs - last) * p) + 100, 2**62 // (pairs + 1))  # No sum may overflow.
        chosen.append(last + np.cumsum(np.minimum(rng.geometric(p, block), pairs + 1)))
        last = int(chosen[-1][-1])
    ranks = np.concatenate(chosen)
    ranks = ranks[ranks < pairs]
    # Pairs are ranked row by row: (0, 1), (0, 2), ..., (1, 2), ...
    rows = np.arange(nodes, dtype=np.int64)
    row_start = rows * (nodes - 1) - rows * (rows - 1) // 2
    u = np.searchsorted(row_start, ranks, side="right") - 1
    return u, ranks - row_start[u] + u + 1
