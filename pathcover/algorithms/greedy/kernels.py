"""The passes of a greedy round.

A filter decides on 64 edges without a branch, one bit each, and then writes those that it keeps.
`pending` lists edge indices, or is None for all edges. Indices are unsigned, which spares Numba's
wrap-around checks.
"""

from typing import Any

import numpy as np

from pathcover.kernels.jit import Array, at_least, kernel, lowest_bit, prefetch

ZERO, ONE, BLOCK = np.uint64(0), np.uint64(1), np.uint64(64)


def keep_heavy(
    pending: Array | None, start: int, stop: int, out: Array, weight: Array, floor: Any, tie: int
) -> int:
    """Keep the edges heavier than `floor`, and in slots before `tie` also those equal to it."""
    middle = min(max(tie, start), stop)
    kept = _keep_from(pending, start, middle, out, weight, floor)
    is_byte = weight.dtype == np.uint8
    if floor == (255 if is_byte else np.finfo(np.float64).max):
        return kept
    above = floor + 1 if is_byte else np.nextafter(floor, np.inf)
    return kept + _keep_from(pending, middle, stop, out[kept:], weight, above)


@kernel
def _keep_from(
    pending: Array | None, start: int, stop: int, out: Array, weight: Array, floor: float
) -> int:
    kept, first = ZERO, np.uint64(start)
    while pending is None and first + BLOCK <= np.uint64(stop):
        kept = _write_edges(pending, first, at_least(weight, first, floor), out, kept)
        first += BLOCK
    for slot in range(first, np.uint64(stop)):
        out[kept] = edge = _edge_at(pending, np.uint64(slot))
        kept += np.uint64(weight[edge] >= floor)
    return int(kept)


@kernel
def keep_live(
    pending: Array | None, start: int, stop: int, out: Array, u: Array, v: Array, is_open: Array
) -> int:
    """Keep the edges that touch no interior vertex. The length of `is_open` is a power of two."""
    # The mask keeps each index in bounds, even if the caller has changed arrays that the graph
    # shares.
    kept, mask = ZERO, np.uint32(len(is_open) - 1)
    for first in range(np.uint64(start), np.uint64(stop), BLOCK):
        live = ZERO
        for bit in range(min(BLOCK, np.uint64(stop) - first)):
            if pending is not None:
                coming = pending[min(np.uint64(first + bit) + BLOCK, np.uint64(stop - 1))]
                prefetch(u, coming)
                prefetch(v, coming)
            edge = _edge_at(pending, np.uint64(first + bit))
            live |= np.uint64(is_open[u[edge] & mask] & is_open[v[edge] & mask]) << bit
        kept = _write_edges(pending, np.uint64(first), live, out, kept)
    return int(kept)


@kernel
def _edge_at(pending: Array | None, slot: np.uint64) -> np.uint64:
    return slot if pending is None else np.uint64(pending[slot])


@kernel
def _write_edges(
    pending: Array | None, first: np.uint64, bits: np.uint64, out: Array, kept: np.uint64
) -> np.uint64:
    while bits:
        out[kept] = _edge_at(pending, first + lowest_bit(bits))
        kept += ONE
        bits &= bits - ONE
    return kept


@kernel
def scan(rows: Array, far_end: Array, taken: Array) -> None:
    """Algorithm 1's loop over rows (u, v, edge): set the bit of each edge taken.

    `far_end[x]` is the other end of x's path, or -1 once x is interior.
    """
    count = len(rows)
    for block in range(0, count, 64):
        # Sift 64 rows without a branch first, so that the branch below is nearly always taken.
        first, live = np.uint64(block), ZERO
        for line in range(12):
            prefetch(rows, 3 * (block + 384) + 16 * line)
        for bit in range(np.uint64(min(64, count - block))):
            coming = min(first + bit + BLOCK, np.uint64(count - 1))
            prefetch(far_end, rows[coming, 0])
            prefetch(far_end, rows[coming, 1])
            u, v = rows[first + bit, 0], rows[first + bit, 1]
            live |= np.uint64((far_end[u] | far_end[v]) >= 0) << bit
        while live:
            row = first + lowest_bit(live)
            live &= live - ONE
            u, v, edge = rows[row, 0], rows[row, 1], np.uint64(rows[row, 2])
            end_u, end_v = far_end[u], far_end[v]
            if ((end_u | end_v) >= 0) & (end_u != v) & (u != v):
                far_end[u] = far_end[v] = -1
                far_end[np.uint32(end_u)], far_end[np.uint32(end_v)] = end_v, end_u
                taken[edge // BLOCK] |= ONE << edge % BLOCK


@kernel
def list_bits(words: Array, start: int, stop: int, out: Array) -> None:
    """Write the positions of the set bits of `words[start:stop]` to `out`, ascending."""
    written = ZERO
    for index in range(start, stop):
        word = words[index]
        while word:
            out[written] = np.uint64(index) * BLOCK + lowest_bit(word)
            written += ONE
            word &= word - ONE
