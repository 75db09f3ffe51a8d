"""GEXF, as Gephi writes it. Times are never used, so they may have any format.

networkx's reader is not used. It refuses an edge with a type of its own, and times that are dates.
"""

from collections import defaultdict
from typing import Any

from pathcover.errors import GraphError
from pathcover.inputs.attributes import choose_attribute, from_text
from pathcover.inputs.formats.xml_stream import Document
from pathcover.inputs.request import Reading, Request


def read(request: Request) -> Reading:
    document = _Gexf()
    document.parse(request, "GEXF")
    attributes = document.attributes()
    name = choose_attribute(attributes, request.choices)
    if name in document.changing:
        raise GraphError(
            f"line {document.changing[str(name)]}: the edge's {name} changes over time, so it has "
            "no one weight. Export one moment, or pass weight=None (--unweighted)"
        )
    has_own_labels = len(set(document.labels.values())) == len(document.index)
    labels = [document.labels[id] if has_own_labels else id for id in document.index]
    graph = document.graph(labels, attributes.get(name))
    return Reading.by_attribute(graph, "GEXF", name, declares_arcs=True)


class _Gexf(Document):
    def __init__(self) -> None:
        super().__init__()
        self.labels: dict[str, str] = {}
        self.changing: dict[str, int] = {}  # attributes, each with a line on which it changes
        self._titles: dict[str, str] = {}  # of the edges' attributes, by id
        self._defaults: dict[str, str] = {}
        self._values: dict[str, dict[int, str]] = defaultdict(dict)
        self._weights: dict[int, str] = {}  # given in the edge's own tag
        self._edge: int | None = None  # the one that is open
        self._default_type, self._class, self._title = "undirected", "", ""

    def attributes(self) -> dict[Any, list[str | None]]:
        values, defaults = dict(self._values), dict(self._defaults)
        if self._weights or "weight" in values:
            values["weight"] = self._weights | values.get("weight", {})
            defaults.setdefault("weight", "1")  # GEXF's own
        return {
            name: [values.get(name, {}).get(n, defaults.get(name)) for n in range(len(self.lines))]
            for name in defaults | values
        }

    def start(self, tag: str, given: dict[str, str]) -> None:
        if tag == "graph":
            self.count_graph()
            self._default_type = given.get("defaultedgetype", self._default_type)
        elif tag == "attributes":
            self._class = given.get("class", "")
        elif tag == "attribute" and self._class == "edge":
            title = "weight" if given["id"] == "weight" else given.get("title", given["id"])
            self._title = self._titles[given["id"]] = title
        elif tag == "node":
            self.vertex(given["id"])
            if "label" in given:
                self.labels[given["id"]] = given["label"]
        elif tag == "edge":
            self._edge = self.add_edge(given, given.get("type", self._default_type) != "directed")
            if "weight" in given:
                self._weights[self._edge] = given["weight"]
        elif tag == "attvalue" and self._edge is not None:
            id = given.get("for") or given["id"]
            name, value = self._titles.get(id, id), given["value"]
            if from_text(self._values[name].setdefault(self._edge, value)) != from_text(value):
                self.changing.setdefault(name, self.line)

    def end(self, tag: str) -> None:
        if tag == "edge":
            self._edge = None
        elif tag == "default" and self._class == "edge":
            self._defaults[self._title] = "".join(self.text).strip()
