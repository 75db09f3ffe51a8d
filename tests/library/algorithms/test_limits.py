"""`threads` and `time_limit` hold in every method, and in all that it calls."""

import subprocess
import sys
import time
import warnings

import numpy as np
import pytest

from pathcover import Graph, path_cover
from pathcover.algorithms import greedy
from pathcover.algorithms.improved.local_search import LocalSearch
from pathcover.kernels import compiler, jit, threads
from pathcover.kernels.clock import CLOCK


def shapes():
    rng = np.random.default_rng(0)
    later = np.arange(1, 40)
    weights = rng.integers(1, 9, 120)
    yield Graph.from_edges(rng.integers(0, later), later, weights[:39])  # a tree
    ends = rng.integers(0, 40, (2, 120))
    for each in (weights, weights + 10**6, 0 * weights):
        yield Graph.from_edges(*ends, each)
    yield Graph.from_edges(
        np.r_[ends[0], ends[1]], np.r_[ends[1], ends[0]], np.r_[weights, weights]
    )


@pytest.mark.slow
@pytest.mark.parametrize("method", ["greedy", "improved", "matching", "exact"])
@pytest.mark.parametrize("options", [{}, {"directed": True}, {"minimize": True, "directed": False}])
def test_one_thread_means_one(monkeypatch, method, options):
    def refuse(_):
        raise AssertionError("a pool of threads was started")

    monkeypatch.setattr(greedy, "WORTH_A_THREAD", 0)
    monkeypatch.setattr(threads, "usable_cores", lambda: 4)
    monkeypatch.setattr(threads.futures, "ThreadPoolExecutor", refuse)
    for graph in shapes():
        path_cover(graph, method, threads=1, effort=0.1, **options)
    with pytest.raises(AssertionError):
        path_cover(graph, method, **options)


def test_exact_does_not_search_once_its_time_is_up(monkeypatch):
    monkeypatch.setattr(LocalSearch, "next_round", lambda _: pytest.fail("it searched"))
    with pytest.warns(UserWarning, match="not proven optimal within 0 s"):
        path_cover(list(shapes())[1], "exact", time_limit=0)


def test_compiling_does_not_count_towards_the_limit(monkeypatch):
    """Here an hour passes whenever a kernel is looked for in the cache."""
    now, hours = time.monotonic, []
    monkeypatch.setattr(time, "monotonic", lambda: now() + 3600 * len(hours))
    monkeypatch.setattr(compiler.FunctionCache, "load_overload", lambda *_: hours.append(1))
    monkeypatch.setattr(CLOCK, "_behind", CLOCK._behind)

    def double(number):
        return 2 * number

    search = LocalSearch.next_round
    compiled = jit.kernel(double)
    monkeypatch.setattr(LocalSearch, "next_round", lambda self: compiled(1) and search(self))
    with warnings.catch_warnings(action="error"):
        path_cover(np.random.default_rng(0).random((60, 60)), "improved", time_limit=600)
    assert hours


EXACT = """
import multiprocessing, sys, threading, warnings, numpy, pathcover
def solve():
    from pathcover.subroutines import program
    calls, milp = [], program.milp
    program.milp = lambda *problem, **more: calls.append(1) or milp(*problem, **more)
    costs = numpy.random.default_rng(0).integers(1, 99, (30, 30))
    assert pathcover.path_cover(costs + costs.T, "exact", minimize=True).optimal and calls
    print("solved", flush=True)
"""
AFTER_A_FORK = """
import scipy.optimize
with warnings.catch_warnings(action="ignore"):  # a pool, as on a machine with eight CPUs
    scipy.optimize.milp([1], integrality=1, options={"threads": 4})
warnings.filterwarnings("error", "Unrecognized options")
solve()
child = multiprocessing.get_context("fork").Process(target=solve, daemon=True)
child.start()
child.join(120)
"""
AFTER_THE_MAIN_THREAD = """
def later():
    threading.main_thread().join()
    solve()
    pathcover.algorithms.greedy.WORTH_A_THREAD = 0
    pathcover.path_cover(numpy.random.default_rng(0).integers(9999, size=(300_000, 3)), threads=2)
    print("solved")
threading.Thread(target=later).start()
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.parametrize("script", [AFTER_A_FORK, AFTER_THE_MAIN_THREAD], ids=["fork", "thread"])
def test_exact_works_beside_a_pool_of_highs_after_a_fork_and_in_a_last_thread(script):
    done = subprocess.run([sys.executable, "-c", EXACT + script], capture_output=True, text=True)
    assert done.stdout.count("solved") == 2, done.stderr


def test_highs_gets_one_thread_and_the_filters_of_warnings_are_left_alone(monkeypatch):
    from scipy.optimize import milp

    from pathcover.subroutines.highs import on_one_thread

    with pytest.warns(RuntimeWarning, match="Unrecognized"):  # It refuses to resize its pool.
        assert not on_one_thread(milp, [1], integrality=1, options={"threads": 4}).success
    before = list(warnings.filters)
    assert on_one_thread(lambda: list(warnings.filters)) == before
