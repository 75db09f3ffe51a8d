"""Tables that sum a run up: the ratios, the controls, and where time and memory go."""

from functools import partial
from statistics import geometric_mean

from pandas import DataFrame, Series

from coverbench import names
from coverbench.output import table as cells
from coverbench.output.phrases import titled
from coverbench.output.table import Table, banded
from coverbench.paper import (
    configs,
    differences,
    growth,
    labels,
    matching,
    printed,
    repeatable,
    tools,
)
from coverbench.paper.controls import BIASED, TOLERANCE, Control, controls
from coverbench.paper.measures import (
    LEAN,
    LINES,
    LINES_AND_KEYS,
    REPLICA,
    TOOLS_TODAY,
    counted,
    graphs_with_ratio,
    measured,
    measures_of,
)
from coverbench.results.loading import calibrated_configs
from coverbench.study.run import Run
from coverbench.study.statistics import CONFIDENCE, spread_within


def difference_table(run: Run) -> Table:
    measures, groups = (*measures_of(run), LINES, LINES_AND_KEYS), []
    for family, tables in printed.FAMILIES.items():
        if found := {q: each for q in measures if (each := differences.difference(run, q, tables))}:
            row = {"Graphs": family, "Paper": f"{next(iter(found.values())).paper:.2f}"}
            groups.append([row | {q.heading: str(each) for q, each in found.items()}])
    header = ["Graphs", "Paper", *(measure.heading for measure in measures)]
    notes = [
        f"Means over each family's graphs, with a {CONFIDENCE:.0%} interval for this run. The last "
        "column also counts the sort's key, once for each edge.",
        "On another day or machine, a ratio of times can move further.",
    ]
    return cells.tabulate(
        "differences", "Our ratio minus the paper's", header, groups, ("Graphs",), notes
    )


def tools_table(run: Run) -> Table:
    groups = []
    for family, tables in printed.FAMILIES.items():
        if not (today := differences.difference(run, TOOLS_TODAY, tables)):
            continue
        row = {"Graphs": family, "Rows": str(today.rows), "Paper": f"{today.paper:.2f}"}
        for measure in tools.TIMERS:
            found = differences.difference(run, measure, tables)
            price = differences.microseconds_per_line(run, measure, tables)
            row[banded(measure.heading, "Difference")] = str(found or "not measured")
            row[banded(measure.heading, "µs a line")] = cells.number(price, ".2f")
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
    measure, groups = measures_of(run)[0], []
    for table in printed.RINGS + printed.RANDOM:
        theirs, ours = printed.rows([table]), graphs_with_ratio(run, measure, table.config)
        fits = {
            "The paper": growth.fit(theirs.paper_edges, theirs.paper_algorithm1_seconds),
            "As measured": growth.fit(ours.edges, ours.seconds1),
        }
        if not fits["As measured"]:
            continue
        if calibrated_configs(run.samples_of(table.config)):
            fits["Calibrated"] = growth.fit(ours.edges, ours.cost1)
        row = {"Table": f"{table.number}. {table.title}"}
        for source, fit in fits.items():
            if fit:
                row[banded(source, "b")] = f"{fit.exponent:.2f}"
                row[banded(source, "Scatter")] = f"{fit.scatter:.1%}"
        groups.append([row])
    header = list(dict.fromkeys(column for [row] in groups for column in row))
    notes = [
        "Algorithm 1's time under line_profiler is fitted as M^b log M. Scatter is how far the "
        "times lie from the power of M that fits them best, as a root mean square."
    ]
    title = titled("How time grows in each sweep, and how steadily", run.scaled_down)
    return cells.tabulate("growth", title, header, groups, ("Table",), notes)


def indication_table(run: Run) -> Table:
    """What a scaled-down run does say."""
    header = ["Table", banded("The paper", "Degree"), banded("The paper", "Time")]
    header += [banded("This run", "Degree"), banded("This run", "Lines")]
    groups = []
    for table in printed.TABLES:
        if not (table.config in run.configs and run.configs[table.config].scaled_down):
            continue
        ours = measured(run, LINES).loc[matching.graphs_of(run, table).index].dropna(subset="ratio")
        if len(ours):
            rows = printed.rows([table])
            rows = rows[rows.paper_dataset.isna() | rows.paper_dataset.isin(ours.dataset)]
            values = [
                f"{table.number}. {table.title}",
                *_means(rows.paper_degree, rows.paper_ratio),
            ]
            values += _means(ours.avg_degree, ours.ratio)
            groups.append([dict(zip(header, values, strict=True))])
    notes = [
        "Algorithm 2 over Algorithm 1, as geometric means: the paper's times, and the lines that "
        "our replica runs. A smaller Erdős–Rényi graph has a lower degree, and so a higher ratio.",
    ]
    notes += filter(None, [repeatable.agreement([run])])
    title = "An indication, not a verdict"
    return cells.tabulate("indication", title, header, groups, ("Table",), notes)


def _means(degrees: Series, ratios: Series) -> list[str]:
    if degrees.empty:
        return ["", ""]
    return [f"{geometric_mean(degrees):.0f}", f"{geometric_mean(ratios):.2f}"]


def has_both_pairs(run: Run) -> bool:
    """Whether the config `spelling` has timed what its table and its figure compare."""
    return all(len(graphs_with_ratio(run, measure, "spelling")) for measure in (REPLICA, LEAN))


def spelling_table(run: Run) -> Table:
    groups = []
    graphs = run.graphs_of("spelling")
    for place in graphs.index if has_both_pairs(run) else []:
        row = {"Graph": labels.graph(graphs.graph[place])}
        row["Degree"] = cells.number(graphs.avg_degree[place], ".1f")
        for measure in (REPLICA, LEAN):
            column = partial(banded, f"{measure.pair.capitalize()} pair")
            row[column("Lines")] = cells.number(measured(run, counted(measure)).ratio[place], ".2f")
            for timer in reversed(names.USUAL_TIMERS):
                found = measured(run, measure._replace(timer=timer)).loc[place]
                row[column(timer)] = cells.factor(found.ratio, found.ratio_low, found.ratio_high)
        groups.append([row])
    header = list(groups[0][0]) if groups else []
    notes = [
        f"Medians of paired repeats, with a {CONFIDENCE:.0%} interval from five repeats up.",
    ]
    title = titled("Algorithm 2 over Algorithm 1, by pair and by timer", run.scaled_down)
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
        "the clock. Scatter is the standard deviation of one ratio.",
        f"A control passes if it reads within {TOLERANCE:.0%} of the truth, and fails if its whole "
        "interval is further off. Otherwise it is biased if its interval leaves the truth out.",
    ]
    text = ("Timer", "Control", "Result")
    return cells.tabulate("controls", "Controls", header, list(filter(None, groups)), text, notes)


def _result(control: Control) -> str:
    if control.result == BIASED and control.reading:
        return f"{BIASED} by {control.reading.value / control.truth - 1:+.1%}"
    return control.result


def work_table(run: Run) -> Table:
    groups = []
    for config in configs.OF_THE_PAPER:
        samples = run.samples_of(config)
        counts = samples[samples.algorithm == "algorithm2"].drop_duplicates("graph")
        skipped = (counts.skipped / (counts.skipped + counts.examined))[counts.examined > 0]
        if len(skipped):
            row = {"Graphs": run.configs[config].title}
            row["Edges Algorithm 2 skips"] = _range(skipped, ".0%")
            for number, name in enumerate(names.LEAN_PAIR, 1):
                replica, lean = (_sort_shares(samples, each) for each in (f"{name}-replica", name))
                row[f"Algorithm {number} sorting"] = _range(
                    replica if len(replica) else lean, ".1%"
                )
            groups.append([row])
    header = ["Graphs", "Edges Algorithm 2 skips", "Algorithm 1 sorting", "Algorithm 2 sorting"]
    notes = [
        "Sorting is a share of the time under line_profiler, and Algorithm 1 skips no edge. "
        "Each cell is the median over the graphs, then the lowest and the highest."
    ]
    title = titled("Where the work goes", run.scaled_down)
    return cells.tabulate("work", title, header, groups, ("Graphs",), notes)


def _sort_shares(samples: DataFrame, algorithm: str) -> Series:
    own = samples[samples.algorithm == algorithm]
    return (own.sort_seconds / own.seconds).groupby(own.graph).median().dropna()


def _range(values: Series, spec: str) -> str:
    if values.empty:
        return "not measured"
    return f"{values.median():{spec}} ({values.min():{spec}} to {values.max():{spec}})"


def memory_table(graphs: DataFrame) -> Table:
    groups = []
    for family, tables in printed.FAMILIES.items():
        found, row = printed.rows_of(graphs, tables), {}
        for band, prefix in (("Replica", ""), ("Lean pair", "clock_")):
            first, second = (found[f"{prefix}algorithm{number}_memory_mb"] for number in (1, 2))
            if (ratios := (second / first).dropna()).empty:
                continue
            for name, megabytes in (("Alg. 1", first), ("Alg. 2", second)):
                row[banded(band, name)] = f"{(1e6 * megabytes / found.edges).median():.0f}"
            row[banded(band, "Ratio")] = _range(ratios, ".2f")
        if row:
            groups.append([{"Graphs": family} | row])
    header = list(dict.fromkeys(column for [row] in groups for column in row))
    notes = [
        "Each algorithm's column is the most that a call added to its input, in bytes for each "
        "edge, as a median over the graphs. Ratio is Algorithm 2's over Algorithm 1's, with its "
        "lowest and highest.",
        "A later version of the paper says that Algorithm 1 needs less memory (Implementation of "
        "1/2-Approximation Path Cover Algorithm and Its Empirical Analysis, Hawaii University "
        "International Conferences, 2024; we have read only its abstract).",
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
