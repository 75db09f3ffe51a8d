"""Tables that suit any config: every algorithm's time and weight, and how good the covers are."""

import math
from dataclasses import replace
from itertools import groupby
from operator import attrgetter

from coverbench import names
from coverbench.analysis import paper, summary, timings
from coverbench.analysis.phrases import listed
from coverbench.analysis.run import Result, Sweep
from coverbench.analysis.statistics import CONFIDENCE
from coverbench.analysis.summary import Standing
from coverbench.report import labels, terms
from coverbench.report.tables import table as cells
from coverbench.report.tables.table import Table


def needs_own_table(sweep: Sweep) -> bool:
    """Whether it holds anything that Tables 1 to 12 would not show."""
    usual = {*names.REPLICA_PAIR, *names.LEAN_PAIR, "greedy"}
    if sweep.name not in names.PAPER_CONFIGS or paper.foreign_graphs(sweep):
        return True
    return not usual.issuperset(sweep.algorithms) or sweep.timers == ["clock"]


def timing_table(sweep: Sweep) -> Table:
    baselines = summary.baselines(sweep)
    distinct = {labels.algorithm(name, sweep) for name in baselines.values()}
    against = f"Time / {min(distinct)}" if len(distinct) == 1 else "Time / baseline"
    header = ["Graph", "Nodes", "Edges", "Avg. degree", "Skew", "Kurtosis", "Algorithm", "Timer"]
    header += ["Time (s)", "Solving (s)", against, "Repeats", "Weight", "Paths"]
    groups = []
    for result in map(Result.comparable, sweep.results):
        rows = [_timing_row(each, against, sweep) for each in timings.timings(result, baselines)]
        failed = [name for name in result.algorithms if not result.of(name)]
        rows += [{"Algorithm": name, "Timer": result.problem(name)} for name in failed]
        rows = rows or [{"Timer": result.problem()}]
        rows[0] |= _graph_cells(result, sweep)
        groups.append(rows)
    text = ("Graph", "Algorithm", "Timer")
    name, notes = f"{sweep.name}-table", [cells.SAMPLES_NOTE]
    if len(distinct) > 1:
        each = [f"{labels.algorithm(base, sweep)} for {timer}" for timer, base in baselines.items()]
        notes.append(f"The baseline is {listed(each)}.")
    notes += about_clocks(sweep)
    essential = (*text, "Time (s)", against, "Weight")
    title = _title(sweep, "time and weight")
    return cells.tabulate(name, title, header, groups, text, notes, essential)


def about_clocks(sweep: Sweep) -> list[str]:
    notes = [*terms.notes(sweep), *cells.on_processor_time(sweep.results)]
    if mixed := [labels.algorithm(name, sweep) for name in timings.across_clocks(sweep)]:
        notes.append(
            f"For {listed(mixed)}, the ratio to the baseline sets elapsed time against processor "
            "time, because only one of the two shared a core."
        )
    return notes


def _graph_cells(result: Result, sweep: Sweep) -> dict[str, str]:
    return {
        "Graph": labels.graph(result, sweep),
        "Nodes": cells.number(result["nodes"]),
        "Edges": cells.number(result["edges"]),
        "Avg. degree": cells.number(result["avg_degree"], ".2f"),
        "Skew": cells.number(result["skew"], "z.2f"),
        "Kurtosis": cells.number(result["kurtosis"], "z.2f"),
    }


def _timing_row(timing: timings.Timing, against: str, sweep: Sweep) -> dict[str, str]:
    return {
        "Algorithm": labels.algorithm(timing.algorithm, sweep),
        "Timer": timing.timer,
        "Time (s)": cells.seconds(timing.seconds),
        "Solving (s)": cells.seconds(timing.solve_seconds),
        against: cells.ratio(timing.ratios),
        "Repeats": cells.repeats(timing.seconds, timing.ratios),
        "Weight": cells.number(timing.weight, ",.9g"),
        "Paths": f"{timing.paths:,.0f}",
    }


def summary_table(sweep: Sweep, standings: list[Standing]) -> Table:
    header = ["Algorithm", "Timer", "Graphs", "Time / baseline", "Share of best weight"]
    header += ["Fastest on", "Heaviest on", "Memory (MB)", "Failed on"]
    groups = [
        [dict(zip(header, _summary_row(each, sweep), strict=True)) for each in rows]
        for _, rows in groupby(standings, attrgetter("timer"))
    ]
    bases = dict.fromkeys(labels.algorithm(each.baseline, sweep) for each in standings)
    notes = [
        f"The baseline is {' or, by timer, '.join(bases)}. Time is a geometric mean over the "
        f"graphs that the baseline finished, with a {CONFIDENCE:.0%} interval. The share is a "
        "mean, of the heaviest cover found on each graph. A tie is a win for each. Memory is the "
        "most that one call added."
    ]
    if any(each.failures for each in standings):
        notes.append("A failure counts as no weight, and leaves time and memory unknown.")
    notes += about_clocks(sweep)
    text, title = ("Algorithm", "Timer", "Failed on"), _title(sweep, "summary")
    table = cells.tabulate(f"{sweep.name}-summary", title, header, groups, text, notes)
    return replace(table, prose=("Failed on",))


def _summary_row(standing: Standing, sweep: Sweep) -> list[str]:
    time = "unknown"
    if standing.time_ratio is not None:
        time = cells.factor(standing.time_ratio, standing.time_ratio_low, standing.time_ratio_high)
    failed = standing.failed_on.split("; ")
    return [
        labels.algorithm(standing.algorithm, sweep),
        standing.timer,
        str(standing.graphs),
        time,
        # Rounded down, so that 100% is never shown for less.
        f"{math.floor(standing.weight_share * 1e4 + 1e-9) / 1e4:.2%}",
        str(standing.fastest),
        str(standing.heaviest),
        cells.number(standing.memory_mb, ",.1f"),
        failed[0] + (f" and {standing.failures - 1} more" if standing.failures > 1 else ""),
    ]


def best_possible(result: Result) -> float | None:
    return result.optimum() or result["upper_bound"]


def quality_table(sweep: Sweep) -> Table:
    header = ["Graph", "Edges", "Against", "Its weight"]
    header += [column for name in sweep.algorithms for column in (name, f"{name} (s)")]
    groups = []
    for result in sweep.results:
        row = _graph_cells(result, sweep) | {"Against": result.problem()}
        if best := best_possible(result):
            row["Against"] = "optimum" if result.optimum() else "upper bound"
            row["Its weight"] = cells.number(best, ",.9g")
            for name in result.algorithms:
                weight = result.weight(name)
                # Rounded down, so that a share of the bound stays a guarantee.
                row[name] = "" if weight is None else f"{math.floor(weight / best * 1e4) / 1e4:.4f}"
                row[f"{name} (s)"] = cells.seconds(result.seconds(name, "clock"))
        groups.append([row])
    notes = [
        "Each cover's weight as a share of the proven optimum or, on larger graphs, of an upper "
        "bound; its share of the optimum is then at least that. Times are medians by the clock.",
        *cells.on_processor_time(sweep.results),
    ]
    title = _title(sweep, "share of the best possible weight")
    return cells.tabulate(
        f"{sweep.name}-shares",
        title,
        header,
        groups,
        ("Graph", "Against"),
        notes,
        ("Graph", "Against", *sweep.algorithms),
    )


def _title(sweep: Sweep, subject: str) -> str:
    return labels.titled(f"{sweep.title}: {subject}", sweep.scaled_down)
