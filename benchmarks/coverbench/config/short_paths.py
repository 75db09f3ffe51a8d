"""Results get published, so they show no home folder, and as little of a path as they can."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

# How a path begins if it leaves the config's folder.
OUTSIDE = re.compile(r"/|(?:~\w*|\.\.|[A-Za-z]:|\\)[\\/]")
# With one of these after that beginning, the text is more likely a command or a list of paths.
SEPARATOR = re.compile(r"[\s:;,=]")


def without_home(text: str) -> str:
    """The text with ~ for the home folder, wherever that occurs."""
    homes = [home for home in (Path.home(), Path.home().resolve()) if home.name]
    spellings = {each for home in homes for each in (str(home), home.as_posix())}
    for spelling in sorted(spellings | set(map(quote, spellings)), key=len, reverse=True):
        text = re.sub(rf"{re.escape(spelling)}(?![\w-]|\.\w)", "~", text)
    return text


def shortest_endings(paths: Iterable[str]) -> dict[str, str]:
    """For each path, the fewest last parts that no other path ends in."""
    parts = {path: _parts(without_home(path)) for path in paths}
    sharing = Counter(each[start:] for each in set(parts.values()) for start in range(len(each)))

    def shortest(whole: tuple[str, ...]) -> str:
        endings = (whole[start:] for start in reversed(range(len(whole))))
        return "/".join(next((each for each in endings if sharing[each] == 1), whole))

    return {path: shortest(each) or path for path, each in parts.items()}


def _parts(path: str) -> tuple[str, ...]:
    return tuple(part for part in re.split(r"[\\/]", path) if part not in ("", "."))


def _is_path(text: str) -> bool:
    """Whether all of the text is one path that leaves the config's folder."""
    start = OUTSIDE.match(text)
    # `os.path.exists` also takes text that no file could have as its name.
    return bool(start and (not SEPARATOR.search(text, start.end()) or os.path.exists(text)))  # noqa: PTH110


def paths_in(option: Any) -> Iterator[str]:
    if isinstance(option, str) and _is_path(option):
        yield option
    elif isinstance(option, dict):
        yield from paths_in([*option, *option.values()])
    elif isinstance(option, list):
        for item in option:
            yield from paths_in(item)


def shortened(option: Any, endings: dict[str, str]) -> Any:
    """The option's value as a name shows it."""
    if isinstance(option, str):
        return endings.get(option, option) if _is_path(option) else without_home(option)
    if isinstance(option, list):
        return [shortened(item, endings) for item in option]
    if isinstance(option, dict):
        return {shortened(key, endings): shortened(item, endings) for key, item in option.items()}
    return option
