"""What a config may say. docs/configs.md describes each key."""

import shlex
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BeforeValidator,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)

from coverbench import built_ins, names
from coverbench.config import values
from coverbench.config.document import Document, Place, as_typed, describe
from coverbench.config.numbers import QUOTE_HINT
from coverbench.config.values import (
    Count,
    OneOrMore,
    Section,
    Whole,
    one_of,
)
from coverbench.config.weights import Weights, WeightSweep
from coverbench.graphs.recipe import Recipe
from pathcover.toolkit.text import unknown


def _algorithm_name(value: Any) -> str:
    if isinstance(value, str) and (":" in value or value.lower().endswith(".py")):
        return value
    return values.choose("algorithm", value, built_ins.METHODS)


def _command(value: Any) -> list[Any]:
    words = shlex.split(value) if isinstance(value, str) else value
    if not (words and isinstance(words, list)):
        raise ValueError('expected a command such as [./solver, "{graph}"]')
    return list(map(_with_braces, words))


def _with_braces(word: Any) -> Any:
    """YAML reads {graph} without its quotes as a mapping."""
    return f"{{{next(iter(word))}}}" if isinstance(word, dict) and word else as_typed(word)


def _environment(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        found = describe(value)
        raise ValueError(f"expected variables, as in {{OMP_NUM_THREADS: 1}}, but found {found}")
    if bad := [name for name in value if not name or "=" in name]:
        raise ValueError(f"{bad[0]!r} cannot name a variable; write NAME: value")
    return {name: _with_braces("" if text is None else text) for name, text in value.items()}


Timers = OneOrMore[Annotated[str, one_of("timer", names.TIMERS)]]


class AlgorithmItem(Section):
    """One item of `algorithms`: a bare name, or a mapping that says more."""

    name: str
    label: str | None = None
    command: list[str] = []
    options: dict[str, list[Any]] = {}
    env: Annotated[dict[str, str], BeforeValidator(_environment)] = {}
    files: OneOrMore[str] = []
    timers: Timers | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: Any) -> Any:
        if (
            isinstance(value, dict)
            and len(value) == 1
            and value.keys().isdisjoint(cls.model_fields)
        ):
            value = "{}:{}".format(*value, *value.values())  # YAML's reading of `module: function`
        value = value if isinstance(value, dict) else {"name": value}
        if "command" in value:
            return value | {"command": _command(value["command"])}
        if "name" not in value:
            return value
        value = value | {"name": _algorithm_name(value["name"])}
        # A user's own algorithm takes no range, because it may want that very mapping.
        if value["name"] in built_ins.METHODS and "options" in value:
            value["options"] = values.with_ranges(value["options"])
        return value

    @field_validator("options", mode="before")
    @classmethod
    def _read_options(cls, value: Any, known: ValidationInfo) -> dict[str, list[Any]]:
        words = values.PROGRAM_WORDS if known.data.get("command") else values.PYTHON_WORDS
        return values.argument_sweeps(value, words)

    @model_validator(mode="after")
    def _check(self) -> Self:
        values.check_name(self.name)
        values.check_name(self.label or "")
        if self.command and (built_ins.method_of(self.name) or not self.name.partition(" ")[0]):
            raise ValueError(f"a program needs a name of its own, and {self.name!r} is not one")
        if self.env and not self.command:
            raise ValueError("`env` is for a program, which has a `command`")
        if self.files and self.name in built_ins.METHODS:
            raise ValueError("`files` is for an algorithm of your own")
        return self


class GraphItem(Section):
    """One item of `graphs`. These keys override the config's, and a family adds its own."""

    family: str
    weights: WeightSweep | None = None
    algorithms: OneOrMore[AlgorithmItem] | None = None
    repeats: Count | None = None

    @abstractmethod
    def recipes(self, folder: Path) -> Iterable[Recipe]:
        """The item's graphs. Relative paths start at `folder`. Raises SweepError."""

    @staticmethod
    def advice_for(word: str) -> str:
        """How to get from this family what a config has named as a family; empty if it cannot."""
        return ""


Families = Mapping[str, type[GraphItem]]


class Settings(Section):
    title: str | None = None
    graphs: OneOrMore[Any]
    weights: WeightSweep = [Weights()]
    algorithms: OneOrMore[AlgorithmItem] = [
        AlgorithmItem(name=name) for name in (*names.LEAN_PAIR, "greedy")
    ]
    timers: Timers = list(names.USUAL_TIMERS)
    pairing: Annotated[str, one_of("pairing", names.PAIRINGS)] = names.SIMULTANEOUS
    baseline: str | None = None
    repeats: Count = 5
    seed: Annotated[Whole, Field(ge=0, lt=2**64)] = 0
    bound: bool = False
    jobs: Annotated[str, one_of("jobs", names.JOBS)] | None = None


@dataclass(frozen=True)
class Config:
    document: Document
    settings: Settings
    items: list[GraphItem]

    @property
    def name(self) -> str:
        return self.document.path.stem


def parse(document: Document, families: Families) -> Config:
    settings = _validate(Settings, document.data, document, ())
    items = [
        _graph_item(data, document, ("graphs", n), families)
        for n, data in enumerate(settings.graphs)
    ]
    return Config(document, settings, items)


def _graph_item(data: Any, document: Document, place: Place, families: Families) -> GraphItem:
    if not isinstance(data, dict):
        raise document.error(place, f"expected {{family: ...}}, but found {describe(data)}")
    if "family" not in data:
        _validate(GraphItem, data, document, place)  # type: ignore[type-abstract]
    try:
        family = values.choose("family", data["family"], families)
    except ValueError as error:
        advice = (each.advice_for(str(data["family"])) for each in families.values())
        cause = next(filter(None, advice), str(error))
        raise document.error((*place, "family"), cause) from None
    return _validate(families[family], data | {"family": family}, document, place)


Model = TypeVar("Model", bound=Section)


def _validate(model: type[Model], data: Any, document: Document, place: Place) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        # A misspelt key is also a missing one, and the spelling is the better clue.
        first = min(error.errors(), key=lambda found: _rank(model, found))
        raise document.error(
            (*place, *_written(data, first["loc"])), _cause(model, first)
        ) from None


def _rank(model: type[Section], error: Any) -> bool:
    if model is GraphItem:  # With no family, only a misspelling of that very key can be judged.
        return error["type"] != "missing" and not str(error["loc"][-1]).startswith("fam")
    return error["type"] != "extra_forbidden"


def _written(data: Any, place: Place) -> Place:
    """`place` without the position that a single value gets as a sweep of one."""
    single = len(place) > 1 and place[1] == 0 and not isinstance(data.get(place[0]), list)
    return place[:1] + place[2:] if single else place


def _cause(model: type[Section], error: Any) -> str:
    key = error["loc"][-1] if error["loc"] else ""
    match error["type"]:
        case "extra_forbidden" if key.isdigit():
            return f"{key} is not a key; {QUOTE_HINT}"
        case "extra_forbidden":
            inner = Weights if error["loc"][0] == "weights" else AlgorithmItem
            return unknown("key", key, (inner if len(error["loc"]) > 1 else model).model_fields)
        case "missing":
            return f"the key {key!r} is missing"
        case "value_error":
            return str(error["ctx"]["error"])
        case "model_type":
            of_weights = "{low: 1, high: 10} or {distribution: lognormal}"
            example = of_weights if error["loc"] else "`graphs:`"
            return f"expected keys such as {example}, but found {describe(error['input'])}"
    rule = error["msg"].replace("Input should be", "must be")
    return f"{rule}, but is {describe(error['input'])}"
