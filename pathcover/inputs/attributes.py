"""Weights among the attributes of edges, for networkx graphs and the formats that are like them."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import chain, compress
from typing import Any

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs.request import Choices
from pathcover.inputs.tables.column import Column, cells_of
from pathcover.inputs.tables.weight import guess_missing, named_weight
from pathcover.kernels.jit import Array
from pathcover.numbering import as_column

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
        Column(n, str(name), cells_of(x for x in values if x is not None))
        for n, (name, values) in enumerate(attributes.items())
    ]
    found = named_weight(columns)
    return names[found.position] if found else None


def fill_in(values: Sequence[Any]) -> list[Any]:
    """Give the weight 1 to each edge that has none."""
    if type(None) not in set(map(type, values)):
        return list(values)
    guess_missing(sum(value is None for value in values), len(values))
    return [1 if value is None else value for value in values]


def weights_of(records: Sequence[Any], choices: Choices) -> tuple[list[Any], Hashable]:
    """Each record is an edge's attributes, its weight or None. Also says which one was used."""
    are_mappings = [issubclass(kind, Mapping) for kind in set(map(type, records))]
    if not any(are_mappings):
        records = records if choices.weighted else [None] * len(records)
        return fill_in(records), None
    if not all(are_mappings):
        records = [each if isinstance(each, Mapping) else {"weight": each} for each in records]
    wanted = "weight" if choices.weight is None else choices.weight
    is_there = any(wanted in each for each in filter(None, records))
    names = [wanted] if is_there else dict.fromkeys(chain.from_iterable(filter(None, records)))
    attributes = {name: [each.get(name) for each in records] for name in names}
    name = choose_attribute(attributes, choices)
    return [1] * len(records) if name is None else fill_in(attributes[name]), name


def with_attributes(
    labels: Sequence[Any],
    ends: Any,
    records: Sequence[Any],
    choices: Choices,
    as_text: bool = False,
) -> tuple[Graph, Hashable]:
    """`ends` are two indices for each edge. `as_text` accepts numbers written as text."""
    weights, name = weights_of(records, choices)
    column = as_column(list(map(from_text, weights)) if as_text else weights, "weight")
    u, v = np.array(ends, np.int64).reshape(-1, 2).T
    return labelled_graph(len(labels), u, v, column, np.fromiter(labels, object, len(labels))), name


def from_networkx(network: Any, choices: Choices, as_text: bool = False) -> tuple[Graph, Hashable]:
    index = {label: number for number, label in enumerate(network)}
    ends, records = _by_adjacency(network, index)
    graph, name = with_attributes(list(index), ends, records, choices, as_text)
    return with_facts(graph, _two_way=not network.is_directed()), name


def _by_adjacency(network: Any, index: dict[Any, int]) -> tuple[Array, list[Any]]:
    """The ends and the attributes in the order of `network.edges`, without a tuple for each."""
    around = [neighbours for _, neighbours in network.adjacency()]
    rows = np.fromiter((index[vertex] for vertex, _ in network.adjacency()), np.int64, len(around))
    degrees = np.fromiter(map(len, around), np.int64, len(around))
    v = np.fromiter(map(index.__getitem__, chain.from_iterable(around)), np.int64, degrees.sum())
    u, turn = np.repeat(rows, degrees), np.argsort(rows)
    # An undirected edge is listed under the end that comes first.
    is_listed = (turn[u] <= turn[v]) | network.is_directed()
    listed = chain.from_iterable(neighbours.values() for neighbours in around)
    ends, records = np.c_[u[is_listed], v[is_listed]], list(compress(listed, is_listed.tolist()))
    if not network.is_multigraph():
        return ends, records
    parallel = np.fromiter(map(len, records), np.int64, len(records))
    return ends.repeat(parallel, axis=0), [each for keys in records for each in keys.values()]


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
