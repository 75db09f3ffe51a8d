"""A largest matching of tails to heads, by push and relabel.

A head's label never exceeds the number of tails that must move before it is free. A free tail
takes its lowest head and evicts the tail that had it. Now and then a breadth-first search makes
the labels exact; a tail whose heads all lead nowhere is given up, so the matching ends as a
largest one.

SciPy's Hopcroft-Karp is no substitute: on a shuffled grid of a million arcs it takes over 50 times
as long.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from pathcover.kernels.jit import Array, kernel

FREE = -1


def largest_matching(tails: Array, heads: Array, nodes: int) -> Array:
    """The indices of the matched arcs, which must be distinct."""
    out = csr_array((np.ones(len(tails), np.int8), (tails, heads)), shape=(nodes, nodes))
    into = out.tocsc()
    leaving, entering = (
        (m.indptr.astype(np.int32), m.indices.astype(np.int32)) for m in (out, into)
    )
    tail_of, head_of = np.full((2, nodes), FREE, np.int32)
    label, waiting = np.zeros(nodes, np.int32), np.arange(nodes, dtype=np.int32)
    while True:
        waiting = _push(*leaving, tail_of, head_of, label, waiting)
        if not len(waiting):
            break
        _relabel(*entering, tail_of, head_of, label)
    return np.flatnonzero(head_of[tails] == heads)


def scarcity(tails: Array, heads: Array, nodes: int) -> Array:
    """Each head's scarcity: 1 where tails are in surplus, 0 where heads are, and otherwise 1/2.

    These are the three parts of the Dulmage-Mendelsohn decomposition.
    """
    matched, share = largest_matching(tails, heads, nodes), np.full(nodes, 0.5)
    share[heads[_in_surplus(tails, heads, matched, nodes)[tails]]] = 1
    share[_in_surplus(heads, tails, matched, nodes)] = 0
    return share


def _in_surplus(own: Array, other: Array, matched: Array, nodes: int) -> Array:
    """The vertices of one side that some largest matching leaves free."""
    partner = np.full(nodes, nodes)
    partner[other[matched]] = own[matched]
    free = np.setdiff1d(np.arange(nodes), own[matched])
    steps = np.r_[own, np.full(len(free), nodes)], np.r_[partner[other], free]
    matrix = csr_array((np.ones(len(steps[0])), steps), shape=(nodes + 1, nodes + 1))
    return np.isin(np.arange(nodes), breadth_first_order(matrix, nodes, return_predecessors=False))


@kernel
def _push(
    start: Array, heads: Array, tail_of: Array, head_of: Array, label: Array, waiting: Array
) -> Array:
    """Serve the free tails in turn, for about the cost of a search. Returns those still waiting."""
    nowhere = len(label)
    queue = waiting.copy()
    first, count = 0, len(queue)
    for _ in range(len(label)):
        if not count:
            break
        tail = queue[first]
        first, count = (first + 1) % len(queue), count - 1
        best, lowest, second = FREE, nowhere, nowhere
        for head in heads[start[tail] : start[tail + 1]]:
            second = min(second, max(lowest, label[head]))
            if label[head] < lowest:
                best, lowest = head, label[head]
        if best == FREE:
            continue
        if tail_of[best] != FREE:
            head_of[tail_of[best]], queue[(first + count) % len(queue)] = FREE, tail_of[best]
            count += 1
        tail_of[best], head_of[tail], label[best] = tail, best, min(second + 1, nowhere)
    return queue[(first + np.arange(count)) % len(queue)]


@kernel
def _relabel(start: Array, tails: Array, tail_of: Array, head_of: Array, label: Array) -> None:
    nowhere = len(label)
    queue, count = np.empty(len(label), np.int32), 0
    for head in range(len(label)):
        label[head] = nowhere
        if tail_of[head] == FREE:
            label[head], queue[count] = 0, head
            count += 1
    done = 0
    while done < count:
        head = queue[done]
        done += 1
        for tail in tails[start[head] : start[head + 1]]:
            other = head_of[tail]
            if other != FREE and label[other] == nowhere:
                label[other], queue[count] = label[head] + 1, other
                count += 1
