"""Scale a shipped config down for `reproduce --quick`: as many points, on far smaller graphs."""

from dataclasses import replace
from typing import Any

from coverbench.config import schema

DIVISORS = {"watts-strogatz": 256, "erdos-renyi": 128}
SMALL_ALREADY = 1000  # nodes
SMALL_DATASETS = ("facebook/tvshow", "facebook/politician", "facebook/company", "deezer/RO")
REPEATS = 1
CONTROL_DIVISOR = 8  # On smaller graphs a process's start outweighs the work that is compared.


def scale_down(config: schema.Config) -> schema.Config:
    # Only a generator itself knows which of its arguments is a size.
    scalable = [e for e in config.entries if not (isinstance(e, schema.Networkx) and e.generator)]
    entries = [_smaller(entry, config.name) for entry in scalable]
    return replace(config, entries=entries)


def _smaller(entry: schema.Entry, config: str) -> schema.Entry:
    changes: dict[str, Any] = {"repeats": REPEATS}
    if isinstance(entry, schema.Snap):
        changes["name"] = [name for name in entry.name if name in SMALL_DATASETS]
    elif isinstance(entry, schema.WattsStrogatz | schema.ErdosRenyi):
        divisor = CONTROL_DIVISOR if config == "controls" else DIVISORS[entry.family]
        changes["nodes"] = [n // divisor if n > SMALL_ALREADY else n for n in entry.nodes]
    return entry.model_copy(update=changes)
