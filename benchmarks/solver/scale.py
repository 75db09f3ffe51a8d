"""Time and memory of `greedy` at 17 and 170 million edges. Needs Linux and about 12 GB."""

import re
import statistics
from functools import partial
from pathlib import Path

from common import Edges, header, random_graph, ring, row, seconds, sized

from pathcover import path_cover

GRAPHS = {
    "ring, degree 8": (partial(ring, degree=8), (4_250_000, 42_500_000)),
    "Erdős–Rényi": (partial(random_graph), (832_000, 7_180_000)),
}


def memory(field: str) -> int:
    found = re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())
    assert found
    return 1024 * int(found[1])


def solve(edges: Edges) -> None:
    path_cover(edges.graph())


def costs(edges: Edges) -> tuple[str, ...]:
    count, before = len(edges.u), memory("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    time = statistics.median(seconds(solve, edges) for _ in range(3))
    extra = (memory("VmHWM") - before) / count
    return f"{count:,}", f"{time:.2f} s", f"{time / count * 1e9:.1f} ns", f"{extra:.1f}"


def main() -> None:
    header("Graph", "Weights", "Edges", "Time", "Per edge", "Bytes per edge beyond the input")
    for name, (build, sizes) in GRAPHS.items():
        for kind in ("1..10", "real"):
            solve(build(100_000, real=kind == "real"))
            for nodes in sizes:
                row(name, kind, *costs(build(sized(nodes), real=kind == "real")))


if __name__ == "__main__":
    main()
