"""The cover that the search changes, with an undo log by which any change can be taken back.

A vertex has two places, each empty or holding a link. Changes are first made there alone, in O(1),
and may form cycles. `commit` passes them on to the splay trees, which refuse a cycle.
"""

from typing import Any, NamedTuple

import numpy as np

from pathcover.algorithms.improved import splay
from pathcover.algorithms.improved.splay import NONE
from pathcover.kernels.jit import Array, inner_kernel
from pathcover.problem import (
    Problem,
)

# A link whose edge is stored as its complement, and so negative, is locked against removal.
LINK = np.dtype([("other", np.int32), ("edge", np.int32), ("weight", np.float64)])
CHANGE = np.dtype([*LINK.descr, ("vertex", np.int32), ("added", np.bool_)], align=True)
COUNTS = np.dtype([(name, np.int64) for name in ("changes", "splices", "steps", "searches")])
UNDO_LOG = 4096
STEPS_PER_SPLICE = 2


class Paths(NamedTuple):
    neighbours: Array  # two links for each vertex
    tree: Array
    changes: Array  # the undo log of `neighbours`
    splices: Array  # and of `tree`: both vertices, and 1 for a join
    counts: Array  # one record


def paths_of(problem: Problem, edges: Array) -> Paths:
    neighbours = np.zeros((problem.num_nodes, 2), LINK)
    neighbours["other"] = NONE
    joined = problem.capacity == 1  # Their link to their partner stays locked.
    neighbours["other"][joined, 0], neighbours["edge"][joined, 0] = problem.partners()[joined], -1
    tree = np.full((problem.num_nodes, 4), NONE, np.int32)
    tree[:, splay.REVERSED] = 0
    _link_all(
        neighbours,
        problem.u[edges],
        problem.v[edges],
        problem.weight[edges],
        edges.astype(np.int32),
    )
    _build_trees(neighbours, tree, np.empty(problem.num_nodes, np.int32))
    logs = np.zeros(UNDO_LOG, CHANGE), np.zeros((UNDO_LOG, 3), np.int32)
    return Paths(neighbours, tree, *logs, np.zeros(1, COUNTS))


def edges_of(paths: Paths, count: int) -> Array:
    chosen = np.zeros(count + 1, np.bool_)
    chosen[np.where(paths.neighbours["other"] == NONE, -1, paths.neighbours["edge"])] = True
    return np.flatnonzero(chosen[:count])


@inner_kernel
def _link_all(neighbours: Array, u: Array, v: Array, weight: Array, edges: Array) -> None:
    for slot in range(len(edges)):
        _link(neighbours, u[slot], v[slot], weight[slot], edges[slot])


@inner_kernel
def _build_trees(neighbours: Array, tree: Array, path: Array) -> None:
    for start in range(len(neighbours)):
        if is_end(neighbours, start) and (tree[start, 0] & tree[start, 1] & tree[start, 2]) == NONE:
            previous, vertex, length = NONE, start, 0
            while vertex != NONE:
                path[length] = vertex
                length += 1
                previous, vertex = vertex, beyond(neighbours, vertex, previous)
            splay.build(tree, path[:length])


@inner_kernel
def is_end(neighbours: Array, vertex: int) -> bool:
    """Whether either place is empty. NONE has all bits set, so `|` tests both without a branch."""
    return bool((neighbours[vertex, 0].other | neighbours[vertex, 1].other) == NONE)


@inner_kernel
def are_joined(neighbours: Array, a: int, b: int) -> bool:
    return bool((neighbours[a, 0].other == b) | (neighbours[a, 1].other == b))


@inner_kernel
def beyond(neighbours: Array, vertex: int, previous: int) -> int:
    """The vertex's other neighbour than `previous`, which cancels out of the exclusive or."""
    return int(neighbours[vertex, 0].other ^ neighbours[vertex, 1].other ^ previous)


@inner_kernel
def add(paths: Paths, a: int, b: int, weight: float, edge: int) -> None:
    """The new link is locked, so that one move never removes what it has added."""
    _note(paths, a, b, weight, edge, True)
    _link(paths.neighbours, a, b, weight, ~edge)


@inner_kernel
def vacate(paths: Paths, vertex: int, place: int) -> None:
    link = paths.neighbours[vertex, place]
    if link.other != NONE:
        _note(paths, vertex, link.other, link.weight, link.edge, False)
        _unlink(paths.neighbours, vertex, link.other)


@inner_kernel
def commit(paths: Paths, first: int) -> bool:
    """Splice the trees for the changes from `first` on, unless those form a cycle."""
    counts = paths.counts[0]
    before = counts.splices
    for added in (False, True):
        for index in range(first, counts.changes):
            change = paths.changes[index]
            if change.added != added:
                continue
            counts.steps += STEPS_PER_SPLICE
            if not added:
                splay.cut(paths.tree, change.vertex, change.other)
            elif not splay.join(paths.tree, change.vertex, change.other):
                rewind(paths, counts.changes, before)
                return False
            row = paths.splices[counts.splices]
            row[0], row[1], row[2] = change.vertex, change.other, added
            counts.splices += 1
    return True


@inner_kernel
def unlock(paths: Paths, first: int, stop: int) -> None:
    """Unlock the links that these changes added."""
    for change in paths.changes[first:stop]:
        if change.added:
            a, b = change.vertex, change.other
            _replace(paths.neighbours, a, b, b, change.weight, change.edge)
            _replace(paths.neighbours, b, a, a, change.weight, change.edge)


@inner_kernel
def undo(paths: Paths, changes: int) -> None:
    """Go back to when the undo log was this long, over changes that were not committed."""
    counts = paths.counts[0]
    while counts.changes > changes:
        counts.changes -= 1
        change = paths.changes[counts.changes]
        if change.added:
            _unlink(paths.neighbours, change.vertex, change.other)
        else:
            _link(paths.neighbours, change.vertex, change.other, change.weight, change.edge)


@inner_kernel
def rewind(paths: Paths, changes: int, splices: int) -> None:
    """Like `undo`, but over committed changes too."""
    counts = paths.counts[0]
    undo(paths, changes)
    while counts.splices > splices:
        counts.splices -= 1
        counts.steps += STEPS_PER_SPLICE
        row = paths.splices[counts.splices]
        if row[2]:
            splay.cut(paths.tree, row[0], row[1])
        else:
            splay.join(paths.tree, row[0], row[1])


@inner_kernel
def forget(paths: Paths) -> None:
    """Empty the undo logs, which makes the changes final."""
    paths.counts[0].changes = paths.counts[0].splices = 0


@inner_kernel
def gain_so_far(paths: Paths) -> float:
    gain = 0.0
    for change in paths.changes[: paths.counts[0].changes]:
        gain += change.weight if change.added else -change.weight
    return gain


@inner_kernel
def _note(paths: Paths, a: int, b: int, weight: float, edge: int, added: bool) -> None:
    change = paths.changes[paths.counts[0].changes]
    change.vertex, change.other, change.added = a, b, added
    change.weight, change.edge = weight, edge
    paths.counts[0].changes += 1


@inner_kernel
def _link(neighbours: Array, a: int, b: int, weight: float, edge: int) -> None:
    _replace(neighbours, a, NONE, b, weight, edge)
    _replace(neighbours, b, NONE, a, weight, edge)


@inner_kernel
def _unlink(neighbours: Array, a: int, b: int) -> None:
    _replace(neighbours, a, b, NONE, 0.0, 0)
    _replace(neighbours, b, a, NONE, 0.0, 0)


@inner_kernel
def _replace(
    neighbours: Array, vertex: int, old: int, other: int, weight: float, edge: int
) -> None:
    relink(neighbours[vertex, int(neighbours[vertex, 0].other != old)], other, weight, edge)


@inner_kernel
def relink(link: Any, other: int, weight: float, edge: int) -> None:
    link.other, link.weight, link.edge = other, weight, edge
