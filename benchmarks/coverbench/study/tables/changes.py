"""What changed between two runs: a screen's worth, and a CSV with all the rest."""

from typing import Any

from pandas import DataFrame

from coverbench.output.phrases import listed
from coverbench.output.table import Table, number, tabulate
from coverbench.study.changes import CHANGED, SMALLEST_CHANGE, Changes
from coverbench.study.frames import GRAPH
from coverbench.study.run import Run
from coverbench.study.statistics import CONFIDENCE, six_digits

HEADER = ["Config", "Algorithm", "Timer", "Graphs", "Seconds", "Ratio", "Verdict"]
MOST_ROWS, MOST_NAMED = 12, 3
NOTE = (
    "Each figure is the change from A to B, as a geometric mean over the graphs. Seconds are not "
    f"judged. A ratio to the baseline has changed if its whole {CONFIDENCE:.0%} interval is over "
    f"{SMALLEST_CHANGE:.0%} from no change."
)


def table(changes: Changes) -> Table:
    """All rows if they fit. Otherwise those that changed, and those that have no partner."""
    rows = changes.summary
    judged, is_changed = rows.verdict != "", rows.verdict == CHANGED
    shown = rows
    if len(rows) > MOST_ROWS:
        is_alone = ~judged.groupby([rows.config, rows.timer]).transform("any")
        largest_first = rows.ratio.abs().sort_values(ascending=False, kind="stable").index
        shown = rows.loc[largest_first[(is_changed | is_alone)[largest_first]]][:MOST_ROWS]
    notes = [NOTE]
    if len(shown) < len(rows):
        notes.append(f"{len(rows) - len(shown)} rows are not shown; --out FILE.csv writes all.")
    groups = [[dict(zip(HEADER, _cells(row), strict=True))] for row in shown.itertuples()]
    title = f"Ratios that changed: {is_changed.sum()} of {judged.sum()}"
    return tabulate("", title, HEADER, groups, (*HEADER[:3], "Verdict"), notes)


def _cells(row: Any) -> list[str]:
    ratio = format(row.interval, "+z.0%") if row.interval else number(row.ratio, "+z.0%")
    names = [row.config, row.algorithm, row.timer]
    return [*names, str(row.graphs), f"{row.seconds:+z.0%}", ratio, row.verdict]


def for_csv(changes: Changes) -> DataFrame:
    """A row for each graph, algorithm and timer. docs/results.md describes the columns."""
    rows = changes.series.join(changes.covers, on=[*GRAPH, "algorithm"])
    verdicts = changes.summary.set_index(["config", "algorithm", "timer"]).verdict
    rows = rows.join(verdicts, on=verdicts.index.names)
    rows["same_cover"] = rows.same_cover.map({True: "yes", False: "no"})
    rows = rows.assign(
        **{name: six_digits(rows[name]) for name in rows.filter(regex="seconds|ratio")}
    )
    return rows.rename(columns={name: f"{name}_a" for name in ("seconds", "ratio", "weight")})


def about_covers(changes: Changes) -> str:
    covers = changes.covers
    differing = covers.index[~covers.same_cover]
    if differing.empty:
        return f"The covers agree: all {len(covers):,} that both runs have."
    _, graph, name = differing[0]
    return (
        f"The covers differ: {len(differing):,} of the {len(covers):,} that both runs have. The "
        f"first is that of {name} on {graph}."
    )


def left_out(changes: Changes) -> list[str]:
    """What only one run has, and what the two timed on different terms."""
    sentences = []
    for label, run, other in (
        ("A", changes.before, changes.after),
        ("B", changes.after, changes.before),
    ):
        timed, of_other = (each.graphs.index[each.graphs.is_timed] for each in (run, other))
        if len(alone := timed.difference(of_other)):
            configs = _some(list(alone.unique("config")))
            sentences.append(f"Graphs only in {label}: {len(alone)}, of {configs}.")
    if len(unlike := changes.on_other_terms):
        whose = _some(list(dict.fromkeys(unlike.algorithm + " in " + unlike.config)))
        sentences.append(f"Not compared, because they were timed on other terms: {whose}.")
    return sentences


def _some(names: list[str]) -> str:
    more = [f"{len(names) - MOST_NAMED} more"] if len(names) > MOST_NAMED else []
    return listed(names[:MOST_NAMED] + more)


def other_differences(changes: Changes) -> list[str]:
    old, new = _machine_facts(changes.before), _machine_facts(changes.after)
    differences = [
        f"{key}: {old.get(key, 'not recorded')} in A, {new.get(key, 'not recorded')} in B"
        for key in old | new
        if old.get(key) != new.get(key)
    ]
    sentences = [f"The machine differs in {'; '.join(differences)}."]
    if not differences:
        sentences = ["The machine is the same." if old else "Neither run records its machine."]
    built = changes.graphs.dropna(subset=["nodes", "nodes_b"])
    for column in ("edges", "seed", "weights", "jobs"):
        first, second = built[column], built[f"{column}_b"]
        if count := ((first != second) & (first.notna() | second.notna())).sum():
            sentences.append(f"The column {column} differs on {count} of the shared graphs.")
    return sentences


def _machine_facts(run: Run) -> dict[str, str]:
    facts: dict[str, set[Any]] = {}
    for machine in run.machines:
        for key, value in (machine | machine.get("packages", {})).items():
            if key not in ("id", "packages", "memory_bytes", "python_2020"):
                facts.setdefault(key, set()).add(str(value))
    return {key: " and ".join(sorted(values)) for key, values in facts.items()}
