"""Ranges, such as {from: 0, to: 1, step: 0.1}, which stand for a list of numbers.

The arithmetic is decimal, so that three steps of 0.1 make exactly 0.3.
"""

from collections.abc import Callable
from decimal import Decimal
from itertools import count, islice, takewhile
from typing import Any

from coverbench.config.numbers import decimal
from pathcover.toolkit.text import unknown

KEYS = ("from", "to", "step", "factor")
MOST_VALUES = 10_000
EXAMPLES = "{from: 0, to: 1, step: 0.1} or {from: 1024, to: 65536, factor: 2}"


def is_range(value: Any) -> bool:
    """For places that also take other mappings."""
    return isinstance(value, dict) and {"from", "to"} <= {key.lower() for key in value}


def written_out(value: Any, is_one: Callable[[Any], bool] = is_range) -> Any:
    """A range as its list of values. In a list, each range is replaced by its values."""
    if is_one(value):
        return _values(value)
    if not isinstance(value, list):
        return value
    items: list[Any] = []
    for item in value:
        items += _values(item) if is_one(item) else [item]
    return items


def _values(written: dict[str, Any]) -> list[str]:
    """The values as text, as if the user had listed them."""
    numbers = _numbers(written)
    start, end = numbers["from"], numbers["to"]
    if start == end:
        return [_text(start)]
    if "step" in numbers:
        series = (start + n * numbers["step"] for n in count())
        change = numbers["step"]
    else:
        series = (start * numbers["factor"] ** n for n in count())
        change = numbers["factor"] - 1
    if change == 0 or (change > 0) != (end > start):
        raise ValueError(f"the range does not move that way from {start}, and never reaches {end}")
    inside = takewhile(lambda value: min(start, end) <= value <= max(start, end), series)
    # A number takes a few bytes, and its text may take a million. So they are counted first.
    values = list(islice(inside, MOST_VALUES + 1))
    if len(values) > MOST_VALUES:
        raise ValueError(f"the range has over {MOST_VALUES:,} values")
    return list(map(_text, values))


def _numbers(written: dict[str, Any]) -> dict[str, Decimal]:
    for key in written:
        if key.lower() not in KEYS:
            raise ValueError(f"in a range, {unknown('key', key, KEYS)}")
    numbers = {key.lower(): decimal(value) for key, value in written.items()}
    if set(numbers) not in ({"from", "to", "step"}, {"from", "to", "factor"}):
        raise ValueError(f"a range has its two ends, and a step or a factor, as in {EXAMPLES}")
    if "factor" in numbers and min(numbers.values()) <= 0:
        raise ValueError("in a range with a factor, all three numbers must be above 0")
    return numbers


def _text(number: Decimal) -> str:
    return format(number.normalize(), "f" if number.adjusted() > -20 else "e")
