"""The user's code gets the values that the config means, and results show them safely."""

import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

RECORDER = "def cover(graph, x):\n    open('got', 'w').write(repr(x))\n    return []"


def with_option(bench, written):
    Path("own.py").write_text(RECORDER)
    own = f"[{{name: own.py, options: {{x: {written}}}}}]"
    bench.config("family: complete, nodes: 3", algorithms=own, repeats=1)


def test_a_function_gets_booleans_infinity_and_quoted_blanks(bench):
    with_option(bench, r"""[[yes, No, on, OFF, .inf, -.inf, 'no', ".inf", "\t", ' a ', inf, y]]""")
    bench.run()
    wanted = r"[True, False, True, False, inf, -inf, 'no', '.inf', '\t', ' a ', 'inf', 'y']"
    assert Path("got").read_text() == wanted


def test_options_that_are_blanks_keep_their_rows(bench):
    with_option(bench, r"""["\t", " ", "", "\r"]""")
    bench.run()
    assert bench.column("option_x") == {r"''\t'", "'' '", "", r"''\r'"}
    assert "0 to measure" in bench.run().stderr


def test_periodic_no_builds_no_torus(bench):
    grid = "family: networkx, generator: grid_2d_graph, arguments: {m: 4, n: 4, periodic: [no, on]}"
    bench.config(grid, algorithms="greedy", repeats=1)
    bench.run()
    assert [row["edges"] for row in bench.rows()] == ["24", "32"]


def test_a_program_gets_words_as_they_are_typed(bench):
    Path("solver.py").write_text(
        "import os, sys\nprint(0, 1)\n"
        "open('got', 'w').write(repr([*sys.argv[1:], os.environ['E']]))"
    )
    command = rf"""['{sys.executable}', solver.py, '{{a}}', '{{b}}', "\t"]"""
    own = f"[{{name: p, command: {command}, options: {{a: on, b: .inf}}, env: {{E: ' '}}}}]"
    bench.config("family: complete, nodes: 2", algorithms=own, repeats=1)
    bench.run()
    assert Path("got").read_text() == r"['on', '.inf', '\t', ' ']"


@pytest.mark.skipif(sys.platform == "win32", reason="the paths are a POSIX system's")
def test_only_a_whole_path_is_shortened_and_the_home_folder_is_never_shown(bench, monkeypatch):
    monkeypatch.setenv("HOME", "/home/ann")
    shown = {
        "-O2 -I/home/ann/include": "-O2 -I~/include",
        "file:///home/ann/t.csv": "file://~/t.csv",
        "/home/ann/cc -v": "~/cc -v",
        "/usr/lib:/home/ann/lib": "/usr/lib:~/lib",
        "/home/ann": "~",
        "/home/ann/t.bin": "~/t.bin",
        "/data/t.bin": "data/t.bin",
        "see /home/anna": "see /home/anna",
        "w / 2": "w / 2",
        r"\d+": r"\d+",
    }
    with_option(bench, "[" + ", ".join(f"'{typed}'" for typed in shown) + "]")
    bench.run()
    assert {name.partition("x=")[2] for name in bench.column("algorithm")} == set(shown.values())
