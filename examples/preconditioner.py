"""Speed conjugate gradients up with a tridiagonal preconditioner along a path cover.

    python examples/preconditioner.py [MATRIX.mtx]

Without a file, the matrix is a diffusion on a 256 by 256 grid, 1,000 times as strong one way.
"""

import sys

import numpy as np
import scipy.io
from scipy import sparse
from scipy.linalg import LinAlgError, cho_solve_banded, cholesky_banded
from scipy.sparse.linalg import LinearOperator, cg

import pathcover


def along_paths(matrix: sparse.csr_array) -> LinearOperator:
    """The inverse of a positive definite matrix's diagonal and its entries on a path cover."""
    scale = sparse.diags_array(matrix.diagonal() ** -0.5)  # so that no unit outweighs another
    order = np.array(pathcover.path_cover(scale @ matrix @ scale, absolute=True).order)
    permuted = matrix[order][:, order]
    diagonal, beside = permuted.diagonal(), np.r_[0, permuted.diagonal(1)]
    try:
        factor = cholesky_banded([beside, diagonal])
    except LinAlgError:
        # Dropping entries can leave a matrix indefinite. With the rest halved it is a sum of
        # halves of 2 by 2 principal submatrices, and so positive definite again.
        factor = cholesky_banded([beside / 2, diagonal])
    back = np.argsort(order)
    return LinearOperator(matrix.shape, lambda r: cho_solve_banded((factor, False), r[order])[back])


def iterations(matrix: sparse.csr_array, preconditioner: LinearOperator | sparse.dia_array) -> int:
    steps: list[None] = []
    wanted = np.random.default_rng(0).standard_normal(matrix.shape[0])
    _, failed = cg(
        matrix, wanted, rtol=1e-8, M=preconditioner, callback=lambda _: steps.append(None)
    )
    if failed:
        sys.exit("conjugate gradients did not converge")
    return len(steps)


def grid(side: int = 256, weak: float = 0.001) -> sparse.csr_array:
    line = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sparse.csr_array(sparse.kronsum(weak * line, line))


if __name__ == "__main__":
    system = sparse.csr_array(scipy.io.mmread(sys.argv[1])) if sys.argv[1:] else grid()
    plain = iterations(system, sparse.diags_array(1 / system.diagonal()))
    print(
        f"{plain} iterations with the diagonal, {iterations(system, along_paths(system))} with "
        "paths"
    )
