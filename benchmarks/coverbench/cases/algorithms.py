"""A config's `algorithms`, resolved: what each one is, and which timers apply to it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from coverbench import names
from coverbench.built_ins import METHODS
from coverbench.config import short_paths, values
from coverbench.config.document import Place
from coverbench.config.schema import AlgorithmItem, Config
from coverbench.timing import commands, plugins, users_files
from coverbench.timing.algorithm import Algorithm
from coverbench.timing.kinds.built_in import BuiltIn, BuiltInAsFunction
from coverbench.timing.kinds.function import Function
from coverbench.timing.kinds.program import Program
from pathcover.toolkit.graphs import check_options
from pathcover.toolkit.text import tell, unknown


def algorithms_of(
    config: Config, given: list[AlgorithmItem], place: Place, unseen: set[str]
) -> list[Algorithm]:
    """The algorithms in the order listed. Programs whose code cannot be seen join `unseen`."""
    found: dict[str, Algorithm] = {}
    for position, item in enumerate(given):
        _warn_of_missing_spaces(config, item, (*place, position, "env"))
        try:
            for algorithm in _algorithms(config, item, unseen):
                if found.setdefault(algorithm.name, algorithm) != algorithm:
                    raise ValueError(f"two different algorithms would be shown as {algorithm.name}")
        except ValueError as error:
            raise config.document.error((*place, position), str(error)) from None
    return _on_the_same_terms(list(found.values()))


def _on_the_same_terms(algorithms: list[Algorithm]) -> list[Algorithm]:
    if not any(isinstance(each, Function) for each in algorithms):
        return algorithms
    return [BuiltInAsFunction(**vars(each)) if each.method else each for each in algorithms]


def _warn_of_missing_spaces(config: Config, item: AlgorithmItem, place: Place) -> None:
    """YAML reads {A:4} as the key "A:4" without a value."""
    for variable, value in item.env.items():
        if ":" in variable and not value:
            meant = variable.replace(":", ": ", 1)
            cause = f"this sets an empty variable named {variable!r}. Did you mean {meant}?"
            tell(f"warning: {config.document.error(place, cause)}")


def _algorithms(config: Config, item: AlgorithmItem, unseen: set[str]) -> Iterator[Algorithm]:
    name, folder = item.name, config.document.path.parent.resolve()
    timers = partial(_timers, item, config)
    declared = [users_files.declared(folder, written) for written in item.files]
    plugin, endings = None, path_endings(config)
    if not item.command and name not in METHODS:
        name, plugin, sources = plugins.find(name, folder)
        plugin = plugins.tried_as_algorithm(plugin, list(item.options))
        if file := _file_of(item):
            name = name.replace(plugin.module, endings[file], 1)
        if not plugin.plain_python and "line_profiler" in (item.timers or config.settings.timers):
            tell(f"note: {name} is no Python function, so line_profiler does not time it.")
    name = short_paths.without_home(name)
    for options in values.combinations(item.options):
        shown_options = short_paths.shortened(options, endings)
        shown = values.named(name, shown_options)
        algorithm: Algorithm
        if item.command:
            command, sources = commands.locate(item.command, item.env, options, folder)
            if not declared and command.hides_its_code():
                unseen.add(name)
            code = users_files.code_in(
                sources + declared, folder, (*command.words, *map("=".join, command.env))
            )
            algorithm = Program(shown, timers(("clock",)), options, *code, command=command)
        elif plugin:
            possible = names.USUAL_TIMERS if plugin.plain_python else ("clock",)
            code = users_files.code_in(sources + declared, Path(plugin.folder), (repr(options),))
            algorithm = Function(shown, timers(possible), options, *code, plugin=plugin)
        else:
            _check_options(name, options)
            algorithm = BuiltIn(shown, timers(METHODS[name].timers), options)
        swept = {
            key: value for key, value in shown_options.items() if item.options.get(key, [])[1:]
        }
        label = item.label and values.named(short_paths.without_home(item.label), swept)
        yield replace(algorithm, variant_of=name, shown_options=shown_options, label=label or "")


def path_endings(config: Config) -> dict[str, str]:
    """How the names of the config's algorithms show each path that they mention."""
    items = [*config.settings.algorithms]
    items += [each for item in config.items for each in item.algorithms or []]
    of_options = short_paths.paths_in([item.options for item in items])
    return short_paths.shortest_endings([*of_options, *filter(None, map(_file_of, items))])


def _file_of(item: AlgorithmItem) -> str | None:
    """The path in a name such as old/walk.py:heaviest."""
    found = re.fullmatch(r"(.*\.py)\s*(:[^:]*)?", item.name, re.IGNORECASE)
    return found[1] if found and not item.command else None


def _timers(item: AlgorithmItem, config: Config, possible: tuple[str, ...]) -> tuple[str, ...]:
    """Those asked for that can time it or, if none can, the clock."""
    if names.TIMER_2020 in (item.timers or ()) and names.TIMER_2020 not in possible:
        raise ValueError(f"{names.TIMER_2020} can time only {' and '.join(names.REPLICA_PAIR)}")
    asked = item.timers or config.settings.timers
    return tuple(timer for timer in possible if timer in asked) or ("clock",)


def _check_options(method: str, options: dict[str, Any]) -> None:
    valid = METHODS[method].options
    for key, value in options.items():
        if key not in valid:
            raise ValueError(unknown("option", key, valid) if valid else f"{method} has no options")
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(f"{key} must be a number, but is {value!r}")
    if options:
        check_options(method, **options)
