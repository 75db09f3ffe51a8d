"""Ranges, lists of weights, and the keys of the file family."""

import re
import tracemalloc
from pathlib import Path

import pytest

RING = "family: watts-strogatz, nodes: 64, degree: 4"
TRIANGLE = "a,b,km,minutes\nx,y,1,30\ny,z,2,20\nz,x,4,10\n"


def listed(bench, graphs, **settings):
    """The names of the graphs that the config asks for."""
    bench.config(graphs, **settings)
    lines = bench.run("--dry-run").stdout.splitlines()
    return [re.split(r"\s\s+", line)[0].removeprefix("mine: ") for line in lines[1:-1]]


def refusal(bench, graphs, **settings):
    bench.config(graphs, **settings)
    output = bench.run("--dry-run", expect=1).output
    assert output.startswith("error: mine.yaml: line ")
    return output


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("{from: 0.1, to: 0.4, step: 0.1}", ["0.1", "0.2", "0.3", "0.4"]),
        ("{from: 0.1, to: 0.45, step: 0.2}", ["0.1", "0.3"]),
        ("{From: 1, To: 0.25, Factor: 0.5}", ["1", "0.5", "0.25"]),
        ("{from: 0.3, to: 0.1, step: -0.1}", ["0.3", "0.2", "0.1"]),
        ("[0.7, {from: 1e-3, to: 0.1, factor: 10}]", ["0.7", "0.001", "0.01", "0.1"]),
        ("{from: 0.5, to: 0.5, step: 1}", ["0.5"]),
    ],
)
def test_a_range_is_its_list(bench, written, values):
    names = listed(bench, f"{RING}, rewire: {written}")
    assert names == [f"watts-strogatz N=64 k=4 rewire={value}" for value in values]


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("{from: 0, to: 1, step: 1e-300}", "over 10,000 values"),
        ("{from: 0, to: 1, step: 0}", "never reaches 1"),
        ("{from: 1, to: 0, step: 0.1}", "never reaches 0"),
        ("{from: 0, to: 1, factor: 2}", "above 0"),
        ("{from: 0, to: 1}", "a step or a factor"),
        ("{from: 0.1, to: 1, step: 1, factor: 2}", "a step or a factor"),
        ("{from: 0, to: 1, steps: 0.1}", "Did you mean 'step'"),
        ("{from: 0, to: many, step: 1}", "expected a number"),
        ("{from: 0, to: 2, step: 1}", "less than or equal to 1"),
    ],
)
def test_a_bad_range(bench, written, cause):
    assert cause in refusal(bench, f"{RING}, rewire: {written}")


def test_ranges_in_arguments_and_options_but_not_in_a_users_own(bench):
    Path("own.py").write_text(
        "def cover(graph, span):\n"
        "    assert span == {'from': 1, 'to': 2, 'step': 1}\n"
        "    return [[v] for v in range(graph.num_nodes)]\n"
    )
    span = "{from: 1, to: 2, step: 1}"
    bench.config(
        "family: networkx, generator: gnp_random_graph, "
        "arguments: {n: 20, p: {from: 0.2, to: 0.3, step: 0.1}}",
        algorithms=f"[{{name: greedy, options: {{threads: {span}}}}}, "
        f"{{name: own.py, options: {{span: {span}}}}}]",
        repeats=1,
    )
    bench.run()
    assert bench.column("argument_p") == {"0.2", "0.3"}
    assert bench.column("argument_n") == {"20"}
    assert {"greedy threads=1", "greedy threads=2"} < bench.column("algorithm")
    assert len(bench.column("algorithm")) == 3


@pytest.mark.parametrize(
    "weights",
    ["[{high: 2}, {high: 20}]", "{high: [2, 20]}", "{high: {from: 2, to: 20, factor: 10}}"],
)
def test_weights_sweep(bench, weights):
    names = listed(bench, RING, weights=weights)
    assert names == ["watts-strogatz N=64 k=4 w=1..2", "watts-strogatz N=64 k=4 w=1..20"]


def test_a_files_columns_can_be_chosen(bench):
    Path("links.csv").write_text(TRIANGLE)
    for options, weight in [("weight: km", "6"), ("source: 1, target: b, weight: minutes", "50")]:
        bench.config(f"family: file, path: links.csv, {options}", algorithms="greedy", repeats=1)
        bench.run()
        assert bench.column("weight") == {weight}


def test_the_configs_weights_apply_only_if_the_files_are_dropped(bench):
    Path("links.csv").write_text(TRIANGLE)
    item = "family: file, path: links.csv, weights: {low: 7, high: 7}"
    bench.config(f"{item}, weight: km", algorithms="greedy", repeats=1)
    assert "links.csv has weights of its own" in bench.run().stderr
    bench.config(f"{item}, weight: null", algorithms="greedy", repeats=1)
    assert "of its own" not in bench.run().stderr
    assert bench.column("weight") == {"14"}


def test_advice_about_a_file_is_in_a_configs_words(bench):
    Path("links.csv").write_text("from,to,km,hours\na,b,1,2\n")
    bench.config("family: file, path: links.csv")
    output = bench("run", "mine.yaml", "--dry-run").output
    assert "weight: null" in output
    assert "--" not in output


@pytest.mark.slow
def test_a_warning_about_a_file_is_shown_once(bench):
    Path("signed.csv").write_text("source,target,weight\na,b,-1\nb,c,2\n")
    bench.config("family: file, path: signed.csv", algorithms="[greedy, improved]", bound="true")
    assert bench.start().wait() == 0
    assert Path("log").read_text().count("negative") == 1


@pytest.mark.parametrize(
    ("path", "found"),
    [
        ("in", ["a.txt", "b[1].txt", "c.csv"]),
        ("in/*.txt", ["a.txt", "b[1].txt"]),
        ("**/c.*", ["c.csv"]),
        ("in/b[1].txt", ["b[1].txt"]),
    ],
)
def test_a_path_may_be_a_folder_or_a_wildcard(bench, path, found):
    Path("in/deeper").mkdir(parents=True)
    for name in ("a.txt", "b[1].txt", "c.csv", ".hidden.txt"):
        Path("in", name).write_text("1 2\n2 3\n")
    assert listed(bench, f'family: file, path: "{path}"') == found


BLOCKS = "family: networkx, generator: stochastic_block_model, arguments: "


@pytest.mark.parametrize(
    ("graphs", "advice"),
    [
        ('family: file, path: "*.mtx"', "no file matches"),
        (BLOCKS + "{sizes: [50, 50], p: [[[1, 0], [0, 1]]]}", "sizes: [[50, 50]]"),
        (BLOCKS + "{sizes: [[50, 50]], p: [[1, 0], [0, 1]]}", "p: [[[1, 0], [0, 1]]]"),
        (
            "family: Barabási–Albert",
            "generator: barabasi_albert_graph, arguments: {n: ..., m: ...}",
        ),
    ],
)
def test_a_slip_is_told_what_to_write(bench, graphs, advice):
    assert advice in refusal(bench, graphs)


def test_a_variable_without_its_space_is_warned_of(bench):
    bench.config(algorithms='[{name: own, command: [echo, "{graph}"], env: {A:4}}]')
    assert "line 5, algorithms[0].env: this sets an empty variable named 'A:4'" in (
        bench.run("--dry-run").stderr
    )


@pytest.mark.slow
def test_a_file_in_a_code_page_with_arrows_is_measured_as_undirected(bench):
    Path("old.txt").write_bytes("Łódź -> c\nb -> c\n".encode("cp1250"))
    bench.config("family: file, path: old.txt", algorithms="algorithm1")
    assert "with encoding, such" in bench.run(expect=1).output
    bench.config("family: file, path: old.txt, encoding: cp1250", algorithms="algorithm1")
    bench.run()
    assert bench.column("paths") == {"1"}


@pytest.mark.slow
def test_items_that_differ_in_any_key_are_two_graphs(bench):
    model = "family: configuration-model, nodes: 200, degrees:"
    items = [f"{model} {{4: 1, 8: 1}}", f"{model} {{2: 1, 10: 1}}", f"{model} {{2: 1, 10: 1}}"]
    items += [f"family: complete, nodes: 5, repeats: {repeats}" for repeats in (1, 2)]
    bench.config("}, {".join(items), algorithms="greedy", repeats=1)
    bench.run()
    assert bench.column("graph") == {
        "configuration-model N=200 mean=6 degrees=4:1,8:1",
        "configuration-model N=200 mean=6 degrees=2:1,10:1",
        "complete N=5 repeats=1",
        "complete N=5 repeats=2",
    }
    assert bench.column("argument_degrees") == {"4:1,8:1", "2:1,10:1", ""}
    assert len(bench.column("kurtosis") - {""}) == 2


@pytest.mark.parametrize("name", [r'"a\rb"', r'"a\0"'])
def test_a_name_that_a_csv_cannot_hold_is_refused(bench, name):
    Path("g.txt").write_text("1 2\n")
    assert "cannot save" in refusal(bench, f"family: file, path: g.txt, name: {name}")
    assert "cannot save" in refusal(bench, RING, algorithms=f"[{{name: {name}, command: echo}}]")


@pytest.mark.parametrize(
    "written",
    ["{from: 0, to: 1, step: 1e-1000003}", "{from: 1e-999999, to: 1e-999000, factor: 10}"],
)
def test_a_range_of_tiny_numbers_takes_little_memory(bench, written):
    bench.config(RING)
    bench.run("--dry-run")  # for its imports
    bench.config(f"{RING}, rewire: {written}")
    tracemalloc.start()
    bench("run", "mine.yaml", "--dry-run")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50e6
