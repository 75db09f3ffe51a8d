"""The README's findings are those of the reference report, each in its own place."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
README = (
    (ROOT / "README.md").read_text("utf-8").partition("## What we found")[2].partition("\n## ")[0]
)
REPORT = (ROOT / "figures/reference/report.md").read_text("utf-8").partition("### Table 1.")[0]


def cells(text, family):
    [row] = re.findall(rf"(?m)^\| {family}.*", text)
    return [cell.strip() for cell in row.split("|")[2:-1]]


@pytest.mark.parametrize("family", ["Watts–Strogatz", "Erdős–Rényi", "GEMSEC", "SNAP road"])
def test_each_family_has_its_own_ratios(family):
    _, paper, profiled, _, lines, clocked = cells(REPORT, family)
    assert cells(README, family) == [
        each or "not measured" for each in (paper, lines, profiled, clocked)
    ]


@pytest.mark.parametrize(
    ("in_readme", "in_report"),
    [
        (r"quicker on (\d.+?) graphs",) * 2,
        (r"([\d.]+) times as long as Algorithm 1",) * 2,
        (r"is ([\d% to]+) slower on rings of degree 4",) * 2,
        (r"falls by (\d+%)", r"ratio -(\d+%) for a doubling across"),
        (r"by (\d+%) to \d+% within", r"to -(\d+%) within"),
        (r"by \d+% to (\d+%) within", r"and -(\d+%) to -\d+% within"),
    ],
)
def test_each_finding_has_its_own_number(in_readme, in_report):
    [ours] = re.findall(in_readme, " ".join(README.split()))
    assert ours == re.findall(in_report, REPORT)[-1]
