"""Build the graph of a recipe. The same recipe always gives the same edges in the same order."""

import numpy as np

from coverbench.graphs.edge_order import as_networkx_lists
from coverbench.graphs.recipe import Recipe
from pathcover import Graph
from pathcover.toolkit.graphs import distinct_edges, subgraph


def build(recipe: Recipe) -> Graph:
    """A simple graph on vertex indices, so that its listed edges are the paper's M."""
    seeds = np.random.SeedSequence([recipe.seed, int(recipe.identity()[1:], 16)])
    for_edges, for_weights = map(np.random.default_rng, seeds.spawn(2))
    generated = recipe.generate(recipe, for_edges)
    if isinstance(generated, Graph):
        graph = subgraph(generated, distinct_edges(generated))
        return Graph.from_edges(graph.u, graph.v, graph.weight, nodes=graph.num_nodes)
    assert recipe.weights is not None
    nodes, u, v, is_real = generated
    weight = recipe.weights.draw(for_weights, len(u))
    if is_real:
        u, v, weight = as_networkx_lists(nodes, u, v, weight)
    return Graph.from_edges(u, v, weight, nodes=nodes)
