"""The family `paper`: the very graphs of the paper's tables, as the shipped configs make them."""

from pathlib import Path
from typing import Annotated

from pydantic import Field

from coverbench import config, families
from coverbench.config import schema
from coverbench.config.values import Numbers, Whole
from coverbench.graphs.recipe import Recipe


class PaperGraphs(schema.GraphItem):
    table: Numbers[Annotated[Whole, Field(ge=1, le=12)]]

    def recipes(self, folder: Path) -> list[Recipe]:
        return [recipe for number in self.table for recipe in _of_table(number)]


FAMILIES: schema.Families = {**families.FAMILIES, "paper": PaperGraphs}


def _of_table(number: int) -> list[Recipe]:
    # These are slow to import, and `coverbench list` needs neither.
    from coverbench.cases.expand import expand
    from coverbench.paper import printed

    table = printed.TABLES[number - 1]
    cases = expand(config.load(config.shipped()[table.config], FAMILIES)).cases
    sizes = set(printed.rows([table]).paper_nodes)  # Tables 7 to 9 share one config.
    return [case.graph for case in cases if case.graph.nodes in sizes]
