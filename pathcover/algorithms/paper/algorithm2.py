"""Algorithm 2 of Lin and Ren: Algorithm 1, discarding the edges of interior vertices.

A vertex inside a path can take no further edge. "Remove its edges from the sorted list" is read
here as in the authors' experiments: mark the vertex, and skip its edges when they come up.
Every line that mentions `interior`, and the `continue`, is an addition; the rest is Algorithm 1.
"""

from pathcover.algorithms.paper.edge_tuples import Edge, by_weight


def algorithm2(edges: list[Edge]) -> list[Edge]:
    sorted_edges = sorted(edges, key=by_weight, reverse=True)  # 2: ties keep their order
    cover = []
    on_path: dict[int, bool] = {}
    far_end: dict[int, int] = {}
    interior: dict[int, bool] = {}
    for edge in sorted_edges:  # 3
        u, v, _, _ = edge
        if u in interior or v in interior:  # removed by line 8, 11 or 14
            continue
        if u not in on_path and v not in on_path:  # 4, 5: a new path
            on_path[u] = on_path[v] = True
            far_end[u], far_end[v] = v, u
            cover.append(edge)
        elif u in far_end and v not in on_path:  # 6, 7: v extends the path of u
            on_path[v] = True
            end = far_end.pop(u)
            far_end[end], far_end[v] = v, end
            cover.append(edge)
            interior[u] = True  # 8
        elif v in far_end and u not in on_path:  # 9, 10: u extends the path of v
            on_path[u] = True
            end = far_end.pop(v)
            far_end[end], far_end[u] = u, end
            cover.append(edge)
            interior[v] = True  # 11
        elif u in far_end and v in far_end and far_end[u] != v:  # 12, 13: two paths merge
            end_u, end_v = far_end.pop(u), far_end.pop(v)
            far_end[end_u], far_end[end_v] = end_v, end_u
            cover.append(edge)
            interior[u] = interior[v] = True  # 14
    return cover
