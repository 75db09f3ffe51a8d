"""A YAML file as lists, dictionaries and text, which remembers the line of everything in it.

Scalars stay text. YAML would read 1e6 as a word and 010 as eight, so the schema converts them.
"""

from pathlib import Path
from typing import Any

import yaml

from coverbench.errors import BenchError
from coverbench.text_files import read_text

Place = tuple[str | int, ...]  # keys and list positions, from the top of the file

# Aliases let a few lines stand for billions of values, or for themselves.
MOST_VALUES, DEEPEST = 100_000, 20


# Beneath these keys stand the names of arguments and variables, whose letter case matters.
ARGUMENTS = {"options", "arguments", "env"}


class Quoted(str):
    """Text that was written in quotes, and so stays text even if it looks like a number.

    As a name or a number it has no spaces around it. The user's code gets it `as_typed`.
    """

    as_typed: str


def _quoted(node: yaml.ScalarNode) -> Quoted:
    text = Quoted(node.value.strip())
    # A block, after | or >, ends in a line break that nobody typed as part of it.
    text.as_typed = node.value if node.style in ("'", '"') else str(text)
    return text


def as_typed(value: Any) -> Any:
    return value.as_typed if isinstance(value, Quoted) else value


def describe(value: Any) -> str:
    kinds: dict[type, str] = {type(None): "nothing", list: "a list", dict: "a mapping"}
    return kinds.get(type(value), repr(value))


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._lines: dict[Place, int] = {(): 1}
        self._count = 0
        root = self._compose(read_text(path))
        self.data = None if root is None else self._convert(root, ())

    def error(self, place: Place, cause: str) -> BenchError:
        """An error at `place`, or at the nearest enclosing place that the file has."""
        line = next(
            self._lines[place[:n]] for n in range(len(place), -1, -1) if place[:n] in self._lines
        )
        trail = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in place)
        where = f"line {line}, {trail.lstrip('.')}" if place else f"line {line}"
        return BenchError(f"{self.path}: {where}: {cause}")

    def _compose(self, text: str) -> yaml.Node | None:
        try:
            # Word processors and web pages indent with no-break spaces.
            return yaml.compose(text.replace("\xa0", " "), yaml.SafeLoader)
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            cause = ", ".join(filter(None, (error.context, error.problem)))
            if "'\\t'" in cause:
                cause = "YAML takes spaces here, not a tab"
            raise BenchError(f"{self.path}: line {line}: not valid YAML: {cause}") from None
        except yaml.reader.ReaderError as error:
            line = text.count("\n", 0, error.position) + 1
            raise BenchError(f"{self.path}: line {line}: {error.reason}") from None
        except RecursionError:
            raise self.error((), "nested too deeply") from None

    def _convert(self, node: yaml.Node, place: Place) -> Any:
        self._lines.setdefault(place, node.start_mark.line + 1)
        self._count += 1
        if self._count > MOST_VALUES or len(place) > DEEPEST:
            raise self.error(place[:1], f"over {MOST_VALUES:,} values or {DEEPEST} levels")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, place)
        if isinstance(node, yaml.SequenceNode):
            return [self._convert(item, (*place, n)) for n, item in enumerate(node.value)]
        if isinstance(node, yaml.ScalarNode) and node.style:
            return _quoted(node)
        return None if node.tag.endswith(":null") else node.value.strip()

    def _mapping(self, node: yaml.MappingNode, place: Place) -> dict[str, Any]:
        own: dict[str, Any] = {}
        for key_node, value_node in node.value:
            if not isinstance(key_node, yaml.ScalarNode):
                raise self.error(place, "a key must be a plain word")
            key = key_node.value.strip()
            key = key.lower() if ARGUMENTS.isdisjoint(place) else key
            first = self._lines.get((*place, key))
            self._lines[*place, key] = key_node.start_mark.line + 1
            if key in own:
                raise self.error((*place, key), f"duplicate key {key!r}, first on line {first}")
            own[key] = self._convert(value_node, (*place, key))
        bases = own.pop("<<", [])  # YAML's merge key
        for base in bases if isinstance(bases, list) else [bases]:
            if not isinstance(base, dict):
                raise self.error((*place, "<<"), "only a mapping can be merged")
            own = base | own
        return own
