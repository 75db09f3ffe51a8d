"""What the report calls things: the paper's names, except in a user's own configs."""

from coverbench import names
from coverbench.analysis import paper
from coverbench.analysis.run import Result, Sweep

ALGORITHMS = {
    "algorithm1": "Algorithm 1",
    "algorithm2": "Algorithm 2",
    "algorithm2-literal": "Algorithm 2, literal",
    "algorithm1-replica": "Algorithm 1, replica",
    "algorithm2-replica": "Algorithm 2, replica",
}
MIXED_CLOCKS = "(elapsed against processor time)"


def algorithm(name: str, sweep: Sweep) -> str:
    return ALGORITHMS.get(name, name) if sweep.name in names.SHIPPED_CONFIGS else name


def graph(result: Result, sweep: Sweep) -> str:
    if sweep.name not in names.SHIPPED_CONFIGS:
        return result.name
    family, _, settings = result.name.partition(" ")
    if family == "watts-strogatz" and "rewire" not in settings:
        return f"Watts–Strogatz {settings.replace(' k=', ' degree=')}"
    return f"Erdős–Rényi {settings}" if family == "erdos-renyi" else paper.name_of(result)


def titled(title: str, scaled_down: bool) -> str:
    return f"{title} (scaled down)" if scaled_down else title
