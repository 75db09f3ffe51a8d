"""What changed between two runs, graph by graph and then in words."""

from statistics import median
from typing import Any

from pandas import DataFrame, concat

from coverbench.output.table import Table, significant, tabulate
from coverbench.study import two_runs
from coverbench.study.changes import ALARMS, SMALLEST_CHANGE, Change, Judge
from coverbench.study.run import Run
from coverbench.study.tables.terms import on_processor_time

HEADER = ["Graph", "Algorithm", "Timer", "A (s)", "B (s)", "Time change", "Ratio A", "Ratio B"]
HEADER += ["Ratio change", "Cover weight"]
TEXT = ("Graph", "Algorithm", "Timer", "Time change", "Ratio change", "Cover weight")
NOTE = (
    f"Ratios are to the config's baseline. Between identical runs, at most {ALARMS:.0%} of the "
    f"changes exceed the noise, and none below {SMALLEST_CHANGE:.0%} does. The noise comes from "
    "the repeats, and from how much the other graphs have changed."
)


def table(before: Run, after: Run, title: str) -> Table:
    """It has no rows if the runs have nothing in common."""
    old, new = two_runs.shared_samples(before, after)
    series = two_runs.shared_series(before, old, new)
    series = series.join(two_runs.covers(old, new), on=["config", "graph", "algorithm"])
    rows = series.to_dict("records")
    changes = list(map(_changes, rows))
    judge = Judge([change for each in changes for change in each.values()])
    groups: dict[int, list[dict[str, str]]] = {}
    for row, found in zip(rows, changes, strict=True):
        judged = {column: judge(change) for column, change in found.items()}
        groups.setdefault(row["place"], []).append(_cells(row, found) | judged)
    notes = [NOTE, *on_processor_time(concat([old, new]))]
    return tabulate("", title, HEADER, list(groups.values()), TEXT, notes)


def _changes(row: dict[str, Any]) -> dict[str, Change]:
    name, timer, is_baseline = row["algorithm"], row["timer"], row["algorithm"] == row["baseline"]
    times, ratios = (row["seconds"], row["seconds_b"]), (row["ratio"], row["ratio_b"])
    found = {"Time change": Change(("time", name, timer), *times, is_baseline)}
    if not is_baseline and all(isinstance(each, list) for each in ratios):
        found["Ratio change"] = Change(("ratio", name, timer), *ratios)
    return found


def _cells(row: dict[str, Any], changes: dict[str, Change]) -> dict[str, str]:
    cells = {"Graph": f"{row['config']}: {row['graph']}", "Algorithm": row["algorithm"]}
    cells["Timer"] = row["timer"]
    for key, change in changes.items():
        old, new = ("A (s)", "B (s)") if key == "Time change" else ("Ratio A", "Ratio B")
        cells |= {old: significant(median(change.old)), new: significant(median(change.new))}
    differs = f"differs: {row['weight']:,.12g} to {row['weight_b']:,.12g}"
    return cells | {"Cover weight": "same" if row["same_weight"] else differs}


def about_covers(before: Run, after: Run) -> str:
    covers = two_runs.covers(*two_runs.shared_samples(before, after))
    differing = covers.index[~covers.same]
    if differing.empty:
        return f"The covers agree: all {len(covers):,} that both runs have."
    _, graph, name = differing[0]
    return (
        f"The covers differ: {len(differing):,} of the {len(covers):,} that both runs have. The "
        f"first is that of {name} on {graph}."
    )


def other_differences(before: Run, after: Run) -> list[str]:
    old, new = _machine_facts(before), _machine_facts(after)
    lines = [
        f"Machine differs in {key}: {old.get(key, 'not recorded')} in A, "
        f"{new.get(key, 'not recorded')} in B."
        for key in old | new
        if old.get(key) != new.get(key)
    ]
    lines = lines or ["The machine is the same." if old else "Neither run records its machine."]
    shared = two_runs.shared_graphs(before, after)
    for column in ("edges", "seed", "weights", "jobs"):
        if count := _differing(shared.dropna(subset=["nodes", "nodes_b"]), column):
            lines.append(f"The column {column} differs on {count} of the shared graphs.")
    for label, run in (("A", before), ("B", after)):
        if (alone := len(run.graphs) - len(shared)) > 0:
            lines.append(f"Graphs only in {label}: {alone}.")
    return lines


def _differing(graphs: DataFrame, column: str) -> int:
    old, new = graphs[column], graphs[f"{column}_b"]
    return int(((old != new) & (old.notna() | new.notna())).sum())


def _machine_facts(run: Run) -> dict[str, str]:
    facts: dict[str, set[Any]] = {}
    for machine in run.machines:
        for key, value in (machine | machine.get("packages", {})).items():
            if key not in ("id", "packages"):
                facts.setdefault(key, set()).add(str(value))
    return {key: " and ".join(sorted(values)) for key, values in facts.items()}
