"""`coverbench.load`."""

import csv
from pathlib import Path

import pytest

import coverbench

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("folder", ["results/reference", "tests/released/version-1"])
def test_every_row_is_there_with_its_columns(folder):
    samples = coverbench.load(str(ROOT / folder))
    for path in (ROOT / folder).glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        own = samples[samples.config == path.stem]
        assert set(rows[0]) < set(own.columns)
        assert list(own.graph) == [row["graph"] for row in rows]
        assert list(own.seconds.fillna(0)) == [float(row["seconds"] or 0) for row in rows]
    timed = samples[samples.status == "ok"]
    assert (
        timed[["kind", "method", "terms", "pairing", "calibrated_seconds"]].notna().all(axis=None)
    )


def test_seconds_are_calibrated_to_the_median_pass_of_the_papers_configs():
    samples = coverbench.load(ROOT / "results/reference")
    of_paper = samples[samples.config.str.match("ws-|er-|gemsec-|road-n")].dropna(subset="seconds")
    usual = of_paper.calibrated_seconds / of_paper.seconds * of_paper.calibration_seconds
    assert usual.dropna().to_numpy() == pytest.approx(of_paper.calibration_seconds.median())


@pytest.mark.slow
def test_a_row_stores_its_parameters(bench):
    graphs = "family: networkx, generator: barabasi_albert_graph, arguments: {n: 30, m: 2}"
    bench.config(graphs, algorithms="{name: improved, options: {effort: 0.5}}", repeats=1)
    bench.run()
    [row] = bench.rows()
    stored = [row[key] for key in ("kind", "argument_m", "method", "option_effort")]
    assert stored == ["barabasi_albert", "2", "improved", "0.5"]
