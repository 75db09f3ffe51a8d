"""Turn a checked config into its cases, at full size or scaled down for a quick run."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from coverbench import built_ins, names
from coverbench.cases.algorithms import algorithms_of, path_endings
from coverbench.cases.case import Case, Experiment
from coverbench.cases.namesakes import told_apart
from coverbench.config import ranges, values
from coverbench.config.schema import Config, GraphItem
from coverbench.config.short_paths import shortest_endings, without_home
from coverbench.families.family import SweepError
from coverbench.families.file import File
from coverbench.graphs.recipe import Recipe
from pathcover.toolkit.text import tell

MOST_GRAPHS = 10_000  # in one item of `graphs`
PLAIN_LISTS = ("graphs", "algorithms", "timers", "command", "files")  # These sweep no parameter.


def expand(config: Config, scaled_down: bool = False) -> Experiment:
    settings, unseen = config.settings, set[str]()
    common = algorithms_of(config, settings.algorithms, ("algorithms",), unseen)
    cases: list[Case] = []
    listed: list[str] = []
    doubts: list[str] = []
    graphs = _named_files(config, [_of_item(config, n) for n in range(len(config.items))])
    for number, item in enumerate(config.items):
        place, algorithms = ("graphs", number), common
        if item.algorithms:
            algorithms = algorithms_of(config, item.algorithms, (*place, "algorithms"), unseen)
        by_name = {each.name: each for each in algorithms}
        listed += by_name
        # A fixed order, so that reordering the config keeps its saved rows.
        ordered = tuple(by_name[name] for name in built_ins.in_order(by_name))
        for recipe in _completed(config, item, graphs[number], doubts):
            repeats, pairing = item.repeats or settings.repeats, settings.pairing
            case = Case(config.name, recipe, ordered, repeats, pairing, settings.bound, scaled_down)
            cases.append(case)
    for doubt in dict.fromkeys(doubts):  # Several items may name one file.
        tell(f"warning: {doubt}")
    for name in sorted(unseen):
        tell(
            f"note: the command of {name} does not name the files that hold its code. List them "
            "under `files`, so that its rows go stale when they change."
        )
    labels = _labels(config, cases)
    title, baseline = without_home(settings.title or config.name), _baseline(config, listed, labels)
    swept = tuple(dict.fromkeys(_swept_keys(config.document.data)))
    experiment = Experiment(config.name, title, told_apart(cases), scaled_down, baseline)
    return replace(experiment, swept_keys=swept, jobs=settings.jobs, labels=labels)


def _labels(config: Config, cases: list[Case]) -> dict[str, str]:
    """By the name of the algorithm. No two algorithms may be shown alike."""
    labels, algorithms = dict[str, str](), [each for case in cases for each in case.algorithms]
    for each in algorithms:
        if each.label and labels.setdefault(each.name, each.label) != each.label:
            raise config.document.error(("algorithms",), f"{each.name} has two different labels")
    shown = Counter(labels.get(name, name) for name in {each.name for each in algorithms})
    for label in (label for label, count in shown.items() if count > 1):
        cause = f"two different algorithms would be shown as {label}"
        raise config.document.error(("algorithms",), cause)
    return labels


def _swept_keys(data: Any) -> Iterator[str]:
    """The keys that have a list or a range. Their order settles which one a figure runs along."""
    if isinstance(data, list):
        for item in data:
            yield from _swept_keys(item)
    elif isinstance(data, dict):
        for key, value in data.items():
            if key not in PLAIN_LISTS and (isinstance(value, list) or ranges.is_range(value)):
                yield key
            yield from _swept_keys(value)


def _baseline(config: Config, listed: list[str], labels: dict[str, str]) -> str | None:
    if config.settings.baseline is None:
        return names.baseline_among(listed)
    by_label = {label: name for name, label in labels.items()}
    written = by_label.get(config.settings.baseline, config.settings.baseline)
    for path, ending in sorted(path_endings(config).items(), key=lambda each: -len(each[0])):
        written = re.sub(rf"(?:^|(?<==)){re.escape(path)}", ending.replace("\\", "/"), written)
    try:
        return values.choose("baseline", without_home(written), built_ins.in_order(listed))
    except ValueError as error:
        raise config.document.error(("baseline",), str(error)) from None


def _completed(
    config: Config, item: GraphItem, recipes: list[Recipe], doubts: list[str]
) -> Iterator[Recipe]:
    """The recipes with their family, weights and seed. Warnings are added to `doubts`."""
    seed, sweep = config.settings.seed, item.weights or config.settings.weights
    all_weights = [each.drawn() for each in sweep]
    # With one kind of weights for the whole config, the names need not tell the graphs apart by it.
    names_the_weights = bool(item.weights) or len(sweep) > 1
    for recipe in recipes:
        doubts += recipe.warnings
        if recipe.family:  # It is taken whole from another config.
            if ([recipe.weights], recipe.seed) != (all_weights, seed):
                doubts.append(
                    f"the family {item.family} keeps its own graphs, whatever `weights` and `seed` "
                    "say"
                )
            yield recipe
            continue
        recipe = replace(recipe, family=item.family, seed=seed, kind=recipe.kind or recipe.name)
        if recipe.own_weights:
            if names_the_weights:
                doubts.append(_about_unused_weights(item, recipe))
            yield recipe
            continue
        for weights in all_weights:
            name = f"{recipe.name} w={weights}" if names_the_weights else recipe.name
            yield replace(recipe, name=name, weights=weights)


def _about_unused_weights(item: GraphItem, recipe: Recipe) -> str:
    text = f"{recipe.name} has weights of its own, so `weights` does not apply to it"
    return f"{text}; add `weight: null` to drop its own" if hasattr(item, "weight") else text


def _named_files(config: Config, of_items: list[list[Recipe]]) -> list[list[Recipe]]:
    """A file's name is its path as written, until the config's other files are known."""
    files = [
        found
        for item, found in zip(config.items, of_items, strict=True)
        if isinstance(item, File) and not item.name
    ]
    # A name is read back from the CSV without the spaces around it, so it gets none.
    endings = shortest_endings(recipe.name for found in files for recipe in found)
    for found in files:
        found[:] = [replace(recipe, name=endings[recipe.name].strip()) for recipe in found]
    return of_items


def _of_item(config: Config, number: int) -> list[Recipe]:
    item, place = config.items[number], ("graphs", number)
    most = MOST_GRAPHS // len(item.weights or config.settings.weights)
    try:
        found = list(islice(item.recipes(config.document.path.parent), most + 1))
        for recipe in found:
            values.check_name(recipe.name)
    except SweepError as error:
        raise config.document.error((*place, error.key), str(error)) from None
    except ValueError as error:
        raise config.document.error((*place, "name"), str(error)) from None
    if len(found) > most:
        raise config.document.error(place, f"the sweep has over {MOST_GRAPHS:,} graphs")
    return found
