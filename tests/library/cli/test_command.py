import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import scipy.sparse
from typer.testing import CliRunner

from pathcover import read_graph
from pathcover.cli import app

TABLE = 'from,to,cost\n=1+1,#b,4\n#b,$c_$,3\n$c_$,=1+1,2\n#b,=1+1,1\n"d, e","d, e",9\n'


@pytest.fixture(autouse=True)
def graph_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(TABLE)


def solve(*arguments):
    return CliRunner().invoke(app, ["solve", *arguments], catch_exceptions=False)


def test_the_summary():
    lines = dict(line.split(None, 1) for line in solve("g.csv", "--bound").stdout.splitlines())
    assert "weight = 'cost'" in lines["read"]
    assert [lines[key] for key in ("nodes", "edges", "paths", "weight")] == ["4", "3", "2", "7"]
    assert (lines["merged"][0], lines["ignored"][0], lines["longest"][0]) == ("1", "1", "3")
    assert lines["quality"].startswith("at least 100% of the optimum")


def test_the_summary_says_which_way_it_optimised():
    assert "the greatest weight. These weights look like costs" in solve("g.csv").stdout
    assert (
        "the fewest paths, then the least weight"
        in solve("g.csv", "--minimize", "--undirected").stdout
    )
    printed = json.loads(
        solve("g.csv", "--minimize", "--undirected", "--method", "exact", "--json").stdout
    )
    assert [printed[key] for key in ("weight", "num_paths", "optimal")] == [3, 2, True]
    assert "upper_bound" not in printed
    assert "says nothing of --minimize" in solve("g.csv", "--minimize", "--bound").output


def test_overlap():
    Path("dag.txt").write_text("1 3\n2 3\n3 4\n3 5\n")
    assert "paths    2\n" in solve("dag.txt", "--overlap", "-o", "paths.csv").stdout
    assert Path("paths.csv").read_text("utf-8").count(",3\n") == 2
    assert json.loads(solve("dag.txt", "--overlap", "--json").stdout)["antichain"] == [4, 5]
    assert " -> " in solve("g.csv", "--overlap").output
    assert solve("dag.txt", "--overlap", "--minimize").exit_code == 1


def test_bipartite():
    Path("ratings.txt").write_text("1 1\n1 2\n2 1\n")
    assert json.loads(solve("ratings.txt", "--bipartite", "--json").stdout)["paths"] == [
        ["L2", "R1", "L1", "R2"]
    ]


def test_the_examples_in_the_docs_print_what_they_say(capsys):
    page = (Path(__file__).parents[3] / "docs/library.md").read_text("utf-8")
    for code in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(code, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*  # (.*)", code)


def test_json_from_standard_input_is_all_that_is_printed():
    command = [sys.executable, "-m", "pathcover", "solve", "-", "--json"]
    printed = subprocess.run(command, input="1 2 -5\n2 3 1\n", capture_output=True, text=True)
    assert json.loads(printed.stdout) == {
        "nodes": 3,
        "edges": 2,
        "method": "greedy",
        "weight": 1,
        "num_paths": 2,
        "paths": [[1], [2, 3]],
    }
    assert "--abs" in printed.stderr


def test_outputs():
    for name in ("out.edges", "out.csv", "out.json"):
        assert solve("g.csv", "-o", name, "--method", "exact").exit_code == 0
    back = read_graph("out.edges")
    assert (set(back.labels), back.weight.sum()) == ({"=1+1", "#b", "$c_$"}, 7)
    assert ",'=1+1\n" in Path("out.csv").read_text("utf-8")
    assert json.loads(Path("out.json").read_text("utf-8"))["optimal"] is True


@pytest.mark.parametrize("table", [TABLE, "".join(f"{n} {n // 3}\n" for n in range(999))])
def test_plots(table):
    Path("g.csv").write_text(table)
    assert solve("g.csv", "--plot", "cover.png").exit_code == 0
    assert Path("cover.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.csv"], "absent.csv: No such file"),
        (["g.csv", "--method", "best"], "unknown method"),
        (["g.csv", "--format", "mtx"], "g.csv: line 1"),
        (["g.csv", "-o", "g.csv"], "input file"),
        (["g.csv", "-o", "no/out.csv"], "does not exist"),
        (["g.csv", "--threads", "0"], "threads"),
    ],
)
def test_a_mistake_gets_one_line_and_loses_nothing(arguments, message):
    result = solve(*arguments)
    assert result.exit_code == 1
    assert message in result.output
    assert result.output.count("\n") == 1
    assert Path("g.csv").read_text("utf-8") == TABLE


def test_a_complex_matrix_takes_the_option_that_its_error_advises(tmp_path):
    scipy.sparse.save_npz(tmp_path / "z.npz", scipy.sparse.csr_array([[0, 3 + 4j], [0, 0]]))
    assert "--abs" in str(solve("z.npz").exception)
    assert json.loads(solve("z.npz", "--abs", "--json").stdout)["weight"] == 5


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
@pytest.mark.parametrize("mode", [0o600, 0o664])
@pytest.mark.parametrize(("option", "name"), [("-o", "paths.csv"), ("--plot", "cover.svg")])
def test_a_file_that_is_replaced_keeps_its_permissions(option, name, mode):
    Path(name).touch()
    Path(name).chmod(mode)
    solve("g.csv", option, name)
    assert (Path(name).stat().st_size > 0, Path(name).stat().st_mode & 0o777) == (True, mode)


def test_the_file_behind_standard_input_is_not_overwritten():
    with Path("g.csv").open() as source:
        command = [sys.executable, "-m", "pathcover", "solve", "-", "-o", "g.csv"]
        ended = subprocess.run(command, stdin=source, capture_output=True, text=True)
    assert (ended.returncode, Path("g.csv").read_text()) == (1, TABLE)
    assert "this is the input file" in ended.stderr
