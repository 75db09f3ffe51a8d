from pathlib import Path

from pandas import DataFrame
from saved_runs import save, table

from coverbench.study.statistics import medians


def test_ratios_are_paired_and_noise_is_flagged(bench):
    save("run")
    assert "| algorithm2 | clock | 1.00 | 0.70 | 3, noisy | 1,234.5 |" in table(bench)
    assert "a standard deviation of 66%" in Path("out/report.md").read_text("utf-8")
    save("run", (1, 1, 1, 1, 1), (0.5, 0.51, 0.52, 0.53, 0.54))
    assert "| 0.52 [0.50, 0.54] | 5 |" in table(bench)
    assert "timings are noisy" not in Path("out/report.md").read_text("utf-8")


def test_an_interval_narrows_with_more_repeats():
    repeats = DataFrame({"of": ["few"] * 4 + ["many"] * 11, "x": [*range(4), *range(1, 12)]})
    found = medians(repeats, ["of"], "x")[["x", "x_low", "x_high"]]
    assert list(found.loc["few"].isna()) == [False, True, True]
    assert list(found.loc["many"]) == [6, 3, 9]
