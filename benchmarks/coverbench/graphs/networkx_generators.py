"""networkx's generators, by name. Nothing else of networkx can be called from a config."""

import inspect
from collections.abc import Callable
from typing import Any

from pathcover import Graph
from pathcover.toolkit.graphs import as_graph
from pathcover.toolkit.text import unknown

OURS = ("seed", "create_using", "backend")  # arguments that a config may not give
# networkx keeps these among its generators, but they return a truth, a number or many graphs.
NO_GRAPH = ("is_", "number_of_", "nonisomorphic_trees", "graph_atlas_g", "random_powerlaw_tree_seq")


def generators() -> dict[str, Callable[..., Any]]:
    import networkx

    modules = {"": networkx.generators, "bipartite.": networkx.bipartite.generators}
    return {
        prefix + name: function
        for prefix, module in modules.items()
        for name, function in sorted(vars(module).items())
        if callable(function) and not name.startswith(("_", *NO_GRAPH))
        if getattr(function, "__module__", "").startswith(module.__name__)
        if not {"G", "G1", "path"}
        & set(inspect.signature(function).parameters)  # It needs a graph.
    }


def check(name: str, arguments: dict[str, Any]) -> None:
    """Check a generator and its arguments. Raises ValueError with the cause."""
    known = generators()
    if name not in known:
        raise ValueError(
            unknown("generator", name, known).partition(" Choose")[0] + " See `coverbench list`"
        )
    signature = inspect.signature(known[name])
    valid = [key for key in signature.parameters if key not in (*OURS, "backend_kwargs")]
    for key in arguments:
        if key not in valid:
            hint = "the harness sets the seed" if key == "seed" else unknown("argument", key, valid)
            raise ValueError(hint)
    try:
        signature.bind(**arguments)
    except TypeError as error:
        raise ValueError(f"{name}: {error}") from None


def generate(name: str, arguments: dict[str, Any], seed: int) -> Graph:
    function = generators()[name]
    seeded = {"seed": seed} if "seed" in inspect.signature(function).parameters else {}
    return as_graph(function(**arguments, **seeded), None)


def rough_size(arguments: dict[str, Any]) -> tuple[int, int]:
    """A guess at nodes and edges, for estimates only."""
    nodes = arguments["n"] if isinstance(arguments.get("n"), int) else 1000
    return max(nodes, 0), 4 * max(nodes, 0)
