"""Numbers and names, put into a sentence."""

from collections.abc import Iterable, Sequence


def span(values: Iterable[float], spec: str = ".2f") -> str:
    """The lowest to the highest, or one number if they read the same."""
    ordered = sorted(values)
    low, high = format(ordered[0], spec), format(ordered[-1], spec)
    return low if low == high else f"{low} to {high}"


def listed(parts: Sequence[str]) -> str:
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} and {parts[-1]}"


def titled(title: str, scaled_down: bool) -> str:
    return f"{title} (scaled down)" if scaled_down else title


def timer_name(timer: str) -> str:
    return "the clock" if timer == "clock" else timer
