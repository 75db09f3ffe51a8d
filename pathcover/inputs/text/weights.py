"""Parse a column of weights, however its numbers are written, or name the line that is wrong."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pathcover.errors import GraphError
from pathcover.kernels.jit import Array
from pathcover.numerals import STYLES, rewrites
from pathcover.weights import EXACT_INTEGERS, BadWeightError, as_weight

# A currency before the number, or a unit after it.
UNIT = r" ?(?:[%$€£¥]|k?m|mi|ft|kg|m?s|min|h)| [A-Za-z/]+"
WITH_UNIT = rf"^(-?)([$€£¥] ?)([\d.,]+)$|^([-+]?[\d.,]*\d)({UNIT})$"


def plain_weights(strings: Any) -> Array | None:
    """The weights if all are ordinary numbers; None if they need `parse_weights`."""
    try:
        weights = strings.cast(pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    return weights if np.abs(weights).max() < EXACT_INTEGERS else None


def parse_weights(
    blocks: list[Any],
    lines: Iterable[Array],
    comma_likely: bool = False,
    columns: Array | None = None,
) -> Array:
    """The weights in blocks of Arrow strings, where `lines` gives the line of each.

    `comma_likely` settles 1,234 as a decimal when nothing else in the column does. For a matrix,
    `columns` are the numbers of those that each row fills.
    """
    if not blocks:
        return np.empty(0)
    column = pa.chunked_array(blocks)
    try:
        try:
            weights = _to_floats(column)
            if comma_likely:
                _refuse_thousands(column)
        except pa.ArrowInvalid:
            column = _rewrite(column, comma_likely)
            weights = _to_floats(column)
        _check(weights, column)
    except BadWeightError as error:
        cell = "" if columns is None else f", in column {columns[error.index % len(columns)]}"
        raise GraphError(f"line {np.concatenate([*lines])[error.index]}: {error}{cell}") from None
    return weights


def _to_floats(column: Any) -> Array:
    return column.cast(pa.float64()).to_numpy()


def _refuse_thousands(column: Any) -> None:
    """Where a comma marks decimals, 1.200 beside 950 may be a thousand and two hundred."""
    has_point = pc.match_substring(column, ".").to_numpy()
    is_grouped = pc.match_substring_regex(column, r"^-?[1-9]\d{0,2}\.\d{3}$").to_numpy()
    if has_point.any() and not has_point.all() and (is_grouped == has_point).all():
        index = int(has_point.argmax())
        raise BadWeightError(
            index,
            f"the point in the weight {column[index].as_py()!r} may mark thousands or decimals; "
            "save the numbers without a thousands separator, or with a decimal comma",
        )


def _check(weights: Array, column: Any) -> None:
    for index in np.flatnonzero(~(np.abs(weights) < EXACT_INTEGERS)).tolist():
        text = column[index].as_py()
        whole = np.isfinite(weights[index]) and re.fullmatch(r"[+-]?\d+", text)
        as_weight(index, int(text) if whole else weights[index])


def _rewrite(column: Any, comma_likely: bool) -> Any:
    """The column in plain notation. One decimal mark must fit all of it."""

    column = pc.replace_substring(pc.utf8_trim_whitespace(column), "−", "-")
    if pc.all(pc.match_substring_regex(column, WITH_UNIT)).as_py():
        units = pc.utf8_trim_whitespace(pc.replace_substring_regex(column, WITH_UNIT, r"\2\5"))
        if (index := pc.index(pc.equal(units, units[0]), False).as_py()) >= 0:
            raise BadWeightError(index, f"the unit is {units[index]}, but was {units[0]} before")
        column = pc.replace_substring_regex(column, WITH_UNIT, r"\1\3\4")
    point, comma = (pc.match_substring_regex(column, STYLES[mark]).to_numpy() for mark in ".,")
    if not (point | comma).all():
        index = int((point | comma).argmin())
        text = column[index].as_py()
        raise BadWeightError(
            index,
            f"the weight {text[:40]!r} is not a finite number" if text else "the weight is empty",
        )
    if comma_likely and point.all() and not pc.any(pc.match_substring(column, ",")).as_py():
        _refuse_thousands(column)
    if not point.all() and not comma.all():
        earlier, index = sorted((int(point.argmin()), int(comma.argmin())))
        raise BadWeightError(
            index,
            f"the weight {column[index].as_py()!r} and the earlier {column[earlier].as_py()!r} "
            "use different decimal marks",
        )
    with_comma = pc.match_substring(column, ",").to_numpy()
    if point.all() and comma.all() and with_comma.any() and not comma_likely:
        index = int(with_comma.argmax())
        raise BadWeightError(
            index,
            f"the comma in the weight {column[index].as_py()!r} may mark decimals or thousands; "
            "save the numbers with a decimal point and no thousands separator",
        )
    decimal = "," if comma.all() and (with_comma.any() or not point.all()) else "."
    for pattern, replacement in rewrites(decimal):
        column = pc.replace_substring_regex(column, pattern, replacement)
    return column
