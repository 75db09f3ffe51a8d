"""Results get published, so they show only as much of a path as tells it from the others."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

# A path that leaves the config's folder. It may follow a flag, as in --table=/home/ann/t.csv.
OUTSIDE = re.compile(r"(?:^|(?<=[=\s]))(?:~\w*|\.\.|[A-Za-z]:)?[\\/].*")


def shortest_endings(paths: Iterable[str]) -> dict[str, str]:
    """For each path, the fewest last parts that no other path ends in."""
    parts = {path: _parts(path) for path in paths}
    sharing = Counter(each[start:] for each in set(parts.values()) for start in range(len(each)))

    def shortest(whole: tuple[str, ...]) -> str:
        endings = (whole[start:] for start in reversed(range(len(whole))))
        return "/".join(next((each for each in endings if sharing[each] == 1), whole))

    return {path: shortest(each) or path for path, each in parts.items()}


def _parts(path: str) -> tuple[str, ...]:
    return tuple(part for part in re.split(r"[\\/]", path) if part not in ("", "."))


def paths_in(option: Any) -> Iterator[str]:
    if isinstance(option, str):
        yield from OUTSIDE.findall(option)
    elif isinstance(option, dict):
        yield from paths_in([*option, *option.values()])
    elif isinstance(option, list):
        for item in option:
            yield from paths_in(item)


def shortened(option: Any, endings: dict[str, str]) -> Any:
    """The option's value as a name shows it."""
    if isinstance(option, str):
        return OUTSIDE.sub(lambda path: endings[path[0]], option)
    if isinstance(option, list):
        return [shortened(item, endings) for item in option]
    if isinstance(option, dict):
        return {shortened(key, endings): shortened(item, endings) for key, item in option.items()}
    return option
