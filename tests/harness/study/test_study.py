"""What a user's own study ends in."""

import csv
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from coverbench import config
from coverbench.output import chart
from coverbench.study.figures import parameters, scaling, shape
from coverbench.study.run import load_run
from coverbench.study.study import Study

pytestmark = pytest.mark.slow

NEWER = ("argument_", "option_", "kind", "method")  # columns
PAIR = "[algorithm1, algorithm2]"


def drawn(charts):
    """The one figure, with its panels."""
    [one] = charts
    figure = chart.Figure()
    one.draw(figure)
    return figure


def sweep():
    return Study(load_run(Path("results/local")), "mine")


def lines_of(axes):
    """For each label, the x and the y of its points."""
    return {bars.get_label(): list(map(list, bars.lines[0].get_data())) for bars in axes.containers}


def table_rows():
    with Path("figures/local/mine-table.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.renders
def test_the_parameters_give_the_axis_the_lines_and_the_panels(bench):
    graphs = "family: watts-strogatz, rewire: [0, 0.5, 1], nodes: [30, 60], degree: [4, 6]"
    bench.config(graphs + ", samples: 2", algorithms=PAIR, repeats=1)
    assert "mine-sweep.png" in bench.run().stdout
    rows = bench.rows()
    for row in rows:  # Known times: the two samples of a setting lie either side of its value.
        ratio = 1 + float(row["rewire"]) + int(row["degree"]) + (int(row["sample"]) - 1.5)
        row["seconds"] = ratio if row["algorithm"] == "algorithm2" else 1
    bench.save(Path("results/local/mine.csv"), rows)
    small, large = drawn(parameters.charts(sweep())).axes
    assert small.get_xlabel() == "rewire"
    assert [axes.get_title().splitlines()[1] for axes in (small, large)] == [
        "nodes = 30",
        "nodes = 60",
    ]
    assert lines_of(large) == {
        "degree = 4": [[0, 0.5, 1], [5, 5.5, 6]],
        "degree = 6": [[0, 0.5, 1], [7, 7.5, 8]],
    }
    times = drawn([scaling.own_chart(sweep())]).axes[0]
    assert {bars.lines[0].get_linestyle() for bars in times.containers} == {"-"}
    assert len(times.containers) == 2 * 6
    labels = [axes.get_xlabel() for axes in drawn(shape.charts(sweep())).axes]
    assert labels == ["Average degree", "Skew", "Excess kurtosis"]


@pytest.mark.parametrize("is_from_the_last_release", [False, True])
def test_arguments_and_options_are_parameters(bench, is_from_the_last_release):
    bench.config(
        "family: networkx, generator: barabasi_albert_graph, arguments: {n: 60, m: [2, 3]}",
        algorithms="[greedy, {name: improved, options: {effort: [0.5, 1]}}]",
        repeats=1,
    )
    bench.run()
    if is_from_the_last_release:
        rows = [{k: v for k, v in row.items() if not k.startswith(NEWER)} for row in bench.rows()]
        bench.save(Path("results/local/mine.csv"), rows)
        plans = json.loads(Path("results/local/run.json").read_text())
        del plans["configs"]["mine"]["swept_keys"]
        Path("results/local/run.json").write_text(json.dumps(plans))
    time, weight = drawn(parameters.charts(sweep())).axes
    assert (time.get_xlabel(), time.get_ylabel()) == ("effort", "Time / greedy")
    of = {row["algorithm"]: float(row["weight"]) for row in bench.rows() if "m=3" in row["graph"]}
    gain = of["improved effort=1"] / of["greedy"] - 1
    assert lines_of(weight)["m = 3"][1][1] == pytest.approx(gain)


def test_nothing_is_drawn_against_what_does_not_vary(bench):
    bench.config("nodes: 40", algorithms=PAIR, repeats=1)
    bench.run()
    assert not [*Path().glob("figures/local/mine-sweep*"), *Path().glob("figures/local/*-degrees*")]


def test_each_timer_has_its_baseline_and_the_csv_has_the_numbers(bench):
    replicas = ", ".join(f"{{name: algorithm{n}-replica, timers: line_profiler}}" for n in (1, 2))
    bench.config("nodes: 40", algorithms=f"[{replicas}, algorithm1, algorithm2]", repeats=1)
    bench.run()
    table = Path("figures/local/mine-table.md").read_text("utf-8")
    assert "algorithm1-replica for line_profiler and algorithm1 for clock" in table
    seconds = {row["algorithm"]: float(row["seconds"]) for row in bench.rows()}
    ratios = {row["algorithm"]: row["time_ratio"] for row in table_rows()}
    for suffix in ("", "-replica"):
        expected = seconds[f"algorithm2{suffix}"] / seconds[f"algorithm1{suffix}"]
        assert float(ratios[f"algorithm2{suffix}"]) == pytest.approx(expected, rel=1e-5)


def test_elapsed_time_over_processor_time_is_said_where_it_is_shown(bench):
    bench.config(repeats=1)
    bench.run()
    rows = bench.rows()
    for row in rows:
        row["pairing"] = "alternating" if row["algorithm"] == "greedy" else "simultaneous"
    bench.save(Path("results/local/mine.csv"), rows)
    bench("figures")
    for name in ("mine-table.md", "mine-summary.md"):
        assert "For greedy, the ratio" in Path("figures/local", name).read_text("utf-8")
    titles = [axes.get_title() for axes in drawn(parameters.charts(sweep())).axes]
    assert ["elapsed" in title for title in titles] == [False, True]
    kinds = {row["algorithm"]: row["seconds_kind"] for row in table_rows()}
    assert kinds == {"algorithm1": "processor", "algorithm2": "processor", "greedy": "elapsed"}


@pytest.mark.renders
def test_a_pdf_has_no_title_and_no_type_3_font(bench):
    bench.config(algorithms=PAIR, repeats=1, title="Zebra")
    bench.run()
    pdf = Path("figures/local/mine-sweep.pdf")
    assert b"/Type3" not in pdf.read_bytes()
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed, so the PDF's text was not read")
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True).stdout
    assert b"algorithm2" in text
    assert b"Zebra" not in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_tables_fit_a_portrait_article(bench):
    name = "A_very_LONG_name_" * 8
    Path(f"{name}.txt").write_text("1 2\n2 3\n")
    bench.config(
        f"family: file, path: {name}.txt}}, {{family: erdos-renyi, nodes: 30, c: 2, samples: 8",
        algorithms="[algorithm1, algorithm2-literal, {name: greedy, options: {threads: [1, 2]}}, "
        "{name: improved, options: {effort: 0.125, threads: 1, time_limit: 100000}}]",
        timers="[clock, line_profiler]",
        bound="true",
        repeats=5,
    )
    bench.run()
    tables = list(Path("figures/local").glob("mine-*.tex"))
    inputs = "".join(rf"\input{{{path.as_posix()}}}" for path in tables)
    article = r"\documentclass{article}\usepackage{graphicx}"
    article += rf"\begin{{document}}{inputs}\end{{document}}"
    Path("paper.tex").write_text(article)
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex"]
    subprocess.run(command, check=True, capture_output=True)
    assert len(tables) == 4
    assert re.findall("Overfull.*|Float too large.*", Path("paper.log").read_text("latin-1")) == []


def test_a_copy_of_a_shipped_config_is_told_what_it_replaces(bench):
    bench.config(name="er-c2")
    said = bench("run", "er-c2.yaml", "--dry-run").stderr
    assert "loses Table 4" in said
    assert "another name to keep both" in said
    shutil.copy(config.shipped()["er-c2"], "er-c2.yaml")
    assert bench("run", "er-c2.yaml", "--dry-run").stderr == ""


@pytest.mark.parametrize("name", ["skew", "speed", "removal"])
def test_a_study_with_the_name_of_a_further_config_is_no_reproduction(bench, name):
    bench.config(name=name, repeats=1)
    bench("run", f"{name}.yaml", "--jobs", 2)
    assert {row["jobs"] for row in bench.rows(name)} == {"2"}
    assert Path("figures/local/report.md").read_text("utf-8").startswith("# Path cover benchmark")
    assert {path.name.partition("-")[0] for path in Path("figures/local").glob("*.png")} == {name}
    assert not Path("figures/local/claims.csv").exists()
