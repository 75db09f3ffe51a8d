"""networkx's graphs and generators, by name. Nothing else of networkx can be called."""

import inspect
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated, Any

from numpy.random import Generator

from coverbench.config import values
from coverbench.config.schema import GraphItem
from coverbench.config.values import Arguments, Count, OneOrMore, one_of
from coverbench.families.family import SweepError, sampled
from coverbench.graphs.edge_order import sorted_ends
from coverbench.graphs.recipe import Edges, Recipe
from pathcover import Graph
from pathcover.toolkit.graphs import as_graph
from pathcover.toolkit.text import suggestion, unknown

# Each with its function, its nodes and its edges.
NAMED = {
    "karate": ("karate_club_graph", 34, 78),
    "les-miserables": ("les_miserables_graph", 77, 254),
}
OURS = ("seed", "create_using", "backend")  # arguments that a config may not give
# networkx keeps these among its generators, but they return a truth, a number or many graphs.
NO_GRAPH = ("is_", "number_of_", "nonisomorphic_trees", "graph_atlas_g", "random_powerlaw_tree_seq")
NEEDS_AN_INPUT = {"G", "G1", "path"}  # parameters for a graph or a file, which no config can give
LIST_HINT = "A list sweeps, so a list that is one argument goes inside another"


class Networkx(GraphItem):
    name: OneOrMore[Annotated[str, one_of("networkx graph", NAMED)]] = []
    generator: str | None = None
    arguments: Arguments = {}
    samples: Count = 1

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        if self.generator is not None and not self.name:
            _check(self.generator, self.arguments)
            for arguments in values.combinations(self.arguments):
                yield from sampled(_recipe(self.generator, arguments), self.samples)
        elif not self.name or self.generator or self.arguments or self.samples > 1:
            raise SweepError("name", "give either a name, or a generator with its arguments")
        for name in self.name:
            yield Recipe(name, _named, {"dataset": name}, *NAMED[name][1:], own_weights=True)

    @staticmethod
    def advice_for(word: str) -> str:
        known, folded = generators(), values.folded(word)
        for name in filter(known.get, (folded, f"{folded}_graph", f"{folded}_model")):
            parameters = inspect.signature(known[name]).parameters.values()
            needed = [p for p in parameters if p.default is p.empty and p.kind != p.VAR_KEYWORD]
            arguments = ", ".join(f"{each.name}: ..." for each in needed)
            item = f"{{family: networkx, generator: {name}, arguments: {{{arguments}}}}}"
            return f"{word} is one of networkx's generators; write {item}"
        return ""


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


def _check(generator: str, sweeps: dict[str, list[Any]]) -> None:
    if generator not in (known := generators()):
        hint = suggestion(generator, known)
        raise SweepError(
            "generator", f"unknown generator {generator!r}.{hint} See `coverbench list`"
        )
    _check_names(generator, sweeps)
    _check_lists(generator, sweeps)


def _check_names(name: str, arguments: dict[str, Any]) -> None:
    signature = inspect.signature(generators()[name])
    valid = [key for key in signature.parameters if key not in (*OURS, "backend_kwargs")]
    for key in arguments:
        if key not in valid:
            hint = "the harness sets the seed" if key == "seed" else unknown("argument", key, valid)
            raise SweepError("arguments", hint)
    try:
        signature.bind(**arguments)
    except TypeError as error:
        raise SweepError("arguments", f"{name}: {error}") from None


def _check_lists(name: str, sweeps: dict[str, list[Any]]) -> None:
    """Refuse a sweep that was meant as one argument."""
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
            raise SweepError(
                "arguments", f"{key} must be a list. {LIST_HINT}: write {key}: [{swept}]"
            )


def _recipe(generator: str, arguments: dict[str, Any]) -> Recipe:
    kind = generator.removesuffix("_graph")
    # Only the generator knows its size. Most have at least `n` vertices, and about as many edges.
    least = max(arguments["n"], 0) if isinstance(arguments.get("n"), int) else 0
    return Recipe(
        values.named(kind, arguments),
        _generate,
        {"generator": generator, "arguments": arguments},
        least,
        least,
        size_is_known=False,
        kind=kind,
        arguments={key: values.shown(value) for key, value in arguments.items()},
    )


def _generate(recipe: Recipe, rng: Generator) -> Edges:
    name, seed = recipe.parameters["generator"], int(rng.integers(2**31))
    function = generators()[name]
    seeded = {"seed": seed} if "seed" in inspect.signature(function).parameters else {}
    try:
        generated = function(**recipe.parameters["arguments"], **seeded)
    except TypeError as error:
        raise TypeError(f"{name}: {error}. {LIST_HINT}, as in sizes: [[50, 50]]") from None
    graph = as_graph(generated, None, directed=False)
    return Edges(graph.num_nodes, *sorted_ends(graph))


def _named(recipe: Recipe, rng: Generator) -> Graph:
    return as_graph(generators()[NAMED[recipe.parameters["dataset"]][0]]())
