"""Put edges in greedy order: a stable radix sort, leading digit first.

One pass deals the edges into 256 buckets by weight, which finishes weights that fit a byte. Other
weights are sorted further bucket by bucket, within the cache. Non-negative floats order like their
bit patterns read as integers, and those are the keys; -0.0 reads as negative and is raised to 0.

NumPy's sort of packed keys is no substitute: it runs several times slower on some CPUs than on
others (AMD's Zen 4 among them), and the ends of each edge must be fetched at random afterwards.
"""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from pathcover.errors import GraphError
from pathcover.kernels.jit import Array, kernel, prefetch
from pathcover.kernels.threads import Team
from pathcover.problem import (
    Problem,
)
from pathcover.subroutines.sorting.buckets import ONE, sort_buckets

BUCKETS = 256
SMALLEST_STRETCH, MOST_STRETCHES = 1 << 17, 32
AHEAD = np.uint64(48)  # how many edges early a gather starts loading


def heaviest_first(problem: Problem, edges: Array, team: Team) -> Iterator[Array]:
    """Ascending `edges` of non-negative weight, in greedy order, as stretches of rows (u, v, edge).

    The caller can scan one stretch while later ones are still being sorted.
    """
    if len(edges) == 0:
        return
    weight = problem.narrowest_weights
    if weight.dtype == np.uint8:
        yield _deal(problem, edges, weight, (0, 0), None, team)[0]
    elif step := _direction(edges, weight):
        yield _as_rows(problem, np.ascontiguousarray(edges[::step]))
    else:
        keys, row_keys = weight.view(np.int64), np.empty(len(edges), np.int64)
        rows, bounds = _deal(problem, edges, keys, _digit_place(edges, keys), row_keys, team)
        for stretch in team.ahead(partial(sort_buckets, rows, row_keys), _stretches(bounds)):
            yield rows[stretch[0] : stretch[-1]]


def _stretches(bounds: Array) -> list[Array]:
    """Runs of neighbouring buckets with about as many rows in each, given by their bounds."""
    rows = int(bounds[-1])
    count = min(rows // SMALLEST_STRETCH + 1, MOST_STRETCHES)
    cuts = np.searchsorted(bounds, np.arange(count + 1) * rows // count)
    return [bounds[first : last + 1] for first, last in pairwise(cuts) if first < last]


@kernel
def _direction(edges: Array, weight: Array) -> int:
    """1 if the edges are in greedy order, -1 if in its reverse, and otherwise, at once, 0."""
    rising = len(edges) > 1 and weight[edges[0]] < weight[edges[1]]
    for slot in range(ONE, np.uint64(len(edges))):
        if (weight[edges[slot - ONE]] < weight[edges[slot]]) != rising:
            return 0
    return -1 if rising else 1


def _as_rows(problem: Problem, edges: Array) -> Array:
    rows = np.empty((len(edges), 3), np.uint32)
    check_vertex(problem, _gather(edges, *_ends(problem), rows))
    return rows


@kernel
def _gather(edges: Array, u: Array, v: Array, rows: Array) -> int:
    """Write each edge's row, and return the highest vertex index seen."""
    highest = np.uint32(0)
    for row in range(np.uint64(len(edges))):
        edge = edges[row]
        rows[row, 0], rows[row, 1], rows[row, 2] = u[edge], v[edge], edge
        highest = max(highest, rows[row, 0], rows[row, 1])
    return int(highest)


def _ends(problem: Problem) -> tuple[Array, Array]:
    return problem.u.view(np.uint32), problem.v.view(np.uint32)


def check_vertex(problem: Problem, highest: int) -> None:
    """The graph may share its arrays with the caller, so rows are checked before they are used."""
    if highest >= problem.num_nodes:
        raise GraphError("the graph's index arrays were changed after it was built")


def _digit_place(edges: Array, keys: Array) -> tuple[int, int]:
    """The `low` and `shift` that spread a sample over the buckets; outliers share the outer two."""
    sample = keys[edges[:: len(edges) // 256 | 1]]
    high = int(sample.max(initial=0))
    low = int(sample.min(where=sample > 0, initial=high))  # Zero's key is far below all others.
    shift = ((high - low) // (BUCKETS - 1)).bit_length()
    return max(low - (1 << shift), 0), shift  # one digit lower, which gives zeros their own bucket


def _deal(
    problem: Problem,
    edges: Array,
    keys: Array,
    digit: tuple[int, int],
    row_keys: Array | None,
    team: Team,
) -> tuple[Array, Array]:
    """The rows by falling digit `(key - low) >> shift`, and the bounds of the buckets.

    Each row's key goes into `row_keys`: fetching it later would miss the cache for every row.
    """
    count, ends = len(edges), _ends(problem)
    bucket, rows = np.empty(count, np.uint8), np.empty((count, 3), np.uint32)
    sizes = np.array(team.map(lambda part: _count(edges[part], keys, *digit, bucket[part]), count))
    starts, bounds = np.empty(sizes.shape, np.uint32), np.empty(BUCKETS + 1, np.int64)
    _lay_out(sizes, starts, bounds)
    start_of = dict(zip(team.cuts(count), starts, strict=False))

    def task(part: slice) -> int:
        start = start_of[part.start]
        return _scatter(edges[part], bucket[part], *ends, keys, start, rows, row_keys)

    check_vertex(problem, max(team.map(task, count)))
    return rows, bounds


@kernel
def _lay_out(sizes: Array, starts: Array, bounds: Array) -> None:
    """Give each thread its stretch of each bucket, earlier slices first, so the sort is stable."""
    bounds[0] = row = 0
    for bucket in range(BUCKETS):
        for thread in range(len(sizes)):
            starts[thread, bucket] = row
            row += int(sizes[thread, bucket])
        bounds[bucket + 1] = row


@kernel
def _count(edges: Array, keys: Array, low: int, shift: int, bucket: Array) -> Array:
    """Note the bucket of each edge, and return the size of each bucket."""
    sizes = np.zeros(BUCKETS, np.int64)
    for slot in range(np.uint64(len(edges))):
        digit = min((max(keys[edges[slot]], low) - low) >> shift, BUCKETS - 1)
        bucket[slot] = place = np.uint8(BUCKETS - 1 - digit)
        sizes[place] += 1
    return sizes


@kernel
def _scatter(
    edges: Array,
    bucket: Array,
    u: Array,
    v: Array,
    keys: Array,
    start: Array,
    rows: Array,
    row_keys: Array | None,
) -> int:
    """Write each edge's row into its bucket, and return the highest vertex index seen."""
    highest, count = np.uint32(0), np.uint64(len(edges))
    for slot in range(count):
        edge, coming = edges[slot], edges[min(slot + AHEAD, count - ONE)]
        prefetch(u, coming)
        prefetch(v, coming)
        first, second, place = u[edge], v[edge], bucket[slot]
        row = start[place]
        start[place] = row + 1
        prefetch(rows, 3 * (np.int64(row) + 16))
        rows[row, 0], rows[row, 1], rows[row, 2] = first, second, edge
        highest = max(highest, first, second)
        if row_keys is not None:
            prefetch(keys, coming)
            prefetch(row_keys, np.int64(row) + 16)
            row_keys[row] = max(keys[edge], 0)
    return int(highest)
