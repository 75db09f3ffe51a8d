"""Algorithm 1 of Lin and Ren: the greedy path cover of Moran, Newman and Wolfstahl.

Go through the edges from heaviest to lightest and take each one that starts, extends or joins
paths. A path is known by its two endpoints alone: `far_end` maps each to the other. That makes
every case O(1), merging included. The comments give the line numbers of the pseudocode.
"""

from pathcover.algorithms.paper.edge_tuples import Edge, by_weight


def algorithm1(edges: list[Edge]) -> list[Edge]:
    sorted_edges = sorted(edges, key=by_weight, reverse=True)  # 2: ties keep their order
    cover = []
    on_path: dict[int, bool] = {}
    far_end: dict[int, int] = {}
    for edge in sorted_edges:  # 3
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
        elif v in far_end and u not in on_path:  # 8, 9: u extends the path of v
            on_path[u] = True
            end = far_end.pop(v)
            far_end[end], far_end[u] = u, end
            cover.append(edge)
        elif u in far_end and v in far_end and far_end[u] != v:  # 10, 11: two paths merge
            end_u, end_v = far_end.pop(u), far_end.pop(v)
            far_end[end_u], far_end[end_v] = end_v, end_u
            cover.append(edge)
    return cover
