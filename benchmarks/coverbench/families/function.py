"""Graphs from a function of the user's. It always runs in a process of its own."""

import inspect
import sys
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from numpy.random import Generator

from coverbench.config import short_paths, values
from coverbench.config.schema import GraphItem
from coverbench.config.values import Arguments, Count, OneOrMore
from coverbench.families.family import SweepError, about_negative_weights, sampled
from coverbench.graphs.edge_order import sorted_ends
from coverbench.graphs.recipe import Edges, Recipe, digest
from coverbench.names import Status
from coverbench.timing import plugins, sharing, users_files
from coverbench.timing.algorithm import FailedError, Failure
from coverbench.timing.sample_process import failure_of
from coverbench.timing.warm_up import seed_generators
from pathcover import Graph
from pathcover.toolkit.graphs import as_graph


class Function(GraphItem):
    generator: str
    arguments: Arguments = {}
    samples: Count = 1
    files: OneOrMore[str] = []
    weight: str | None = "weight"

    def recipes(self, folder: Path) -> Iterator[Recipe]:
        try:
            name, plugin, sources = plugins.find(self.generator, folder.resolve())
            sources += [users_files.declared(folder.resolve(), each) for each in self.files]
        except ValueError as error:
            raise SweepError("generator", str(error)) from None
        endings = short_paths.shortest_endings(short_paths.paths_in(self.arguments))
        sweep = list(values.combinations(self.arguments))
        first = _first_graph(Call(name, plugin, sweep[0], self.weight))
        files, code, _ = users_files.code_in(sources, Path(plugin.folder), (repr(self.weight),))
        for arguments in sweep:
            shown = short_paths.shortened(arguments, endings)
            title = values.named(name.rpartition(":")[2], shown)
            recipe = Recipe(
                title,
                Call(name, replace(plugin, folder=""), arguments, self.weight),
                {"generator": name, "arguments": shown},
                nodes=0,
                edges=0,
                size_is_known=False,
                own_weights=isinstance(first, Graph),
                kind=name,
                arguments={key: values.shown(value) for key, value in shown.items()},
                details={"generator": name},
                folder=plugin.folder,
                files=files,
                content=digest([code, repr(arguments)]),
                warnings=about_negative_weights(first, title) if arguments is sweep[0] else (),
            )
            yield from sampled(recipe, self.samples)


@dataclass(frozen=True)
class Call:
    """The user's generator with its arguments."""

    name: str
    plugin: plugins.Plugin
    arguments: dict[str, Any]
    weight: str | None

    def __call__(self, recipe: Recipe, rng: Generator) -> Edges | Graph:
        here = replace(self, plugin=replace(self.plugin, folder=str(recipe.folder)))
        generated = here.in_a_process(int(rng.integers(2**31)))
        if isinstance(generated, Edges) and recipe.own_weights:  # They happen to be all 1.
            return Graph.from_edges(generated.u, generated.v, nodes=generated.nodes)
        if isinstance(generated, Graph) and not recipe.own_weights:
            cause = "gave this graph weights, but not its first; add `weight: null` to drop them"
            raise FailedError(Status.CRASHED, f"the generator {self.name} {cause}")
        return generated

    def in_a_process(self, seed: int) -> Edges | Graph:
        """The generator's graph. Raises FailedError."""
        with ProcessPoolExecutor(1, sharing.CONTEXT) as pool:
            try:
                answer = pool.submit(self._graph_or_failure, seed).result()
            except BrokenExecutor:
                answer = Failure(Status.CRASHED, "it ended its process")
        if isinstance(answer, Failure):
            note = f"the generator {self.name} failed: {answer.note}"
            raise FailedError(answer.status, note, answer.details)
        return answer

    def _graph_or_failure(self, seed: int) -> Edges | Graph | Failure:
        try:
            with redirect_stdout(sys.stderr):
                seed_generators(seed)
                function = self.plugin.load()
                seeded = {"seed": seed} if "seed" in inspect.signature(function).parameters else {}
                graph = as_graph(function(**seeded | self.arguments), self.weight, directed=False)
            if (graph.weight == 1).all():
                return Edges(graph.num_nodes, *sorted_ends(graph))
            # Its labels stay behind, since they may be of a class that only this process has.
            return Graph.from_edges(graph.u, graph.v, graph.weight, nodes=graph.num_nodes)
        except BaseException as error:
            return failure_of(error)


def _first_graph(call: Call) -> Edges | Graph:
    """It shows whether the item has weights of its own. The names of its graphs depend on that."""
    try:
        return call.in_a_process(seed=0)
    except FailedError as error:
        cause = ": ".join(filter(None, (error.failure.note, error.failure.details)))
        raise SweepError("generator", cause) from None
