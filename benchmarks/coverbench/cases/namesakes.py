"""Tell apart the graphs of a config that would have one name, by the keys in which they differ."""

from collections import defaultdict
from dataclasses import replace

from coverbench.cases.case import Case
from coverbench.config.short_paths import shortest_endings
from coverbench.config.values import named, shown


def told_apart(cases: list[Case]) -> list[Case]:
    """The cases, each with a name of its own. One that is listed twice over counts once."""
    by_name: dict[str, list[Case]] = defaultdict(list)
    for case in cases:
        if case not in by_name[case.graph.name]:
            by_name[case.graph.name].append(case)
    return [case for namesakes in by_name.values() for case in _renamed(namesakes)]


def _renamed(namesakes: list[Case]) -> list[Case]:
    if len(namesakes) == 1:
        return namesakes
    endings = shortest_endings(case.graph.path for case in namesakes if case.graph.path)
    described = [_keys(case, endings) for case in namesakes]
    renamed = []
    for number, (case, keys) in enumerate(zip(namesakes, described, strict=True), 1):
        own = {
            key: text for key, text in keys.items() if any(d.get(key) != text for d in described)
        }
        if described.count(keys) > 1:  # They differ in what no name may show, such as a command.
            own["item"] = str(number)
        graph = replace(case.graph, name=named(case.graph.name, own))
        renamed.append(replace(case, graph=replace(graph, arguments=graph.arguments | own)))
    return renamed


def _keys(case: Case, endings: dict[str, str]) -> dict[str, str]:
    """What an item may say that its graphs' names leave out."""
    graph = case.graph
    keys = {
        "path": endings.get(graph.path or ""),
        **graph.details,
        "seed": graph.seed,
        "repeats": case.repeats,
        "algorithms": ",".join(each.name for each in case.algorithms),
    }
    given = {key: value for key, value in keys.items() if value not in (None, "")}
    return {key: shown(value) for key, value in (given | graph.reading).items()}
