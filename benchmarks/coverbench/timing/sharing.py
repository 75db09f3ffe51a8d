"""How algorithms share one core, so that whatever disturbs one disturbs the others.

With equal shares the quickest would finish early, and the rest of the slowest one's run would have
no partner. So each gets a share in proportion to the time it is expected to take. The shares decide
only when a adapter runs; it is charged its own processor time whatever they are.
"""

import math
import os

import numpy as np
import psutil

from coverbench import machine, names
from coverbench.cases import estimates
from coverbench.cases.case import Case
from coverbench.timing.sample_process import Place
from pathcover import Graph
from pathcover.toolkit.graphs import distinct_edges, subgraph

NICE_STEP = 1.25  # Linux divides a process's share by this for each step of niceness.
NICEST = 10
PILOT_EDGES = 60_000


def is_possible(case: Case) -> bool:
    """Whether the case asks for it, and the system and the memory allow it."""
    return (
        case.pairing == names.SIMULTANEOUS
        and hasattr(os, "sched_setaffinity")
        and estimates.memory(case) <= machine.available_memory()
    )


def places(expected: list[float]) -> list[Place]:
    """For algorithms that are expected to take these times."""
    core = psutil.Process().cpu_num()  # The system put this process where there was room.
    steps = (round(math.log(max(expected) / seconds, NICE_STEP)) for seconds in expected)
    return [Place(core, min(step, NICEST)) for step in steps]


def pilot_graph(graph: Graph) -> Graph | None:
    """A small graph of about the same average degree, if `graph` is far larger."""
    if len(graph.u) < 4 * PILOT_EDGES:
        return None
    edges = np.sort(np.random.default_rng(0).choice(len(graph.u), PILOT_EDGES, replace=False))
    nodes = max(graph.num_nodes * PILOT_EDGES // len(graph.u), 1000)
    u, v = graph.u[edges] % nodes, graph.v[edges] % nodes
    folded = Graph.from_edges(u, v, graph.weight[edges], nodes=nodes)
    return subgraph(folded, distinct_edges(folded))
