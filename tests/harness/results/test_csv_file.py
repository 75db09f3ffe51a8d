"""Results that a spreadsheet has saved again, or damaged."""

import csv
from pathlib import Path

import pytest
from saved_runs import REFERENCE, save, table


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: (
            text.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-8-sig")
        ),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: (
            "sep=,\n" + text.replace("2500", '"2,500"').replace("graph", "Graph")
        ).encode(),
    ],
)
def test_a_csv_that_a_spreadsheet_saved_again(bench, resave):
    path = save("run")
    before = table(bench)
    path.write_bytes(resave(path.read_text("utf-8")))
    assert table(bench) == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.9", "09-Jan", "line 5: seconds is '09-Jan'"),
        ("0.9", "0.00", "line 5: seconds is 0"),
        ("0.9", '"0.9', "line 5: a quote is misplaced"),
        (",ok", ",ok.", "line 2: unknown status 'ok.'"),
        ("seconds", "time", "line 1: the column 'seconds' is missing"),
        ("2.8,1234.5,3,ok\n", "2.", "line 7: expected 13 fields"),
        ("clock,3,4,", "clock,2,4,", "two clock samples"),
    ],
)
def test_a_damaged_csv_gets_its_cause(bench, old, new, message):
    path = save("run")
    path.write_text(path.read_text("utf-8").replace(old, new))
    result = bench("figures", "run")
    assert (result.exit_code, result.output.count("\n")) == (1, 1)
    assert result.output.startswith(f"error: {path}: ")
    assert message in result.output


def test_a_later_format_is_refused(bench):
    save("run")
    Path("run/run.json").write_text('{"format_version": 2}')
    assert "upgrade" in bench("figures", "run").output


@pytest.mark.parametrize(("spec", "status"), [(".4f", 1), (".5f", 1), (".2E", 0), (".9f", 0)])
def test_a_calibration_that_a_spreadsheet_rounded_is_refused(bench, spec, status):
    with (REFERENCE / "er-c2.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["calibration_seconds"]]
    for row in rows:
        row["calibration_seconds"] = format(float(row["calibration_seconds"]), spec)
    Path("run").mkdir()
    bench.save(Path("run/mine.csv"), rows)
    result = bench("figures", "run")
    assert (result.exit_code, "did a spreadsheet round" in result.output) == (status, bool(status))
