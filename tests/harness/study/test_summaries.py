"""A study summed up across its graphs, from made-up rows whose answer is known."""

import csv
import math
from pathlib import Path

import pytest

from coverbench.study import summary
from coverbench.study.run import load_run
from coverbench.study.study import Study

# Seconds and weight on the graphs g0, g1 and g2.
STUDY = {"greedy": [(1, 80), (2, 100), (4, 50)], "mine": [(2, 100), (1, 100), (32, 100)]}


def rows_of(study=STUDY):
    graph = {"nodes": 9, "edges": 9, "avg_degree": 2, "skew": "", "kurtosis": "", "paths": 1}
    return [
        graph
        | {"graph": f"g{n}", "algorithm": name, "timer": "clock", "repeat": 1, "seconds": seconds}
        | {"weight": weight, "status": "ok", "memory_mb": 10 * seconds, "machine": "a"}
        for name, outcomes in study.items()
        for n, (seconds, weight) in enumerate(outcomes)
    ]


def draw(bench, rows):
    Path("run").mkdir(exist_ok=True)
    bench.save(Path("run/mine.csv"), rows)
    assert bench("figures", "run").exit_code == 0
    with Path("run/figures/mine-summary.csv").open(encoding="utf-8") as file:
        return {row["algorithm"]: row for row in csv.DictReader(file)}


def test_the_summary_and_the_profiles(bench):
    greedy, mine = draw(bench, rows_of()).values()
    assert (mine["time_ratio"], mine["weight_share"], mine["memory_mb"]) == ("2", "1", "320")
    assert float(mine["time_ratio_high"]) == pytest.approx(2 * 4 ** (2.92 / 3**0.5), rel=1e-3)
    assert float(greedy["weight_share"]) == pytest.approx(2.3 / 3)
    assert [(row["fastest"], row["heaviest"]) for row in (greedy, mine)] == [("2", "1"), ("1", "3")]
    assert r"\caption{mine: summary}\label{tab:mine-summary}" in Path(
        "run/figures/mine-summary.tex"
    ).read_text("utf-8")
    assert Path("run/figures/mine-profile.pdf").exists()
    study = Study(load_run(Path("run")), "mine")
    times, weights = summary.time_ratios(study, "clock"), summary.weight_ratios(study)
    assert times.to_dict("list") == {"greedy": [1, 2, 1], "mine": [2, 1, 8]}
    assert weights.to_dict("list") == {"greedy": [1.25, 1, 2], "mine": [1, 1, 1]}


def test_failing_on_its_worst_graph_improves_nothing(bench):
    rows = rows_of()
    rows[-1] |= dict.fromkeys(["timer", "repeat", "seconds", "weight", "memory_mb"], "") | {
        "status": "timeout"
    }
    mine = draw(bench, rows)["mine"]
    assert (mine["time_ratio"], mine["memory_mb"], mine["failed_on"]) == ("", "", "g2 (timeout)")
    assert (float(mine["weight_share"]), mine["heaviest"]) == (pytest.approx(2 / 3), "2")
    study = Study(load_run(Path("run")), "mine")
    assert list(summary.time_ratios(study, "clock").mine) == [2, 1, math.inf]


def test_rows_of_two_machines_are_no_pair(bench):
    rows = rows_of()
    rows[-1]["machine"] = "b"
    assert draw(bench, rows)["mine"]["time_ratio"] == "1"
    assert "| mine | clock | 32.0 |  |" in Path("run/figures/mine-table.md").read_text("utf-8")
    assert "No ratio is taken between such rows" in Path("run/figures/report.md").read_text("utf-8")


def test_medians_are_over_the_repeats_that_all_have(bench):
    rows = rows_of()
    draw(bench, rows + [rows[0] | {"repeat": repeat, "seconds": 50} for repeat in (2, 3)])
    assert "| greedy | clock | 1.00 |" in Path("run/figures/mine-table.md").read_text("utf-8")


@pytest.mark.slow
def test_the_default_baseline_is_the_first_listed(bench):
    bench.config("nodes: 40", algorithms="[algorithm2-literal, algorithm2]")
    assert "a ratio is to algorithm2-literal," in bench.run().stdout
