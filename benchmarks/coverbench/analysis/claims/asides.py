"""Measurements that stand beside a claim, and do not decide it. Each is empty if not measured."""

from coverbench.analysis import paper
from coverbench.analysis.differences import difference
from coverbench.analysis.questions import questions_of
from coverbench.analysis.run import Run


def like_graphs(run: Run) -> str:
    """The Erdős–Rényi graphs that claim 7 leaves out."""
    found = difference(run, questions_of(run)[0], paper.SPREAD)
    if not found:
        return ""
    return (
        f"The Erdős–Rényi mean leaves out {paper.numbers_of(paper.SPREAD)}, which repeat three "
        f"small sizes. On those {found.rows} graphs, our ratio under line_profiler is "
        f"{found.ours:.2f}, and the paper's is {found.paper:.2f}."
    )
