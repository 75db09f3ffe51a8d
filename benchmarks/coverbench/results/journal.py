"""Graphs that are saved, but not yet in a config's CSV.

Rewriting a large CSV for every graph would make saving quadratic in a study's size. So each graph
is first appended here as one line of JSON. A line that a kill has cut short is ignored.
"""

import json
import os
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from coverbench.errors import BenchError
from coverbench.results.columns import DEGREES, SAMPLES, Row
from coverbench.results.csv_file import read_rows
from coverbench.results.folder import RunFolder


class SavedGraph(NamedTuple):
    """A line of the journal. It replaces all that the files have of the graph."""

    graph: str
    samples: list[Row]
    degrees: list[Row]
    retired: list[Row] | None = None  # None leaves them as they are.


def append(path: Path, saved: SavedGraph) -> None:
    try:
        with path.open("a", encoding="utf-8") as file:
            file.write(json.dumps(saved) + "\n")
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def read_saved(folder: RunFolder, config: str) -> tuple[list[Row], list[Row]]:
    """A config's samples and degrees: those of its CSVs, brought up to date from its journal."""
    samples, degrees = (
        read_rows(path, layout) if path.exists() else []
        for path, layout in ((folder.samples(config), SAMPLES), (folder.degrees(config), DEGREES))
    )
    graphs = _saved_graphs(folder.journal(config)).values()
    names = {saved.graph for saved in graphs}
    sources = {source_of(row) for saved in graphs for row in saved.degrees}
    samples = [row for row in samples if row["graph"] not in names]
    degrees = [row for row in degrees if source_of(row) not in sources]
    for saved in graphs:
        samples += [dict.fromkeys(SAMPLES.types) | row for row in saved.samples]
        degrees += saved.degrees
    return samples, degrees


def read_retired(folder: RunFolder, config: str) -> list[Row]:
    path = folder.retired(config)
    graphs = _saved_graphs(folder.journal(config)).values()
    newer = {saved.graph: saved.retired for saved in graphs if saved.retired is not None}
    rows = read_rows(path, SAMPLES) if path.exists() else []
    return [row for row in rows if row["graph"] not in newer] + [*chain(*newer.values())]


def source_of(row: Row) -> tuple[str, str]:
    return row["graph"], row["fingerprint"]


def _saved_graphs(path: Path) -> dict[str, SavedGraph]:
    whole_lines = path.read_bytes().split(b"\n")[:-1] if path.exists() else []
    graphs = {}
    for number, line in enumerate(whole_lines, 1):
        try:
            saved = SavedGraph(*json.loads(line))
        except (TypeError, ValueError):
            raise BenchError(f"{path}: line {number} is damaged; delete it to go on") from None
        graphs[saved.graph] = saved
    return graphs
