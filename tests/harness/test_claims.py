"""Each rule on made-up results, where it must pass and where it must fail."""

import math
import random

import pytest

from coverbench.report import paper
from coverbench.report.claims import judge
from coverbench.report.run import Result, Run, Sweep
from coverbench.results.columns import SAMPLES


def as_claimed(graph):
    if graph["dataset"]:
        return 1 if graph["dataset"].startswith("road") else 0.62
    ratio = {4: 1, 6: 0.82, 8: 0.78}.get(graph["degree"], 0.56)
    return ratio * (graph["nodes"] / 300_000) ** -0.02


def m_log_m(graph):
    return graph["edges"] * math.log(graph["edges"]) * 1e-7


def made_up(ratio=as_claimed, time=m_log_m, repeats=3, noise=0.002, **changes):
    """A run of all of the paper's graphs, with times under the clock alone."""
    rng, sweeps = random.Random(0), {}
    for table in paper.TABLES:
        sweep = sweeps.setdefault(table.config, Sweep(table.config, "", [], False))
        for printed in paper.printed(table.number):
            nodes, edges, shape = int(printed["nodes"]), int(printed["edges"]), int(printed["row"])
            graph = dict.fromkeys(SAMPLES.types) | table.setting
            graph |= {"nodes": nodes, "edges": edges, "avg_degree": 2 * edges / nodes}
            graph |= {"skew": shape, "kurtosis": shape, "dataset": printed["dataset"] or None}
            graph |= {"scale": "full", "weights": "1..10", "status": "ok", "timer": "clock"}
            graph |= {"weight": 60, "cover": "x", "paths": 1, "cover_edges": nodes - 1} | changes
            rows = [
                graph
                | {"algorithm": name, "repeat": repeat}
                | {"seconds": time(graph) * factor * rng.gauss(1, noise)}
                for repeat in range(repeats)
                for name, factor in (("algorithm1", 1), ("algorithm2", ratio(graph)))
            ]
            sweep.results.append(Result(f"{table.number}.{printed['row']}", rows))
    return Run(sweeps, [])


def verdict(run, claim, timer="clock"):
    findings = judge(run)[claim - 1].findings
    return findings.get(timer, findings.get("none")).verdict


def constant(value):
    return {"ratio": lambda graph: value}


@pytest.mark.parametrize(
    ("claim", "settings", "expected"),
    [
        *((claim, {}, "holds") for claim in (1, 4, 5, 7, 8, 9, 11, 12)),
        (2, {"upper_bound": 120}, "holds"),
        (2, {"upper_bound": 121}, "inconclusive"),
        (2, {}, "not measured"),
        (3, {"family": "complete"}, "holds"),
        (3, {"family": "complete", "paths": 2}, "does not hold"),
        (3, {"family": "complete", "cover_edges": 1}, "holds in part"),
        (3, {}, "inconclusive"),
        (4, {"time": lambda graph: graph["edges"] ** 1.3}, "does not hold"),
        (5, constant(1), "holds in part"),
        (5, constant(0.5), "does not hold"),
        (6, {"time": lambda graph: graph["nodes"]}, "holds"),
        (6, {}, "does not hold"),
        (6, {"repeats": 1}, "inconclusive"),
        (7, constant(0.75), "does not hold"),
        (7, constant(0.65), "inconclusive"),
        (8, constant(0.8), "does not hold"),
        (8, {"ratio": lambda graph: graph["avg_degree"]}, "does not hold"),
        (9, constant(0.8), "does not hold"),
        (
            9,
            {"ratio": lambda graph: graph["nodes"] ** (-0.1 if graph["c"] else 0)},
            "holds in part",
        ),
        (10, {"time": lambda graph: 20 + graph["skew"]}, "holds"),
        (10, {"time": lambda graph: 20 - graph["skew"]}, "does not hold"),
        (10, {"time": lambda graph: 20 + graph["skew"], "repeats": 1}, "inconclusive"),
        (11, constant(0.9), "does not hold"),
        (11, {"ratio": lambda graph: 0.6 if graph["nodes"] < 20_000 else 0.9}, "holds in part"),
        (11, {"repeats": 1}, "inconclusive"),
        (12, constant(0.7), "does not hold"),
    ],
)
def test_rules(claim, settings, expected):
    assert verdict(made_up(**settings), claim) == expected


def test_one_different_cover_refutes_claim_1():
    run = made_up()
    run.results()[7].rows[1] |= {"cover": "y", "status": "disagreed"}
    assert verdict(run, 1) == "does not hold"


def test_one_cover_over_twice_as_heavy_refutes_claim_2():
    run = made_up()
    rows = run.results()[0].rows
    rows.append(rows[0] | {"algorithm": "exact", "weight": 121, "optimal": "yes"})
    assert verdict(run, 2) == "does not hold"


def test_a_correlation_within_the_noise_of_repeats_does_not_prove_claim_10():
    run = made_up(time=lambda graph: 1000 + graph["skew"], noise=0, **constant(1))
    for row in (row for result in run.results() for row in result.rows):
        row["seconds"] *= 1 + row["repeat"] / 10
    assert verdict(run, 10) == "inconclusive"


@pytest.mark.parametrize("changes", [{"scale": "scaled down"}, {"weights": "1..99"}])
def test_other_graphs_give_no_verdict_on_time(changes):
    findings = [each.findings["clock"] for each in judge(made_up(**changes))[3:]]
    assert {finding.verdict for finding in findings} == {"not measured"}


def test_each_timer_has_its_own_verdict():
    assert verdict(made_up(), 5, "line_profiler") == "not measured"


def test_a_missing_graph_or_a_second_machine_leaves_it_open():
    run = made_up(machine="a")
    run.sweeps["er-c3"].results.pop()
    assert (verdict(run, 7), verdict(run, 5)) == ("inconclusive", "holds")
    for row in run.sweeps["ws-degree8"].results[-1].rows:
        row["machine"] = "b"
    assert verdict(run, 6) == "inconclusive"
