"""What we find beyond the verdicts. Each text is empty if not measured."""

from coverbench.output.phrases import listed, span
from coverbench.paper import differences, printed, tools
from coverbench.paper.claims import times
from coverbench.paper.claims.verdicts import NoVerdictError
from coverbench.paper.matching import rows_with_ratio
from coverbench.paper.measures import (
    LINES,
    REPLICA,
    TOOLS_2020,
    TOOLS_CLOCK,
    TOOLS_TODAY,
    graphs_with_ratio,
    measures_of,
)
from coverbench.study.run import Run

HOW_TIMED = {
    TOOLS_CLOCK: "with no profiler",
    TOOLS_TODAY: "under today's line_profiler",
    TOOLS_2020: "under the tools of the paper's year",
}


def like_graphs(run: Run) -> str:
    found = rows_with_ratio(run, measures_of(run)[0], printed.SPREAD)
    if found.empty:
        return ""
    return (
        f"The Erdős–Rényi means leave out {printed.numbers_of(printed.SPREAD)}, which repeat three "
        f"small sizes. On those {len(found)} graphs, our ratio under line_profiler is "
        f"{found.ratio.mean():.2f}, and the paper's is {found.paper_ratio.mean():.2f}. Their skew "
        f"runs only from {span(found['skew'])}."
    )


def size_in_time_and_in_lines(run: Run) -> str:
    counted = rows_with_ratio(run, LINES, printed.RANDOM)
    if counted.empty:
        return ""
    timed = rows_with_ratio(run, REPLICA, printed.RANDOM)
    try:
        in_time, in_lines = (times.change_for_a_doubling(each)[1] for each in (timed, counted))
    except NoVerdictError:
        return ""
    text = (
        "When an Erdős–Rényi graph doubles in size at one degree, the ratio of times changes by "
        f"{in_time:+z.1%}, and the ratio of lines run by {in_lines:+z.1%}."
    )
    if in_time.high < min(0, in_lines.low):
        text += " So what Algorithm 2 gains with the size does not come from skipping more edges."
    return text


def wide_skew(run: Run) -> str:
    """The config `skew`, which asks whether skew matters on graphs that differ far more."""
    # Equal degrees have no skew.
    graphs = graphs_with_ratio(run, REPLICA, "skew").fillna({"skew": 0})
    if len(graphs) < 2 or graphs.nodes.nunique() > 1:
        return ""
    ends = graphs.sort_values("skew", kind="stable").iloc[[0, -1]]
    skews, lines, ratios = list(ends["skew"]), list(ends.lines2 / ends.edges), list(ends.ratio)
    return (
        f"The config skew has {len(graphs)} graphs of one size and average degree, whose skew "
        f"runs from {skews[0]:.1f} to {skews[1]:.1f}. From the first to the "
        f"last, Algorithm 2's lines for each edge go from {lines[0]:.2f} to {lines[1]:.2f}, and "
        f"its ratio under line_profiler from {ratios[0]:.2f} to {ratios[1]:.2f}. The graphs also "
        "differ in other ways, so this does not decide the claim."
    )


def removal(run: Run) -> str:
    if not (cost := differences.cost_of_removal(run)):
        return ""
    ratio, graphs = cost
    return (
        f"Algorithm 2 as its pseudocode reads, really removing edges, takes {ratio:.1f} times as "
        f"long as Algorithm 1 by the clock, on average over {graphs} graphs. The authors' code "
        "only skips those edges, and so does the Algorithm 2 that we time."
    )


def for_the_front_page(run: Run) -> str:
    proof = "A step in the paper's proof of its bound of 1/2 is false, though the theorem stands."
    if not (cost := differences.cost_of_removal(run)) or run.scaled_down:
        return proof
    return (
        f"As its pseudocode reads, removing edges, Algorithm 2 takes {cost[0]:.1f} times as long "
        f"as Algorithm 1; elsewhere we only skip edges, as the authors' code does. {proof}"
    )


def timer_and_code(run: Run) -> str:
    if not (steps := tools.steps(run)):
        return ""
    more, less = ("timer", "code") if steps.timer_matters_more else ("code", "timer")
    return (
        f"The {more} moves the ratio more than the {less} does. On {steps.graphs} of the paper's "
        f"graphs, the replica's ratio is {steps.replica_profiled:.2f} under line_profiler and "
        f"{steps.replica_by_clock:.2f} by the clock. The lean pair's is {steps.lean_by_clock:.2f} "
        "by the clock."
    )


def price_of_a_line(run: Run) -> str:
    gaps = tools.gaps(run)
    if len(gaps) < 2:
        return ""
    text = "The gap between our ratio and the paper's does not follow the time that a line takes."
    if tools.gap_narrows_as_lines_cost_more(gaps):
        text = (
            "Among our timers, the longer a line takes, the nearer our ratio comes to the paper's."
        )
    parts = [
        f"{gap.difference:+z.2f} {HOW_TIMED[timer]} ({gap.microseconds:.2f} µs a line)"
        for timer, gap in gaps.items()
    ]
    text += f" On {gaps[TOOLS_TODAY].graphs} graphs, ours minus the paper's is {listed(parts)}."
    if (usual := differences.priced_lines(run).usual) > 0:
        text += f" The paper's times come to {usual:.2f} µs a line."
    return text
