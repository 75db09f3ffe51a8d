"""Weights from a distribution, and random graphs by their degree."""

from pathlib import Path

import numpy as np
import pytest

from coverbench import config
from coverbench.cases.expand import expand
from coverbench.families import FAMILIES
from coverbench.graphs.build import build


def recipes():
    return [case.graph for case in expand(config.load(Path("mine.yaml"), FAMILIES)).cases]


def test_a_distribution_gets_its_arguments_and_a_list_sweeps(bench):
    bench.config("nodes: 5000", weights="{distribution: LogNormal, sigma: [0.5, 2]}")
    assert [each.name.partition(" w=")[2] for each in recipes()] == [
        "lognormal sigma=0.5",
        "lognormal sigma=2",
    ]
    spreads = [np.log(build(each).weight).std() for each in recipes()]
    assert spreads == pytest.approx([0.5, 2], rel=0.03)


def test_a_list_of_distributions_sweeps_too(bench):
    bench.config("nodes: 40", weights="{distribution: [lognormal, exponential]}")
    assert [str(each.weights) for each in recipes()] == ["lognormal", "exponential"]


@pytest.mark.parametrize(
    ("weights", "cause"),
    [
        ("distribution: lognorm", "exponential"),
        ("distribution: shuffle", "unknown distribution"),
        ("distribution: normal, loc: 2", "must be finite and not negative"),
        ("distribution: lognormal, sigma: 1000", "drew inf"),
        ("distribution: lognormal, sgima: 2", "sgima"),
        ("distribution: zipf", "NumPy cannot draw from zipf"),
    ],
)
def test_an_unfit_distribution_is_refused_with_its_line(bench, weights, cause):
    bench.config(weights=f"{{{weights}}}")
    output = bench.run(expect=1).output
    assert "line 5, weights" in output and cause in output


def test_a_rare_negative_draw_is_refused_when_the_graph_is_built(bench):
    bench.config("nodes: 200000", weights="{distribution: normal, loc: 4.2}")
    with pytest.raises(ValueError, match="not negative"):
        build(*recipes())


def test_a_random_graph_has_the_average_degree_that_is_asked_for(bench):
    bench.config(
        "family: erdos-renyi, nodes: 5000, degree: [2.5, 8]", algorithms="greedy", repeats=1
    )
    bench.run()
    assert "0 to measure" in bench.run().stderr
    degrees = {row["degree"]: float(row["avg_degree"]) for row in bench.rows()}
    assert degrees == pytest.approx({"2.5": 2.5, "8": 8}, rel=0.04)


@pytest.mark.parametrize(
    ("keys", "cause"), [("degree: 10", "9 other"), ("degree: 2, c: 1", "either")]
)
def test_an_impossible_degree_is_refused(bench, keys, cause):
    bench.config(f"family: erdos-renyi, nodes: 10, {keys}")
    assert cause in bench.run(expect=1).output
