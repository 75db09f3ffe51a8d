"""Each rule on made-up results, where it must pass and where it must fail."""

import math
import random

import pytest

from coverbench import names
from coverbench.paper import printed
from coverbench.paper.claims import apply_rule, judged
from coverbench.paper.claims.statements import WITH_DEGREE
from coverbench.paper.controls import controls
from coverbench.paper.measures import PAPER
from coverbench.results.csv_file import as_text
from coverbench.study.run import load_run


def m_log_m(graph):
    return graph["edges"] * math.log(graph["edges"]) * 1e-7


def made_up(ratio=lambda graph: graph["printed"], time=m_log_m, noise=0.002, **changes):
    """For each config, the rows of all of the paper's graphs, timed as the paper times them."""
    rng, configs = random.Random(0), {}
    for table in printed.TABLES:
        for row in printed.rows([table]).fillna({"paper_dataset": ""}).itertuples():
            nodes, edges, shape = row.paper_nodes, row.paper_edges, row.row
            graph = {"graph": f"{table.number}.{shape}", "c": None, "degree": None}
            graph |= table.parameters | {"nodes": nodes, "edges": edges}
            graph |= {"avg_degree": 2 * edges / nodes, "skew": shape, "kurtosis": shape}
            graph |= {"dataset": row.paper_dataset, "printed": row.paper_ratio}
            graph |= {"scale": "full", "weights": "1..10", "status": "ok", "machine": "a"}
            graph |= {"timer": "line_profiler", "repeat": 1}
            graph |= {"weight": 60, "cover": "x", "paths": 1, "cover_edges": nodes - 1} | changes
            configs.setdefault(table.config, []).extend(
                graph
                | {"algorithm": name, "seconds": time(graph) * rng.lognormvariate(mean, noise)}
                for name, mean in zip(names.REPLICA_PAIR, (0, math.log(ratio(graph))), strict=True)
            )
    return configs


def with_controls(configs, twin=1.0, extra=1.25, noise=0.005):
    rng, row = random.Random(1), configs["er-c2"][0]
    rows = [
        row | {"algorithm": name, "repeat": repeat, "seconds": factor * rng.gauss(1, noise)}
        for repeat in range(100)
        for name, factor in zip(names.CONTROLS, (1, twin, extra), strict=True)
    ]
    return configs | {"controls": rows}


@pytest.fixture
def judge(tmp_path):
    def judge(configs):
        for name, rows in configs.items():
            (tmp_path / f"{name}.csv").write_text(as_text(rows), "utf-8")
        found = judged(load_run(tmp_path))
        return found._replace(findings={c.number: each for c, each in found.findings.items()})

    return judge


def constant(value):
    return {"ratio": lambda graph: value}


def rings(*at_4_6_8):
    return {
        "ratio": lambda graph: dict(zip((4, 6, 8), at_4_6_8, strict=True)).get(graph["degree"], 1)
    }


@pytest.mark.parametrize(
    ("claims", "settings", "expected"),
    [
        ([1, 3, 4, 7, 8, 11, 12], {}, "holds"),
        ([5, 8, 9, 10, 12], constant(1) | {"noise": 0}, "not supported"),
        ([7, 11], constant(1.1), "contradicted"),
        ([5, 6], rings(1.05, 1.1, 1.2), "contradicted"),
        ([8, 12], {"ratio": lambda graph: graph["avg_degree"] ** 0.3}, "contradicted"),
        ([9], {"ratio": lambda graph: graph["nodes"] ** 0.02}, "contradicted"),
        ([10], {"ratio": lambda graph: 0.7 - graph["skew"] / 100}, "contradicted"),
        ([7, 11], constant(0.98), "holds"),  # however far that is from the paper's ratio
        ([7, 11], constant(0.98) | {"noise": 0.5}, "not supported"),
        ([2], {"upper_bound": 120}, "holds"),
        ([2], {"upper_bound": 121}, "not supported"),
        ([2], {}, "not measured"),
        ([3], {"family": "complete", "paths": 2}, "not supported"),
        ([3], {"family": "complete", "cover_edges": 1}, "holds in part"),
        ([4], {"time": lambda graph: graph["edges"] ** 1.3}, "contradicted"),
        (
            [4],
            {"time": lambda graph: graph["edges"] ** (1.3 if graph["c"] else 1)},
            "holds in part",
        ),
        ([5], rings(1.05, 0.9, 0.8), "holds"),
        ([5], rings(0.85, 0.9, 0.8), "not supported"),
        ([5], rings(1.2, 1.1, 0.8), "not supported"),
        ([6], rings(1, 0.82, 0.78) | {"time": lambda graph: graph["nodes"]}, "holds"),
        ([8], {"ratio": lambda graph: graph["avg_degree"] ** -0.3}, "holds"),
        ([9], {"ratio": lambda g: g["avg_degree"] ** -0.3 * g["nodes"] ** 0.002}, "contradicted"),
        ([9], {"ratio": lambda graph: graph["nodes"] ** -0.02}, "holds"),
        ([9], {"ratio": lambda g: g["nodes"] ** (-0.1 if g["c"] else 0.01)}, "holds in part"),
        ([10], {"ratio": lambda graph: 0.5 + graph["skew"] / 100}, "holds"),
        ([10], constant(0.6) | {"time": lambda graph: graph["skew"], "noise": 0}, "not supported"),
        (range(4, 13), {"scale": "scaled down"}, "not measured"),
        (range(4, 13), {"weights": "1..99"}, "not measured"),
        (range(4, 13), {"timer": "clock"}, "not measured"),
    ],
)
def test_rules(judge, claims, settings, expected):
    findings = judge(made_up(**settings)).findings
    assert {claim: findings[claim].verdict for claim in claims} == dict.fromkeys(claims, expected)


def test_one_different_cover_refutes_claim_1(judge):
    configs = made_up()
    configs["er-c2"][1] |= {"cover": "y", "status": "disagreed"}
    assert judge(configs).findings[1].verdict == "not supported"


def test_one_cover_over_twice_as_heavy_refutes_claim_2(judge):
    configs = made_up()
    rows = configs["er-c2"]
    rows.append(rows[0] | {"algorithm": "exact", "weight": 121, "optimal": "yes"})
    assert judge(configs).findings[2].verdict == "not supported"


def test_the_rules_find_the_papers_own_fall_with_the_degree(judge):
    finding = apply_rule(WITH_DEGREE, judge(made_up()).run, PAPER)
    assert finding.verdict == "holds" and finding.brief.startswith("ratio -13% for a doubling")


@pytest.mark.parametrize(
    ("settings", "results", "expected"),
    [
        ({}, ["passes", "passes"], "holds"),
        ({"twin": 1.06}, ["fails", "passes"], "inconclusive"),
        ({"extra": 1}, ["passes", "fails"], "inconclusive"),
        ({"noise": 0.22}, ["too noisy to tell"], "holds"),
        ({"extra": 1.208, "noise": 0.06}, ["passes", "biased"], "holds"),
    ],
)
def test_only_failed_controls_void_the_verdicts_on_time(judge, settings, results, expected):
    run, findings = judge(with_controls(made_up(), **settings))
    assert [each.result for each in controls(run, "line_profiler")][: len(results)] == results
    assert (findings[7].verdict, findings[1].verdict) == (expected, "holds")


def test_a_claim_is_judged_on_the_graphs_at_hand_unless_it_needs_whole_tables(judge):
    configs = made_up()
    del configs["er-c3"][-2:]
    findings = judge(configs).findings
    assert (findings[7].verdict, findings[7].graphs) == ("holds", 17)
    assert [findings[claim].verdict for claim in (4, 9)] == ["not measured"] * 2


def test_seconds_of_two_machines_are_not_compared(judge):
    configs = made_up()
    for row in configs["ws-degree8"][-2:]:
        row["machine"] = "b"
    findings = judge(configs).findings
    assert [number for number in findings if findings[number].verdict == "inconclusive"] == [4, 6]


def test_a_graph_that_two_configs_measure_counts_once(judge):
    configs = made_up()
    bounded = [row | {"upper_bound": 80} for row in configs["er-c2"][:2]]
    bad = [row | {"graph": "bad", "upper_bound": 100} for row in bounded]
    findings = judge(configs | {"quality": bounded + bad}).findings
    assert findings[1].graphs == 81
    assert findings[2].brief == "0.600 of it at worst, and 0.750 on the paper's graphs"
