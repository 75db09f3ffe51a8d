"""From saved CSVs to tables, figures and pages."""

import csv
import json
import math
import re
import shutil
from itertools import combinations
from pathlib import Path
from statistics import fmean

import networkx
import pytest
from pandas import read_csv
from saved_runs import REFERENCE, compiled, copy_reference

from coverbench.names import TIMERS
from coverbench.paper import configs, repeatable
from coverbench.study.run import load_run

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).parents[2] / "released/version-1"
FRONT_PAGE = ("answer", "ratio-by-degree", "claims", "table-1")


@pytest.mark.renders
def test_the_reference_run_gives_the_whole_report_and_the_committed_tables(bench):
    assert bench("figures", REFERENCE, "--out", "out").exit_code == 0
    pages = {path.stem: path.read_text("utf-8") for path in Path("out").glob("*.html")}
    assert len(re.findall(r">Table \d+\. ", pages["report"])) == 12
    assert set(pages) == {"report", "report-appendix", "report-speed", "report-quality"}
    places = [pages["report"].index(f'id="{name}"') for name in FRONT_PAGE]
    assert places == sorted(places)
    before_table_1 = pages["report"][pages["report"].index("<body") : places[-1]]
    assert len(re.sub(r"(?s)<table.*?</table>|<[^>]*>", " ", before_table_1).split()) <= 450
    for anchor in re.findall(r'href="#([^"]+)', pages["report-appendix"]):
        assert f'id="{anchor}"' in pages["report-appendix"]
    assert pages["report-appendix"].count('id="claim-') == 12
    assert "stable in the range of 0.5 to" in pages["report-appendix"]
    assert "does not come from skipping more edges" in pages["report-appendix"]
    assert pages["report"].count('<img src="figure-') == 11
    assert "Figure 21: not measured." in pages["report"]
    assert pages["report-appendix"].count('<img src="figure-') == 10
    links = re.findall(r'(?:src|href)="(?!data:)([^#"]+)', "".join(pages.values()))
    assert [link for link in links if not Path("out", link).exists()] == []
    front = Path("out/report.md").read_text("utf-8")
    columns = "Group | Nodes | Edges | Degree | Skew | Kurt. | Alg. 1 (s) | Alg. 2 (s) | Ratio"
    assert f"| {columns} | Paper | Clock |" in front
    assert Path("out/table-10.md").read_text("utf-8").split("\n\n")[1] in front
    for committed in (REFERENCE.parents[1] / "figures/reference").glob("table-*"):
        assert Path("out", committed.name).read_bytes() == committed.read_bytes()
    check_the_answer_against_graphs_csv()
    check_that_tables_fit_a_portrait_page()


def check_the_answer_against_graphs_csv():
    with Path("out/graphs.csv").open(encoding="utf-8") as file:
        graphs = list(csv.DictReader(file))
    assert len(graphs) == 80
    for family in ("Watts–Strogatz rings", "Erdős–Rényi graphs", "GEMSEC social networks"):
        rows = [row for row in graphs if row["family"] == family]
        _, printed, profiled, _, lines, clocked = cells_after("out/answer.md", family)
        assert printed == f"{fmean(float(row['paper_ratio']) for row in rows):.2f}"
        assert lines == f"{fmean(float(row['lines_ratio']) for row in rows):.2f}"
        timers = {"ratio": "Under line_profiler", "clock_ratio": "By the clock"}
        for (column, timer), shown in zip(timers.items(), (profiled, clocked), strict=True):
            of_runs = cells_after("out/side-by-side.md", f"Ratio on {family} | {timer}")
            ratios = [float(cell) for cell in of_runs]
            assert len(ratios) == 3
            # graphs.csv is of the first run. The margins are those of rounding.
            assert ratios[0] == pytest.approx(fmean(float(row[column]) for row in rows), abs=6e-4)
            ends = [float(end) for end in shown.split(" to ")]
            assert [ends[0], ends[-1]] == pytest.approx([min(ratios), max(ratios)], abs=6e-3)


def cells_after(table, first_cells):
    """The rest of the one row of a Markdown table that starts with these cells."""
    pattern = rf"^\| {re.escape(first_cells)} \| (.*) \|$"
    [rest] = re.findall(pattern, Path(table).read_text("utf-8"), re.MULTILINE)
    return rest.split(" | ")


def check_that_tables_fit_a_portrait_page():
    tables = "".join(path.read_text("utf-8") for path in Path("out").glob("table-??.tex"))
    Path("plain.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{graphicx}}\begin{{document}}{tables}\end{{document}}"
    )
    for document in ("out/tables.tex", "plain.tex"):
        assert b"Overfull" not in compiled(document)


def verdicts():
    with Path("run/figures/claims.csv").open(encoding="utf-8") as file:
        return {int(row["claim"]): row["verdict"] for row in csv.DictReader(file)}


def drawn(bench, page="report"):
    assert bench("figures", "run").stdout == f"run: {Path('run/figures/report.html')}\n"
    return Path(f"run/figures/{page}.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("replica", "lean", "said", "verdict"),
    [
        (0.55, 0.65, ["on 18 of 18", "0.03 lower", "better for", "it saves 35%"], "holds"),
        (1.2, 1.1, ["on 0 of 18", "0.62 higher", "worse for", "is 10% slower"], "contradicted"),
        (0.583, 1.002, ["within 0.01 of the paper's", "it takes the same time"], "holds"),
    ],
)
def test_the_opening_answer_follows_the_data(bench, replica, lean, said, verdict):
    seconds = {"algorithm2-replica": replica, "algorithm2": lean, "control-extra": 1.25}
    copy_reference(
        bench,
        [*configs.RANDOM, "controls"],
        lambda row: {"seconds": seconds.get(row["algorithm"], 1)},
    )
    opening = drawn(bench).partition("A path cover splits")[0]
    assert [words for words in said if words not in opening] == []
    assert "the social networks, the road networks and 30 more of the paper's 80" in opening
    cells = cells_after("run/figures/answer.md", "Erdős–Rényi graphs")
    del cells[4]  # The lines are the reference's.
    assert cells == [
        "18 of 18",
        "0.58",
        f"{replica:.2f}",
        f"{replica - 0.584:+z.2f} ±0.01",
        f"{lean:.2f}",
    ]
    assert (len(verdicts()), verdicts()[7]) == (12, verdict)


@pytest.mark.parametrize(
    ("change", "sentence"),
    [
        ({}, "covers and counts of lines are the reference's, on 3 of 3 shared graphs"),
        ({"lines": 7}, "on 0 of 3 shared graphs, and a count of lines on 1."),
        ({"cover": "x0"}, "on 1 of 3 shared graphs, and a count of lines on 0."),
        ({"seed": 1, "cover": "x0"}, "are the reference's, on 2 of 2 shared graphs"),
    ],
)
def test_a_run_says_whether_it_repeats_the_references_counts(bench, change, sentence):
    copy_reference(bench, ["gemsec-deezer"], lambda row: change if "RO" in row["graph"] else {})
    assert sentence in drawn(bench)


def test_the_shipped_counts_are_those_of_the_reference_run():
    shipped = read_csv(repeatable.SHIPPED, dtype=str)
    assert (
        shipped.to_numpy().tolist() == repeatable.numbers(load_run(REFERENCE)).to_numpy().tolist()
    )


def test_a_study_has_its_own_page_and_its_own_notes(bench):
    Path("results").mkdir()
    copy_reference(bench, ["gemsec-deezer"], lambda row: {})
    Path("run").rename("results/local")
    bench.config(title="My study", repeats=1)  # One repeat cannot draw the note on noise.
    result = bench.run()
    assert "Configs not run" in Path("figures/local/report-appendix.md").read_text("utf-8")
    assert "note:" not in result.stderr
    assert f"Report: {Path('figures/local/mine-report.html')}" in result.stdout
    front = Path("figures/local/report.md").read_text("utf-8")
    assert "[My study](mine-report.md)" in front and "mine-comparison" not in front
    assert "mine-comparison" in Path("figures/local/mine-report.md").read_text("utf-8")


def test_where_they_took_turns_the_answer_says_so(bench):
    copy_reference(bench, configs.SOCIAL, lambda row: {"pairing": "alternating"})
    report = drawn(bench)
    assert "the two algorithms took turns" in report
    assert "The controls, which check the timing, were not run" in report
    assert verdicts()[11] == "holds"


@pytest.mark.parametrize(
    ("ratios", "said"),
    [
        (
            (0.9, 0.7, 0.65),
            ["Among our timers, the longer a line takes, the nearer", "The timer moves the"],
        ),
        ((0.72, 0.7, 0.8), ["does not follow the time that a line takes", "The code moves the"]),
    ],
)
def test_the_findings_on_timers_follow_the_data(bench, ratios, said):
    """A line is cheapest by the clock and dearest under the old tools. The lean pair has 0.92."""
    seconds = {"algorithm2": 0.92, "control-extra": 1.25}
    copy_reference(
        bench, ["er-c2", "controls"], lambda row: {"seconds": seconds.get(row["algorithm"], 1)}
    )
    with Path("run/er-c2.csv").open(encoding="utf-8", newline="") as file:
        profiled = [row for row in csv.DictReader(file) if row["timer"] == "line_profiler"]
    rows = [
        row | {"timer": timer, "seconds": price * (ratio if "2" in row["algorithm"] else 1)}
        for row in profiled
        for timer, price, ratio in zip(TIMERS, (1, 2, 4), ratios, strict=True)
    ]
    bench.save(Path("run/tools-2020.csv"), rows)
    printed = drawn(bench, "report-appendix")
    assert [words for words in said if words not in printed] == []
    assert f"ratio is 0.70 under line_profiler and {ratios[0]:.2f} by the clock" in printed


def test_the_stand_in_fills_no_row_of_table_12_and_decides_no_claim(bench):
    copy_reference(bench, ["road-networks", "road-like", "controls"], lambda row: {})
    report = drawn(bench)
    assert "### A stand-in for the road" in drawn(bench, "report-appendix")
    assert "| CA |  |  |  |  |  |  |  | not measured | 1.00 |" in report
    assert verdicts()[12] == "not measured"


def test_an_edited_config_is_not_titled_as_the_papers_table(bench):
    bench.config("family: erdos-renyi, nodes: [50, 100], c: 4", name="er-c2")
    printed = bench("run", "er-c2.yaml").stdout
    assert "N=100" in printed and "Table 4" not in printed
    assert not list(Path("figures/local").glob("table-*"))


def test_a_partial_run_says_what_is_missing(bench):
    Path("run").mkdir()
    lines = (REFERENCE / "er-c2.csv").read_text("utf-8").splitlines(True)
    Path("run/er-c2.csv").write_text("".join(line for line in lines if "628322" not in line))
    assert "Missing tables: 1, 2, 3, 5, 6" in bench("figures", "run").stderr
    rows = Path("run/figures/table-04.md").read_text("utf-8")
    assert re.search(r"628,322 .* not measured \| 0.58 ", rows)
    assert ",46.78,27.09,0.58,not measured," in Path("run/figures/table-04.csv").read_text("utf-8")
    assert (verdicts()[7], verdicts()[4]) == ("holds", "not measured")
    assert "Table 1, Figure 11: not measured." in Path("run/figures/report.md").read_text("utf-8")


def test_results_and_a_config_of_version_1_still_open(bench):
    assert bench("figures", RELEASED, "--out", "out").exit_code == 0
    table = Path("out/table-04.md").read_text("utf-8")
    assert "the lean pair under line_profiler" in table
    assert "replica" not in table
    assert "| Algorithm 2 | clock | 6 | 0." in Path("out/er-c2-summary.md").read_text("utf-8")
    assert "| 23.9 | 17.6 | 0.73 " in table
    assert "| 0.68 |" in table
    with Path("out/table-04.csv").open(encoding="utf-8") as file:
        *_, last = csv.DictReader(file)
    columns = ("clock_algorithm1_seconds", "clock_algorithm2_seconds", "clock_ratio")
    assert [float(last[key]) for key in columns] == pytest.approx([10.7, 7.29, 0.68], rel=0.01)
    planned = bench("run", RELEASED / "er-c2.yaml", "--dry-run")
    assert planned.exit_code == 0
    assert "N=628322" in planned.output


def test_a_rerun_of_a_papers_config_stands_beside_the_paper_and_the_reference(bench):
    shutil.copytree(REFERENCE, "results/reference")
    printed = bench("run", "er-c2", "--only", "N=25806").stdout
    assert all(band in printed for band in ("Table 4.", "Paper", "replica", "reference"))
    assert max(map(len, printed.splitlines())) <= 100
    assert printed.index("Report:") < printed.index("Table 4.")
    assert f"Figure: {Path('figures/local/figure-15.png')}" in printed


def test_the_illustrations_fit_the_papers_descriptions():
    from coverbench.paper.figures import illustrations as drawn
    from pathcover import path_cover

    near_miss = drawn.NEAR_MISS.graph()
    best, greedy = (path_cover(near_miss, method) for method in ("exact", "algorithm1"))
    assert (best.weight, greedy.weight) == (51, 50)
    assert "".join(best.paths[0]) in ("abefgdch", "hcdgfeba")
    assert "".join(max(greedy.paths, key=len)) in ("gfeabcd", "dcbaefg")
    assert path_cover(drawn.FORK.graph(), "exact", weight=None).num_paths == 2
    three = path_cover(drawn.THREE_PATHS.graph())
    assert (len(three.order), three.num_paths) == (14, 3)


def test_the_counterexample_refutes_the_step_in_the_papers_proof():
    from coverbench.paper.figures.illustrations import FALSE_STEP
    from pathcover import path_cover

    weights = {frozenset(edge[:2]): int(edge[2:]) for edge in FALSE_STEP.edges.split()}

    def is_cover(edges):
        graph = networkx.Graph(map(tuple, edges))
        return networkx.is_forest(graph) and max(dict(graph.degree).values()) <= 2

    covers = filter(is_cover, (c for n in range(1, 7) for c in combinations(weights, n)))
    best, second, *_ = sorted(covers, key=lambda edges: -sum(map(weights.get, edges)))
    assert sum(map(weights.get, best)) == 30 > sum(map(weights.get, second))
    greedy = path_cover(FALSE_STEP.graph(), "algorithm1")
    assert (greedy.weight, "".join(max(greedy.paths, key=len))) in ((24, "yuxvz"), (24, "zvxuy"))
    taken = set(map(frozenset, greedy.edges))
    assert frozenset("uv") in set(best) - taken
    at_ends = [[weights[edge] for edge in taken if end in edge] for end in "uv"]
    assert [(len(each), fmean(each)) for each in at_ends] == [(2, 6), (2, 6)]
    assert weights[frozenset("uv")] == 9


def test_a_quick_run_gives_an_indication_and_no_verdict_on_time(bench):
    result = bench("reproduce", "--quick")
    assert result.exit_code == 0, result.output
    assert len({row["nodes"] for row in bench.rows("ws-degree8", "quick")}) == 6
    measured = [row for row in bench.rows("controls", "quick") if row["status"] == "ok"]
    sizes = {(row["timer"], row["nodes"]) for row in measured}
    assert sizes == {("clock", "25806"), ("line_profiler", "3225")}
    tables = [path.read_text("utf-8") for path in Path("figures/quick").glob("table-*.md")]
    assert len(tables) == 12
    assert all("(scaled down)" in text and "Paper" not in text for text in tables)
    printed = " ".join(result.stdout.split())
    assert "scaled down, so there is no verdict on time. An indication" in printed
    assert len(result.stdout.splitlines()) <= 24
    assert "not measured" not in printed


def test_seconds_are_calibrated_where_graphs_are_compared(bench):
    """The true time is M log M, but the machine is half as quick on every other graph."""

    def timed(row):
        edges = int(row["edges"])
        slowness = 1 + edges.bit_length() % 2
        if row["c"]:  # These make slow the usual speed.
            slowness = 2
        return {
            "seconds": slowness * edges * math.log(edges) / 1e6,
            "calibration_seconds": slowness,
        }

    copy_reference(bench, ["ws-degree4", "er-spread"], timed)
    bench("figures", "run")
    with Path("run/figures/table-01.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))

    def slownesses(column):
        curve = (int(row["edges"]) * math.log(int(row["edges"])) / 1e6 for row in rows)
        return {round(float(row[column]) / time, 3) for row, time in zip(rows, curve, strict=True)}

    assert slownesses("algorithm1_seconds") == {1, 2}
    assert slownesses("algorithm1_seconds_calibrated") == slownesses("algorithm1_in_table") == {2}
    assert re.search(
        r"\| 3\d\.\d% \| 1\.00 \| 0\.\d% \|", Path("run/figures/growth.md").read_text("utf-8")
    )
    assert drawn(bench).count("Seconds are calibrated") == 1

    with Path("run/ws-degree4.csv").open(encoding="utf-8") as file:
        first, *others = csv.DictReader(file)
    bench.save(Path("run/ws-degree4.csv"), [first | {"calibration_seconds": ""}, *others])
    bench("figures", "run")
    with Path("run/figures/table-01.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert slownesses("algorithm1_seconds_calibrated") == {1, 2}


def test_three_reference_runs_are_reported_together(bench):
    Path("results").mkdir()
    for name, ratio in (("reference", 0.6), ("reference-2", 0.61), ("reference-3", 1.2)):
        seconds = {"algorithm2-replica": ratio, "control-extra": 1.25}
        copy_reference(
            bench,
            [*configs.RANDOM, "controls"],
            lambda row, seconds=seconds: {"seconds": seconds.get(row["algorithm"], 1)},
        )
        Path("run").rename(f"results/{name}")
    assert bench("figures").exit_code == 0
    assert [path.name for path in Path("figures").iterdir()] == ["reference"]
    report = Path("figures/reference/report.md").read_text("utf-8")
    assert "| Erdős–Rényi graphs | 18 of 18 | 0.58 | 0.60 to 1.20 |" in report
    assert "The others differ on claim 7." in report
    table = Path("figures/reference/side-by-side.md").read_text("utf-8")
    assert "| Under line_profiler | 0.600 | 0.610 | 1.200 |" in table
    assert "it is quicker. |  | holds | holds | contradicted |" in table


def test_reference_runs_on_two_generations_of_processor_name_both(bench):
    Path("results").mkdir()
    for name, generation in (("reference", "old"), ("reference-2", "old"), ("reference-3", "new")):
        copy_reference(bench, ["er-c2"], lambda row: {"machine": "m"})
        described = {"format_version": 1, "id": "m", "cpu": "chip", "cpu_generation": generation}
        Path("run/machine.json").write_text(json.dumps(described))
        Path("run").rename(f"results/{name}")
    bench("figures")
    table = Path("figures/reference/side-by-side.md").read_text("utf-8")
    assert re.findall(r"Run (\d): Python on (.+?)\.", table) == [
        ("1", "chip (old)"),
        ("2", "chip (old)"),
        ("3", "chip (new)"),
    ]


def test_neither_a_study_nor_another_machine_moves_calibrated_seconds(bench):
    def table_1():
        assert bench("figures", "run").exit_code == 0
        with Path("run/figures/table-01.csv").open(encoding="utf-8") as file:
            return [float(row["algorithm1_in_table"]) for row in csv.DictReader(file)]

    Path("run").mkdir()
    with (REFERENCE / "ws-degree4.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    bench.save(Path("run/ws-degree4.csv"), rows)
    before = table_1()
    quicker = {"seconds": 0.77, "calibration_seconds": 5.4321e-5}
    bench.save(Path("run/mine.csv"), [row | quicker for row in rows])
    assert table_1() == before
    moved = [row | quicker | {"machine": "b"} if row["nodes"] == "131072" else row for row in rows]
    bench.save(Path("run/ws-degree4.csv"), moved)
    assert table_1()[0] == 0.77
