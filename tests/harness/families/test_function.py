"""Graphs from a generator of the user's, and algorithms under a label."""

from pathlib import Path

import pytest
from saved_runs import compiled

from coverbench.study import swept
from coverbench.study.run import load_run
from coverbench.study.study import Study

pytestmark = pytest.mark.slow

SOURCE = """
import os, random

def ladder(rungs, seed=None, weighted=False):
    print("building")
    edges = [(f"a{n}", f"b{n}") for n in range(rungs)]
    edges += [(f"{side}{n}", f"{side}{n + 1}") for side in "ab" for n in range(rungs - 1)]
    edges += [("a0", f"b{random.Random(seed).randrange(1, rungs)}")]
    return [(*edge, 2.5) for edge in edges] if weighted else edges

def broken(size):
    return {1: lambda: [(0, 1)], 2: lambda: 1 / 0, 3: lambda: os._exit(1), 4: lambda: None}[size]()

def cover(graph):
    return [0]
"""


def study(bench, generator="ladder", arguments="rungs: [10, 200]", keys="", **settings):
    if not Path("own.py").exists():
        Path("own.py").write_text(SOURCE)
    item = f'family: function, generator: "own:{generator}", arguments: {{{arguments}}}, {keys}'
    bench.config(item, **{"algorithms": "greedy", "repeats": 1} | settings)


def test_each_sample_gets_a_seed_and_the_configs_weights(bench):
    study(
        bench,
        arguments="rungs: 200",
        keys="samples: 3",
        weights="{distribution: lognormal, sigma: 2}",
    )
    assert "building" not in bench.run().stdout
    covers = [row["cover"] for row in bench.rows()]
    assert (len(set(covers)), bench.column("edges")) == (3, {"599"})
    assert (bench.column("weights"), bench.column("argument_rungs")) == (
        {"lognormal sigma=2"},
        {"200"},
    )
    bench.run("--force")
    assert [row["cover"] for row in bench.rows()] == covers


@pytest.mark.parametrize(("keys", "weights"), [("", "own"), ("weight: null", "3..3")])
def test_it_keeps_its_own_weights_as_a_file_does(bench, keys, weights):
    study(bench, arguments="rungs: 10, weighted: true", keys=keys, weights="{low: 3, high: 3}")
    bench.run()
    [row] = bench.rows()
    assert row["weights"] == weights
    assert float(row["weight"]) == int(row["cover_edges"]) * (2.5 if weights == "own" else 3)


def test_weights_that_only_a_later_graph_has_are_not_dropped_in_silence(bench):
    study(bench, arguments="rungs: 10, weighted: [false, true]")
    assert "own:ladder gave this graph weights, but not its first" in bench.run(expect=1).stderr


def test_its_rows_go_stale_with_its_code_and_its_graphs_stay_the_same(bench):
    study(bench)
    bench.run()
    covers = bench.column("cover")
    Path("own.py").write_text(SOURCE + "# A comment.\n")
    assert "0 to measure" in bench.run().stderr
    Path("own.py").write_text(SOURCE + "EDITED = 1\n")
    assert "the code or the files of the generator" in bench.run().stderr
    assert bench.column("cover") == covers


@pytest.mark.parametrize("before", ["", "1, "])
@pytest.mark.parametrize(
    ("size", "cause"),
    [(2, "ZeroDivisionError (own.py, line"), (3, "ended its process"), (4, "None")],
)
def test_a_failure_names_the_generator(bench, before, size, cause):
    study(bench, "broken", f"size: [{before}{size}]")
    output = bench.run(expect=1).output
    assert "the generator own:broken failed" in output and cause in output


def test_a_label_is_shown_everywhere_and_changing_it_measures_nothing(bench):
    for label, count in (("Buckets", 2), ("Bucket sort", 0)):
        listed = f'[algorithm1, algorithm2, greedy, {{name: "own:cover", label: {label}}}]'
        study(bench, algorithms=listed, bound="true")
        result = bench.run()
        assert f"{count} to measure" in result.stderr
    assert result.stdout.count("Seconds are medians") == 1 and "mine: summary" not in result.stdout
    for path in Path("figures/local").glob("mine-*.tex"):
        assert "Bucket sort" in path.read_text("utf-8") and "own:cover" not in path.read_text(
            "utf-8"
        )
    Path("paper.tex").write_text(
        r"\documentclass[twocolumn]{article}\usepackage{graphicx}\begin{document}"
        r"\input{figures/local/mine-comparison}\end{document}"
    )
    assert b"Overfull" not in compiled("paper.tex")


def test_two_algorithms_cannot_share_a_label(bench):
    bench.config(algorithms="[greedy, {name: algorithm1, label: greedy}]")
    assert "two different algorithms would be shown as greedy" in bench.run(expect=1).output


@pytest.mark.parametrize("options", ["{}", "{effort: [1, 2]}"])
def test_a_sweep_shows_a_label_whole_though_it_reads_like_an_option(bench, options):
    listed = f'[greedy, {{name: improved, label: "Search k=4", options: {options}}}]'
    bench.config("nodes: [40, 80]", algorithms=listed, repeats=1)
    bench.run()
    curves = swept.curves(Study(load_run(Path("results/local")), "mine"))
    assert [curve.method for curve in curves] == ["Search k=4"]


def test_negative_weights_draw_a_warning_as_a_files_do(bench):
    Path("own.py").write_text("def signed():\n    return [(0, 1, -2), (1, 2, 3), (2, 3, -1)]\n")
    study(bench, "signed", arguments="")
    assert "warning: signed: 2 negative weights go unused" in bench.run().stderr
