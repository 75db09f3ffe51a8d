"""What changed between two runs, graph by graph and then in sum."""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from coverbench import names
from coverbench.analysis.changes import ALARMS, SMALLEST_CHANGE, Change, Judge
from coverbench.analysis.claims import judged
from coverbench.analysis.claims.verdicts import Verdict
from coverbench.analysis.run import Result, Run, Sweep, load_run
from coverbench.errors import BenchError
from coverbench.report.tables import side_by_side, terminal
from coverbench.report.tables import table as cells
from coverbench.report.tables.table import Table

HEADER = ["Graph", "Algorithm", "Timer", "A (s)", "B (s)", "Time change", "Ratio A", "Ratio B"]
HEADER += ["Ratio change", "Cover weight"]
NOTE = (
    f"Ratios are to the config's baseline. Between identical runs, at most {ALARMS:.0%} of the "
    f"changes exceed the noise, and none below {SMALLEST_CHANGE:.0%} does. The noise comes from "
    "the repeats, and from how much the other graphs have changed."
)

Line = tuple[dict[str, str], dict[str, Change]]  # cells, and changes that are still to be judged


def compare_runs(first: Path, second: Path) -> None:
    before, after = load_run(first), load_run(second)
    pairs = list(_shared(before, after))
    lines = [
        found for config, a, b in pairs if (found := list(_lines(before.sweeps[config], a, b)))
    ]
    if not lines:
        raise BenchError(f"{first} and {second} have no measured graph and algorithm in common")
    judge = Judge([each for group in lines for _, changes in group for each in changes.values()])
    groups = [
        [row | {key: judge(change) for key, change in changes.items()} for row, changes in group]
        for group in lines
    ]
    notes = [NOTE, *cells.on_processor_time([result for _, *both in pairs for result in both])]
    text = ("Graph", "Algorithm", "Timer", "Time change", "Ratio change", "Cover weight")
    terminal.show(cells.tabulate("", f"A = {first}, B = {second}", HEADER, groups, text, notes))
    print()
    for line in _differences(before, after, pairs):
        print(line)
    _sum_up(before, after, pairs)


def _sum_up(before: Run, after: Run, pairs: list[tuple[str, Result, Result]]) -> None:
    """The closing screen, for a reader who skips the table."""
    terminal.say(_about_covers(pairs))
    if not (before.is_reproduction and after.is_reproduction):
        return
    header = ["What", "Timed", "A", "B"]
    if ratios := side_by_side.ratio_rows([before, after]):
        terminal.show(Table("", "Each family's ratio", header, [ratios], tuple(header)))
    old, new = (judged(each).findings for each in _on_shared_graphs(before, after))
    shared = [n for n in old if Verdict.NOT_MEASURED not in (old[n].verdict, new[n].verdict)]
    changed = [
        [str(n), old[n].verdict, new[n].verdict] for n in shared if old[n].verdict != new[n].verdict
    ]
    title = (
        f"Verdicts that changed, on the graphs that both runs have: {len(changed)} of {len(shared)}"
    )
    if changed:
        terminal.show(Table("", title, ["Claim", "A", "B"], [changed], ("A", "B")))
    else:
        terminal.say(f"{title}.")


def _on_shared_graphs(*runs: Run) -> Iterator[Run]:
    measured = (
        {(name, each.name) for name in run.sweeps for each in run.results(name) if each["seconds"]}
        for run in runs
    )
    shared = set.intersection(*measured)
    for run in runs:
        sweeps = {
            name: replace(sweep, results=[r for r in sweep.results if (name, r.name) in shared])
            for name, sweep in run.sweeps.items()
        }
        yield replace(run, sweeps=sweeps)


def _about_covers(pairs: list[tuple[str, Result, Result]]) -> str:
    shared = [
        (a, b, name) for _, a, b in pairs for name in a.algorithms if a.of(name) and b.of(name)
    ]
    differing = [(a, name) for a, b, name in shared if not _same_covers(a, b, name)]
    if not differing:
        return f"The covers agree: all {len(shared):,} that both runs have."
    result, name = differing[0]
    return (
        f"The covers differ: {len(differing):,} of the {len(shared):,} that both runs have. The "
        f"first is that of {name} on {result.name}."
    )


def _same_covers(a: Result, b: Result, algorithm: str) -> bool:
    """By their edges or, where a run did not save those, by their weights."""
    old, new = ({row["repeat"]: row["cover"] for row in each.of(algorithm)} for each in (a, b))
    repeats = [repeat for repeat in old if old[repeat] and new.get(repeat)]
    if repeats:
        return all(old[repeat] == new[repeat] for repeat in repeats)
    return _weights(a, b, algorithm) == "same"


def _shared(before: Run, after: Run) -> Iterator[tuple[str, Result, Result]]:
    """Graphs pair up within a config; a config that only one run has is matched by graph."""
    unpaired = [name for name in after.sweeps if name not in before.sweeps]
    for sweep in before.sweeps.values():
        configs = [sweep.name] if sweep.name in after.sweeps else unpaired
        others = {result.name: result for name in configs for result in after.results(name)}
        for result in sweep.results:
            if result.name in others:
                yield sweep.name, result, others[result.name]


def _lines(sweep: Sweep, a: Result, b: Result) -> Iterator[Line]:
    for timer in names.TIMERS:
        shared = [name for name in a.algorithms if a.of(name, timer) and b.of(name, timer)]
        base = sweep.base() if sweep.base() in shared or not shared else shared[0]
        for name in shared:
            old, new = a.seconds(name, timer), b.seconds(name, timer)
            row = {"Graph": f"{sweep.name}: {a.name}", "Algorithm": name, "Timer": timer}
            row |= {"A (s)": cells.seconds(old), "B (s)": cells.seconds(new)}
            changes = {"Time change": Change(("time", name, timer), old, new, name == base)}
            old, new = a.ratio(timer, name, base), b.ratio(timer, name, base)
            if name != base and old and new:
                row |= {"Ratio A": cells.seconds(old), "Ratio B": cells.seconds(new)}
                changes["Ratio change"] = Change(("ratio", name, timer), old, new)
            yield row | {"Cover weight": _weights(a, b, name)}, changes


def _weights(a: Result, b: Result, algorithm: str) -> str:
    old, new = a.weight(algorithm) or 0, b.weight(algorithm) or 0
    return "same" if math.isclose(old, new) else f"differs: {old:,.12g} to {new:,.12g}"


def _differences(before: Run, after: Run, pairs: list[tuple[str, Result, Result]]) -> list[str]:
    old, new = _machine_facts(before), _machine_facts(after)
    lines = [
        f"Machine differs in {key}: {old.get(key, 'not recorded')} in A, "
        f"{new.get(key, 'not recorded')} in B."
        for key in old | new
        if old.get(key) != new.get(key)
    ]
    lines = lines or ["The machine is the same." if old else "Neither run records its machine."]
    for column in ("edges", "seed", "weights", "jobs"):
        if count := sum(a[column] != b[column] for _, a, b in pairs if a["nodes"] and b["nodes"]):
            lines.append(f"The column {column} differs on {count} of the shared graphs.")
    for label, run in (("A", before), ("B", after)):
        if (alone := len(run.results()) - len(pairs)) > 0:
            lines.append(f"Graphs only in {label}: {alone}.")
    return lines


def _machine_facts(run: Run) -> dict[str, str]:
    facts: dict[str, set[Any]] = {}
    for machine in run.machines:
        for key, value in (machine | machine.get("packages", {})).items():
            if key not in ("id", "packages"):
                facts.setdefault(key, set()).add(str(value))
    return {key: " and ".join(sorted(values)) for key, values in facts.items()}
