"""Small random graphs, and their optima by exhaustion."""

from collections import Counter
from fractions import Fraction

import networkx
import numpy as np
from hypothesis import strategies as st

from pathcover import Graph

WEIGHTS = [st.integers(0, 3), st.integers(0, 1000), st.floats(0, 10), st.floats(1e-30, 1e30)]


@st.composite
def graphs(draw, most_nodes=7, most_edges=14):
    nodes = draw(st.integers(0, most_nodes))
    vertex = st.integers(0, max(nodes - 1, 0))
    edge = st.tuples(vertex, vertex, draw(st.sampled_from(WEIGHTS)))
    edges = draw(st.lists(edge, max_size=most_edges if nodes else 0))
    return Graph.from_edges(*([edge[i] for edge in edges] for i in range(3)), nodes=nodes)


def optimum(graph, directed=False):
    """By trying every order of the vertices, one subset at a time."""
    nodes, gain = graph.num_nodes, np.zeros((graph.num_nodes,) * 2)
    for u, v, weight in zip(graph.u, graph.v, graph.weight, strict=True):
        gain[u, v] = max(gain[u, v], weight)
    gain = gain if directed else np.maximum(gain, gain.T)
    best = {(1 << last, last): 0.0 for last in range(nodes)}
    for _ in range(nodes - 1):
        longer = {}
        for (seen, last), total in best.items():
            for new in (vertex for vertex in range(nodes) if not seen >> vertex & 1):
                key = seen | 1 << new, new
                longer[key] = max(longer.get(key, 0), total + gain[last, new])
        best = longer
    return max(best.values(), default=0)


def covers(graph, directed=False):
    """The number of edges and the exact weight of every cover. The edges may be negative."""

    def extend(edge, following, weight):
        if edge == len(graph.u):
            yield len(following), weight
            return
        yield from extend(edge + 1, following, weight)
        chosen = [*following, (int(graph.u[edge]), int(graph.v[edge]))]
        if are_paths(chosen):
            yield from extend(edge + 1, chosen, weight + Fraction(graph.weight[edge]))

    def are_paths(chosen):
        sides = [Counter(side) for side in zip(*chosen, strict=True)]
        crowded = (
            max(max(side.values()) for side in sides) > 1
            if directed
            else max((sides[0] + sides[1]).values()) > 2
        )
        return not crowded and networkx.is_forest(networkx.MultiGraph(chosen))

    return extend(0, [], Fraction(0))
