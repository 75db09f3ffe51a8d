"""Read a graph from a file: unpack and decode it, recognise its format, and parse it."""

import os
from collections.abc import Callable, Hashable
from dataclasses import replace
from pathlib import PurePath

from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph
from pathcover.inputs.formats import dimacs, edge_list, markup, matrix_market, metis, pajek
from pathcover.inputs.objects import as_graph
from pathcover.inputs.request import NO_CHOICES, Choices, Reading, Report, Request, no_report
from pathcover.inputs.text import load

READERS: dict[str, Callable[[Request], Reading]] = {
    "edgelist": edge_list.read,
    "mtx": matrix_market.read,
    "dimacs": dimacs.read,
    "metis": metis.read,
    "graphml": markup.read_graphml,
    "gml": markup.read_gml,
    "pajek": pajek.read,
}
# Only these formats have columns or attributes to choose from.
TAKES = {"edgelist": ("source", "target", "weight"), "graphml": ("weight",), "gml": ("weight",)}
SIGNATURES = {
    "mtx": matrix_market.BANNER,
    "graphml": markup.GRAPHML_START,
    "dimacs": dimacs.START,
    "pajek": pajek.START,
    "gml": markup.GML_START,
}
EXTENSIONS = {
    ".mtx": "mtx", ".gr": "dimacs", ".graph": "metis", ".metis": "metis", ".graphml": "graphml",
    ".gml": "gml", ".csv": "edgelist", ".tsv": "edgelist", ".edges": "edgelist",
}  # fmt: skip


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: Hashable = "weight",
) -> Graph:
    """Read a graph file, which may be compressed; "-" is standard input.

    Args:
        format: "edgelist", "mtx", "dimacs", "metis", "graphml", "gml" or "pajek". By default it
            is recognised from the content and the extension.
        source, target: An edge list's columns, by name or by number from 1.
        weight: The column or edge attribute that holds the weights. By default it is found by its
            usual names. None makes every weight 1.

    Raises:
        GraphError: naming the file, the line and the cause. No partial graph is ever returned.
    """
    choices = Choices(source, target, None if weight == "weight" else weight, weight is not None)
    return read(path, format, choices).graph


def read(
    path: str | os.PathLike[str],
    format: str | None = None,
    choices: Choices = NO_CHOICES,
    report: Report = no_report,
) -> Reading:
    """`read_graph`, reporting its progress and saying how the file was understood."""
    name = os.fspath(path)
    try:
        if format is not None and format.lower() not in READERS:
            raise GraphError(unknown("format", format, READERS))
        text, inner_name = load(name, report)
        format = format.lower() if format else _recognise(text, inner_name)
        for option in TAKES["edgelist"]:
            if getattr(choices, option) is not None and option not in TAKES.get(format, ()):
                raise GraphError(f"the {format} format has no {option} column to choose")
        reading = READERS[format](Request(text, report, choices))
    except GraphError as error:
        raise GraphError(f"{'standard input' if name == '-' else name}: {error}") from None
    return reading if choices.weighted else replace(reading, graph=as_graph(reading.graph, None))


def _recognise(text: bytearray, name: str) -> str:
    for format, signature in SIGNATURES.items():
        if signature.match(text, 0, 1 << 20):
            return format
    by_name = EXTENSIONS.get(PurePath(name).suffix.lower())
    return by_name or ("metis" if metis.fits(text) else "edgelist")
