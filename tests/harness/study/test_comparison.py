"""The table and the figure that a paper prints, and figures that have to cut."""

import csv
from pathlib import Path

from matplotlib.figure import Figure

from coverbench.output import chart
from coverbench.study.figures import profiles, weight_and_time
from coverbench.study.run import load_run
from coverbench.study.study import Study

RING = {"graph": "ring", "family": "watts-strogatz", "nodes": 131072, "degree": 4, "rewire": 0}
BLANK = {"edges": 9, "avg_degree": 2, "skew": "", "kurtosis": "", "paths": 1, "status": "ok"}
BLANK |= {"timer": "clock", "repeat": 1, "weights": "1..10", "scale": "full", "weight": 50}
BLANK |= {"nodes": 9, "family": "file", "degree": "", "rewire": "", "upper_bound": ""}


def draw(bench, rows):
    Path("run").mkdir()
    bench.save(Path("run/mine.csv"), [BLANK | row for row in rows])
    result = bench("figures", "run")
    assert result.exit_code == 0, result.output
    return Study(load_run(Path("run")), "mine")


def text(name):
    return Path("run/figures", name).read_text("utf-8")


def test_a_row_for_each_graph(bench):
    rows = [
        RING | {"algorithm": "algorithm1", "seconds": 2},
        RING | {"algorithm": "mine", "seconds": 1},
        {"graph": "g", "algorithm": "algorithm1", "seconds": 1},
        {"graph": "g", "algorithm": "mine", "seconds": 3, "weight": 60},
    ]
    draw(bench, rows)
    table = text("mine-comparison.md")
    assert "| ring | 9 | 2.00 |  | **1.00** | 0.50 |  | 0.99 |" in table
    assert "| g | 9 | **1.00** | 50 | 3.00 | 3.00 | 60 |  |" in table
    assert "time by the clock" in table and "taken under a profiler" in table
    assert text("mine-comparison.tex").count(r"\begin{table}") == 1
    ring, _ = csv.DictReader(text("mine-comparison.csv").splitlines())
    assert (ring["ratio mine"], ring["paper_ratio"]) == ("0.5", "0.99")
    assert Path("run/figures/mine-comparison.png").exists()
    assert not Path("run/figures/mine-sweep.png").exists()
    assert not Path("run/figures/mine-profile.png").exists()  # It needs a third graph.


def legend_of(one, monkeypatch):
    saved = []
    monkeypatch.setattr(Figure, "savefig", lambda f, path, **_: (saved.append(f), path.touch()))
    chart.save(one, Path())
    [legend] = saved[0].legends
    assert legend.get_window_extent().width <= saved[0].bbox.width
    return legend


def test_forty_variants_give_the_best_ten_by_the_options_that_differ(bench, monkeypatch):
    names = {n: f"improved effort={n} threads=1 time_limit=100" for n in range(40)}
    rows = [
        {"graph": g, "algorithm": a, "seconds": 1, "weight": 1 + n}
        for n, a in names.items()
        for g in "fgh"
    ]
    [profile] = profiles.charts(draw(bench, rows))
    legend = legend_of(profile, monkeypatch)
    labels = [each.get_text() for each in legend.get_texts()]
    assert labels == [f"improved effort={n}" for n in range(30, 40)]
    assert "the best 10 of 40 algorithms" in legend.get_title().get_text()


def test_a_graph_without_a_bound_keeps_its_weights_and_a_cut_is_said(bench, monkeypatch):
    rows = [
        {"graph": f"g{n}", "algorithm": name, "seconds": 1, "upper_bound": "" if n else 100}
        for n in range(70)
        for name in ("greedy", "improved")
    ]
    one = weight_and_time.own_chart(draw(bench, rows))
    legend = legend_of(one, monkeypatch)
    assert "the first 60 of 70 graphs" in legend.get_title().get_text()
    assert len(legend.figure.axes[0].lines) == 2 * 60
    assert "not measured" not in text("mine-shares.md")
    assert "| g69 | 9 | heaviest found | 50 | 1.0000 |" in text("mine-shares.md")
