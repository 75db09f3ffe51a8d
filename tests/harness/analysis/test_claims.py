"""Each rule on made-up results, where it must pass and where it must fail."""

import math
import random

import pytest

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.claims import judge
from coverbench.analysis.claims.verdicts import Verdict, combine
from coverbench.analysis.noise import Noise, controls
from coverbench.analysis.questions import LEAN, LINES, REPLICA
from coverbench.analysis.run import Result, Run, Sweep
from coverbench.results.columns import SAMPLES

pytestmark = pytest.mark.slow


def as_claimed(graph):
    return graph["printed"]


def off_by(difference, scatter=0):
    return {"ratio": lambda graph: graph["printed"] + difference + scatter * (-1) ** graph["skew"]}


def m_log_m(graph):
    return graph["edges"] * math.log(graph["edges"]) * 1e-7


def made_up(
    ratio=as_claimed, time=m_log_m, repeats=3, noise=0.002, lines=None, moments=0, **changes
):
    """A run of all of the paper's graphs, with the lean pair's times by the clock.

    `moments` is noise that all the repeats of a graph share. `lines` adds the replica's counts.
    """
    rng, sweeps = random.Random(0), {}
    for table in paper.TABLES:
        sweep = sweeps.setdefault(table.config, Sweep(table.config, "", [], False))
        for printed in paper.printed(table.number):
            nodes, edges, shape = int(printed["nodes"]), int(printed["edges"]), int(printed["row"])
            graph = dict.fromkeys(SAMPLES.types) | table.setting
            graph |= {"nodes": nodes, "edges": edges, "avg_degree": 2 * edges / nodes}
            graph |= {"skew": shape, "kurtosis": shape, "dataset": printed["dataset"] or None}
            graph |= {"scale": "full", "weights": "1..10", "status": "ok", "timer": "clock"}
            graph |= {"printed": float(printed["ratio"])}
            graph |= {"weight": 60, "cover": "x", "paths": 1, "cover_edges": nodes - 1} | changes
            factors = {"algorithm1": 1, "algorithm2": ratio(graph)}
            factors = {name: f * rng.lognormvariate(0, moments) for name, f in factors.items()}
            rows = [
                graph
                | {"algorithm": name, "repeat": repeat}
                | {"seconds": time(graph) * factor * rng.gauss(1, noise)}
                for repeat in range(repeats)
                for name, factor in factors.items()
            ]
            if lines:
                counted = rows[0] | {"timer": "line_profiler", "lines": lines(graph)}
                rows += [counted | {"algorithm": name} for name in names.REPLICA_PAIR]
            sweep.results.append(Result(f"{table.number}.{printed['row']}", rows))
    return with_controls(Run(sweeps, []), noise=noise)


def verdict(run, claim, question=LEAN):
    return judge(run)[claim - 1].answer(question).verdict


def per_edge(graph):
    return 5 * graph["edges"]


def constant(value):
    return {"ratio": lambda graph: value}


def rings(at_6, at_8):
    return {"ratio": lambda graph: {6: at_6, 8: at_8}.get(graph["degree"], 1)}


# At one size the random graphs' degrees differ little, so noise blurs what the degree does.
QUIET = {"noise": 0.0005}
# Each ring of a size takes the same time, but for a zigzag from one size to the next.
NO_DIFFERENCE = constant(1) | {
    "time": lambda graph: graph["nodes"] * (1 + graph["nodes"].bit_length() % 2 / 5)
}


@pytest.mark.parametrize(
    ("claim", "settings", "expected"),
    [
        *((claim, {}, "holds") for claim in (1, 4, 5, 7, 8, 11, 12)),
        *(
            (claim, off_by(sign * difference) | {"noise": 0}, expected)
            for claim in (5, 7, 11, 12)
            for sign in (1, -1)
            for difference, expected in [
                (0.05, "holds"),
                (0.051, "close"),
                (0.1, "close"),
                (0.101, "does not hold"),
            ]
        ),
        *((claim, off_by(0, scatter=0.15), "inconclusive") for claim in (5, 7, 11, 12)),
        (9, {"ratio": lambda graph: graph["nodes"] ** -0.02}, "holds"),
        (2, {"upper_bound": 120}, "holds"),
        (2, {"upper_bound": 121}, "inconclusive"),
        (2, {}, "not measured"),
        (3, {"family": "complete"}, "holds"),
        (3, {"family": "complete", "paths": 2}, "does not hold"),
        (3, {"family": "complete", "cover_edges": 1}, "holds in part"),
        (3, {}, "inconclusive"),
        (4, {"time": lambda graph: graph["edges"] ** 1.3}, "does not hold"),
        (5, constant(0.5), "does not hold"),
        (5, rings(0.9, 0.82), "holds"),
        (5, rings(0.9, 0.9), "close"),
        (6, rings(0.82, 0.78) | {"time": lambda graph: graph["nodes"]}, "holds"),
        (6, rings(0.82, 0.78), "does not hold"),
        (4, {"moments": 0.6, "time": lambda graph: graph["edges"] ** 1.17}, "inconclusive"),
        (
            4,
            {"moments": 0.6, "time": lambda graph: graph["edges"] ** 1.1, "lines": per_edge},
            "inconclusive",
        ),
        (6, NO_DIFFERENCE, "inconclusive"),
        (6, NO_DIFFERENCE | {"lines": per_edge}, "inconclusive"),
        (
            6,
            rings(0.82, 0.78) | {"time": lambda graph: graph["nodes"], "lines": per_edge},
            "holds",
        ),
        (7, constant(0.75), "does not hold"),
        (7, constant(0.65), "close"),
        (8, {"ratio": lambda graph: 0.6 if graph["c"] else 0.9} | QUIET, "does not hold"),
        (
            8,
            {"ratio": lambda graph: 0.6 if graph["c"] else 3 / graph["avg_degree"]} | QUIET,
            "holds in part",
        ),
        (8, constant(0.8) | QUIET, "does not hold"),
        (8, {"ratio": lambda graph: graph["avg_degree"]}, "does not hold"),
        (9, constant(0.8), "does not hold"),
        (
            9,
            {"ratio": lambda graph: graph["nodes"] ** (-0.1 if graph["c"] else 0)},
            "holds in part",
        ),
        (10, {"ratio": lambda graph: 0.5 + graph["skew"] / 100}, "holds"),
        (10, {"ratio": lambda graph: 0.6 - graph["skew"] / 100}, "does not hold"),
        (10, {"moments": 0.2}, "inconclusive"),
        (10, {"moments": 0.2, "lines": per_edge}, "inconclusive"),
        (11, constant(0.9), "does not hold"),
        (11, {"repeats": 1, "noise": 0.2}, "inconclusive"),
        (12, constant(0.7), "does not hold"),
    ],
)
def test_rules(claim, settings, expected):
    assert verdict(made_up(**settings), claim) == expected


@pytest.mark.parametrize(
    ("claim", "lines", "expected"),
    [
        (6, per_edge, "does not hold"),
        (6, lambda graph: graph["nodes"] * 48 // (graph["degree"] or 1), "holds"),
        (10, per_edge, "does not hold"),
        (10, lambda graph: graph["nodes"] * (100 + graph["skew"]), "holds"),
    ],
)
def test_the_count_has_a_verdict_of_its_own(claim, lines, expected):
    assert verdict(made_up(lines=lines), claim, LINES) == expected


def test_one_different_cover_refutes_claim_1():
    run = made_up()
    run.results()[7].rows[1] |= {"cover": "y", "status": "disagreed"}
    assert verdict(run, 1) == "does not hold"


def test_one_cover_over_twice_as_heavy_refutes_claim_2():
    run = made_up()
    rows = run.results()[0].rows
    rows.append(rows[0] | {"algorithm": "exact", "weight": 121, "optimal": "yes"})
    assert verdict(run, 2) == "does not hold"


@pytest.mark.parametrize(
    ("holding", "failing", "open_", "expected"),
    [
        (11, 0, 1, "holds"),
        (1, 0, 10, "inconclusive"),
        (1, 0, 1, "inconclusive"),
        (1, 1, 9, "holds in part"),
        (0, 1, 2, "does not hold"),
    ],
)
def test_parts(holding, failing, open_, expected):
    parts = [Verdict.HOLDS] * holding + [Verdict.FAILS] * failing + [Verdict.INCONCLUSIVE] * open_
    assert combine(parts) == expected


def test_the_papers_own_tables_pass_all_but_three_rules():
    verdicts = {each.number: each.printed.verdict for each in judge(made_up()) if each.printed}
    others = {number: found for number, found in verdicts.items() if found != "holds"}
    assert len(verdicts) == 5
    assert others == {6: "inconclusive", 9: "inconclusive", 10: "does not hold"}


def with_controls(run, twin=1.0, extra=1.25, noise=0.005):
    rng, row = random.Random(1), run.results()[0].rows[0]
    rows = [
        row | {"algorithm": name, "repeat": repeat, "seconds": factor * rng.gauss(1, noise)}
        for repeat in range(100)
        for name, factor in zip(names.CONTROLS, (1, twin, extra), strict=True)
    ]
    run.sweeps["controls"] = Sweep("controls", "", [Result("control", rows)], False)
    return run


@pytest.mark.parametrize(
    ("twin", "extra", "expected"),
    [(1, 1.25, "holds"), (1.06, 1.25, "inconclusive"), (1, 1, "inconclusive")],
)
def test_failed_controls_void_the_verdicts_on_time(twin, extra, expected):
    judgements = judge(with_controls(made_up(), twin, extra))
    finding = judgements[6].findings[LEAN]
    assert (finding.verdict, "controls failed" in finding.ours) == (expected, expected != "holds")
    assert judgements[0].answer(LEAN).verdict == "holds"


def test_a_noisy_control_does_not_fail():
    run = made_up()
    run.sweeps["controls"] = with_controls(made_up(), twin=1, noise=0.22).sweeps["controls"]
    twin, _ = controls(run, "clock")
    assert twin.reading.value > 1.03 > twin.reading.low
    assert (twin.result, verdict(run, 7)) == ("too noisy to tell", "holds")


def test_a_control_whose_interval_leaves_the_truth_out_is_biased():
    run = with_controls(made_up(), extra=1.208, noise=0.06)
    _, extra = controls(run, "clock")
    assert (extra.result, verdict(run, 7)) == ("biased", "holds")


def test_degree_and_size_are_told_apart():
    """On Erdős–Rényi graphs both grow together, and here only the degree matters."""
    run = made_up(ratio=lambda graph: graph["avg_degree"] ** -0.3)
    assert (verdict(run, 8), verdict(run, 9)) == ("holds", "does not hold")


def test_without_controls_only_the_count_gives_a_verdict():
    run = made_up(lines=per_edge)
    del run.sweeps["controls"]
    timed, counted = (judge(run)[6].findings[question] for question in (LEAN, LINES))
    assert (timed.verdict, timed.difference) == ("inconclusive", pytest.approx(0, abs=0.002))
    assert (counted.verdict, counted.difference) == (
        "does not hold",
        pytest.approx(0.417, abs=0.001),
    )


def test_proved_is_said_only_of_what_the_paper_proves():
    assert [each.number for each in judge(made_up()) if each.in_the_paper() == "proved"] == [3]


def test_a_graph_timed_once_gets_its_interval_from_the_twin():
    def margin(noise):
        run = with_controls(made_up(repeats=1, noise=0, **constant(1)), noise=noise)
        return Noise(run, LEAN).interval(run.results()[0]).margin

    assert margin(0.02) == pytest.approx(1.66 * 0.02 * math.sqrt(2), rel=0.2)
    assert margin(0.02) == pytest.approx(4 * margin(0.005), rel=0.05)


def test_intervals_allow_for_noise_that_repeats_share():
    run = made_up(moments=0.03, **constant(0.7))
    noise = Noise(run, LEAN)
    held = [(i := noise.interval(result)).low < 0.7 < i.high for result in run.results()[:-1]]
    assert 0.8 <= sum(held) / len(held) < 1


@pytest.mark.parametrize("changes", [{"scale": "scaled down"}, {"weights": "1..99"}])
def test_other_graphs_give_no_verdict_on_time(changes):
    findings = [each.findings[LEAN] for each in judge(made_up(**changes))[3:]]
    assert {finding.verdict for finding in findings} == {"not measured"}


def test_each_question_has_its_own_verdict():
    assert verdict(made_up(), 5, REPLICA) == "not measured"


def test_a_missing_graph_or_a_second_machine_leaves_it_open():
    run = made_up(machine="a")
    run.sweeps["er-c3"].results.pop()
    assert (verdict(run, 7), verdict(run, 5)) == ("inconclusive", "holds")
    for row in run.sweeps["ws-degree8"].results[-1].rows:
        row["machine"] = "b"
    assert verdict(run, 6) == "inconclusive"


def test_a_graph_that_two_configs_measure_counts_once():
    run = made_up()
    ring = run.results()[0]
    bounded = Result(ring.name, [row | {"upper_bound": 80} for row in ring.rows])
    bad = Result("bad", [row | {"upper_bound": 100} for row in ring.rows])
    run.sweeps["quality"] = Sweep("quality", "", [bounded, bad], False)
    same, half = (each.findings[None].brief for each in judge(run)[:2])
    assert same == "81 of 81 graphs"
    assert half == "0.600 at worst, and 0.750 on the paper's graphs"
