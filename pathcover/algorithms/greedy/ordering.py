"""Put edges in greedy order, several times quicker than NumPy's stable argsort would.

Weights that fit a byte are sorted by counting. Others go through NumPy's vectorised sort of plain
integers: each key packs the leading bits of a weight above the edge's index. Weights that agree in
those bits but differ further down are sorted again on the bits that were cut off.
"""

from collections.abc import Iterable

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph, narrowest_weights
from pathcover.jit import Array, kernel, prefetch
from pathcover.threads import Team

Ends = tuple[Array, Array, int]  # u, v and the number of vertices

# The graph may share its arrays with the caller, so rows are checked before the scan trusts them.
CHANGED = "the graph's index arrays were changed after it was built"
AHEAD = 64  # how many edges early a gather starts loading
# Without the sign bit, -0.0 is 0.0.
MAGNITUDE = np.uint64(2**63 - 1)


def heaviest_first(graph: Graph, edges: Array, team: Team) -> Iterable[Array]:
    """Ascending `edges` of non-negative weight, in greedy order, as blocks of rows (u, v, edge)."""
    if len(edges) == 0:
        return []
    ends = graph.u.view(np.uint32), graph.v.view(np.uint32), graph.num_nodes
    weight = narrowest_weights(graph)
    if step := _direction(edges, weight):
        order = np.ascontiguousarray(edges[::step])
    elif weight.dtype == np.uint8:
        return [_counting_sort(edges, ends, weight, team)]
    else:  # Non-negative floats order like their bit patterns.
        order = _packed_sort(edges, weight.view(np.uint64), team)
    return team.stream(lambda part: _rows(order[part], ends), len(order))


@kernel
def _direction(edges: Array, weight: Array) -> int:
    """1 if the edges are in greedy order, -1 if in its reverse, and otherwise, at once, 0."""
    rising = len(edges) > 1 and weight[edges[0]] < weight[edges[1]]
    for slot in range(np.uint64(1), np.uint64(len(edges))):
        if (weight[edges[slot - np.uint64(1)]] < weight[edges[slot]]) != rising:
            return 0
    return -1 if rising else 1


def _counting_sort(edges: Array, ends: Ends, weight: Array, team: Team) -> Array:
    count = len(edges)
    sizes = np.array(team.map(lambda part: _count(edges[part], weight), count))
    # Each thread fills its own stretch of each bucket, earlier slices first: the sort is stable.
    stops = np.cumsum(sizes[:, ::-1].T).reshape(256, -1).T[:, ::-1]
    starts = (stops - sizes).astype(np.uint32, order="C")
    start_of = dict(zip(team.cuts(count), starts, strict=False))
    rows = np.empty((count, 3), np.uint32)
    team.map(lambda part: _scatter(edges[part], ends, weight, start_of[part.start], rows), count)
    return rows


@kernel
def _count(edges: Array, weight: Array) -> Array:
    sizes = np.zeros(256, np.int64)
    for edge in edges:
        sizes[weight[edge]] += 1
    return sizes


@kernel
def _scatter(edges: Array, ends: Ends, weight: Array, start: Array, rows: Array) -> None:
    u, v, nodes = ends
    highest = np.uint32(0)
    for slot in range(len(edges)):
        edge, coming = edges[slot], edges[min(slot + AHEAD, len(edges) - 1)]
        prefetch(u, coming)
        prefetch(v, coming)
        row = start[weight[edge]]
        start[weight[edge]] = row + 1
        prefetch(rows, 3 * (np.int64(row) + 32))
        rows[row, 0], rows[row, 1], rows[row, 2] = u[edge], v[edge], edge
        highest = max(highest, rows[row, 0], rows[row, 1])
    if highest >= nodes:
        raise GraphError(CHANGED)


@kernel
def _rows(edges: Array, ends: Ends) -> Array:
    u, v, nodes = ends
    rows, highest = np.empty((len(edges), 3), np.uint32), np.uint32(0)
    for row in range(len(edges)):
        edge, coming = edges[row], edges[min(row + AHEAD, len(edges) - 1)]
        prefetch(u, coming)
        prefetch(v, coming)
        rows[row, 0], rows[row, 1], rows[row, 2] = u[edge], v[edge], edge
        highest = max(highest, rows[row, 0], rows[row, 1])
    if highest >= nodes:
        raise GraphError(CHANGED)
    return rows


def _packed_sort(items: Array, values: Array, team: Team) -> Array:
    """Ascending `items` by falling `values[item]`, of which the top bit is ignored."""
    count, keys = len(items), np.empty(len(items), np.uint64)
    spans = team.map(lambda part: _gather(items[part], values, keys[part]), count)
    low, high = min(low for low, _ in spans), max(high for _, high in spans)
    if low == high:
        return items
    item_bits = int(items[-1]).bit_length()
    cut = max(0, (high - low).bit_length() + item_bits - 64)
    layout = np.uint64(high), np.uint64(cut), np.uint64(item_bits)
    team.map(lambda part: _pack(items[part], *layout, keys[part]), count)
    if inner_cuts := team.cuts(count)[1:-1]:
        keys.partition(inner_cuts)
    team.map(lambda part: keys[part].sort(), count)

    order, slots = np.empty(count, np.uint32), np.empty(count, np.uint32)
    if unsorted := _unpack(keys, values, *layout, order, slots):
        # With at most 31 item bits, `finer` spans fewer bits than `values`, so this ends.
        finer, slots = np.invert(keys[:unsorted], out=keys[:unsorted]), slots[:unsorted]
        finer.flags.writeable = False  # like `values`, so that the kernels compile once
        order[slots] = order[slots][_packed_sort(np.arange(unsorted, dtype=np.uint32), finer, team)]
    return order


@kernel
def _gather(items: Array, values: Array, keys: Array) -> tuple[int, int]:
    low, high = MAGNITUDE, np.uint64(0)
    for slot in range(len(items)):
        prefetch(values, items[min(slot + AHEAD, len(items) - 1)])
        keys[slot] = value = values[items[slot]] & MAGNITUDE
        low, high = min(low, value), max(high, value)
    return int(low), int(high)


@kernel
def _pack(items: Array, high: np.uint64, cut: np.uint64, item_bits: np.uint64, keys: Array) -> None:
    for slot in range(len(items)):
        keys[slot] = (high - keys[slot]) >> cut << item_bits | np.uint64(items[slot])


@kernel
def _unpack(
    keys: Array,
    values: Array,
    high: np.uint64,
    cut: np.uint64,
    item_bits: np.uint64,
    order: Array,
    slots: Array,
) -> int:
    """Read `order` off the sorted keys, and count the slots in runs that are still out of order.

    Those slots go to the front of `slots`. The front of `keys` gets their new ranks: the number
    of the run, then the bits that were cut off.
    """
    one = np.uint64(1)
    for slot in range(len(keys)):
        order[slot] = keys[slot] & ((one << item_bits) - one)
    found = runs = start = 0
    while cut > 0 and start < len(keys):
        stop, in_order = start + 1, True
        while stop < len(keys) and (keys[stop] ^ keys[start]) >> item_bits == 0:
            in_order &= values[order[stop - 1]] & MAGNITUDE >= values[order[stop]] & MAGNITUDE
            stop += 1
        if not in_order:
            for slot in range(start, stop):
                cut_off = (high - values[order[slot]]) & ((one << cut) - one)
                slots[found], keys[found] = slot, np.uint64(runs) << cut | cut_off
                found += 1
            runs += 1
        start = stop
    return found
