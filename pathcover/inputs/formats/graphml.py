"""GraphML, parsed as a stream. Nested graphs are flattened, and edges keep the file's order."""

import re
from collections import defaultdict
from typing import Any
from xml.parsers import expat

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.graph import labelled_graph
from pathcover.inputs.attributes import choose_attribute, fill_in, from_text
from pathcover.inputs.guesses import guess
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.text.decoding import line_at
from pathcover.weights import BadWeightError, as_weight

START = re.compile(rb"\s*<(\?xml|graphml|!--|!DOCTYPE)", re.IGNORECASE)


def refuse_entities(text: bytearray) -> None:
    if (entity := text.find(b"<!ENTITY")) >= 0:
        raise GraphError(
            f"line {line_at(text, entity)}: XML entities are refused, because they can expand "
            "without limit"
        )


def read(request: Request) -> Reading:
    refuse_entities(request.text)
    document = _Document(request.text)
    if not document.graphs:
        raise GraphError("line 1: this XML holds no GraphML <graph>")
    if document.graphs > 1:
        guess(f"its {document.graphs} graphs were read as one, joined where their ids agree")
    attributes = document.attributes()
    name = choose_attribute(attributes, request.choices)
    weight = np.ones(len(document.lines))
    if name is not None:
        weight = _weights(fill_in(attributes[name]), document.lines)
    u, v = np.array(document.ends, np.int64).reshape(-1, 2).T
    labels = np.array(list(document.index), object)
    graph = with_facts(
        labelled_graph(len(labels), u, v, weight, labels), _two_way=np.array(document.two_way, bool)
    )
    return Reading.by_attribute(graph, "GraphML", name)


def _weights(values: list[Any], lines: list[int]) -> Any:
    try:
        return np.array([as_weight(n, from_text(value)) for n, value in enumerate(values)], float)
    except BadWeightError as error:
        raise GraphError(f"line {lines[error.index]}: {error}") from None


class _Document:
    def __init__(self, text: bytearray) -> None:
        self.graphs = 0  # at the top level
        self.index: dict[str, int] = {}
        self.ends: list[int] = []
        self.lines: list[int] = []
        self.two_way: list[bool] = []
        self._names: dict[str, str] = {}  # of the keys that edges may have
        self._defaults: dict[str, str] = {}
        self._values: dict[str, dict[int, str]] = defaultdict(dict)
        self._open: list[tuple[str, Any]] = []  # the enclosing elements, each with what it is for
        self._undirected, self._text = [True], list[str]()
        blank = re.match(rb"\s*", text)[0]  # type: ignore[index]
        self._skipped = blank.count(b"\n")
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        try:
            parser.Parse(memoryview(text)[len(blank) :], True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise GraphError(f"line {self._line()}: not well-formed XML: {cause}") from None

    def attributes(self) -> dict[Any, list[str | None]]:
        """Keys that share a name, as networkx's for int and for double do, are one attribute."""
        found: dict[Any, list[str | None]] = {}
        for key in self._defaults | self._values:
            values = found.setdefault(self._names.get(key, key), [None] * len(self.lines))
            if key in self._defaults:
                values[:] = [self._defaults[key] if x is None else x for x in values]
            for edge, value in self._values.get(key, {}).items():
                values[edge] = value
        return found

    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped

    def _start(self, tag: str, given: dict[str, str]) -> None:
        self._text.clear()
        tag = tag.rpartition(":")[2]
        about: Any = None
        parent, of_parent = self._open[-1] if self._open else ("", None)
        try:
            if parent in ("data", "foreign"):  # a drawing program's own elements
                tag = "foreign"
            elif tag == "data" and parent == "edge":
                about = self._values[given["key"]], of_parent
            elif tag == "edge":
                about = self._edge(given)
            elif tag == "node":
                self.index.setdefault(given["id"], len(self.index))
            elif tag == "key" and given.get("for", "all") in ("edge", "all"):
                about = given["id"]
                self._names[about] = given.get("attr.name", about)
            elif tag == "default" and parent == "key" and of_parent is not None:
                about = self._defaults, of_parent
            elif tag == "graph":
                self.graphs += len(self._undirected) == 1
                self._undirected.append(given.get("edgedefault") != "directed")
            elif tag == "hyperedge":
                raise GraphError(f"line {self._line()}: a hyperedge cannot be part of a path")
        except KeyError as error:
            raise GraphError(f"line {self._line()}: <{tag}> lacks its {error.args[0]}") from None
        self._open.append((tag, about))

    def _edge(self, given: dict[str, str]) -> int:
        index = self.index
        self.ends.append(index.setdefault(given["source"], len(index)))
        self.ends.append(index.setdefault(given["target"], len(index)))
        stated = given.get("directed")
        self.two_way.append(self._undirected[-1] if stated is None else stated in ("false", "0"))
        self.lines.append(self._line())
        return len(self.lines) - 1

    def _end(self, _: str) -> None:
        tag, about = self._open.pop()
        if tag == "graph":
            self._undirected.pop()
        elif tag in ("data", "default") and about and (value := "".join(self._text).strip()):
            about[0][about[1]] = value
