"""The kinds of graph that a config may name. Each has a file, and a line in this table."""

from coverbench.config.schema import GraphItem
from coverbench.families.caterpillar import Caterpillar
from coverbench.families.complete import Complete
from coverbench.families.configuration_model import ConfigurationModel
from coverbench.families.erdos_renyi import ErdosRenyi
from coverbench.families.file import File
from coverbench.families.function import Function
from coverbench.families.networkx_graph import Networkx
from coverbench.families.snap import Snap
from coverbench.families.watts_strogatz import WattsStrogatz

FAMILIES: dict[str, type[GraphItem]] = {
    "watts-strogatz": WattsStrogatz,
    "erdos-renyi": ErdosRenyi,
    "configuration-model": ConfigurationModel,
    "complete": Complete,
    "caterpillar": Caterpillar,
    "networkx": Networkx,
    "function": Function,
    "snap": Snap,
    "file": File,
}
