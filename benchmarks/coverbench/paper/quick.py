"""How the shipped configs shrink for a quick run."""

from dataclasses import replace
from typing import Any

from coverbench import names
from coverbench.config import schema
from coverbench.config.schema import Config
from coverbench.families.networkx_graph import Networkx
from coverbench.families.snap import Snap

DIVISORS = {"watts-strogatz": 256, "erdos-renyi": 128, "configuration-model": 64}
SMALL_ALREADY = 1000  # nodes
SMALL_DATASETS = ("facebook/tvshow", "facebook/politician", "facebook/company", "deezer/RO")
# On smaller graphs a process's start outweighs the work that is compared. By the clock, even a
# graph that merely fits in the cache reads several percent off, and would fail.
CONTROL_DIVISORS = {"line_profiler": 8, "clock": 1, names.TIMER_2020: 4}


def scale_down(config: Config) -> Config:
    """The config with as many points, on far smaller graphs."""
    # Its times settle nothing, so not even `speed` needs to be alone.
    config = replace(config, settings=config.settings.model_copy(update={"jobs": names.EVERY_CORE}))
    if config.name == "skew":  # Its graphs are small, and must keep one size.
        return replace(config, settings=config.settings.model_copy(update={"repeats": 1}))
    # Only a generator itself knows which of its arguments is a size.
    scalable = [e for e in config.items if not (isinstance(e, Networkx) and e.generator)]
    if config.name != "controls":
        return replace(config, items=[_smaller(item) for item in scalable])
    items = [
        _timed_by(timer, _smaller(item, divisor), config)
        for timer, divisor in CONTROL_DIVISORS.items()
        for item in scalable
        if any(timer in (each.timers or config.settings.timers) for each in _listed(item, config))
    ]
    return replace(config, items=items)


def _listed(item: schema.GraphItem, config: Config) -> list[schema.AlgorithmItem]:
    return item.algorithms or config.settings.algorithms


def _timed_by(timer: str, item: schema.GraphItem, config: Config) -> schema.GraphItem:
    algorithms = [each.model_copy(update={"timers": [timer]}) for each in _listed(item, config)]
    return item.model_copy(update={"algorithms": algorithms})


def _smaller(item: schema.GraphItem, divisor: int | None = None) -> schema.GraphItem:
    changes: dict[str, Any] = {"repeats": 1}
    if isinstance(item, Snap):
        changes["name"] = [name for name in item.name if name in SMALL_DATASETS]
    elif item.family in DIVISORS:
        divisor = divisor or DIVISORS[item.family]
        changes["nodes"] = [n // divisor if n > SMALL_ALREADY else n for n in dict(item)["nodes"]]
    return item.model_copy(update=changes)
