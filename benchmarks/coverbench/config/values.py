"""Names and sweeps, as people type them, and the types that the schema is made of."""

import math
import re
from collections.abc import Collection, Iterator
from itertools import product
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from coverbench.config import ranges
from coverbench.config.document import Quoted, as_typed, describe
from coverbench.config.numbers import decimal, whole
from pathcover.toolkit.text import unknown

T = TypeVar("T")

MOST_COMBINATIONS = 10_000
# Unquoted words that are no text. A program's options are words of its command, so it has fewer.
PROGRAM_WORDS: dict[str, Any] = {"true": True, "false": False}
PYTHON_WORDS = PROGRAM_WORDS | {"yes": True, "no": False, "on": True, "off": False}
PYTHON_WORDS |= {".inf": math.inf, "+.inf": math.inf, "-.inf": -math.inf}


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


def sweep(value: Any) -> list[Any]:
    if value is None or value == []:
        raise ValueError("the sweep is empty; give a value or a list of them")
    return value if isinstance(value, list) else [value]


def sweep_of_numbers(value: Any) -> list[Any]:
    """Here a mapping can only be meant as a range."""
    return sweep(ranges.written_out(value, lambda item: isinstance(item, dict)))


def with_ranges(arguments: Any) -> Any:
    """Arguments with their ranges written out. Any other mapping stays one value."""
    if not isinstance(arguments, dict):
        return arguments
    return {key: ranges.written_out(value) for key, value in arguments.items()}


def _literal(value: Any, words: dict[str, Any]) -> Any:
    """An argument for a function whose types we do not know, as YAML's own rules would have it."""
    if isinstance(value, list):
        return [_literal(item, words) for item in value]
    if isinstance(value, dict):
        return {key: _literal(item, words) for key, item in value.items()}
    if value is None or isinstance(value, Quoted):
        return as_typed(value)
    if value.lower() in words:
        return words[value.lower()]
    try:
        number = decimal(value)
    except ValueError:
        if re.fullmatch(r"[\d,]+", value):
            raise
        return value
    return int(number) if number == int(number) and "." not in value else float(number)


def argument_sweeps(value: Any, words: dict[str, Any] = PYTHON_WORDS) -> dict[str, list[Any]]:
    if not isinstance(value, dict):
        raise ValueError(
            f"expected names with values, as in {{n: 10}}, but found {describe(value)}"
        )
    sweeps = {
        key: [None] if item is None else sweep(_literal(item, words)) for key, item in value.items()
    }
    check_combinations(sweeps)
    return sweeps


def sweeps_with_ranges(arguments: Any) -> dict[str, list[Any]]:
    """The arguments of a generator or a distribution."""
    return argument_sweeps(with_ranges(arguments))


def check_combinations(sweeps: dict[str, list[Any]]) -> None:
    if math.prod(map(len, sweeps.values())) > MOST_COMBINATIONS:
        raise ValueError(f"the sweep has over {MOST_COMBINATIONS:,} combinations")


def combinations(sweeps: dict[str, list[Any]]) -> Iterator[dict[str, Any]]:
    return (dict(zip(sweeps, each, strict=True)) for each in product(*sweeps.values()))


def named(name: str, arguments: dict[str, Any]) -> str:
    return " ".join([name, *(f"{key}={shown(value)}" for key, value in arguments.items())])


def shown(value: Any) -> str:
    """An argument as a name or a cell holds it. Text that a CSV would not give back gets quotes."""
    text = str(value)
    return text if text == text.strip() and text.isprintable() else repr(text)


def check_name(name: str) -> None:
    """Refuse a name that a CSV cannot give back."""
    if found := re.search(r"[\0\r\ud800-\udfff]", name):
        raise ValueError(f"the name {name!r} holds {found[0]!r}, which results cannot save")


def folded(name: str) -> str:
    """The name in lower case, without accents, and with _ between its words."""
    return re.sub(r"[- –]", "_", name.lower()).translate(str.maketrans("őöéèá", "ooeea"))


def choose(kind: str, value: Any, valid: Collection[str]) -> str:
    """The valid name that `value` spells, in any letter case and with - or _."""
    if not isinstance(value, str):
        raise ValueError(f"expected a name, but found {describe(value)}")
    for name in valid:
        if folded(name) == folded(value):
            return name
    raise ValueError(unknown(kind, value, valid))


def one_of(kind: str, valid: Collection[str]) -> BeforeValidator:
    return BeforeValidator(lambda value: choose(kind, value, valid))


Number = Annotated[float, BeforeValidator(lambda value: float(decimal(value)))]
Whole = Annotated[int, BeforeValidator(whole)]
Count = Annotated[Whole, Field(ge=1, le=10_000)]
Probability = Annotated[Number, Field(ge=0, le=1)]
Arguments = Annotated[dict[str, list[Any]], BeforeValidator(sweeps_with_ranges)]
OneOrMore = Annotated[list[T], BeforeValidator(sweep)]
Numbers = Annotated[list[T], BeforeValidator(sweep_of_numbers)]
