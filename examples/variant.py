"""A variant of Algorithm 2 that deals the edges into a bucket for each weight, and sorts none."""

from collections import defaultdict

from pathcover import Graph


def cover(graph: Graph) -> list[int]:
    buckets = defaultdict(list)
    for edge, weight in enumerate(graph.weight.tolist()):
        buckets[weight].append(edge)
    first_ends, second_ends = graph.u.tolist(), graph.v.tolist()
    degree = [0] * graph.num_nodes
    other_end = list(range(graph.num_nodes))  # of the path that ends at each vertex
    chosen = []
    for weight in sorted(buckets, reverse=True):
        for edge in buckets[weight]:
            u, v = first_ends[edge], second_ends[edge]
            if degree[u] == 2 or degree[v] == 2 or other_end[u] == v:
                continue
            degree[u] += 1
            degree[v] += 1
            first, last = other_end[u], other_end[v]
            other_end[first], other_end[last] = last, first
            chosen.append(edge)
    return chosen
