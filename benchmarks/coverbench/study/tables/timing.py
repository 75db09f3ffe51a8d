"""<config>-table: every time and weight, with a row for each graph, algorithm and timer."""

from dataclasses import replace
from typing import Any

from pandas import DataFrame, concat

from coverbench.names import Status
from coverbench.output.phrases import listed
from coverbench.output.table import Table, factor, number, significant, tabulate
from coverbench.results.columns import ARGUMENT
from coverbench.study.statistics import CONFIDENCE, FEWEST_FOR_INTERVAL, NOISY, six_digits
from coverbench.study.study import Study
from coverbench.study.tables import terms

OF_RATIOS = (
    f" A ratio is the median of paired repeats, with a {CONFIDENCE:.0%} confidence interval from "
    f"{FEWEST_FOR_INTERVAL} repeats up."
)
OF_NOISE = f"Noisy means that the quartiles of a time or of the ratio are over {NOISY:.0%} apart."
OF_THE_GRAPH = ["family", "degree", "rewire", "c", "p", "sample", "weights"]
OF_THE_GRAPH += ["nodes", "edges", "avg_degree", "skew", "kurtosis"]
CLOCKS = {True: "processor", False: "elapsed"}  # by whether it shared a core


def table(study: Study) -> Table:
    label, rows = study.labels.algorithm, _rows(study)
    distinct = set(map(label, study.baselines.values()))
    against = f"Time / {min(distinct)}" if len(distinct) == 1 else "Time / baseline"
    header = ["Graph", "Nodes", "Edges", "Avg. degree", "Skew", "Kurtosis", "Algorithm", "Timer"]
    header += ["Time (s)", "Solving (s)", against, "Repeats", "Weight", "Paths"]
    groups: dict[str, list[dict[str, str]]] = {}
    for row in rows.to_dict("records"):
        first = {} if row["graph"] in groups else _graph_cells(row, study)
        groups.setdefault(row["graph"], []).append(first | _cells(row, against, study))
    notes = ["Times are medians." + (OF_RATIOS if rows.time_ratio.notna().any() else "")]
    if (rows.noisy == "yes").any():
        notes.append(OF_NOISE)
    if len(distinct) > 1:
        each = [f"{label(base)} for {timer}" for timer, base in study.baselines.items()]
        notes.append(f"The baseline is {listed(each)}.")
    text, title = ("Graph", "Algorithm", "Timer"), study.title("time and weight")
    essential = (*text, "Time (s)", against, "Weight")
    notes += terms.notes(study)
    found = tabulate(
        f"{study.name}-table", title, header, [*groups.values()], text, notes, essential
    )
    return replace(found, data=_for_csv(rows) if len(rows) else None)


def _rows(study: Study) -> DataFrame:
    """The timings, and a row for each algorithm or graph that has none."""
    timings = study.timings
    is_ratio = (timings.algorithm != timings.baseline) & timings.ratio.notna()
    timed = timings[["graph", "algorithm", "timer", "seconds"]].assign(
        seconds_kind=timings.shared_a_core.map(CLOCKS),
        solve_seconds=timings.solve_seconds,
        baseline=timings.baseline,
        baseline_seconds_kind=timings.shared_a_core_of_baseline.map(CLOCKS).where(is_ratio),
        time_ratio=timings.ratio.where(is_ratio),
        time_ratio_low=timings.ratio_low.where(is_ratio),
        time_ratio_high=timings.ratio_high.where(is_ratio),
        repeats=timings.seconds_count,
        noisy=(timings.seconds_noisy | timings.ratio_noisy.eq(True)).map(
            {True: "yes", False: "no"}
        ),
        weight=timings.weight,
        paths=timings.paths,
        status=Status.OK,
    )
    failed = study.unmeasured.rename("status").reset_index()
    empty = study.graphs.problem[~study.given.any(axis=1)].rename("status").reset_index()
    parts = [timed, *(part for part in (failed, empty) if len(part))]
    facts = study.graphs.filter(like=ARGUMENT).dropna(axis=1, how="all")
    facts = study.graphs[OF_THE_GRAPH].join(facts).reset_index()
    return facts.merge(concat(parts), on="graph")


def _for_csv(rows: DataFrame) -> DataFrame:
    """docs/results.md describes the columns."""
    rounded = ("seconds", "solve_seconds", "time_ratio", "time_ratio_low", "time_ratio_high")
    return rows.assign(**{column: six_digits(rows[column]) for column in rounded})


def _graph_cells(row: dict[str, Any], study: Study) -> dict[str, str]:
    return {
        "Graph": study.labels.graph(row["graph"]),
        "Nodes": number(row["nodes"]),
        "Edges": number(row["edges"]),
        "Avg. degree": number(row["avg_degree"], ".2f"),
        "Skew": number(row["skew"], "z.2f"),
        "Kurtosis": number(row["kurtosis"], "z.2f"),
    }


def _cells(row: dict[str, Any], against: str, study: Study) -> dict[str, str]:
    name = study.labels.algorithm(row["algorithm"]) if isinstance(row["algorithm"], str) else ""
    if row["status"] != Status.OK:
        return {"Algorithm": name, "Timer": row["status"]}
    return {
        "Algorithm": name,
        "Timer": row["timer"],
        "Time (s)": significant(row["seconds"]),
        "Solving (s)": significant(row["solve_seconds"]),
        against: factor(row["time_ratio"], row["time_ratio_low"], row["time_ratio_high"]),
        "Repeats": number(row["repeats"], ".0f") + (", noisy" if row["noisy"] == "yes" else ""),
        "Weight": number(row["weight"], ",.9g"),
        "Paths": number(row["paths"]),
    }
