"""GraphML. Nested graphs are flattened, and edges keep the file's order.

networkx's reader is not used. It refuses a graph with both edges and arcs, and knows only some of
the types that graph-tool writes.
"""

from collections import defaultdict
from typing import Any

from pathcover.inputs.attributes import choose_attribute
from pathcover.inputs.formats.xml_stream import Document
from pathcover.inputs.request import Reading, Request


def read(request: Request) -> Reading:
    document = _GraphML()
    document.parse(request, "GraphML")
    attributes = document.attributes()
    name = choose_attribute(attributes, request.choices)
    graph = document.graph(list(document.index), attributes.get(name))
    return Reading.by_attribute(graph, "GraphML", name, declares_arcs=True)


class _GraphML(Document):
    def __init__(self) -> None:
        super().__init__()
        self._names: dict[str, str] = {}  # of the keys that edges may have
        self._defaults: dict[str, str] = {}
        self._values: dict[str, dict[int, str]] = defaultdict(dict)
        self._open: list[tuple[str, Any]] = []  # the enclosing elements, each with what it is for
        self._undirected = [True]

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

    def start(self, tag: str, given: dict[str, str]) -> None:
        about: Any = None
        parent, of_parent = self._open[-1] if self._open else ("", None)
        if parent in ("data", "foreign"):  # a drawing program's own elements
            tag = "foreign"
        elif tag == "data" and parent == "edge":
            about = self._values[given["key"]], of_parent
        elif tag == "edge":
            stated = given.get("directed")
            is_two_way = self._undirected[-1] if stated is None else stated in ("false", "0")
            about = self.add_edge(given, is_two_way)
        elif tag == "node":
            self.vertex(given["id"])
        elif tag == "key" and given.get("for", "all") in ("edge", "all"):
            about = given["id"]
            self._names[about] = given.get("attr.name", about)
        elif tag == "default" and parent == "key" and of_parent is not None:
            about = self._defaults, of_parent
        elif tag == "graph":
            if len(self._undirected) == 1:
                self.count_graph()
            self._undirected.append(given.get("edgedefault") != "directed")
        elif tag == "hyperedge":
            raise self.error("a hyperedge cannot be part of a path")
        self._open.append((tag, about))

    def end(self, _: str) -> None:
        tag, about = self._open.pop()
        if tag == "graph":
            self._undirected.pop()
        elif tag in ("data", "default") and about and (value := "".join(self.text).strip()):
            about[0][about[1]] = value
