"""What the report calls the algorithms and the graphs of the shipped configs."""

from functools import cache

from coverbench.paper import configs, printed
from coverbench.study.study import PLAIN, Labels

ALGORITHMS = {
    "algorithm1": "Algorithm 1",
    "algorithm2": "Algorithm 2",
    "algorithm2-literal": "Algorithm 2, literal",
    "algorithm1-replica": "Algorithm 1, replica",
    "algorithm2-replica": "Algorithm 2, replica",
}


def of_config(name: str) -> Labels:
    has_own_place = name in (*configs.OF_THE_PAPER, *configs.FURTHER)
    return Labels(algorithm, graph) if has_own_place else PLAIN


def algorithm(name: str) -> str:
    return ALGORITHMS.get(name, name)


def graph(name: str) -> str:
    family, _, parameters = name.partition(" ")
    if family == "watts-strogatz" and "rewire" not in parameters:
        return f"Watts–Strogatz {parameters.replace(' k=', ' degree=')}"
    return f"Erdős–Rényi {parameters}" if family == "erdos-renyi" else dataset(name)


@cache
def dataset(name: str) -> str:
    """The paper's name for a real graph."""
    rows = printed.rows()
    return str(next(iter(rows.paper_group[rows.paper_dataset == name]), name))
