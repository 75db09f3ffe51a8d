"""Tables on a page and on a terminal."""

import re
import sys
from pathlib import Path

import pytest
from saved_runs import compiled

from coverbench.output import latex, terminal
from coverbench.output.table import Table


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Windows forbids these names for files")
@pytest.mark.renders
def test_names_stay_text(bench):
    names = ["<b>_x$&%|", "=1+1", "$x^$ Ł 図.[a](b)"]
    for name in names:
        Path(name).write_text("1 2\n2 3\n")
    settings = {
        "title": r"'<i>$\oops$'",
        "algorithms": "[greedy, {name: improved, label: '_<i>$x^$&'}]",
    }
    bench.config(f"family: file, path: {names}", **settings)
    bench.run()
    assert "'=1+1" in bench.column("graph")
    assert "0 to measure" in bench.run().stderr
    page, markdown = (
        Path(f"figures/local/report.{kind}").read_text("utf-8") for kind in ("html", "md")
    )
    assert "&lt;b&gt;_x$&amp;%|" in page and "_&lt;i&gt;$x^$&amp;" in page
    assert r"| &lt;b&gt;\_x\$&amp;%\| |" in markdown
    assert not re.search(r"<[bi]>|a\]\(b", markdown + re.sub(r"a\]\(b", "", page))
    assert r"\textless{}b\textgreater{}\_x\$\&\%\textbar{}" in Path(
        "figures/local/tables.tex"
    ).read_text("utf-8")
    compiled("figures/local/tables.tex")


def wide_table(rows):
    header = ["Graph", *(f"Algorithm {n}" for n in range(12))]
    groups = [[[f"graph {n}", *["0.95 [0.94, 0.96]"] * 12]] for n in range(rows)]
    return Table("wide", "Wide", header, groups, ("Graph",), ["The legend.", "A remark."])


@pytest.mark.parametrize("options", ["", "twocolumn"])
@pytest.mark.parametrize(("rows", "floats"), [(3, 1), (80, 3)])
def test_a_wide_table_shrinks_and_is_split_by_rows_alone(bench, options, rows, floats):
    text = latex.render(wide_table(rows))
    assert text.count(r"\begin{table}") == text.count("Algorithm 11") == floats
    assert "% A remark." in text
    Path("paper.tex").write_text(
        rf"\documentclass[{options}]{{article}}\usepackage{{graphicx}}\begin{{document}}"
        f"\n{text}\\end{{document}}"
    )
    assert b"Overfull" not in compiled("paper.tex")


def test_a_narrow_terminal_cuts_no_number(monkeypatch, capsys):
    assert not terminal.fits(wide_table(80))
    monkeypatch.setenv("COLUMNS", "60")
    assert not terminal.fits(wide_table(3))
    terminal.show(wide_table(3))
    assert capsys.readouterr().out.count("0.95 [0.94, 0.96]") == 36
