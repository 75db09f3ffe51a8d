"""Runs in the second interpreter: build the replica's input, time one call, and give the answer.

It must stay valid Python 3.8, and can import nothing of ours. Messages are pickles on standard
input and output.
"""

from __future__ import annotations

import gc
import pickle
import runpy
import sys
import time
from array import array
from itertools import chain
from typing import Any

from line_profiler import LineProfiler


def receive() -> Any:
    return pickle.load(sys.stdin.buffer)


def send(message: Any) -> None:
    pickle.dump(message, sys.stdout.buffer)
    sys.stdout.buffer.flush()


def read_weights() -> dict[tuple[int, int], float]:
    """The same dictionary as `replica.pairs.to_pairs` builds, with one object for each vertex."""
    nodes, columns = receive()
    u, v, weight = (array(kind, content) for kind, content in columns)
    vertex = list(range(nodes)).__getitem__
    return dict(zip(zip(map(vertex, u), map(vertex, v)), weight))  # noqa: B905 (3.8 has no strict.)


def main(source: str, name: str, passes: str) -> None:
    gc.disable()
    function, weights = runpy.run_path(source)[name], read_weights()
    profiler = LineProfiler(function)
    send("ready")
    receive()
    with profiler:
        busy, start = time.process_time(), time.perf_counter()
        for _ in range(int(passes)):
            chosen: Any = None  # Free the last pass's answer first, so that every pass is alike.
            chosen = function(weights)
        elapsed, busy = time.perf_counter() - start, time.process_time() - busy
    statistics = profiler.get_stats()
    send((elapsed, busy, statistics.timings, statistics.unit))
    receive()
    send(array("q", chain.from_iterable(chosen)).tobytes())
    sys.stdin.buffer.read()  # Its memory is read before it is ended.


if __name__ == "__main__":
    main(*sys.argv[1:])
