"""Whether a run has the reference's covers and counts of lines, which any machine should get.

`python -m coverbench.paper.repeatable results/reference` writes the shipped numbers again.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

from pandas import DataFrame, concat, read_csv

from coverbench import names
from coverbench.paper import configs
from coverbench.study.run import Run, load_run

SHIPPED = Path(__file__).with_name("reference.csv")
KEY = ["graph", "weights", "seed", "algorithm"]


def numbers(run: Run) -> DataFrame:
    """The replica's distinct covers and counts of lines, on the graphs of the paper's configs."""
    samples = run.samples_of(*configs.OF_THE_PAPER)
    samples = samples[
        samples.algorithm.isin(names.REPLICA_PAIR) & (samples.timer == "line_profiler")
    ]
    found = samples[[*KEY, "cover", "lines"]].dropna().drop_duplicates()
    return found.astype({"lines": int}).astype(str)


def agreement(runs: Sequence[Run]) -> str:
    """A sentence on the graphs that these runs share with the reference; empty if there is none."""
    reference = read_csv(SHIPPED, dtype=str)
    shared = concat(map(numbers, runs)).merge(reference, on=KEY, suffixes=("", "_of_reference"))
    if shared.empty:
        return ""
    graphs = shared.graph.nunique()
    covers, lines = (
        shared.graph[shared[column] != shared[f"{column}_of_reference"]].nunique()
        for column in ("cover", "lines")
    )
    if not (covers or lines):
        whose = "Every run's" if len(runs) > 1 else "This run's"
        return (
            f"{whose} covers and counts of lines are the reference's, on {graphs} of {graphs} "
            "shared graphs."
        )
    return (
        f"The cover differs from the reference's on {covers} of {graphs} shared graphs, and a "
        f"count of lines on {lines}."
    )


if __name__ == "__main__":
    numbers(load_run(Path(sys.argv[1]))).to_csv(SHIPPED, index=False, lineterminator="\n")
