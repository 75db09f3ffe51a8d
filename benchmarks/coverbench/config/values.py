"""Numbers, names and sweeps, as people type them."""

import math
import re
from collections.abc import Collection, Iterator
from decimal import Decimal, InvalidOperation
from itertools import product
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field

from coverbench.config.document import Quoted
from pathcover.toolkit.text import plain_number, unknown

T = TypeVar("T")

POWER = re.compile(r"(\d{1,9}) *(?:\^|\*\*) *(-?\d{1,3})")
MOST_COMBINATIONS = 10_000
QUOTE_HINT = 'a comma inside [ ] or { } parts items, so write 131072 or "131,072"'


def _decimal(value: Any) -> Decimal:
    if not isinstance(value, str):
        raise ValueError(f"expected a number, but found {describe(value)}")
    if re.fullmatch(r"0\d\d", value):
        raise ValueError(f"{value} looks like the end of a number; {QUOTE_HINT}")
    try:
        if power := POWER.fullmatch(value):
            number = Decimal(power[1]) ** int(power[2])
        else:
            number = Decimal(plain_number(value) or value)
    except InvalidOperation:
        hint = "; write decimals with a point" if "," in value else ""
        raise ValueError(f"expected a number, but found {value!r}{hint}") from None
    if not number.is_finite() or math.isinf(number):
        raise ValueError(f"expected a finite number, but found {value!r}")
    return number


def _whole(value: Any) -> int:
    number = _decimal(value)
    if number != int(number):
        raise ValueError(f"expected a whole number, but found {value!r}")
    return int(number)


def _sweep(value: Any) -> list[Any]:
    if value is None or value == []:
        raise ValueError("the sweep is empty; give a value or a list of them")
    return value if isinstance(value, list) else [value]


def _literal(value: Any) -> Any:
    """An argument for a function whose types we do not know, as YAML's own rules would have it."""
    if isinstance(value, list):
        return list(map(_literal, value))
    if isinstance(value, dict):
        return {key: _literal(item) for key, item in value.items()}
    if value is None or isinstance(value, Quoted):
        return None if value is None else str(value)
    if value.lower() in ("true", "false"):
        return value.lower() == "true"
    try:
        number = _decimal(value)
    except ValueError:
        if re.fullmatch(r"[\d,]+", value):
            raise
        return value
    return int(number) if number == int(number) and "." not in value else float(number)


def _arguments(value: Any) -> dict[str, list[Any]]:
    if not isinstance(value, dict):
        raise ValueError(
            f"expected names with values, as in {{n: 10}}, but found {describe(value)}"
        )
    sweeps = {
        key: [None] if item is None else _sweep(_literal(item)) for key, item in value.items()
    }
    if math.prod(map(len, sweeps.values())) > MOST_COMBINATIONS:
        raise ValueError(f"the sweep has over {MOST_COMBINATIONS:,} combinations")
    return sweeps


def combinations(sweeps: dict[str, list[Any]]) -> Iterator[dict[str, Any]]:
    return (dict(zip(sweeps, each, strict=True)) for each in product(*sweeps.values()))


def named(name: str, arguments: dict[str, Any]) -> str:
    return " ".join([name, *(f"{key}={value}" for key, value in arguments.items())])


def describe(value: Any) -> str:
    kinds: dict[type, str] = {type(None): "nothing", list: "a list", dict: "a mapping"}
    return kinds.get(type(value), repr(value))


def choose(kind: str, value: Any, valid: Collection[str]) -> str:
    """The valid name that `value` spells, in any letter case and with - or _."""

    def folded(name: str) -> str:
        return re.sub(r"[_ –]", "-", name.lower()).translate(str.maketrans("őöéè", "ooee"))

    if not isinstance(value, str):
        raise ValueError(f"expected a name, but found {describe(value)}")
    for name in valid:
        if folded(name) == folded(value):
            return name
    raise ValueError(unknown(kind, value, valid))


def one_of(kind: str, valid: Collection[str]) -> BeforeValidator:
    return BeforeValidator(lambda value: choose(kind, value, valid))


Number = Annotated[float, BeforeValidator(lambda value: float(_decimal(value)))]
Whole = Annotated[int, BeforeValidator(_whole)]
Count = Annotated[Whole, Field(ge=1, le=10_000)]
Probability = Annotated[Number, Field(ge=0, le=1)]
Arguments = Annotated[dict[str, list[Any]], BeforeValidator(_arguments)]
OneOrMore = Annotated[list[T], BeforeValidator(_sweep)]
