"""`coverbench compare`."""

import csv
import math
import random
import re
from pathlib import Path

import pytest
from saved_runs import HEADER, REFERENCE, copy_reference, save

from coverbench.paper import configs


def compared(bench, *arguments):
    return " ".join(bench("compare", *(arguments or "ab")).output.split())


def test_one_graph_is_judged_by_its_repeats(bench):
    save("a", (1, 1.01, 0.99), (0.8, 0.81, 0.79))
    save("b", (2, 2.02, 1.98), (0.8, 0.81, 0.79), weight=99)
    for run in "ab":
        Path(run, "machine.json").write_text(f'{{"format_version": 1, "cpu": "chip {run}"}}')
    printed = compared(bench, "a", "b", "--out", "changes.csv")
    assert (
        "algorithm1 clock 1 +100% mine algorithm2 clock 1 +0% -50% [-50%, -50%] changed" in printed
    )
    assert "cpu: chip a in A, chip b in B" in printed
    assert "The covers differ: 2 of the 2 that both runs have" in printed
    first, second = csv.DictReader(Path("changes.csv").read_text().splitlines())
    assert (first["ratio_a"], first["seconds_change"], first["verdict"]) == ("", "1", "")
    assert (second["ratio_a"], second["ratio_b"], second["weight_b"]) == ("0.8", "0.4", "99")
    save("a", (1,), (1,))
    save("b", (2,), (3,))
    assert "+50% too few repeats" in compared(bench)
    assert "taken for results" in compared(bench, "a", "b", "--out", "a/mine.csv")


def test_other_configs_and_other_terms_are_not_matched(bench):
    save("a")
    path = save("b").rename("b/other.csv")
    assert "in common. Graphs only in A: 1, of mine. Graphs only in B: 1, of other." in compared(
        bench
    )
    rows = csv.DictReader(path.read_text().splitlines())
    bench.save(Path("b/mine.csv"), [row | {"terms": "whole call"} for row in rows])
    assert "timed on other terms: algorithm1 in mine and algorithm2 in mine" in compared(bench)


def save_many(run, rng, factor=1):
    """Repeats agree to 2%, but each graph's moment and each run's day are 10% off."""
    day, lines = rng.gauss(1, 0.1), [HEADER]
    for graph in range(6):
        moment = day * rng.gauss(1, 0.1)
        for name, scale in (("algorithm1", 1), ("algorithm2", factor * rng.gauss(0.7, 0.01))):
            lines += [
                f"g{graph},9,9,2,,,{name},clock,{n},{moment * scale * rng.gauss(1, 0.02)},1,1,ok"
                for n in range(3)
            ]
    Path(run).mkdir(exist_ok=True)
    Path(run, "mine.csv").write_text("\n".join([*lines, ""]))


def test_identical_runs_raise_no_alarm_and_a_third_more_time_does(bench):
    rng = random.Random(0)
    for factor, changed in [(1, 0)] * 5 + [(4 / 3, 1), (0.75, 1)]:
        save_many("a", rng)
        save_many("b", rng, factor)
        assert f"Ratios that changed: {changed} of 1" in compared(bench)


def test_compare_ends_with_one_screen(bench):
    for name, ratio in (("a", 0.6), ("b", 1.2)):
        seconds = {"algorithm2-replica": ratio, "control-extra": 1.25}
        copy_reference(
            bench,
            [*configs.RANDOM, "controls"],
            lambda row, seconds=seconds: {"seconds": seconds.get(row["algorithm"], 1)},
        )
        Path("run").rename(name)
    screen = bench("compare", "a", "b").stdout.splitlines()
    assert len(screen) <= 60 and max(map(len, screen)) <= 110
    text = " ".join(" ".join(screen).split())
    assert "The covers agree" in text
    assert "Ratio on Erdős–Rényi graphs Under line_profiler 0.600 1.200" in text
    assert text.endswith("7 holds contradicted")


def test_compare_counts_no_verdict_as_changed_for_graphs_that_one_run_lacks(bench):
    """The ratio is below 1 on the small graphs, which are all that the second run has."""
    for name, most in (("a", math.inf), ("b", 50_000)):
        copy_reference(bench, configs.RANDOM, lambda row: {"seconds": ratio_by_size(row)})
        for path in Path("run").iterdir():
            with path.open(encoding="utf-8") as file:
                rows = [row for row in csv.DictReader(file) if int(row["nodes"]) < most]
            bench.save(path, rows)
        Path("run").rename(name)
    assert "both runs have: 0 of " in compared(bench)
    assert "Under line_profiler 0.600 0.600" in compared(bench)


def ratio_by_size(row):
    if row["algorithm"] != "algorithm2-replica":
        return 1
    return 0.6 if int(row["nodes"]) < 50_000 else 2


@pytest.mark.slow
@pytest.mark.parametrize(("other", "python"), [("reference-2", "3.13"), ("reference-3", "3.15")])
def test_the_reference_runs_are_of_one_commit_and_have_the_same_covers(bench, other, python):
    screen = bench("compare", REFERENCE, REFERENCE.with_name(other)).stdout
    assert len(screen.splitlines()) <= 60
    printed = " ".join(screen.split())
    # A machine's description includes the commit.
    assert re.search(rf"differs in python: CPython 3.11\S+ in A, CPython {python}", printed)
    assert "commit:" not in printed
    assert re.findall(r"Graphs only in .*?\.", printed) == ["Graphs only in A: 3, of controls."]
    assert "The covers agree" in printed
