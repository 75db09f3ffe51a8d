"""Random graphs whose degrees occur in given proportions.

Each vertex gets as many stubs as its degree, and the stubs are paired at random. The few self-loops
and repeated edges are dropped.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import numpy as np
from numpy.random import Generator
from pydantic import Field

from coverbench.config.schema import GraphItem
from coverbench.config.values import Count, Number, Whole
from coverbench.families.family import Nodes, SweepError, sampled
from coverbench.graphs.edge_order import ends_of, pair_keys
from coverbench.graphs.recipe import Edges, Recipe


class ConfigurationModel(GraphItem):
    nodes: Nodes
    degrees: dict[Annotated[Whole, Field(ge=0)], Annotated[Number, Field(gt=0)]] = Field(
        min_length=1
    )
    samples: Count = 1

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        for nodes in self.nodes:
            yield from sampled(_recipe(nodes, self.degrees), self.samples)


def _recipe(nodes: int, degrees: dict[int, float]) -> Recipe:
    if max(degrees) >= nodes:
        raise SweepError("degrees", f"the degree {max(degrees)} must be below the {nodes} nodes")
    mean = sum(degree * count for degree, count in degrees.items()) / sum(degrees.values())
    counts = sorted(degrees.items())
    return Recipe(
        f"configuration-model N={nodes} mean={mean:.3g}",
        _generate,
        {"nodes": nodes, "degrees": counts},
        nodes,
        round(nodes * mean / 2),
        kind="configuration-model",
        arguments={"mean_degree": f"{mean:.3g}"},
        details={"degrees": ",".join(f"{degree}:{count:.12g}" for degree, count in counts)},
    )


def _generate(recipe: Recipe, rng: Generator) -> Edges:
    nodes, (degrees, counts) = recipe.nodes, np.array(recipe.parameters["degrees"]).T
    bounds = np.round(np.cumsum(counts) / counts.sum() * nodes).astype(np.int64)
    of_vertex = rng.permutation(np.repeat(degrees.astype(np.int64), np.diff(bounds, prepend=0)))
    stubs = rng.permutation(np.repeat(np.arange(nodes, dtype=np.int64), of_vertex))
    u, v = stubs[: len(stubs) // 2 * 2].reshape(-1, 2).T
    # It stands in for a real graph, and so is listed like one.
    return Edges(nodes, *ends_of(np.unique(pair_keys(u, v)[u != v])), is_real=True)
