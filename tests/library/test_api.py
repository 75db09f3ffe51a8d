"""What goes into `path_cover`, what comes out, and what `verify` catches."""

import os
import subprocess
import sys
from dataclasses import replace

import networkx
import numpy as np
import pandas
import pytest
import scipy.sparse

from pathcover import Graph, GraphError, InvalidCoverError, path_cover, verify


@pytest.mark.parametrize(
    ("arguments", "nodes", "message"),
    [
        (([0], [2]), 2, "edge 0: v is 2"),
        (([0, -1], [1, 0]), 2, "edge 1: u is -1"),
        (([0.5], [1]), 2, "whole number"),
        ((np.array([2**32]), [1]), 2, "4294967296"),
        (([0], [1, 2]), None, "equally long"),
        ((["a"], ["b"], [float("nan")]), None, r"edge 0 \('a', 'b'\).*nan"),
        ((["a"], ["b"], [float("inf")]), None, "finite"),
        ((["a"], ["b"], ["3"]), None, "not a real number"),
        (([0], [1], [2**53 + 1]), None, r"past 2\^53"),
        (([0], [1], np.array([2**53 + 1])), None, r"past 2\^53"),
        ((["a"], [None]), None, "missing"),
        (([], []), 10**12, "limit"),
    ],
)
def test_bad_edges_are_named(arguments, nodes, message):
    with pytest.raises(GraphError, match=message):
        Graph.from_edges(*arguments, nodes=nodes)


@pytest.mark.parametrize("method", ["greedy", "improved", "exact"])
def test_weights_that_are_changed_in_place_are_read_again(method):
    weights = np.array([1.0, 2, 3])
    star = Graph.from_edges([0, 0, 0], [1, 2, 3], weights)
    assert path_cover(star, method).weight == 5
    weights[:] = 30, 20, 1
    assert path_cover(star, method).weight == 50
    weights[:] = -1, -1, 1
    with pytest.warns(UserWarning, match="2 edges have a negative weight"):
        assert path_cover(star, method).weight == 1
    weights[1] = np.nan
    with pytest.raises(GraphError, match=r"edge 1 \(0, 2\): the weight is nan"):
        path_cover(star, method)


def test_labels_keep_their_types():
    graph = Graph.from_edges([1, "1", (0, 1)], ["1", (0, 1), 2**63], [3, 2, 1])
    assert path_cover(graph).paths == [[1, "1", (0, 1), 2**63]]


@pytest.mark.parametrize("kind", ["Graph", "DiGraph", "MultiGraph", "MultiDiGraph"])
def test_networkx(kind):
    graph = getattr(networkx, kind)()
    graph.add_weighted_edges_from([("a", (1, 2), 1), ((1, 2), "a", 4), (7, "a", 2)], "cost")
    graph.add_node("alone")
    before = graph.copy()
    cover = path_cover(graph, weight="cost", directed=False)
    verify(graph, cover)
    assert (cover.weight, cover.paths) == (6, [[(1, 2), "a", 7], ["alone"]])
    assert networkx.utils.graphs_equal(graph, before)
    assert cover.to_networkx().size("weight") == 6
    assert set(cover.to_networkx()) == set(graph)
    with pytest.raises(GraphError, match="Did you mean 'cost'"):
        path_cover(graph, weight="costs")


@pytest.mark.parametrize("format", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("kind", ["array", "matrix"])
def test_sparse_matrices_are_permuted_to_tridiagonal(format, kind):
    dense = np.array([[9, 0, -5, 1], [0, 9, 0, -4], [-5, 0, 9, 0], [1, -4, 0, 9.0]])
    matrix = getattr(scipy.sparse, f"{format}_{kind}")(dense)
    cover = path_cover(matrix, absolute=True)
    verify(matrix, cover)
    assert (matrix.toarray() == dense).all()
    permuted = cover.to_sparse().toarray()[np.ix_(cover.order, cover.order)]
    assert np.diag(permuted, 1).sum() == cover.weight == 10


def test_data_frames_are_read_by_their_column_names():
    frame = pandas.DataFrame({"Weight": [1, 5, 3], "Target": list("bca"), "Source": list("abc")})
    assert path_cover(frame).weight == 8
    assert path_cover(frame, weight=None).weight == 2


TRIANGLE_WITH_TAIL = Graph.from_edges(list("abca"), list("bcad"), [4, 3, 2, 1])


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        (["abc"], "'d' is on no path"),
        (["abc", "ad"], "'a' is visited 2 times"),
        (["abcd"], r"\('c', 'd'\) is not an edge"),
        (["dabc", "x"], "'x' is not a vertex"),
    ],
)
def test_verify_names_what_is_wrong_with_paths(paths, message):
    with pytest.raises(InvalidCoverError, match=message):
        verify(TRIANGLE_WITH_TAIL, [list(path) for path in paths])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"edge_indices": np.array([0, 1, 2])}, "cycle"),
        ({"edge_indices": np.array([0, 0])}, "cycle"),
        ({"edge_indices": np.array([0, 2, 3])}, "'a' is on 3"),
        ({"edge_indices": np.array([9])}, "does not have"),
        ({"weight": 99.0}, "claims weight 99"),
    ],
)
def test_verify_names_what_is_wrong_with_a_cover(change, message):
    with pytest.raises(InvalidCoverError, match=message):
        verify(TRIANGLE_WITH_TAIL, replace(path_cover(TRIANGLE_WITH_TAIL), **change))


def test_the_library_loads_no_heavy_package():
    code = (
        "import sys, pathcover; pathcover.path_cover(pathcover.Graph.from_edges([0], [1]));"
        "print(*sorted({'pandas', 'matplotlib', 'networkx', 'coverbench'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("setting", "before"),
    [
        ({"NUMBA_DISABLE_JIT": "1"}, ""),
        (
            {},
            "import numba.core.caching as c\ndef full(*_): raise OSError(28, "
            "'full')\nc.IndexDataCacheFile.save = full",
        ),
    ],
)
def test_compiling_survives_a_disabled_jit_and_a_full_disk(tmp_path, setting, before):
    code = f"{before}\nimport pathcover.kernels.jit as jit; jit.always_compile()\n"
    code += "import pathcover; print(pathcover.path_cover([(1, 2, 5), (2, 3, 4)]).weight)"
    environment = os.environ | setting | {"NUMBA_CACHE_DIR": str(tmp_path)}
    printed = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert (printed.stdout.strip(), printed.stderr) == (b"9.0", b"")


def test_a_terminal_is_told_that_it_is_compiling(monkeypatch, capsys):
    from pathcover.kernels import compiler, jit

    def double(number):
        return 2 * number

    compiler._announce.cache_clear()
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(compiler.FunctionCache, "load_overload", lambda *_: None)
    assert jit.kernel(double)(2) == 4
    assert capsys.readouterr().err.startswith("Compiling")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((4, [0, 1, 2], [1, 2], [1, 1, 1]), "equally long"),
        ((4, [0, 1], [1, 2], [1]), "equally long"),
        ((2, [0, 1], [1, 2], [1, 1]), "edge 1: v is 2"),
        ((4, [0, -1], [1, 2], [1, 1]), "edge 1: u is -1"),
        ((4, [0.5], [1], [1]), "edge 0: u is 0.5"),
        ((4, [2**32], [1], [1]), "edge 0: u is 4294967296"),
        ((4, [0], [1], [np.nan]), "must be finite"),
        ((4, np.zeros((2, 2)), [1, 2], [1, 1]), "one-dimensional"),
        ((-1, [], [], []), "count of vertices"),
    ],
)
def test_a_graph_that_is_built_directly_is_checked(arguments, cause):
    with pytest.raises(GraphError, match=cause):
        Graph(*arguments)


@pytest.mark.parametrize("unit", ["datetime64[ns]", "timedelta64[ns]"])
@pytest.mark.parametrize("listed", [False, True])
def test_labels_in_nanoseconds_stay_times(unit, listed):
    times = np.array([5, 10**18 + 1, 7], unit)
    graph = Graph.from_edges(times[:2], times[1:], nodes=times if listed else None)
    [path] = path_cover(graph, start=times[2]).paths
    assert [repr(label) for label in path] == [repr(time) for time in times[::-1]]


def test_a_round_trip_is_refused_with_the_way_to_get_one():
    with pytest.raises(GraphError, match="list that vertex twice"):
        path_cover([(0, 1), (1, 2)], start=0, end=0)
