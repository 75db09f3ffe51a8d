"""What cannot be measured again stays, and nothing is measured only to be thrown away."""

from pathlib import Path

import pytest

from coverbench import machine
from coverbench.cases import case, datasets
from coverbench.graphs.dataset_files import Match
from coverbench.graphs.download import Copy
from coverbench.results import store
from coverbench.timing.kinds.built_in import BuiltIn

pytestmark = pytest.mark.slow

JOBS = pytest.mark.parametrize("jobs", ["1", "2"])


def with_memory(monkeypatch, size):
    monkeypatch.setattr(machine, "total_memory", lambda: size)
    monkeypatch.setattr(machine, "describe", machine.describe.__wrapped__)


@JOBS
def test_a_peer_that_has_gone(bench, monkeypatch, jobs):
    pytest.importorskip("networkit")
    bench.config(algorithms="[greedy, b-suitor]", repeats=1)
    bench.run("--jobs", 2)
    before, table = bench.rows(), Path("figures/local/mine-table.md").read_text("utf-8")
    monkeypatch.setattr(case, "version_of", lambda _: None)
    monkeypatch.setattr(BuiltIn, "problem", lambda self: "gone" if self.name == "b-suitor" else "")
    said = bench.run("--force", "--jobs", jobs).stderr
    assert "kept the saved rows of 2 graphs for the timer clock" in said
    assert "0 to measure" in said and "retire" not in said
    assert bench.rows() == before
    assert Path("figures/local/mine-table.md").read_text("utf-8") == table


@JOBS
def test_a_dataset_that_has_gone(bench, monkeypatch, jobs):
    Path("road.txt").write_text("0 1\n1 2\n2 3\n")
    bench.config("family: snap, name: road/PA", algorithms="greedy", repeats=1)
    with monkeypatch.context() as patch:
        patch.setattr(datasets, "_find", lambda _: Copy(Path("road.txt").resolve(), Match.CHECKSUM))
        bench.run("--jobs", 2)
    before = bench.rows()
    said = bench.run("--force", "--jobs", jobs, "--no-strict").stderr
    assert "because the dataset cannot be had" in said
    assert bench.rows() == before
    assert bench.column("status") == {"ok"}
    bench.run("--force", expect=1)


@JOBS
def test_a_graph_that_no_longer_fits(bench, monkeypatch, jobs):
    bench.config(algorithms="greedy", repeats=1)
    bench.run("--jobs", 2)
    before = bench.rows()
    with_memory(monkeypatch, 10**8)
    assert (
        "because the memory is too small" in bench.run("--force", "--jobs", jobs, expect=1).stderr
    )
    assert bench.rows() == before


def test_more_memory_spoils_no_row(bench, monkeypatch):
    bench.config("nodes: 40", algorithms="greedy", repeats=1)
    bench.run()
    [before] = bench.rows()
    with_memory(monkeypatch, 10**13)
    bench.config("nodes: [40, 80]", algorithms="greedy", repeats=1)
    assert "1 graphs are saved; 1 to measure" in bench.run().stderr
    assert bench.rows()[0] == before
    assert bench.column("machine") == {before["machine"]}


def test_memory_is_not_rounded_before_it_is_compared(bench, monkeypatch):
    bench.config()
    with_memory(monkeypatch, 400_000_000)
    bench.run("--dry-run")


@pytest.mark.parametrize("small", [store.SMALL, 0], ids=["directly", "through the journal"])
def test_replaced_rows_retire_with_the_users_columns_and_never_return(bench, monkeypatch, small):
    monkeypatch.setattr(store, "SMALL", small)
    bench.config(algorithms="algorithm1")
    bench.run()
    first = [row | {"remark": "mine"} for row in bench.rows()]
    bench.save(Path("results/local/mine.csv"), first)
    bench.run("--force")
    assert bench.rows("retired/mine") == [row | {"replaced": "yes"} for row in first]
    Path("results/local/mine.csv").unlink()
    assert "2 to measure" in bench.run().stderr


def test_a_measurement_does_not_give_way_to_an_older_one(bench):
    bench.config("nodes: 40", algorithms="algorithm1")
    seen = []
    for jobs in (2, 1, 2):
        assert "1 to measure" in bench.run("--jobs", jobs).stderr
        seen += [row["seconds"] for row in bench.rows()]
    assert [row["seconds"] for row in bench.rows("retired/mine")] == seen[:4]


def test_a_kill_loses_no_replaced_row_of_a_large_study(bench, monkeypatch):
    bench.config("nodes: 40", algorithms="algorithm1")
    bench.run()
    first = [row["seconds"] for row in bench.rows()]
    with monkeypatch.context() as patch:  # Only the journal gets the new measurement.
        patch.setattr(store, "SMALL", 0)
        patch.setattr(store.Store, "flush", lambda self: None)
        bench.run("--force")
    assert "0 to measure" in bench.run().stderr
    assert [row["seconds"] for row in bench.rows("retired/mine")] == first
    assert [row["seconds"] for row in bench.rows()] != first


@pytest.mark.parametrize("begins_with_a_rerun", [False, True])
def test_a_rerun_of_a_papers_config_lasts(bench, monkeypatch, begins_with_a_rerun):
    monkeypatch.setattr(machine, "default_jobs", lambda: 3)
    for name in ("er-c2", "er-c3"):
        bench.config("nodes: 40", name=name, algorithms="algorithm1", jobs="cores")
    both = ("run", "er-c2.yaml", "er-c3.yaml")
    if not begins_with_a_rerun:
        bench(*both, "--jobs", 2)
    bench("run", "er-c2.yaml", "--force")
    rerun = bench.rows("er-c2")
    bench(*both)
    assert bench.rows("er-c2") == rerun
    jobs = {row["jobs"] for row in rerun + bench.rows("er-c3")}
    assert jobs == {"3" if begins_with_a_rerun else "2"}


def test_a_study_keeps_the_jobs_that_it_had(bench):
    bench.config("nodes: 40", algorithms="algorithm1")
    bench.run("--jobs", 2)
    bench.config(algorithms="algorithm1")
    assert "1 graphs are saved; 1 to measure" in bench.run().stderr
    assert bench.column("jobs") == {"2"}


def test_max_edges_leaves_out_larger_graphs_and_keeps_their_rows(bench):
    bench.config("nodes: [40, 80]", algorithms="algorithm1", repeats=1)
    bench.run("--max-edges", 80)
    assert bench.column("edges") == {"80"}
    assert "1 graphs are saved; 1 to measure" in bench.run().stderr
    small, large = bench.rows()
    bench.run("--force", "--max-edges", "1e2")
    assert [row in bench.rows() for row in (small, large)] == [False, True]
    assert "the smallest has about 80 edges" in bench.run("--max-edges", 79, expect=1).output


def test_max_edges_builds_a_graph_of_unknown_size_unless_it_has_too_many_vertices(bench):
    graphs = "family: networkx, generator: complete_graph, arguments: {n: [40, 500, 1e9]}"
    bench.config(graphs, algorithms="greedy", repeats=1)
    bench.run("--max-edges", 1000)
    assert bench.column("edges") == {"780"}
    assert "the smallest has about 780" in bench.run("--max-edges", 600, expect=1).output


def test_a_brief_run_has_the_papers_smaller_graphs_and_the_controls(bench):
    _, *lines, _ = bench("reproduce", "--brief", "--dry-run").stdout.splitlines()
    assert len({line.partition(":")[0] for line in lines}) == 10  # The roads are all too large.
    assert max(int(line.split()[-5].replace(",", "")) for line in lines) < 1_100_000


def test_a_profile_of_one_graph(bench):
    bench.config("nodes: [40, 80]")
    assert "80 nodes, 160 edges" in bench("profile", "mine.yaml", "--only", "N=80").stdout
