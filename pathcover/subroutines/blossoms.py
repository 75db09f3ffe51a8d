"""Edmonds's blossom inequalities, which whole solutions obey and fractional ones may break.

Take a set H of vertices with a capacity of b in all, and T edges that leave it. Of the edges within
H and those T, a solution holds at most (b + T) / 2, rounded down. Each connected piece of the
fractional edges is tried as H.
"""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from pathcover.kernels.jit import Array
from pathcover.problem import (
    Problem,
)

NOTICEABLE = 0.02


def broken_blossoms(problem: Problem, shares: Array) -> tuple[csr_array, Array]:
    """A row that marks the edges of each, and how many of them a solution may hold."""
    u, v, nodes = problem.u, problem.v, problem.num_nodes
    for margin in (1e-6, 0.3):
        part = (shares > margin) & (shares < 1 - margin)
        pieces = coo_array((shares[part], (u[part], v[part])), shape=(nodes, nodes))
        count, piece = connected_components(pieces, directed=False)
        within = np.flatnonzero(piece[u] == piece[v])
        teeth = np.flatnonzero((piece[u] != piece[v]) & (shares > 0.5))
        homes = np.r_[piece[u[teeth]], piece[v[teeth]]]
        cells = np.r_[piece[u[within]], homes], np.r_[within, teeth, teeth]
        rows = csr_array((np.ones(len(cells[0])), cells), shape=(count, len(u)))
        limits = (np.bincount(piece, problem.capacity) + np.bincount(homes, minlength=count)) // 2
        broken = rows @ shares > limits + NOTICEABLE
        if broken.any():
            break
    return rows[broken], limits[broken].astype(np.float64)
