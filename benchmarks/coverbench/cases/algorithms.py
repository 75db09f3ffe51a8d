"""A config's `algorithms`, resolved: what each one is, and which timers apply to it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from coverbench import names, provenance
from coverbench.cases import programs
from coverbench.config import values
from coverbench.config.document import Place
from coverbench.config.schema import AlgorithmEntry, Config
from coverbench.graphs.recipe import digest
from coverbench.timing import plugins
from pathcover.toolkit.graphs import check_options
from pathcover.toolkit.text import unknown

PLAIN_PYTHON = (*names.PLAIN_ALGORITHMS, *names.CONTROLS)


@dataclass(frozen=True)
class Algorithm:
    name: str  # as the results show it
    method: str  # one of ours; empty for a user's own
    timers: tuple[str, ...]
    options: dict[str, Any] = field(default_factory=dict)
    plugin: plugins.Plugin | None = None
    program: programs.Program | None = None
    files: tuple[str, ...] = ()  # the user's own, which go with it to a cluster
    content: str = ""  # a digest of the user's code and files

    @property
    def single_threaded(self) -> bool:
        """Whether it may share one core with others. A user's own is taken to be."""
        threaded = self.method in (*names.LIBRARY_METHODS, "b-suitor")
        return self.options.get("threads", 0 if threaded else 1) == 1

    def code(self) -> str:
        ours = provenance.code_of(self.method)
        return ours if self.method else digest([ours, self.content])


def algorithms_of(
    config: Config, given: list[AlgorithmEntry], place: Place
) -> tuple[Algorithm, ...]:
    found: dict[str, Algorithm] = {}
    for position, entry in enumerate(given):
        try:
            for algorithm in _algorithms(config, entry):
                if found.setdefault(algorithm.name, algorithm) != algorithm:
                    raise ValueError(f"two different algorithms would be shown as {algorithm.name}")
        except ValueError as error:
            raise config.document.error((*place, position), str(error)) from None
    return tuple(found[name] for name in names.in_order(found))


def _algorithms(config: Config, entry: AlgorithmEntry) -> Iterator[Algorithm]:
    name, folder = entry.name, config.document.path.parent.resolve()
    asked = entry.timers or config.settings.timers
    both = tuple(timer for timer in names.TIMERS if timer in asked)
    declared = [_declared(folder, written) for written in entry.files]
    plugin = None
    if not entry.command and name not in names.ALGORITHMS:
        name, plugin, sources = plugins.locate(name, folder, list(entry.options))
    for options in values.combinations(entry.options):
        shown = values.named(name, options)
        if entry.command:
            program, sources = programs.locate(entry.command, options, folder)
            files, content = _own(sources + declared, folder, program.command)
            yield Algorithm(shown, "", ("clock",), options, None, program, files, content)
        elif plugin:
            timers = both if plugin.plain_python else ("clock",)
            files, content = _own(sources + declared, Path(plugin.folder), ())
            yield Algorithm(shown, "", timers, options, plugin, None, files, content)
        else:
            _check_options(name, options)
            yield Algorithm(shown, name, both if name in PLAIN_PYTHON else ("clock",), options)


def _declared(folder: Path, written: str) -> Path:
    path = folder / Path(written.replace("\\", "/")).expanduser()
    if not path.is_file():
        raise ValueError(f"{written}: there is no such file beside the config")
    return path


def _own(paths: list[Path], folder: Path, command: tuple[str, ...]) -> tuple[tuple[str, ...], str]:
    """The files that lie in the user's folder, and a digest of all of them."""
    content = digest([command, [provenance.source_digest(path) for path in paths]])
    installed = folder.name in ("site-packages", "dist-packages")
    return tuple(str(p) for p in paths if p.is_relative_to(folder) and not installed), content


def _check_options(method: str, options: dict[str, Any]) -> None:
    valid = names.LIBRARY_METHODS.get(method, ())
    for key, value in options.items():
        if key not in valid:
            raise ValueError(unknown("option", key, valid) if valid else f"{method} has no options")
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(f"{key} must be a number, but is {value!r}")
    if options:
        check_options(method, **options)
