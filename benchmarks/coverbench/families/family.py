"""What the families share."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from coverbench.config.values import Numbers, Whole
from coverbench.graphs.recipe import Edges, Recipe
from pathcover import Graph

Nodes = Numbers[Annotated[Whole, Field(ge=2, le=10**15)]]


class SweepError(ValueError):
    """A mistake in one key of an item of `graphs`."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


def sampled(recipe: Recipe, samples: int) -> Iterator[Recipe]:
    """So many draws of one random graph."""
    for sample in range(1, samples + 1):
        name = recipe.name if sample == 1 else f"{recipe.name} #{sample}"
        yield replace(recipe, name=name, parameters=recipe.parameters | {"sample": sample})


def about_negative_weights(graph: Edges | Graph, name: str, advice: str = "") -> tuple[str, ...]:
    """A warning, if it has any."""
    negative = int((graph.weight < 0).sum()) if isinstance(graph, Graph) else 0
    return (f"{name}: {negative:,} negative weights go unused{advice}",) if negative else ()
