"""The `file` family: find the files that an item names, and read each one to check it."""

import glob
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from coverbench.cases.point import Point, SweepError
from coverbench.cases.short_paths import without_home
from coverbench.config import schema
from coverbench.graphs.dataset_files import edge_digest
from coverbench.graphs.recipe import file_digest
from pathcover import Graph, GraphError
from pathcover.toolkit.graphs import choices_of, read
from pathcover.toolkit.text import unknown

READING_OPTIONS = {
    "format",
    "source",
    "target",
    "weight",
    "header",
    "bipartite",
    "encoding",
    "sheet",
    "delimiter",
}
# The reader words its advice for Python and the command line: "weight=None (--unweighted)".
ADVICE = re.compile(rf"(\b(?:{'|'.join(READING_OPTIONS)})=[^()]*) \(--[^()]*\)")
IN_YAML = {"=None": ": null", "=True or False": ": true or false", "=True": ": true", "= ": " "}


def points(item: schema.File, folder: Path) -> Iterator[Point]:
    """`folder` is the config's, where relative paths start."""
    for written in item.path:
        pattern = Path(written.replace("\\", "/")).expanduser()
        for path in _matching(pattern, folder):
            try:
                yield _point(item, folder / path, without_home(item.name or "") or path.as_posix())
            except GraphError as error:
                cause = _for_a_config(str(error))
                if (folder / pattern).is_dir():
                    cause += f'. To take only some files, write as in "{pattern.as_posix()}/*.mtx"'
                raise SweepError("path", cause) from None


def _matching(pattern: Path, folder: Path) -> list[Path]:
    """The file of that very name; or else a folder's files, or what matches a wildcard."""
    whole = folder / pattern
    if whole.is_file():
        return [pattern]
    if whole.is_dir():
        found, cause = [pattern], "the folder holds no file"
    elif glob.escape(str(pattern)) != str(pattern):
        # Path.glob takes no absolute pattern, and would match hidden files.
        matches = glob.glob(str(pattern), root_dir=folder, recursive=True)  # noqa: PTH207
        found = list(map(Path, matches))
        cause = "no file matches"
    else:
        beside = sorted(near.name for near in whole.parent.glob("*") if near.is_file())[:30]
        found, cause = [], unknown("file", whole.name, beside)
    inside = [path / each.name for path in found for each in (folder / path).glob("[!.]*")]
    files = sorted({path for path in found + inside if (folder / path).is_file()})
    if not files:
        raise SweepError("path", f"{whole}: {cause}")
    return files


def _point(item: schema.File, path: Path, name: str) -> Point:
    options = item.model_dump(include=READING_OPTIONS, exclude_defaults=True)
    choices = choices_of(directed=False, **item.model_dump(include=READING_OPTIONS - {"format"}))
    with warnings.catch_warnings(record=True, action="always") as caught:
        reading = read(path, item.format, choices)
    doubts = [_for_a_config(str(each.message)) for each in caught]
    graph, own_weights = reading.graph, reading.weighted and choices.weighted
    parameters: dict[str, Any]
    if own_weights:
        parameters = {"absolute": item.absolute, "content": file_digest(path)}
        if options:
            parameters["reading"] = options
        if not item.absolute:
            doubts += _about_negative_weights(graph, path)
    else:  # The edges seed the weights, and the order of the rows must not.
        parameters = {"content": edge_digest(graph), "nodes": graph.num_nodes}
    point = Point(name, parameters, graph.num_nodes, len(graph.u), own_weights)
    return point._replace(path=str(path.resolve()), reading=options, warnings=tuple(doubts))


def _about_negative_weights(graph: Graph, path: Path) -> list[str]:
    negative = int((graph.weight < 0).sum())
    if not negative:
        return []
    return [f"{path}: {negative:,} negative weights go unused; see `absolute: true`"]


def _for_a_config(message: str) -> str:
    """The reader's message, with its advice as a config would say it."""

    def in_yaml(advice: re.Match[str]) -> str:
        text = f"{advice[1]} "
        for python, yaml in IN_YAML.items():
            text = text.replace(python, yaml)
        return text.replace("=", ": ").rstrip()

    return ADVICE.sub(in_yaml, message)
