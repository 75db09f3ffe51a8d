"""Algorithm 2 read literally: the edges of an interior vertex leave the sorted list.

The list is an OrderedDict, a doubly linked list with O(1) removal, so the loop never meets a
removed edge. Finding a vertex's edges takes an adjacency index, which Algorithm 1 does not need;
building it is part of this method and of its measured time.
"""

from collections import OrderedDict, defaultdict

from pathcover.algorithms.paper.edge_tuples import Edge, by_weight


def algorithm2_literal(edges: list[Edge]) -> list[Edge]:
    sorted_edges = OrderedDict(enumerate(sorted(edges, key=by_weight, reverse=True)))  # 2
    adjacent = defaultdict(list)
    for rank, (u, v, _, _) in sorted_edges.items():
        adjacent[u].append(rank)
        adjacent[v].append(rank)
    cover = []
    on_path: dict[int, bool] = {}
    far_end: dict[int, int] = {}
    while sorted_edges:  # 3
        _, edge = sorted_edges.popitem(last=False)
        u, v, _, _ = edge
        if u not in on_path and v not in on_path:  # 4, 5: a new path
            on_path[u] = on_path[v] = True
            far_end[u], far_end[v] = v, u
            cover.append(edge)
        elif u in far_end and v not in on_path:  # 6, 7: v extends the path of u
            on_path[v] = True
            end = far_end.pop(u)
            far_end[end], far_end[v] = v, end
            cover.append(edge)
            for rank in adjacent[u]:  # 8
                sorted_edges.pop(rank, None)
        elif v in far_end and u not in on_path:  # 9, 10: u extends the path of v
            on_path[u] = True
            end = far_end.pop(v)
            far_end[end], far_end[u] = u, end
            cover.append(edge)
            for rank in adjacent[v]:  # 11
                sorted_edges.pop(rank, None)
        elif u in far_end and v in far_end and far_end[u] != v:  # 12, 13: two paths merge
            end_u, end_v = far_end.pop(u), far_end.pop(v)
            far_end[end_u], far_end[end_v] = end_v, end_u
            cover.append(edge)
            for rank in adjacent[u] + adjacent[v]:  # 14
                sorted_edges.pop(rank, None)
    return cover
