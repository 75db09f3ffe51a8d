"""Weights among the attributes of edges, for networkx graphs and the formats that are like them."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import islice
from typing import Any

import numpy as np

from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph, annotated, as_column, labelled_graph
from pathcover.inputs.request import Choices
from pathcover.inputs.tables.column import SAMPLE_ROWS, Column
from pathcover.inputs.tables.weight import find_weight, guess_missing

Attributes = Mapping[Hashable, Sequence[Any]]  # for each name, a value or None for every edge


def choose_attribute(attributes: Attributes, choices: Choices) -> Hashable:
    """The name of the one that holds the weights, or None."""
    if not choices.weighted or (choices.weight is None and not attributes):
        return None
    if choices.weight is not None:
        if choices.weight not in attributes:
            raise GraphError(
                unknown("edge attribute", choices.weight, sorted(map(str, attributes)))
            )
        return choices.weight
    if "weight" in attributes:
        return "weight"
    names = list(attributes)
    columns = [
        Column(n, str(name), list(islice((str(x) for x in values if x is not None), SAMPLE_ROWS)))
        for n, (name, values) in enumerate(attributes.items())
    ]
    found = find_weight(columns)
    return names[found.position] if found else None


def filled_in(values: Sequence[Any]) -> list[Any]:
    """With 1 for each edge that has none."""
    guess_missing(sum(value is None for value in values), len(values))
    return [1 if value is None else value for value in values]


def attributes_of(dictionaries: Sequence[Mapping[Any, Any]], choices: Choices) -> Attributes:
    names = dict.fromkeys(name for each in dictionaries for name in each)
    if (wanted := "weight" if choices.weight is None else choices.weight) in names:
        names = {wanted: None}
    return {name: [each.get(name) for each in dictionaries] for name in names}


def from_networkx(network: Any, choices: Choices, as_text: bool = False) -> tuple[Graph, Hashable]:
    """The graph, and the attribute that was used. `as_text` accepts numbers written as text."""
    index = {label: number for number, label in enumerate(network)}
    edges = list(network.edges(data=True))
    attributes = attributes_of([data for *_, data in edges], choices)
    name = choose_attribute(attributes, choices) if edges else None
    weights = [1] * len(edges) if name is None else filled_in(attributes[name])
    graph = labelled_graph(
        len(index),
        np.array([index[u] for u, _, _ in edges], np.int32),
        np.array([index[v] for _, v, _ in edges], np.int32),
        as_column(list(map(from_text, weights)) if as_text else weights, "weight"),
        np.fromiter(index, object, len(index)),
    )
    return annotated(graph, _two_way=not network.is_directed()), name


def from_text(value: Any) -> Any:
    """Text as the number that it spells; anything else is left for the checks to refuse."""
    if isinstance(value, str):
        # graph-tool writes its floats in hexadecimal.
        for parse in (int, float.fromhex if "x" in value else float):
            try:
                return parse(value)
            except (ValueError, OverflowError):
                continue
    return value
