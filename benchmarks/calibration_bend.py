"""How much dearer a pass of the calibration job is beside a large graph than beside a small one.

That difference is called the bend. It would make large graphs seem quicker than they are. To tell
it from the machine's drift, Algorithm 1 loops on both graphs on the job's core, and they take turns
of 0.3 s. It needs Linux and about 4 GB.

Usage: python benchmarks/calibration_bend.py [TURNS [NODES]]
"""

import math
import os
import signal
import sys
import time
from contextlib import closing
from multiprocessing.connection import Connection

import numpy as np

from coverbench import names
from coverbench.built_ins import METHODS
from coverbench.families.erdos_renyi import erdos_renyi
from coverbench.study import statistics
from coverbench.timing import sharing, timers
from coverbench.timing.calibration import Calibrator
from pathcover import Graph

SMALL, LARGE = 25_806, 628_322  # nodes, for 262,000 and 8.4 million edges
TURN = 0.3  # seconds
TIMED = {"line_profiler": names.REPLICA_PAIR[0], "clock": names.LEAN_PAIR[0]}


def loop(nodes: int, timer: str, core: int, ready: Connection) -> None:
    rng, method = np.random.default_rng(0), METHODS[TIMED[timer]]
    u, v = erdos_renyi(nodes, 2 * math.log(nodes) / nodes, rng)
    argument = method.form.prepare(Graph.from_edges(u, v, rng.integers(1, 11, len(u)), nodes=nodes))
    os.sched_setaffinity(0, {core})
    ready.send(os.getpid())
    timers.take(timer, timers.Call(method.form, method.run, passes=10**9), argument)


def start_paused(nodes: int, timer: str, core: int) -> int:
    pipe, other_end = sharing.CONTEXT.Pipe(duplex=False)
    sharing.CONTEXT.Process(target=loop, args=(nodes, timer, core, other_end)).start()
    pid = pipe.recv()
    os.kill(pid, signal.SIGSTOP)
    return int(pid)


def pass_beside(pid: int, calibrator: Calibrator) -> float | None:
    """The mean time of a pass during one turn of that process."""
    os.kill(pid, signal.SIGCONT)
    before = calibrator.passes()
    time.sleep(TURN)
    after = calibrator.passes()
    os.kill(pid, signal.SIGSTOP)
    return after.mean_since(before)


def bend(timer: str, turns: int = 120, large: int = LARGE) -> statistics.Interval | None:
    core = max(os.sched_getaffinity(0))
    pids = [start_paused(nodes, timer, core) for nodes in (SMALL, large)]
    try:
        with closing(Calibrator(core)) as calibrator:
            passes = [[pass_beside(pid, calibrator) for pid in pids] for _ in range(turns)]
    finally:
        for pid in pids:
            os.kill(pid, signal.SIGKILL)
    return statistics.geometric_mean(dear / cheap for cheap, dear in passes if cheap and dear)


if __name__ == "__main__":
    for timer in TIMED:
        found = bend(timer, *map(int, sys.argv[1:]))
        print(f"{timer}: a pass beside the large graph over one beside the small: {found:.3f}")
