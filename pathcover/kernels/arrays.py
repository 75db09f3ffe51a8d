"""Passes over the arrays of an edge list, for building a Graph and reading a cover."""

from typing import Any

import numpy as np

from pathcover.kernels.jit import Array, kernel, prefetch, small_kernel


def from_items(items: list[Any]) -> Array:
    # np.array would turn [1, "a"] into text, a list of tuples into a matrix, and large integers
    # beside floats into rounded floats.
    kinds = set(map(type, items))
    if len(kinds) == 1 and isinstance(items[0], int | float | np.number):
        column = np.array(items)
        if column.dtype.kind != "f" or not isinstance(items[0], int):
            return column
    return np.fromiter(items, object, len(items))


def number_integers(u: Array, v: Array) -> tuple[Array, Array, Array]:
    highest = max(int(u.max()), int(v.max()))
    if min(u.min(), v.min()) < 0 or highest > 8 * len(u):
        labels, index = np.unique(np.concatenate([u, v]), return_inverse=True)
        return index[: len(u)], index[len(u) :], labels
    # The ids are dense enough for a lookup table, which is several times quicker than sorting.
    used = np.zeros(highest + 1, np.bool_)
    used[u] = used[v] = True
    index = np.cumsum(used, dtype=np.int32) - np.int32(1)
    return index[u], index[v], np.flatnonzero(used)


@small_kernel
def fit_bytes(weights: Array, narrow: Array) -> bool:
    # Testing a block at a time lets the inner loop vectorise.
    for start in range(0, len(weights), 256):
        for line in range(32):
            prefetch(weights, start + 1024 + 8 * line)
        fits = True
        for i in range(np.uint64(start), np.uint64(min(start + 256, len(weights)))):
            # Adding 2^52 leaves a small integer in the low bits, and is defined for any float.
            narrow[i] = byte = np.uint8(np.float64(weights[i] + 2.0**52).view(np.uint64))
            fits &= np.float64(np.int32(byte)) == weights[i]
        if not fits:
            return False
    return True


@small_kernel
def mark_distinct(
    nodes: int, u: Array, v: Array, ordered: bool, weight: Array, grouped: Array, keep: Array
) -> None:
    """Group the edges by their first end, or unless `ordered` their smaller; repeats share both."""
    stop = np.zeros(nodes + 1, np.int32)
    for edge in range(len(u)):
        stop[(u[edge] if ordered else min(u[edge], v[edge])) + 1] += 1
    for vertex in range(nodes):
        stop[vertex + 1] += stop[vertex]
    for edge in range(len(u)):
        low = u[edge] if ordered else min(u[edge], v[edge])
        grouped[stop[low], 0] = u[edge] ^ v[edge] ^ low
        grouped[stop[low], 1] = edge
        stop[low] += 1

    best = np.full(nodes, -1, np.int32)
    start = 0
    for low in range(nodes):
        for slot in range(start, stop[low]):
            high, edge = grouped[slot, 0], grouped[slot, 1]
            if best[high] >= start:
                rival = grouped[best[high], 1]
                if weight[edge] <= weight[rival]:
                    continue
                keep[rival] = False
            best[high] = slot
            keep[edge] = high != low
        start = stop[low]


@kernel
def group_by(keys: Array, groups: int) -> tuple[Array, Array]:
    """A counting sort: `order[start[k] : start[k + 1]]` are the positions at which `k` stands."""
    start, order = np.zeros(groups + 2, np.int64), np.empty(len(keys), np.int32)
    for key in keys:
        start[key + 2] += 1
    start = np.cumsum(start)
    for position, key in enumerate(keys):
        order[start[key + 1]] = position
        start[key + 1] += 1
    return start[:-1], order


@small_kernel
def sum_at(weight: Array, edges: Array) -> float:
    """The total weight of these edges."""
    # Summing block by block keeps the rounding error small on millions of edges.
    total, last = 0.0, np.uint64(max(len(edges) - 1, 0))
    for start in range(0, len(edges), 1024):
        block = 0.0
        for slot in range(np.uint64(start), np.uint64(min(start + 1024, len(edges)))):
            prefetch(weight, edges[min(slot + np.uint64(32), last)])
            block += float(weight[np.uint32(edges[slot])])
        total += block
    return total


@small_kernel
def walk_paths(u: Array, v: Array, degree: Array, may_start: Array) -> tuple[Array, Array]:
    """The vertices path by path, and where each path starts, with the total at the end."""
    # A vertex stores the XOR of its neighbours, so the one we came from reveals the next.
    nodes = len(degree)
    neighbours = np.zeros(nodes, np.int32)
    for edge in range(len(u)):
        neighbours[u[edge]] ^= v[edge]
        neighbours[v[edge]] ^= u[edge]
    vertices, starts = np.empty(nodes, np.int32), np.zeros(nodes + 1, np.int32)
    placed = paths = 0
    for start in range(nodes):
        if may_start[start]:
            previous, vertex, last = 0, start, degree[start] == 0
            while True:
                vertices[placed] = vertex
                placed += 1
                if last:
                    break
                previous, vertex = vertex, neighbours[vertex] ^ previous
                last = degree[vertex] == 1
            may_start[vertex] = False  # Do not walk this path again from its other end.
            paths += 1
            starts[paths] = placed
    return vertices[:placed], starts[: paths + 1]
