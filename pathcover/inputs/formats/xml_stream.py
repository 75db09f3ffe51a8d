"""What GraphML and GEXF share: a stream of elements, each with its line."""

from abc import ABC, abstractmethod
from typing import Any
from xml.parsers import expat

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs.attributes import fill_in, from_text
from pathcover.inputs.request import Request
from pathcover.weights import BadWeightError, as_weight


class Document(ABC):
    def __init__(self) -> None:
        self.graphs = 0  # at the top level
        self.index: dict[str, int] = {}  # of each vertex's id
        self.lines: list[int] = []  # of each edge
        self.text: list[str] = []  # since the last element began
        self._ends: list[int] = []
        self._two_way: list[bool] = []

    @abstractmethod
    def start(self, tag: str, given: dict[str, str]) -> None: ...

    @abstractmethod
    def end(self, tag: str) -> None: ...

    def parse(self, request: Request, format: str) -> None:
        body = request.text.lstrip()  # XML allows nothing before its declaration.
        self._skipped = request.text.count(b"\n", 0, len(request.text) - len(body))
        # With the option, the text is UTF-8 by now, whatever it declares.
        self._parser = parser = expat.ParserCreate("utf-8" if request.choices.encoding else None)
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, self.text.append
        parser.EndElementHandler = lambda tag: self.end(tag.rpartition(":")[2])
        parser.EntityDeclHandler = self._refuse_entity
        try:
            parser.Parse(body, True)
        except GraphError:
            raise
        except expat.ExpatError as error:
            cause = f"not well-formed XML: {expat.ErrorString(error.code)}"
            if "encoding" in cause or not body.isascii():
                cause += (
                    ". If it is not in the encoding that it declares, pass encoding= (--encoding)"
                )
            raise self.error(cause) from None
        except (LookupError, ValueError) as error:  # about the declared encoding
            raise self.error(f"{error}; pass encoding= (--encoding)") from None
        if not self.graphs:
            raise GraphError(f"line 1: this XML holds no {format} <graph>")

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped

    def error(self, cause: str) -> GraphError:
        return GraphError(f"line {self.line}: {cause}")

    def count_graph(self) -> None:
        self.graphs += 1
        if self.graphs > 1:
            raise self.error("a second graph begins here; save each in a file of its own")

    def vertex(self, id: str) -> int:
        return self.index.setdefault(id, len(self.index))

    def add_edge(self, given: dict[str, str], is_two_way: bool) -> int:
        self._ends += [self.vertex(given["source"]), self.vertex(given["target"])]
        self._two_way.append(is_two_way)
        self.lines.append(self.line)
        return len(self.lines) - 1

    def graph(self, labels: list[str], values: list[Any] | None) -> Graph:
        """`values` has the text of each edge's weight, or None for one without."""
        try:
            numbered = enumerate(fill_in(values or [None] * len(self.lines)))
            weight = np.array([as_weight(n, from_text(value)) for n, value in numbered], float)
        except BadWeightError as error:
            raise GraphError(f"line {self.lines[error.index]}: {error}") from None
        u, v = np.array(self._ends, np.int64).reshape(-1, 2).T
        graph = labelled_graph(len(labels), u, v, weight, np.array(labels, object))
        return with_facts(graph, _two_way=np.array(self._two_way, bool))

    def _start(self, tag: str, given: dict[str, str]) -> None:
        self.text.clear()
        tag = tag.rpartition(":")[2]
        try:
            self.start(tag, given)
        except KeyError as error:
            raise self.error(f"<{tag}> lacks its {error.args[0]}") from None

    def _refuse_entity(self, *_: object) -> None:
        raise self.error("XML entities are refused, because they can expand without limit")
