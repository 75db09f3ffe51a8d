"""Drawing a run never costs the user a file, and leaves none of ours that is out of date."""

import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow


def theirs(folder, *names):
    Path(folder).mkdir(exist_ok=True)
    for name in names:
        Path(folder, name).write_text("the user's")


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_the_users_files_are_neither_deleted_nor_overwritten(bench):
    bench.config(repeats=1)
    bench.run()
    theirs("paper", "figure-01.pdf", "table-01.tex", "report.md")
    before = contents("paper")
    result = bench("figures", "results/local", "--out", "paper")
    assert (result.exit_code, contents("paper")) == (1, before)
    assert f"overwrite {Path('paper/report.md')}" in result.output
    Path("paper/report.md").unlink()
    for _ in range(2):
        assert bench("figures", "results/local", "--out", "paper").exit_code == 0
    assert [contents("paper")[name] for name in ("figure-01.pdf", "table-01.tex")] == [
        b"the user's"
    ] * 2


def test_a_run_in_the_current_folder_spares_its_figures_and_keeps_its_rows(bench):
    bench.config(repeats=1)
    theirs("figures", "report.html")
    assert "--out" in bench.run("--results", ".", expect=1).output
    assert contents("figures") == {"report.html": b"the user's"}
    assert Path("mine.csv").exists()


def test_a_changed_studys_old_figures_go(bench):
    bench.config(repeats=1)
    bench.run()
    theirs("figures/local", "figure-01.pdf")
    assert "mine-sweep.png" in contents("figures/local")
    bench.config("nodes: 40", repeats=1)
    bench.run()
    assert "mine-sweep.png" not in contents("figures/local")
    assert "figure-01.pdf" in contents("figures/local")


def test_no_run_is_drawn_into_a_run_or_over_another(bench):
    bench.config(repeats=1)
    bench.run()
    bench.config("nodes: 40", repeats=1)
    bench.run("--results", "results/second")
    assert bench("figures", "results/local", "--out", "results/drawn").exit_code == 0
    for out in ("results/second", "results/local", "results/drawn", "figures/local"):
        before = {path: path.read_bytes() for path in Path(out).rglob("*.*")}
        result = bench("figures", "results/second", "--out", out)
        assert (result.exit_code, "Draw elsewhere" in result.output) == (1, True)
        assert {path: path.read_bytes() for path in Path(out).rglob("*.*")} == before
    assert bench("figures").exit_code == 0


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")
@pytest.mark.parametrize("name", ["mine-table.md", "mine-sweep.png"])
@pytest.mark.renders
def test_a_link_in_place_of_one_of_our_files_is_not_followed(bench, name):
    bench.config(repeats=1, algorithms="greedy")
    bench.run()
    theirs("paper", "thesis")
    Path("figures/local", name).unlink()
    Path("figures/local", name).symlink_to(Path("paper/thesis").resolve())
    assert bench("figures").exit_code == 0
    assert contents("paper") == {"thesis": b"the user's"}
