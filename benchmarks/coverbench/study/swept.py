"""What a config swept. The *parameters* of a series are those of its graph, and its options."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import takewhile
from typing import Any, NamedTuple

from pandas import DataFrame, notna

from coverbench.results.columns import ARGUMENT, OPTION
from coverbench.study import statistics
from coverbench.study.study import Study

Value = float | str
Parameters = dict[str, Value]

KIND = "graph"  # the parameter that holds the family, the generator, the dataset or the file
# The config's keys that stand for a parameter of another name.
KEYS = {"path": KIND, "name": KIND, "spine": "nodes", "low": "weights", "high": "weights"}
OF_OUR_GENERATORS = ("nodes", "degree", "rewire", "c", "p")


def of_graphs(study: Study) -> dict[str, Parameters]:
    """By the name of the graph. The samples of one random graph have the same parameters."""
    graphs = study.graphs[study.graphs.has_rows].to_dict("index")
    return {name: _of_graph(facts) for name, facts in graphs.items()}


def _of_graph(facts: Mapping[str, Any]) -> Parameters:
    found: Parameters = {KIND: facts["kind"]}
    if facts["kind"] == facts["family"]:  # The size of any other graph is no parameter of it.
        found |= {key: facts[key] for key in OF_OUR_GENERATORS if notna(facts[key])}
    for key, value in _values(facts, ARGUMENT).items():
        found["mean degree" if key == "mean_degree" else key] = value
    if notna(facts["weights"]) and facts["weights"] != "own":
        found["weights"] = facts["weights"]
    return found


def options(study: Study) -> dict[str, Parameters]:
    """By the name of the algorithm."""
    columns = ["algorithm", *(name for name in study.samples if name.startswith(OPTION))]
    rows = study.samples[columns].dropna(subset="algorithm").drop_duplicates("algorithm")
    return {row["algorithm"]: _values(row, OPTION) for row in rows.to_dict("records")}


def short_names(study: Study) -> dict[str, str]:
    """Each algorithm's label, or its name without the options that all its variants share."""
    rows = study.samples.dropna(subset="algorithm").drop_duplicates("algorithm")
    names = {name: name for name in study.algorithms}
    for method, variants in rows.groupby("method"):
        given = variants.set_index("algorithm").filter(regex=f"^{OPTION}").dropna(axis=1, how="all")
        differing = given.loc[:, given.nunique(dropna=False) > 1]
        for name, row in differing.iterrows() if len(variants) > 1 else ():
            values = (f"{key.removeprefix(OPTION)}={x}" for key, x in row.dropna().items())
            names[name] = " ".join([method, *values])
    shown = {name: study.labels.algorithm(name) for name in names}
    short = {name: names[name] if label == name else label for name, label in shown.items()}
    return short if len(set(short.values())) == len(short) else shown


def _values(row: Mapping[str, Any], prefix: str) -> Parameters:
    filled = (key for key in row if key.startswith(prefix) and notna(row[key]))
    return {key.removeprefix(prefix): _value(row[key]) for key in filled}


def _value(text: str) -> Value:
    is_number = re.fullmatch(r"-?\d+([.,]\d+)?(e[-+]?\d+)?", text, re.IGNORECASE)
    return float(text.replace(",", ".")) if is_number else text  # A spreadsheet may write 0,5.


class Curve(NamedTuple):
    """One method, whatever its options, beside the baseline of one timer."""

    method: str
    timer: str
    baseline: str | None  # None if there is nothing to compare with


def curves(study: Study) -> dict[Curve, DataFrame]:
    """Each with a row for every set of `parameters`, which pools all the samples that have them.

    `time` is over the baseline's or, without one, in seconds. `gain` is the weight above the
    baseline's, as a share of that. Both are medians, with the columns of `statistics.medians`.
    """
    found, label = {}, study.labels.algorithm
    for timer in study.timers:
        baseline = study.baselines[timer] if len(study.entered(timer)) > 1 else None
        timings = _with_parameters(study, study.timings[study.timings.timer == timer])
        # The baseline is worth a point only as one value of an option that is swept.
        shown = set(timings.method[timings.algorithm != baseline])
        for method, own in timings[timings.method.isin(shown)].groupby("method", sort=False):
            curve = Curve(_label_of(study, method, own), timer, baseline and label(baseline))
            found[curve] = _pooled(study, own, bool(baseline))
    return {curve: points for curve, points in found.items() if len(points)}


def _label_of(study: Study, method: str, timings: DataFrame) -> str:
    """The words that begin the labels of all the method's variants; or else its name."""
    labels = [study.config.labels.get(name, method).split(" ") for name in timings.algorithm]
    shared = takewhile(lambda words: len(set(words)) == 1, zip(*labels, strict=False))
    return " ".join(words[0] for words in shared) or method


def _with_parameters(study: Study, timings: DataFrame) -> DataFrame:
    """In the order of the algorithms. `point` numbers the distinct parameters."""
    timings = timings.sort_values(
        "algorithm", key=lambda names: names.map(study.algorithms.index), kind="stable"
    )
    graphs, algorithms = of_graphs(study), options(study)
    parameters = [
        _joined(graphs[graph], algorithms[name])
        for graph, name in zip(timings.graph, timings.algorithm, strict=True)
    ]
    numbers: dict[frozenset[object], int] = {}
    points = [numbers.setdefault(frozenset(each.items()), len(numbers)) for each in parameters]
    return timings.assign(parameters=parameters, point=points)


def _joined(graph: Parameters, options: Parameters) -> Parameters:
    return graph | {f"option {key}" if key in graph else key: x for key, x in options.items()}


def _pooled(study: Study, timings: DataFrame, has_baseline: bool) -> DataFrame:
    samples, column = (study.pairs, "ratio") if has_baseline else (study.timed, "seconds")
    series = ["graph", "timer", "algorithm"]
    times = timings[[*series, "point"]].merge(samples[[*series, column]], on=series)
    base = timings.weight_of_baseline.where(has_baseline & (timings.weight_of_baseline != 0))
    gains = timings.assign(gain=timings.weight / base - 1).dropna(subset="gain")
    facts = timings.groupby("point").agg(
        parameters=("parameters", "first"), mixes_clocks=("mixes_clocks", "any")
    )
    points = statistics.medians(times.assign(time=times[column]), ["point"], "time").sort_index()
    return points.join(facts).join(statistics.medians(gains, ["point"], "gain"))


def values_of(sets: Iterable[Parameters]) -> dict[str, list[Value]]:
    """Each parameter's values. Numbers are sorted, and any others keep the config's order."""
    found: dict[str, dict[Value, None]] = defaultdict(dict)
    for parameters in sets:
        for key, value in parameters.items():
            found[key][value] = None
    return {
        key: sorted(values) if are_numbers(list(values)) else list(values)
        for key, values in found.items()
    }


def are_numbers(values: list[Value]) -> bool:
    return all(isinstance(value, float) for value in values)


def varying(study: Study, sets: Iterable[Parameters]) -> dict[str, list[Value]]:
    """The parameters that vary, with the most values first. On a tie, the last written leads."""
    written = {KEYS.get(key, key): place for place, key in enumerate(study.config.swept_keys)}
    found = [(key, values) for key, values in values_of(sets).items() if len(values) > 1]
    found.sort(key=lambda each: (len(each[1]), written.get(each[0], -1)))
    return dict(reversed(found))


class Sizes(NamedTuple):
    """Graphs that differ in their size alone."""

    parameters: Parameters  # that set them apart from the others
    graphs: list[str]


def by_size(study: Study) -> list[Sizes]:
    graphs = {name: each for name, each in of_graphs(study).items() if study.graphs.edges[name] > 0}
    size = _size_parameter([(study.graphs.nodes[name], each) for name, each in graphs.items()])
    values = values_of(graphs.values())
    found: dict[frozenset[object], Sizes] = {}
    for name, parameters in graphs.items():
        rest = {
            key: value
            for key, value in parameters.items()
            if key != size[parameters[KIND]] and len(values[key]) > 1
        }
        found.setdefault(frozenset(rest.items()), Sizes(rest, [])).graphs.append(name)
    return list(found.values())


def _size_parameter(graphs: list[tuple[int, Parameters]]) -> dict[Value, str]:
    """For each kind of graph, the first parameter along which the number of nodes changes."""
    kinds: dict[Value, list[tuple[int, Parameters]]] = defaultdict(list)
    for nodes, parameters in graphs:
        kinds[parameters[KIND]].append((nodes, parameters))
    return {
        kind: next((key for key in alike[0][1] if _changes_nodes(key, alike)), "")
        for kind, alike in kinds.items()
    }


def _changes_nodes(key: str, graphs: list[tuple[int, Parameters]]) -> bool:
    """Whether two graphs that differ in nothing else have different numbers of nodes."""
    sizes: dict[frozenset[object], set[tuple[object, int]]] = defaultdict(set)
    for nodes, parameters in graphs:
        others = frozenset(item for item in parameters.items() if item[0] != key)
        sizes[others].add((parameters.get(key), nodes))
    return any(
        len({value for value, _ in alike}) > 1 and len({nodes for _, nodes in alike}) > 1
        for alike in sizes.values()
    )
