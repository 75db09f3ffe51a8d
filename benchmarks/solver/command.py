"""The `pathcover` command from start to finish: start-up, compiling, and large text files."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import TINY, header, row, sized

SOLVE = [sys.executable, "-m", "pathcover", "solve"]
NETWORKX = "import sys, networkx; networkx.read_weighted_edgelist(sys.argv[1], nodetype=int)"
# In a process of its own, since a child's peak memory starts from its parent's.
WRITE = """
import sys, numpy, pyarrow, pyarrow.csv
count, rng = int(sys.argv[2]), numpy.random.default_rng(0)
u, v = rng.integers(count // 10, size=(2, count))
table = pyarrow.table({"u": u, "v": v, "w": rng.random(count).round(6)})
options = pyarrow.csv.WriteOptions(include_header=False, delimiter=" ")
pyarrow.csv.write_csv(table, sys.argv[1], options)
"""


def run(command: list[str], rounds: int = 1, **environment: str) -> tuple[float, float]:
    """The median seconds, and the peak memory in GB as Linux counts it."""
    times = []
    for _ in range(1 if TINY else rounds):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=os.environ | environment)
        _, status, usage = os.wait4(process.pid, 0)
        times.append(time.perf_counter() - start)
        if status:
            sys.exit(f"failed: {command}")
    return statistics.median(times), usage.ru_maxrss * 1024 / 1e9


def write(folder: str, count: int) -> str:
    path = str(Path(folder, f"{count}.txt"))
    run([sys.executable, "-c", WRITE, path, str(sized(count))])
    return path


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small = write(folder, 1000)
        header("Command", "Time")
        row("`pathcover --help`", f"{run([*SOLVE[:-1], '--help'], 7)[0]:.2f} s")
        row("1,000 edges", f"{run([*SOLVE, small], 7)[0]:.2f} s")
        first, _ = run([*SOLVE, write(folder, 10**6)], NUMBA_CACHE_DIR=f"{folder}/empty")
        row("1,000,000 edges, first use, which compiles", f"{first:.1f} s")
        print()
        header("Edges", "`pathcover solve`", "Memory", "networkx, reading only", "Ratio")
        for count in (10**6, 3 * 10**6, 10**7):
            path = write(folder, count)
            ours, memory = run([*SOLVE, path], 3)
            theirs, _ = run([sys.executable, "-c", NETWORKX, path])
            cells = f"{ours:.1f} s", f"{memory:.2f} GB", f"{theirs:.1f} s", f"{theirs / ours:.1f}x"
            row(f"{count:,}", *cells)


if __name__ == "__main__":
    main()
