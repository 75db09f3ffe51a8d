"""Labels that are written differently and mean the same vertex."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

import numpy as np

from pathcover.derived import with_facts
from pathcover.graph import Graph
from pathcover.inputs.guesses import guess
from pathcover.inputs.text.dialect import ERROR_VALUE

WHOLE = re.compile(r"(0|-?[1-9][0-9]{0,17})(\.0+)?")


def with_integers_merged(graph: Graph) -> Graph:
    """Merge 2.0 with 2. A column that once held a gap is written the first way."""
    if not (labels := _text_labels(graph)) or not all(map(WHOLE.fullmatch, labels)):
        return graph
    if all("." in label for label in labels):
        return graph
    return _merge(graph, lambda label: int(label.partition(".")[0]))


def first_error_value(graph: Graph) -> tuple[int, str] | None:
    """The first edge with a spreadsheet's error value as an end, and what is wrong with it."""
    labels = _text_labels(graph)
    if "#" not in "".join(labels):
        return None
    is_error = np.array([bool(re.fullmatch(ERROR_VALUE, str(label))) for label in graph.labels])
    if not len(edges := np.flatnonzero(is_error[graph.u] | is_error[graph.v])):
        return None
    u, v = graph.u[edges[0]], graph.v[edges[0]]
    value = graph.labels[u if is_error[u] else v]
    cause = f"the vertex {value} is a spreadsheet's error value; mend or delete its row"
    return int(edges[0]), cause


def as_two_sides(graph: Graph) -> Graph:
    """Number each side for itself, so that L1 and R1 are different vertices."""
    (left, u), (right, v) = (np.unique(ends, return_inverse=True) for ends in (graph.u, graph.v))
    labels = [f"L{graph.labels[n]}" for n in left] + [f"R{graph.labels[n]}" for n in right]
    return with_facts(
        graph, num_nodes=len(labels), u=u, v=v + len(left), _labels=np.array(labels, object)
    )


def with_accents_merged(graph: Graph) -> Graph:
    """Merge a file's names that differ only in normal form, and so cannot be told apart by eye."""
    if (twin := _differs_in_form_only(graph)) is None:
        return graph
    guess(f"{twin!r} is spelt in two Unicode normal forms; such names were read as one vertex")
    return _merge(graph, lambda label: unicodedata.normalize("NFC", label))


def mention_accents(graph: Graph) -> None:
    """Warn of such names in a caller's object, whose labels must come back as they are."""
    if (twin := _differs_in_form_only(graph)) is not None:
        guess(
            f"{twin!r} is spelt in two Unicode normal forms, and so is two vertices; "
            "unicodedata.normalize makes them one"
        )


def mention_case(graph: Graph) -> None:
    labels = _text_labels(graph)
    if (joined := "".join(labels)) in (joined.lower(), joined.upper()):
        return
    seen: dict[str, str] = {}
    for label in labels:
        if (twin := seen.setdefault(label.lower(), label)) != label:
            guess(f"{twin!r} and {label!r} differ only in case, and are two vertices")
            return


def _differs_in_form_only(graph: Graph) -> str | None:
    seen = set()
    for label in _text_labels(graph):
        if not label.isascii():
            if (normal := unicodedata.normalize("NFC", label)) in seen:
                return normal
            seen.add(normal)
    return None


def _text_labels(graph: Graph) -> list[str]:
    if graph._labels is None or graph._labels.dtype != object:
        return []
    return [label for label in graph._labels.tolist() if isinstance(label, str)]


def _merge(graph: Graph, spell: Callable[[str], Any]) -> Graph:
    index: dict[Any, int] = {}
    spelt = (spell(label) if isinstance(label, str) else label for label in graph.labels)
    place = np.array([index.setdefault(label, len(index)) for label in spelt], np.int32)
    labels = np.fromiter(index, object, len(index))
    return with_facts(
        graph, num_nodes=len(index), u=place[graph.u], v=place[graph.v], _labels=labels
    )
