"""The datasets of the catalogue. `cases.datasets` finds or fetches their files."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

from numpy.random import Generator

from coverbench.config.schema import GraphItem
from coverbench.config.values import OneOrMore, one_of
from coverbench.graphs.catalogue import DATASETS
from coverbench.graphs.dataset_files import read_dataset
from coverbench.graphs.edge_order import sorted_ends
from coverbench.graphs.recipe import Edges, Recipe


class Snap(GraphItem):
    name: OneOrMore[Annotated[str, one_of("dataset", DATASETS)]]

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        for name in self.name:
            yield Recipe(name, _read, {"dataset": name}, DATASETS[name].nodes, DATASETS[name].edges)


def _read(recipe: Recipe, rng: Generator) -> Edges:
    graph = read_dataset(DATASETS[recipe.parameters["dataset"]], Path(str(recipe.path)))
    return Edges(graph.num_nodes, *sorted_ends(graph), is_real=True)
