"""A run started from a notebook, by a batch system or on a cluster's file system."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

POSIX = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX system")
OPENS_A_SOCKET = """
import subprocess, sys
def cover(graph):
    code = "from multiprocessing.connection import Listener; Listener(family='AF_UNIX').close()"
    subprocess.run([sys.executable, "-c", code], check=True)
    return [[v] for v in range(graph.num_nodes)]
"""


def log_of(process, expect=0):
    status = process.wait(180)
    log = Path("log").read_text("utf-8")
    assert status == expect, log
    return log


def test_a_notebooks_backend_and_a_users_latex_are_not_needed(bench):
    Path("matplotlibrc").write_text("text.usetex: True\n")
    Path("edges.txt").write_text("a_1 b\nb c\n")
    surroundings = os.environ | {"MPLBACKEND": "inline", "PATH": ""}
    bench.config(repeats=1)
    log_of(bench.start(env=surroundings))
    assert Path("figures/local/mine-sweep.png").exists()
    solve = [sys.executable, "-m", "pathcover", "solve", "edges.txt", "--plot", "cover.png"]
    subprocess.run(solve, env=surroundings, check=True, capture_output=True)
    assert Path("cover.png").exists()


@POSIX
def test_a_long_temporary_folder_leaves_room_for_sockets(bench):
    temporary = Path("t" * 100).resolve()
    temporary.mkdir()
    Path("own.py").write_text(OPENS_A_SOCKET)
    bench.config("nodes: 40", algorithms="[greedy, own.py]", repeats=1)
    log_of(bench.start(env=os.environ | {"TMPDIR": str(temporary)}))
    assert bench.column("status") == {"ok"}
    assert not list(temporary.iterdir())


@POSIX
@pytest.mark.parametrize("error", ["ENOLCK", "ENOSYS"])
def test_a_file_system_without_locks(bench, error):
    """NFS without its lock service refuses to lock. Lustre may refuse even to unlock."""
    refuse = (
        "import errno, fcntl\ndef flock(file, how):\n"
        f" if how != fcntl.LOCK_UN or {error == 'ENOSYS'}: raise OSError(errno.{error}, 'no')\n"
    )
    bench.config("nodes: 40", repeats=1)
    log = log_of(bench.start(env=bench.customised(refuse + "fcntl.flock = flock")))
    assert bench.column("status") == {"ok"}
    assert log.count("has no locks") == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_the_shells_limit_on_memory_is_seen(bench):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, -1))"
    bench.config("nodes: 2^26")
    few_threads = {"OPENBLAS_NUM_THREADS": "1"}  # Each thread reserves address space.
    process = bench.start("--dry-run", env=bench.customised(limit) | few_threads)
    assert "the machine has 4.0 GB" in log_of(process, expect=1)


def test_a_dry_run_does_not_guess_a_generators_size(bench):
    grid = "family: networkx, generator: grid_2d_graph, arguments: {m: 5000, n: 5000}"
    bench.config(grid + "}, {family: complete, nodes: 5")
    _, known, unknown, total = bench.run("--dry-run").stdout.splitlines()
    assert (known.count("unknown"), unknown.count("unknown")) == (0, 3)
    assert total.endswith("without the 1 whose size is unknown.")


@pytest.mark.parametrize("dataset", ["road/PA", "deezer/RO"])
def test_a_login_page_under_a_datasets_name(bench, dataset):
    Path("data").mkdir()
    for name in ("roadNet-PA.txt.gz", "gemsec_deezer_dataset.tar.gz"):
        Path("data", name).write_text("\ufeff\n<!DOCTYPE html>\n<title>Sign in</title>\n", "utf-8")
    bench.config(f"family: snap, name: {dataset}", algorithms="greedy")
    assert "it is a web page" in bench.run(expect=1).stderr
    assert bench.column("status") == {"missing-data"}
