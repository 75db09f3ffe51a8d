"""Read a graph from a file: unpack and decode it, recognise its format, and parse it."""

import io
import os
import re
from collections.abc import Hashable
from dataclasses import replace
from itertools import product

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError, unknown
from pathcover.graph import Graph
from pathcover.inputs.dense import without_nonedges
from pathcover.inputs.direction import as_directed
from pathcover.inputs.guesses import guesses_about
from pathcover.inputs.labels import mention_case, with_accents_merged
from pathcover.inputs.recognition import (
    BINARY,
    FORMATS,
    OF_TEXT,
    TABLES,
    XML,
    recognise,
    recognise_xml,
)
from pathcover.inputs.request import (
    NO_CHOICES,
    Choices,
    Reading,
    Report,
    Request,
    choices_of,
    no_report,
)
from pathcover.inputs.text.decoding import as_utf_8, with_plain_lines
from pathcover.inputs.text.packing import Source, load


def read_graph(
    path: Source,
    *,
    format: str | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: Hashable = "weight",
    header: bool | None = None,
    directed: bool | None = None,
    bipartite: bool = False,
    encoding: str | None = None,
    sheet: str | int | None = None,
    delimiter: str | None = None,
) -> Graph:
    """Read a graph from a file, in time and memory proportional to its size.

    Parameters
    ----------
    path : str, path or open file
        It may be compressed. "-" is standard input.
    format : str, optional
        "edgelist", "matrix", "mtx", "dimacs", "metis", "graphml", "gexf", "gml", "pajek", "json",
        "adjlist" or "sif". By default it is recognised. Parquet, Excel and NumPy always are, and
        take the first two.
    source, target : str or int, optional
        An edge list's columns, by name or by number from 1.
    weight : hashable or None, default "weight"
        The column or edge attribute that holds the weights. None makes every weight 1.
    header : bool, optional
        Whether a table's first row names its columns. By default it is worked out.
    directed : bool, optional
        By default the graph is directed if the file says so. True keeps each edge as an arc from
        its first end to its second; one that the file calls undirected gives both arcs. False
        ignores directions.
    bipartite : bool, default False
        A table's two ends are two kinds of vertex, labelled L1, L2... and R1, R2...
    encoding : str, optional
        That of text which is neither UTF-8 nor UTF-16, such as "cp1252".
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1. By default the first.
    delimiter : str, optional
        The character between the fields of a text table. A space stands for any run of blanks.

    Returns
    -------
    Graph

    Raises
    ------
    GraphError
        Naming the file, the line and the cause. No partial graph is ever returned. If the
        file fits several readings, it names them and the option that settles it.

    Warns
    -----
    GuessWarning
        If the reading leaves something out or may surprise.

    Examples
    --------
    >>> import io
    >>> read_graph(io.StringIO("from,to,weight\\na,b,2\\nb,c,3"))
    Graph(num_nodes=3, num_edges=2)
    """
    choices = choices_of(
        weight,
        source=source,
        target=target,
        header=header,
        directed=directed,
        bipartite=bipartite,
        encoding=encoding,
        sheet=sheet,
        delimiter=delimiter,
    )
    return read(path, format, choices).graph


def read(
    path: Source,
    format: str | None = None,
    choices: Choices = NO_CHOICES,
    report: Report = no_report,
) -> Reading:
    """`read_graph`, reporting its progress and saying how the file was understood."""
    if not (isinstance(path, str | bytes | os.PathLike) or callable(getattr(path, "read", None))):
        raise TypeError(
            f"expected a path or an open file, but received {type(path).__name__}. Pass a graph or "
            "a table that is in memory to path_cover itself"
        )
    name = name_of(path)
    try:
        with guesses_about(name):
            reading = _parse(path, name, format and format.lower(), choices, report)
            graph = with_accents_merged(reading.graph)
            mention_case(graph)
            if choices.nonedge is not None:
                graph = without_nonedges(graph, choices.nonedge)
    except GraphError as error:
        raise GraphError(f"{name}: {error}") from None
    names = tuple(str(each) for each in (reading.weight_name, choices.weight) if each is not None)
    graph = graph if choices.weighted else replace(graph, weight=np.ones(len(graph.u)))
    graph = as_directed(graph, choices.directed, reading.declares_arcs)
    return replace(reading, graph=with_facts(graph, _weight_names=names))


def name_of(path: Source) -> str:
    if hasattr(path, "read"):
        name = getattr(path, "name", None)
        return name if isinstance(name, str) and name else "the open file"
    return "standard input" if path == "-" else os.fsdecode(path)


def _parse(
    path: Source, name: str, format: str | None, choices: Choices, report: Report
) -> Reading:
    if format is not None and format not in FORMATS:
        raise GraphError(unknown("format", format, FORMATS))
    data, inner_name, binary = load(path, name, report)
    if isinstance(path, io.TextIOBase):  # It is decoded already, whatever it declares.
        choices = replace(choices, encoding="utf-8")
    if choices.sheet is not None and binary != "excel":
        raise GraphError("only a workbook has a sheet to choose")
    if choices.encoding and not binary:
        data = as_utf_8(data, choices.encoding)
    if binary and format not in (None, *TABLES):
        raise GraphError(f"this is a {binary} file, so its format can only be edgelist or matrix")
    asked, choices = format, replace(choices, is_matrix=TABLES.get(str(format)))
    format = binary or format or recognise_xml(data, inner_name)
    if not binary and format not in XML:
        data = with_plain_lines(data if choices.encoding else as_utf_8(data, None))
        if not re.search(rb"\S", data):
            raise GraphError("the file is empty")
        format = format or recognise(data, inner_name)
    reader = (FORMATS | BINARY)[str(format)]
    for option, name in product(OF_TEXT, filter(None, (format, asked))):
        is_given = getattr(choices, option) != getattr(NO_CHOICES, option)
        if is_given and option not in (FORMATS | BINARY)[name].takes:
            raise GraphError(f"the {name} format has no {option} to choose")
    return reader.read(Request(data, report, choices))
