"""Scale a shipped config down for `reproduce --quick`: as many points, on far smaller graphs."""

from dataclasses import replace
from typing import Any

from coverbench.config import schema
from coverbench.graphs.catalogue import DATASETS

DIVISORS = {"watts-strogatz": 256, "erdos-renyi": 128}
SMALL_ALREADY = 1000  # nodes
LARGEST_DATASET = 55_000  # edges
REPEATS = 3


def scale_down(config: schema.Config) -> schema.Config:
    entries = [_smaller(entry) for entry in config.entries]
    return replace(config, entries=entries)


def _smaller(entry: schema.Entry) -> schema.Entry:
    changes: dict[str, Any] = {"repeats": REPEATS}
    if isinstance(entry, schema.Snap):
        changes["name"] = [name for name in entry.name if DATASETS[name].edges <= LARGEST_DATASET]
    elif isinstance(entry, schema.WattsStrogatz | schema.ErdosRenyi):
        divisor = DIVISORS[entry.family]
        changes["nodes"] = [n // divisor if n > SMALL_ALREADY else n for n in entry.nodes]
    return entry.model_copy(update=changes)
