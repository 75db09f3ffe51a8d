"""The paper's graphs in a user's config."""

from pathlib import Path

import pytest

from coverbench import config
from coverbench.cases.expand import expand
from coverbench.paper import configs
from coverbench.paper.family import FAMILIES


def recipes(path):
    return {case.graph.name: case.graph for case in expand(config.load(path, FAMILIES)).cases}


@pytest.mark.parametrize("settings", [{}, {"seed": 5, "weights": "{low: 1, high: 99}"}])
def test_they_are_the_graphs_of_the_shipped_configs(bench, settings):
    bench.config("family: paper, table: {from: 1, to: 12, step: 1}", **settings)
    shipped = {}
    for name in configs.OF_THE_PAPER:
        shipped |= recipes(config.shipped()[name])
    assert recipes(Path("mine.yaml")) == shipped
    assert ("keeps its own graphs" in bench.run("--dry-run", "--no-strict").stderr) == bool(
        settings
    )


def test_table_8_has_ten_graphs_of_one_size(bench):
    bench.config("family: paper, table: 8")
    assert [each.nodes for each in recipes(Path("mine.yaml")).values()] == [48585] * 10


def test_there_is_no_table_13(bench):
    bench.config("family: paper, table: 13")
    assert "table: must be less than or equal to 12" in bench.run(expect=1).output
