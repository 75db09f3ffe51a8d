"""What a config swept, read back from its rows.

A *setting* maps each parameter to its value: those of one graph, and one algorithm's options.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from coverbench import names
from coverbench.analysis import summary
from coverbench.analysis.run import Result, Sweep
from coverbench.analysis.statistics import Samples
from coverbench.results.columns import ARGUMENT

Value = float | str
Setting = dict[str, Value]

KIND = "graph"  # the parameter that holds the family, the generator, the dataset or the file
# The config's keys that a setting knows under another name.
KEYS = {"path": KIND, "name": KIND, "spine": "nodes", "low": "weights", "high": "weights"}


def graph_setting(result: Result) -> Setting:
    """The samples of one random graph have the same setting."""
    family = result["family"]
    name = result.name.removesuffix(f" w={result['weights']}")
    setting: Setting = {KIND: name}
    is_generated = family not in ("file", "snap") and not result["dataset"]
    if is_generated:
        kind, written = _parts(re.sub(r" #\d+$", "", name))
        setting = {KIND: kind}
        if family == "networkx":
            # Releases before the argument columns have the arguments in the name alone.
            setting |= _arguments(result) or written
        else:
            columns = ("nodes", "degree", "rewire", "c", "p")
            setting |= {key: float(result[key]) for key in columns if result[key] is not None}
            if "mean" in written:
                setting["mean degree"] = written["mean"]
    if result["weights"] not in (None, "own"):
        setting["weights"] = result["weights"]
    return setting


def _arguments(result: Result) -> Setting:
    return {
        column.removeprefix(ARGUMENT): _value(text)
        for column, text in result.rows[0].items()
        if column.startswith(ARGUMENT)
    }


def _parts(name: str) -> tuple[str, Setting]:
    """A name such as "improved effort=2 threads=1", as its first part and its values."""
    first, *rest = re.split(r" ([^\s=]+)=", name)
    return first, dict(zip(rest[::2], map(_value, rest[1::2]), strict=True))


def _value(text: str) -> Value:
    is_number = re.fullmatch(r"-?\d+([.,]\d+)?(e[-+]?\d+)?", text, re.IGNORECASE)
    return float(text.replace(",", ".")) if is_number else text  # A spreadsheet may write 0,5.


class Series(NamedTuple):
    """One algorithm, whatever its options, beside the baseline of one timer."""

    algorithm: str
    timer: str
    baseline: str | None  # None if there is nothing to compare with


@dataclass
class Measured:
    """All the samples of one series at one setting."""

    setting: Setting
    times: Samples = field(default_factory=Samples)  # over the baseline's; without one, seconds
    weights: Samples = field(default_factory=Samples)  # over the baseline's, one for each graph
    mixes_clocks: bool = False


def measurements(sweep: Sweep) -> dict[Series, list[Measured]]:
    results = [result.comparable() for result in sweep.results if result.rows]
    found: dict[Series, dict[frozenset[object], Measured]] = defaultdict(dict)
    for timer in sweep.timers:
        for series, name in _series(sweep, timer):
            for result in results:
                if not result.of(name, timer):
                    continue
                setting = _with_options(graph_setting(result), _parts(name)[1])
                pool = found[series].setdefault(frozenset(setting.items()), Measured(setting))
                _add(pool, result, name, series)
    pools = {
        series: [pool for pool in by_setting.values() if pool.times]
        for series, by_setting in found.items()
    }
    return {series: measured for series, measured in pools.items() if measured}


def _series(sweep: Sweep, timer: str) -> list[tuple[Series, str]]:
    """Each algorithm to show under this timer, with the series that it belongs to."""
    entered = summary.entered(sweep, timer)
    if len(entered) == 1:
        return [(Series(_parts(entered[0])[0], timer, None), entered[0])]
    baseline = sweep.base(entered)
    # The baseline is worth a point only as one value of an option that is swept.
    shown = {_parts(name)[0] for name in entered if name != baseline}
    return [
        (Series(_parts(name)[0], timer, baseline), name)
        for name in entered
        if _parts(name)[0] in shown
    ]


def _with_options(setting: Setting, options: Setting) -> Setting:
    renamed = {f"option {key}" if key in setting else key: value for key, value in options.items()}
    return setting | renamed


def _add(pool: Measured, result: Result, name: str, series: Series) -> None:
    if series.baseline is None:
        pool.times += result.seconds(name, series.timer)
        return
    pool.times += result.ratio(series.timer, name, series.baseline)
    pool.mixes_clocks |= mixes_clocks(result, name, series.baseline, series.timer)
    weight, of_baseline = result.weight(name), result.weight(series.baseline)
    if weight is not None and of_baseline:
        pool.weights.append(weight / of_baseline)


def mixes_clocks(result: Result, name: str, baseline: str, timer: str) -> bool:
    """Whether one side of the ratio is processor time, and the other is elapsed time."""
    sides = [result.pairing(each, timer) for each in (name, baseline) if result.of(each, timer)]
    return set(sides) == set(names.PAIRINGS)


def values_of(settings: list[Setting]) -> dict[str, list[Value]]:
    """Each parameter's values. Numbers are sorted, and any others keep the config's order."""
    found: dict[str, dict[Value, None]] = defaultdict(dict)
    for setting in settings:
        for key, value in setting.items():
            found[key][value] = None
    return {
        key: sorted(values) if are_numbers(list(values)) else list(values)
        for key, values in found.items()
    }


def are_numbers(values: list[Value]) -> bool:
    return all(isinstance(value, float) for value in values)


def parameters(sweep: Sweep, settings: list[Setting]) -> dict[str, list[Value]]:
    """The parameters that vary, with the most values first. On a tie, the last written leads."""
    written = {KEYS.get(key, key): place for place, key in enumerate(sweep.swept_keys)}
    varying = [(key, values) for key, values in values_of(settings).items() if len(values) > 1]
    # The sort keeps the columns' order among those that an older run gives no place.
    varying.sort(key=lambda each: (len(each[1]), written.get(each[0], -1)))
    return dict(reversed(varying))


class SizeSeries(NamedTuple):
    """Graphs that differ in their size alone."""

    setting: Setting  # what sets them apart from the other series
    results: list[Result]


def series_by_size(results: list[Result]) -> list[SizeSeries]:
    settings = list(map(graph_setting, results))
    size = _size_parameter(results, settings)
    values = values_of(settings)
    found: dict[frozenset[object], SizeSeries] = {}
    for result, setting in zip(results, settings, strict=True):
        rest = {
            key: value
            for key, value in setting.items()
            if key != size[setting[KIND]] and len(values[key]) > 1
        }
        found.setdefault(frozenset(rest.items()), SizeSeries(rest, [])).results.append(result)
    return list(found.values())


def _size_parameter(results: list[Result], settings: list[Setting]) -> dict[Value, str]:
    """For each kind of graph, the first parameter along which the number of nodes changes."""
    kinds: dict[Value, list[tuple[int, Setting]]] = defaultdict(list)
    for result, setting in zip(results, settings, strict=True):
        kinds[setting[KIND]].append((result["nodes"], setting))
    return {
        kind: next((key for key in graphs[0][1] if _changes_nodes(key, graphs)), "")
        for kind, graphs in kinds.items()
    }


def _changes_nodes(key: str, graphs: list[tuple[int, Setting]]) -> bool:
    """Whether two graphs that differ in nothing else have different numbers of nodes."""
    sizes: dict[frozenset[object], set[tuple[object, int]]] = defaultdict(set)
    for nodes, setting in graphs:
        others = frozenset(item for item in setting.items() if item[0] != key)
        sizes[others].add((setting.get(key), nodes))
    return any(
        len({value for value, _ in alike}) > 1 and len({nodes for _, nodes in alike}) > 1
        for alike in sizes.values()
    )
