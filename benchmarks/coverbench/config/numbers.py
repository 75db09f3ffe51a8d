"""Numbers, as people type them."""

import math
import re
from decimal import Decimal, InvalidOperation
from typing import Any

from coverbench.config.document import describe
from pathcover.toolkit.text import plain_number

POWER = re.compile(r"(\d{1,9}) *(?:\^|\*\*) *(-?\d{1,3})")
QUOTE_HINT = 'a comma inside [ ] or { } parts items, so write 131072 or "131,072"'


def decimal(value: Any) -> Decimal:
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


def whole(value: Any) -> int:
    number = decimal(value)
    if number != int(number):
        raise ValueError(f"expected a whole number, but found {value!r}")
    return int(number)
