"""How algorithms share one core, so that whatever disturbs one disturbs the others.

With equal shares the quickest would finish early, and the rest of the slowest one's run would have
no partner. So each gets a share in proportion to the time it is expected to take. The shares decide
only when an algorithm runs; it is charged its own processor time whatever they are.
"""

import math
import os
import sys
from typing import NamedTuple

import numpy as np
import psutil

from coverbench.timing.processes import context, descendants
from coverbench.timing.timers import Clocks
from pathcover import Graph
from pathcover.toolkit.graphs import distinct_edges, subgraph

# A fork shares the graph's arrays and the loaded kernels. Elsewhere it is unsafe or absent.
CONTEXT = context("fork" if sys.platform == "linux" else "spawn")
NICE_STEP = 1.25  # Linux divides a process's share by this for each step of niceness.
NICEST = 10
PILOT_EDGES = 30_000
# Processor time stands for the whole cost while it is between these parts of the time that passed.
LEAST_BUSY, MOST_BUSY = 0.75, 1.25
CLOCK_ERROR = 0.002  # seconds


class CoreShare(NamedTuple):
    core: int
    niceness: int


def is_possible() -> bool:
    """Whether cores can be shared: that takes pinning, and new processes that are cheap."""
    try:
        os.sched_setaffinity(0, os.sched_getaffinity(0))
    except (AttributeError, OSError):
        return False
    return CONTEXT.get_start_method() == "fork"


def obstacle(clocks: Clocks) -> str:
    """Why processor time on one core would misstate the call that this process has just made."""
    if descendants(os.getpid()):
        return "it keeps other processes running"
    if clocks.processor > MOST_BUSY * clocks.elapsed + CLOCK_ERROR:
        return "it works on several cores"
    if clocks.processor < LEAST_BUSY * (clocks.elapsed - clocks.queued) - CLOCK_ERROR:
        return "it spends much of its time waiting"
    return ""


def shares(expected: list[float]) -> list[CoreShare]:
    """The shares of one core for algorithms that are expected to take these times."""
    core = psutil.Process().cpu_num()  # The system put this process where there was room.
    steps = (round(math.log(max(expected) / seconds, NICE_STEP)) for seconds in expected)
    return [CoreShare(core, min(step, NICEST)) for step in steps]


def pilot_graph(graph: Graph) -> Graph | None:
    """A small graph of about the same average degree, if `graph` is far larger."""
    if len(graph.u) < 8 * PILOT_EDGES:
        return None
    edges = np.sort(np.random.default_rng(0).choice(len(graph.u), PILOT_EDGES, replace=False))
    nodes = max(graph.num_nodes * PILOT_EDGES // len(graph.u), 1000)
    u, v = graph.u[edges] % nodes, graph.v[edges] % nodes
    folded = Graph.from_edges(u, v, graph.weight[edges], nodes=nodes)
    return subgraph(folded, distinct_edges(folded))
