"""A config's `algorithms`, resolved: what each one is, and which timers apply to it."""

from dataclasses import dataclass

from coverbench import names
from coverbench.cases import plugins
from coverbench.config.document import Place
from coverbench.config.schema import Algorithm, Config

PLAIN_PYTHON = (*names.PLAIN_ALGORITHMS, *names.CONTROLS)
THREADED = ("greedy", "b-suitor", "improved", "exact")


@dataclass(frozen=True)
class Entrant:
    name: str  # as the results show it
    method: str  # one of ours; empty for a user's own
    timers: tuple[str, ...]
    plugin: plugins.Plugin | None = None

    @property
    def single_threaded(self) -> bool:
        """Whether it may share one core with others. A user's own is taken to be."""
        return self.method not in THREADED


def entrants_of(config: Config, given: list[Algorithm], place: Place) -> tuple[Entrant, ...]:
    found: dict[str, Entrant] = {}
    for position, algorithm in enumerate(given):
        try:
            entrant = _entrant(config, algorithm)
            if found.setdefault(entrant.name, entrant) != entrant:
                raise ValueError(f"two different algorithms would both be shown as {entrant.name}")
        except ValueError as error:
            raise config.document.error((*place, position), str(error)) from None
    return tuple(found[name] for name in names.in_order(found))


def _entrant(config: Config, algorithm: Algorithm) -> Entrant:
    name, asked = algorithm.name, algorithm.timers or config.settings.timers
    if name in names.ALGORITHMS:
        return Entrant(name, name, _timers(asked, name in PLAIN_PYTHON))
    name, plugin = plugins.locate(name, config.document.path.parent)
    return Entrant(name, "", _timers(asked, plugin.plain_python), plugin)


def _timers(asked: list[str], plain_python: bool) -> tuple[str, ...]:
    return tuple(timer for timer in names.TIMERS if timer in asked) if plain_python else ("clock",)
