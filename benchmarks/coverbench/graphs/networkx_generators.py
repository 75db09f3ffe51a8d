"""networkx's generators, by name. Nothing else of networkx can be called from a config."""

import inspect
import re
from collections.abc import Callable
from typing import Any

from pathcover import Graph
from pathcover.toolkit.graphs import as_graph
from pathcover.toolkit.text import unknown

OURS = ("seed", "create_using", "backend")  # arguments that a config may not give
# networkx keeps these among its generators, but they return a truth, a number or many graphs.
NO_GRAPH = ("is_", "number_of_", "nonisomorphic_trees", "graph_atlas_g", "random_powerlaw_tree_seq")
NEEDS_AN_INPUT = {"G", "G1", "path"}  # parameters for a graph or a file, which no config can give
LIST_HINT = "A list sweeps, so a list that is one argument goes inside another"


def generators() -> dict[str, Callable[..., Any]]:
    import networkx

    modules = {"": networkx.generators, "bipartite.": networkx.bipartite.generators}
    return {
        prefix + name: function
        for prefix, module in modules.items()
        for name, function in sorted(vars(module).items())
        if callable(function) and not name.startswith(("_", *NO_GRAPH))
        if getattr(function, "__module__", "").startswith(module.__name__)
        if NEEDS_AN_INPUT.isdisjoint(inspect.signature(function).parameters)
    }


def check(name: str, arguments: dict[str, Any]) -> None:
    """Check a generator's arguments. Raises ValueError with the cause."""
    signature = inspect.signature(generators()[name])
    valid = [key for key in signature.parameters if key not in (*OURS, "backend_kwargs")]
    for key in arguments:
        if key not in valid:
            hint = "the harness sets the seed" if key == "seed" else unknown("argument", key, valid)
            raise ValueError(hint)
    try:
        signature.bind(**arguments)
    except TypeError as error:
        raise ValueError(f"{name}: {error}") from None


def check_lists(name: str, sweeps: dict[str, list[Any]]) -> None:
    """Refuse a sweep that was meant as one argument. Raises ValueError with the cause."""
    manual = generators()[name].__doc__ or ""
    for key, swept in sweeps.items():
        # networkx documents such an argument as "sizes : list of ints" or "p : list of list of..."
        documented = re.search(rf"^\s*{key} *: *list( of list)?", manual, re.MULTILINE)
        if not documented:
            continue
        first = swept[0]
        if documented[1] and isinstance(first, list) and first:
            first = first[0]
        if isinstance(first, int | float):
            raise ValueError(f"{key} must be a list. {LIST_HINT}: write {key}: [{swept}]")


def example_for(family: str) -> str | None:
    """The item that uses the generator which this word names, if there is one."""
    known = generators()
    for name in (family, f"{family}_graph", f"{family}_model"):
        if name in known:
            parameters = inspect.signature(known[name]).parameters.values()
            needed = [p for p in parameters if p.default is p.empty and p.kind != p.VAR_KEYWORD]
            arguments = ", ".join(f"{each.name}: ..." for each in needed)
            return f"{{family: networkx, generator: {name}, arguments: {{{arguments}}}}}"
    return None


def generate(name: str, arguments: dict[str, Any], seed: int) -> Graph:
    function = generators()[name]
    seeded = {"seed": seed} if "seed" in inspect.signature(function).parameters else {}
    try:
        graph = function(**arguments, **seeded)
    except TypeError as error:
        raise TypeError(f"{name}: {error}. {LIST_HINT}, as in sizes: [[50, 50]]") from None
    return as_graph(graph, None, directed=False)
