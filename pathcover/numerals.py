"""Numbers as people write them, with a decimal point or comma and perhaps grouped thousands."""

import re

SPACERS = "' \u00a0\u202f’"


def _style(mark: str, other: str) -> str:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{other}{SPACERS}]\d{{3}})+)"
    return rf"^[+\-−]?({whole}([{mark}]\d*)?|[{mark}]\d+)([eEdD][+\-−]?\d+)?$"


# By decimal mark. Python's `re` and Arrow's RE2 both take these patterns.
STYLES = {".": _style(".", ","), ",": _style(",", ".")}
_PATTERNS = {mark: re.compile(style) for mark, style in STYLES.items()}


def rewrites(mark: str) -> list[tuple[str, str]]:
    """The substitutions that turn a number with this decimal mark into Python's notation."""
    return [("−", "-"), (rf"^\+|[^\deEdD+\-{mark}]", ""), (",", "."), ("[dD]", "e")]


def plain_number(text: str, mark: str = ".") -> str | None:
    """`text` in Python's notation, or None if it is no number with this decimal mark."""
    if not _PATTERNS[mark].match(text):
        return None
    if not text.isdecimal():
        for pattern, replacement in rewrites(mark):
            text = re.sub(pattern, replacement, text)
    return text


def decimal_marks(text: str) -> str:
    """The marks with which `text` is a number. 1,234 is one with either."""
    return "".join(mark for mark, pattern in _PATTERNS.items() if pattern.match(text))
