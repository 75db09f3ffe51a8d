"""The `file` family: find the files that an item names, and read each one to check it."""

import glob
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

from numpy.random import Generator
from pydantic import BeforeValidator

from coverbench.config.document import as_typed
from coverbench.config.schema import GraphItem
from coverbench.config.short_paths import without_home
from coverbench.config.values import OneOrMore
from coverbench.families.family import SweepError, about_negative_weights
from coverbench.graphs.edge_order import edge_digest, sorted_ends
from coverbench.graphs.recipe import Edges, Recipe, file_digest
from pathcover import Graph, GraphError, read_graph
from pathcover.toolkit.graphs import as_graph, choices_of, read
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


class File(GraphItem):
    path: OneOrMore[str]
    name: str | None = None
    absolute: bool = False
    # These are read_graph's options, with its defaults.
    format: str | None = None
    source: str | None = None
    target: str | None = None
    weight: str | None = "weight"
    header: bool | None = None
    bipartite: bool = False
    encoding: str | None = None
    sheet: str | None = None
    delimiter: Annotated[str | None, BeforeValidator(as_typed)] = None

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        for written in self.path:
            pattern = Path(written.replace("\\", "/")).expanduser()
            for path in _matching(pattern, folder):
                try:
                    yield _recipe(
                        self, folder / path, without_home(self.name or "") or path.as_posix()
                    )
                except GraphError as error:
                    cause = _for_a_config(str(error))
                    if (folder / pattern).is_dir():
                        cause += (
                            f'. To take only some files, write as in "{pattern.as_posix()}/*.mtx"'
                        )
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


def _recipe(item: File, path: Path, name: str) -> Recipe:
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
            doubts += about_negative_weights(graph, str(path), "; see `absolute: true`")
    else:  # The edges seed the weights, and the order of the rows must not.
        parameters = {"content": edge_digest(graph), "nodes": graph.num_nodes}
    return Recipe(
        name,
        _read_again,
        parameters,
        graph.num_nodes,
        len(graph.u),
        own_weights=own_weights,
        details={"absolute": True} if own_weights and item.absolute else {},
        path=str(path.resolve()),
        reading=options,
        warnings=tuple(doubts),
    )


def _read_again(recipe: Recipe, rng: Generator) -> Edges | Graph:
    with warnings.catch_warnings(action="ignore"):  # They were shown when the config was checked.
        graph = read_graph(str(recipe.path), directed=False, **recipe.reading)
    if recipe.own_weights:
        return as_graph(graph, absolute=recipe.parameters["absolute"])
    return Edges(graph.num_nodes, *sorted_ends(graph), is_real=True)


def _for_a_config(message: str) -> str:
    """The reader's message, with its advice as a config would say it."""

    def in_yaml(advice: re.Match[str]) -> str:
        text = f"{advice[1]} "
        for python, yaml in IN_YAML.items():
            text = text.replace(python, yaml)
        return text.replace("=", ": ").rstrip()

    return ADVICE.sub(in_yaml, message)
