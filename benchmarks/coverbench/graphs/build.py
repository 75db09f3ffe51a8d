"""Build the graph of a recipe. The same recipe always gives the same edges in the same order."""

import math
import warnings
from pathlib import Path

import numpy as np

from coverbench import names
from coverbench.graphs import generators, networkx_generators
from coverbench.graphs.catalogue import DATASETS
from coverbench.graphs.dataset_files import read_dataset, sorted_ends
from coverbench.graphs.recipe import Recipe
from pathcover import Graph, read_graph
from pathcover.toolkit.graphs import Array, as_graph, distinct_edges, subgraph


def build(recipe: Recipe) -> Graph:
    """A simple graph on vertex indices, so that its listed edges are the paper's M."""
    if recipe.weights is None:
        graph = _with_own_weights(recipe)
        graph = subgraph(graph, distinct_edges(graph))
        return Graph.from_edges(graph.u, graph.v, graph.weight, nodes=graph.num_nodes)
    seeds = np.random.SeedSequence([recipe.seed, int(recipe.identity()[1:], 16)])
    for_edges, for_weights = map(np.random.default_rng, seeds.spawn(2))
    nodes, u, v = _structure(recipe, for_edges)
    low, high, real = recipe.weights
    weight: Array
    if real:
        weight = for_weights.uniform(low, high, len(u))
    else:
        weight = for_weights.integers(int(low), int(high), len(u), endpoint=True)
    # The configuration model stands in for a real graph, and so is listed like one.
    if recipe.family in ("snap", "file", "configuration-model"):
        u, v, weight = _as_networkx_lists(nodes, u, v, weight)
    return Graph.from_edges(u, v, weight, nodes=nodes)


def _as_networkx_lists(nodes: int, u: Array, v: Array, weight: Array) -> tuple[Array, Array, Array]:
    """The order of `networkx.Graph(edges).edges`, which the paper's authors timed.

    It goes through the vertices in the order in which they first appear, and lists each edge under
    the earlier of its ends. Algorithm 2 tests that end first, so the order changes its work.
    """
    appears = np.full(nodes, 2 * len(u))
    np.minimum.at(appears, np.column_stack([u, v]).ravel(), np.arange(2 * len(u)))
    turned = appears[v] < appears[u]
    u, v = np.where(turned, v, u), np.where(turned, u, v)
    order = np.argsort(appears[u], kind="stable")
    return u[order], v[order], weight[order]


def _structure(recipe: Recipe, rng: np.random.Generator) -> tuple[int, Array, Array]:
    given, nodes = recipe.parameters, recipe.nodes
    if recipe.family == "watts-strogatz":
        return nodes, *generators.watts_strogatz(nodes, given["degree"], given["rewire"], rng)
    if recipe.family == "erdos-renyi":
        p = given["p"] if "p" in given else given["c"] * math.log(nodes) / nodes
        return nodes, *generators.erdos_renyi(nodes, p, rng)
    if recipe.family == "configuration-model":
        degrees, counts = np.array(given["degrees"]).T
        return nodes, *generators.configuration_model(nodes, degrees, counts, rng)
    if recipe.family == "complete":
        return nodes, *np.triu_indices(nodes, 1)
    if recipe.family == "networkx":
        seed = int(rng.integers(2**31))
        graph = networkx_generators.generate(given["generator"], given["arguments"], seed)
    elif recipe.family == "snap":
        graph = read_dataset(DATASETS[given["dataset"]], Path(str(recipe.path)))
    else:
        graph = _read_again(recipe)
    return graph.num_nodes, *sorted_ends(graph)


def _with_own_weights(recipe: Recipe) -> Graph:
    given = recipe.parameters
    if recipe.family == "caterpillar":
        return Graph.from_edges(*generators.caterpillar(given["spine"]))
    if recipe.family == "networkx":
        import networkx

        return as_graph(getattr(networkx, names.NETWORKX_GRAPHS[given["dataset"]])())
    return as_graph(_read_again(recipe), absolute=given["absolute"])


def _read_again(recipe: Recipe) -> Graph:
    with warnings.catch_warnings(action="ignore"):  # They were shown when the config was checked.
        return read_graph(str(recipe.path), directed=False, **(recipe.reading or {}))
