"""Synthetic graphs as arrays of edge ends, without self-loops or repeats."""

import numpy as np

from pathcover.toolkit.graphs import Array

Ends = tuple[Array, Array]

# These tries find a free target unless the vertex is joined to nearly all others. Its edge then
# stays where it is.
REWIRING_ROUNDS = 200


def watts_strogatz(nodes: int, degree: int, rewire: float, rng: np.random.Generator) -> Ends:
    """A ring lattice in which each edge moves its second end with probability `rewire`."""
    u = np.repeat(np.arange(nodes, dtype=np.int64), degree // 2)
    v = (u + np.tile(np.arange(1, degree // 2 + 1), nodes)) % nodes
    moving = np.flatnonzero(rng.random(len(u)) < rewire) if rewire else np.empty(0, np.int64)
    for _ in range(REWIRING_ROUNDS):
        if not len(moving):
            break
        targets = rng.integers(nodes, size=len(moving))
        # Where several edges want the same pair in one round, the first gets it.
        wanted, first = np.unique(_keys(u[moving], targets), return_index=True)
        present = np.sort(_keys(u, v))
        taken = present[np.searchsorted(present, wanted) % len(present)] == wanted
        moved = first[~taken & (targets[first] != u[moving[first]])]
        v[moving[moved]] = targets[moved]
        moving = np.delete(moving, moved)
    return u, v


def _keys(u: Array, v: Array) -> Array:
    return np.minimum(u, v) << 32 | np.maximum(u, v)


def erdos_renyi(nodes: int, p: float, rng: np.random.Generator) -> Ends:
    """G(N, p) in O(N + M): the gaps between chosen pairs are geometric (Batagelj and Brandes)."""
    pairs, last = nodes * (nodes - 1) // 2, -1
    chosen = [np.empty(0, np.int64)]
    while p > 0 and last < pairs:
        block = min(int((pairs - last) * p) + 100, 2**62 // (pairs + 1))  # No sum may overflow.
        chosen.append(last + np.cumsum(np.minimum(rng.geometric(p, block), pairs + 1)))
        last = int(chosen[-1][-1])
    ranks = np.concatenate(chosen)
    ranks = ranks[ranks < pairs]
    # Pairs are ranked row by row: (0, 1), (0, 2), ..., (1, 2), ...
    rows = np.arange(nodes, dtype=np.int64)
    row_start = rows * (nodes - 1) - rows * (rows - 1) // 2
    u = np.searchsorted(row_start, ranks, side="right") - 1
    return u, ranks - row_start[u] + u + 1


def configuration_model(
    nodes: int, degrees: Array, counts: Array, rng: np.random.Generator
) -> Ends:
    """A random graph whose degrees occur in proportion to `counts`, with its edges sorted.

    Each vertex gets as many stubs as its degree, and the stubs are paired at random. The few
    self-loops and repeated edges are dropped.
    """
    bounds = np.round(np.cumsum(counts) / counts.sum() * nodes).astype(np.int64)
    of_vertex = rng.permutation(np.repeat(degrees.astype(np.int64), np.diff(bounds, prepend=0)))
    stubs = rng.permutation(np.repeat(np.arange(nodes, dtype=np.int64), of_vertex))
    u, v = stubs[: len(stubs) // 2 * 2].reshape(-1, 2).T
    keys = np.unique(_keys(u, v)[u != v])
    return keys >> 32, keys & (2**32 - 1)


def caterpillar(spine: int) -> tuple[Array, Array, Array]:
    """Greedy's worst case: a path with two leaves on each vertex, and the path slightly heavier.

    Greedy takes the path and shuts out all but two leaves; the optimum takes every leaf instead.
    """
    body = np.arange(spine)
    u = np.concatenate([body[:-1], body, body])
    v = np.concatenate([body[1:], body + spine, body + 2 * spine])
    return u, v, np.where(v < spine, spine + 1, spine)
