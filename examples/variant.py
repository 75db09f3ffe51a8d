"""A variant of Algorithm 2 that stops as soon as its cover is a single path."""

from pathcover import Graph


def cover(graph: Graph) -> list[list[int]]:
    edges = zip(graph.weight.tolist(), graph.u.tolist(), graph.v.tolist(), strict=True)
    neighbours: list[list[int]] = [[] for _ in range(graph.num_nodes)]
    other_end = list(range(graph.num_nodes))  # of the path that ends at each vertex
    paths_left = graph.num_nodes
    for _, u, v in sorted(edges, key=lambda edge: edge[0], reverse=True):
        if len(neighbours[u]) == 2 or len(neighbours[v]) == 2 or other_end[u] == v:
            continue
        neighbours[u].append(v)
        neighbours[v].append(u)
        first, last = other_end[u], other_end[v]
        other_end[first], other_end[last] = last, first
        paths_left -= 1
        if paths_left == 1:
            break
    ends = (v for v, around in enumerate(neighbours) if len(around) < 2 and v <= other_end[v])
    return [walk(end, neighbours) for end in ends]


def walk(end: int, neighbours: list[list[int]]) -> list[int]:
    path = [end, *neighbours[end]]
    while len(neighbours[path[-1]]) == 2:
        path.append(sum(neighbours[path[-1]]) - path[-2])
    return path
