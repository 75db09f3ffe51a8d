"""Tables that sum a run up: the ratios, the controls, and where time and memory go."""

import statistics
from functools import partial

from pandas import DataFrame

from coverbench import names
from coverbench.analysis import differences, growth, paper, tools
from coverbench.analysis.controls import BIASED, TOLERANCE, Control, controls
from coverbench.analysis.questions import (
    LEAN,
    LINES,
    LINES_AND_KEYS,
    REPLICA,
    TOOLS_TODAY,
    questions_of,
)
from coverbench.analysis.run import Result, Run
from coverbench.analysis.statistics import CONFIDENCE, Samples, spread_within
from coverbench.report import labels
from coverbench.report.tables import table as cells
from coverbench.report.tables.table import Table, banded


def difference_table(run: Run) -> Table:
    questions, groups = (*questions_of(run), LINES, LINES_AND_KEYS), []
    for family in paper.FAMILIES:
        tables = paper.FAMILIES[family]
        if found := {
            q: each for q in questions if (each := differences.difference(run, q, tables))
        }:
            row = {"Graphs": family, "Paper": f"{next(iter(found.values())).paper:.2f}"}
            groups.append([row | {q.heading: str(each) for q, each in found.items()}])
    header = ["Graphs", "Paper", *(question.heading for question in questions)]
    notes = [
        f"Means over each family's graphs, with a {CONFIDENCE:.0%} interval for this run. On "
        "another day or machine, a ratio of times can move further. The last "
        "column also counts the sort's key, once for each edge."
    ]
    return cells.tabulate(
        "differences", "Our ratio minus the paper's", header, groups, ("Graphs",), notes
    )


def tools_table(run: Run) -> Table:
    groups = []
    for family, tables in paper.FAMILIES.items():
        if not (today := differences.difference(run, TOOLS_TODAY, tables)):
            continue
        row = {"Graphs": family, "Rows": str(today.rows), "Paper": f"{today.paper:.2f}"}
        for question in tools.TIMERS:
            found = differences.difference(run, question, tables)
            price = differences.microseconds_per_line(run, question, tables)
            row[banded(question.heading, "Difference")] = str(found or "not measured")
            row[banded(question.heading, "µs a line")] = cells.number(price, ".2f")
        groups.append([row])
    notes = [
        "The replica's ratio minus the paper's on the same graphs: the real ones, and the two "
        "smallest of each sweep. The tools of 2020 are Python 3.8 and line_profiler 3.0.2."
    ]
    if change := tools.change_when_a_line_costs_double(run):
        notes.append(
            "The machine's speed also changes the time of a line. Between repeats of one graph "
            f"under today's tools, the ratio changes by {change:+z.3f} when that time doubles."
        )
    header = list(groups[0][0]) if groups else []
    return cells.tabulate(
        "tools", "Today's tools and the paper's", header, groups, ("Graphs",), notes
    )


def growth_table(run: Run) -> Table:
    question, groups = questions_of(run)[0], []
    for table in paper.RINGS + paper.RANDOM:
        results = run.results(table.config)
        fits = {
            "The paper": growth.as_measured(paper.as_run().results(table.config), REPLICA),
            "As measured": growth.as_measured(results, question),
        }
        if not fits["As measured"]:
            continue
        if results[0].usual_pass:
            fits["Calibrated"] = growth.calibrated(results, question)
        row = {"Table": f"{table.number}. {table.title}"}
        for source, fit in fits.items():
            if fit:
                row[banded(source, "b")] = f"{fit.exponent:.2f}"
                row[banded(source, "Scatter")] = f"{fit.scatter:.1%}"
        groups.append([row])
    header = list(dict.fromkeys(column for [row] in groups for column in row))
    notes = [
        "Algorithm 1 under line_profiler. Its time is fitted as M^b log M. Scatter is how far the "
        "times lie from the power of M that fits them best, as a root mean square."
    ]
    title = labels.titled("How time grows in each sweep, and how steadily", run.scaled_down)
    return cells.tabulate("growth", title, header, groups, ("Table",), notes)


def indication_table(run: Run) -> Table:
    """What a scaled-down run does say."""
    paper_s, ours = partial(banded, "The paper"), partial(banded, "This run")
    header = ["Table", paper_s("Degree"), paper_s("Time"), ours("Degree"), ours("Lines")]
    groups = []
    for table in paper.TABLES:
        if not (table.config in run.sweeps and run.sweeps[table.config].scaled_down):
            continue
        found = (
            paper.spread_group(run, table) if table in paper.SPREAD else run.results(table.config)
        )
        if counted := [(r, ratio) for r in found if (ratio := REPLICA.ratio_of_lines(r))]:
            datasets = {"", *(result["dataset"] for result, _ in counted)}
            rows = [row for row in paper.printed(table.number) if row["dataset"] in datasets]
            values = [f"{table.number}. {table.title}"]
            values += _means([(paper.degree_of(row), float(row["ratio"])) for row in rows])
            values += _means([(result["avg_degree"], ratio) for result, ratio in counted])
            groups.append([dict(zip(header, values, strict=True))])
    notes = [
        "Algorithm 2 over Algorithm 1, as geometric means: the paper's times, and the lines that "
        "our replica runs. A smaller Erdős–Rényi graph has a lower degree, and so a higher ratio.",
    ]
    title = "An indication, not a verdict"
    return cells.tabulate("indication", title, header, groups, ("Table",), notes)


def _means(points: list[tuple[float, float]]) -> list[str]:
    if not points:
        return ["", ""]
    degree, ratio = map(statistics.geometric_mean, zip(*points, strict=True))
    return [f"{degree:.0f}", f"{ratio:.2f}"]


def spelling_table(run: Run) -> Table:
    groups = []
    for result in run.results("spelling"):
        row = {"Graph": labels.graph(result, run.sweeps["spelling"])}
        row["Degree"] = cells.number(result["avg_degree"], ".1f")
        for question in (REPLICA, LEAN):
            column = partial(banded, f"{question.pair.capitalize()} pair")
            row[column("Lines")] = cells.number(question.ratio_of_lines(result), ".2f")
            for timer in reversed(names.USUAL_TIMERS):
                row[column(timer)] = cells.ratio(question._replace(timer=timer).ratio(result))
        groups.append([row])
    header = list(groups[0][0]) if groups else []
    notes = [
        f"Medians of paired repeats, with a {CONFIDENCE:.0%} interval from five repeats up.",
    ]
    title = labels.titled("Algorithm 2 over Algorithm 1, by pair and by timer", run.scaled_down)
    return cells.tabulate("spelling-ratios", title, header, groups, ("Graph",), notes)


def control_table(run: Run) -> Table:
    groups = [
        [
            {
                "Timer": timer,
                "Control": "the same work" if control.truth == 1 else "extra work",
                "Must read": f"{control.truth:.2f}",
                "Reads": f"{control.reading:.3f}" if control.reading else "too few samples",
                "Scatter": f"{spread_within([control.samples])[0]:.1%}",
                "Samples": str(len(control.samples)),
                "Result": _result(control),
            }
            for control in controls(run, timer)
        ]
        for timer in reversed(names.TIMERS)
    ]
    header = ["Timer", "Control", "Must read", "Reads", "Scatter", "Samples", "Result"]
    notes = [
        "Algorithm 1 timed against itself: the replica under line_profiler, and the lean one by "
        f"the clock. A control passes if it reads within {TOLERANCE:.0%} of the truth, and fails "
        "if its whole interval is further off. Otherwise it is biased if its interval leaves the "
        "truth out. Scatter is the standard deviation of one ratio."
    ]
    text = ("Timer", "Control", "Result")
    return cells.tabulate("controls", "Controls", header, list(filter(None, groups)), text, notes)


def _result(control: Control) -> str:
    if control.result == BIASED and control.reading:
        return f"{BIASED} by {control.reading.value / control.truth - 1:+.1%}"
    return control.result


def work_table(run: Run) -> Table:
    groups = []
    for config in names.PAPER_CONFIGS:
        results = [result for result in run.results(config) if result["examined"]]
        skipped = [
            row["skipped"] / (row["skipped"] + row["examined"])
            for result in results
            for row in result.of("algorithm2")[:1]
            if row["examined"]
        ]
        if skipped:
            row = {
                "Graphs": run.sweeps[config].title,
                "Edges Algorithm 2 skips": _range(skipped, ".0%"),
            }
            for number, name in enumerate(names.LEAN_PAIR, 1):
                shares = _sort_shares(results, f"{name}-replica") or _sort_shares(results, name)
                row[f"Algorithm {number} sorting"] = _range(shares, ".1%")
            groups.append([row])
    header = ["Graphs", "Edges Algorithm 2 skips", "Algorithm 1 sorting", "Algorithm 2 sorting"]
    notes = [
        "Algorithm 1 examines every edge. Sorting is a share of the time under line_profiler. "
        "Each cell is the median over the graphs, then the lowest and the highest."
    ]
    title = labels.titled("Where the work goes", run.scaled_down)
    return cells.tabulate("work", title, header, groups, ("Graphs",), notes)


def _sort_shares(results: list[Result], algorithm: str) -> list[float]:
    shares = [
        Samples(
            row["sort_seconds"] / row["seconds"]
            for row in result.of(algorithm)
            if row["sort_seconds"] is not None
        )
        for result in results
    ]
    return [samples.median for samples in shares if samples]


def _range(values: list[float], spec: str) -> str:
    if not values:
        return "not measured"
    return f"{Samples(values).median:{spec}} ({min(values):{spec}} to {max(values):{spec}})"


def memory_table(graphs: DataFrame) -> Table:
    groups = []
    for family, tables in paper.FAMILIES.items():
        found, row = paper.rows_of(graphs, tables), {}
        for band, prefix in (("Replica", ""), ("Lean pair", "clock_")):
            first, second = (found[f"{prefix}algorithm{number}_memory_mb"] for number in (1, 2))
            if (ratios := (second / first).dropna()).empty:
                continue
            for name, megabytes in (("Alg. 1", first), ("Alg. 2", second)):
                row[banded(band, name)] = f"{(1e6 * megabytes / found.edges).median():.0f}"
            row[banded(band, "Ratio")] = _range(list(ratios), ".2f")
        if row:
            groups.append([{"Graphs": family} | row])
    header = list(dict.fromkeys(column for [row] in groups for column in row))
    notes = [
        "A later version of the paper says that Algorithm 1 needs less memory (Implementation of "
        "1/2-Approximation Path Cover Algorithm and Its Empirical Analysis, Hawaii University "
        "International Conferences, 2024; we have read only its abstract). Each algorithm's column "
        "is the most that a call added to its input, in bytes for each edge. Ratio is Algorithm "
        "2's over Algorithm 1's. Each is the median over the graphs, then the lowest and the "
        "highest."
    ]
    return cells.tabulate("memory", "Peak memory", header, groups, ("Graphs",), notes)


TABLES = (
    difference_table,
    tools_table,
    growth_table,
    indication_table,
    spelling_table,
    control_table,
    work_table,
)
