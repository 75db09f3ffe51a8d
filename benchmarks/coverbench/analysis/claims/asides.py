"""Measurements that stand beside a claim, and do not decide it. Each is empty if not measured."""

from coverbench.analysis import paper
from coverbench.analysis.differences import difference
from coverbench.analysis.phrases import span
from coverbench.analysis.questions import REPLICA, questions_of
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


def wide_skew(run: Run) -> str:
    """The config `skew`, which asks claim 10's question of graphs that differ far more."""
    results = [each for each in run.skew.results if REPLICA.ratio(each)] if run.skew else []
    if len(results) < 2:
        return ""
    results.sort(key=lambda result: result["skew"] or 0)  # Equal degrees have no skew.
    lowest, highest = results[0], results[-1]
    lines = [(each.lines(REPLICA.second) or 0) / each["edges"] for each in (lowest, highest)]
    ratios = [REPLICA.ratio(each).median for each in (lowest, highest)]
    return (
        f"The config skew has {len(results)} graphs of one size and average degree, whose skew "
        f"runs from {lowest['skew'] or 0:.1f} to {highest['skew'] or 0:.1f}. From the first to the "
        f"last, Algorithm 2's lines for each edge go from {lines[0]:.2f} to {lines[1]:.2f}, and "
        f"its ratio under line_profiler from {ratios[0]:.2f} to {ratios[1]:.2f}. The graphs also "
        "differ in other ways, so this does not decide the claim."
    )
