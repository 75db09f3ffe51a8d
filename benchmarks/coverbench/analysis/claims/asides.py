"""Measurements that stand beside a claim, and do not decide it. Each is empty if not measured."""

from coverbench.analysis import paper
from coverbench.analysis.differences import difference
from coverbench.analysis.phrases import span
from coverbench.analysis.questions import questions_of
from coverbench.analysis.run import Run


def like_graphs(*runs: Run) -> str:
    """The Erdős–Rényi graphs that claim 7 leaves out."""
    of_runs = (difference(run, questions_of(run)[0], paper.SPREAD) for run in runs)
    found = [each for each in of_runs if each]
    if not found:
        return ""
    return (
        f"The Erdős–Rényi mean leaves out {paper.numbers_of(paper.SPREAD)}, which repeat three "
        f"small sizes. On those {found[0].rows} graphs, our ratio under line_profiler is "
        f"{span(each.ours for each in found)}, and the paper's is {found[0].paper:.2f}."
    )
