"""Finish the radix sort: order the rows within each bucket, where they fit the cache.

A pass spreads a run of keys over about as many digits as it has keys, between its own least and
greatest, so one pass is usually enough. Each pass settles at least five bits, so no input takes
more than thirteen. What is sorted is `items`: pairs of a key and the row it came from.
"""

import numpy as np

from pathcover.kernels.jit import Array, kernel, leading_zeros

ONE = np.uint64(1)
FEW = 32  # Insertion sorts this many keys quicker than another pass would.
DIGIT_BITS = 16  # at most, so that the counters stay in the cache


def sort_buckets(rows: Array, keys: Array, bounds: Array) -> None:
    """Sort the rows between each two `bounds` by their falling `keys`, stably and in place."""
    largest = int(np.diff(bounds).max(initial=0))
    items, spare = np.empty((2, largest, 2), np.int64)
    counters = np.empty(1 << DIGIT_BITS, np.uint32)
    runs = np.empty((largest // FEW + 1, 2), np.uint64)
    _sort_each(rows, keys, bounds, items, spare, counters, runs)


@kernel
def _sort_each(
    rows: Array,
    keys: Array,
    bounds: Array,
    items: Array,
    spare: Array,
    counters: Array,
    runs: Array,
) -> None:
    for index in range(len(bounds) - 1):
        bucket = rows[bounds[index] : bounds[index + 1]]
        count, own_keys = np.uint64(len(bucket)), keys[bounds[index] : bounds[index + 1]]
        if _in_order(own_keys):
            continue
        for row in range(count):
            items[row, 0], items[row, 1] = own_keys[row], row
        runs[0, 0], runs[0, 1], waiting = 0, count, int(count > FEW)
        while waiting:
            waiting = _split_last_run(items, spare, counters, runs, waiting)
        _insertion_sort(items, count)
        _permute(bucket, items, spare)


@kernel
def _in_order(keys: Array) -> bool:
    slot = ONE
    while slot < len(keys) and keys[slot - ONE] >= keys[slot]:
        slot += ONE
    return bool(slot >= len(keys))


@kernel
def _split_last_run(items: Array, spare: Array, counters: Array, runs: Array, waiting: int) -> int:
    """Sort a run by its leading digit, stack up its long parts, and return how many runs wait."""
    waiting -= 1
    start, stop = runs[waiting, 0], runs[waiting, 1]
    low = high = items[start, 0]
    for slot in range(start, stop):
        low, high = min(low, items[slot, 0]), max(high, items[slot, 0])
    if low == high:
        return waiting
    bits = min(DIGIT_BITS, 64 - leading_zeros(np.int64(stop - start)))
    shift = max(0, 64 - leading_zeros(high - low) - bits)
    digits = np.uint64((high - low) >> shift) + ONE
    for digit in range(digits):
        counters[digit] = 0
    for slot in range(start, stop):
        spare[slot, 0], spare[slot, 1] = items[slot, 0], items[slot, 1]
        counters[np.uint64((high - spare[slot, 0]) >> shift)] += 1
    filled = start
    for digit in range(digits):
        size, counters[digit] = counters[digit], filled
        if size > FEW:
            runs[waiting, 0], runs[waiting, 1] = filled, filled + size
            waiting += 1
        filled += size
    for slot in range(start, stop):
        key, row = spare[slot, 0], spare[slot, 1]
        leading = np.uint64((high - key) >> shift)
        place = counters[leading]
        counters[leading], items[place, 0], items[place, 1] = place + 1, key, row
    return waiting


@kernel
def _insertion_sort(items: Array, count: np.uint64) -> None:
    for slot in range(ONE, count):
        place = np.uint64(slot)
        key, row = items[place, 0], items[place, 1]
        while place and items[place - ONE, 0] < key:
            items[place, 0], items[place, 1] = items[place - ONE, 0], items[place - ONE, 1]
            place -= ONE
        items[place, 0], items[place, 1] = key, row


@kernel
def _permute(rows: Array, items: Array, spare: Array) -> None:
    copy = spare.view(np.uint32)
    for row in range(np.uint64(len(rows))):
        copy[row, 0], copy[row, 1], copy[row, 2] = rows[row, 0], rows[row, 1], rows[row, 2]
    for row in range(np.uint64(len(rows))):
        old = np.uint64(items[row, 1])
        rows[row, 0], rows[row, 1], rows[row, 2] = copy[old, 0], copy[old, 1], copy[old, 2]
