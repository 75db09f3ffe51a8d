"""Each path as a splay tree, so that a cut, a join and the test for a cycle cost O(log N) each.

A row of `tree` holds a vertex's two children, its parent, and whether its subtree is reversed.
"""

from pathcover.kernels.jit import Array, inner_kernel

NONE = -1
PARENT, REVERSED = 2, 3


@inner_kernel
def are_on_one_path(tree: Array, a: int, b: int) -> bool:
    """If they are not, each is left at the root of its tree."""
    _splay(tree, a, NONE)
    _splay(tree, b, NONE)
    return bool(a == b or tree[a, PARENT] != NONE)


@inner_kernel
def join(tree: Array, a: int, b: int) -> bool:
    """Join two ends, unless they are the ends of one path."""
    if are_on_one_path(tree, a, b):
        return False
    if tree[a, 1] != NONE:
        tree[a, REVERSED] ^= 1
        _push(tree, a)
    tree[b, REVERSED] ^= tree[b, 0] != NONE
    tree[a, 1], tree[b, PARENT] = b, a
    return True


@inner_kernel
def cut(tree: Array, a: int, b: int) -> None:
    """Cut a path between two neighbours."""
    _splay(tree, a, NONE)
    _splay(tree, b, a)
    tree[a, int(tree[a, 1] == b)] = tree[b, PARENT] = NONE


@inner_kernel
def build(tree: Array, path: Array) -> None:
    """Build a balanced tree: counting from 1, a vertex's height is its position's lowest bit."""
    for position in range(1, len(path) + 1):
        above = position
        while above == position or above > len(path):
            bit = above & -above
            if above == bit and 2 * bit > len(path):
                break
            above = (above - bit) | 2 * bit
        if above != position:
            tree[path[position - 1], PARENT] = path[above - 1]
            tree[path[above - 1], int(position > above)] = path[position - 1]


@inner_kernel
def _splay(tree: Array, vertex: int, top: int) -> None:
    while tree[vertex, PARENT] != top:
        parent = tree[vertex, PARENT]
        grandparent = tree[parent, PARENT]
        if grandparent != top:
            _push(tree, grandparent)
        _push(tree, parent)
        _push(tree, vertex)
        if grandparent != top:
            straight = (tree[grandparent, 0] == parent) == (tree[parent, 0] == vertex)
            _rotate(tree, parent if straight else vertex)
        _rotate(tree, vertex)
    _push(tree, vertex)


@inner_kernel
def _rotate(tree: Array, vertex: int) -> None:
    parent = tree[vertex, PARENT]
    grandparent, side = tree[parent, PARENT], int(tree[parent, 1] == vertex)
    tree[parent, side] = inner = tree[vertex, 1 - side]
    if inner != NONE:
        tree[inner, PARENT] = parent
    if grandparent != NONE:
        tree[grandparent, int(tree[grandparent, 1] == parent)] = vertex
    tree[vertex, 1 - side], tree[vertex, PARENT], tree[parent, PARENT] = parent, grandparent, vertex


@inner_kernel
def _push(tree: Array, vertex: int) -> None:
    if tree[vertex, REVERSED]:
        left, right = tree[vertex, 0], tree[vertex, 1]
        tree[vertex, 0], tree[vertex, 1], tree[vertex, REVERSED] = right, left, 0
        for child in (left, right):
            if child != NONE:
                tree[child, REVERSED] ^= 1
