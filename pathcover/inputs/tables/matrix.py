"""Whether a table is a matrix rather than a list of edges, and the graph of one that is."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph
from pathcover.inputs.dense import dense_graph
from pathcover.inputs.guesses import guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, as_number, names_of
from pathcover.kernels.jit import Array

Labels = list[Any] | None

NARROW = 8  # A list of edges is often this narrow, and may happen to be as long.


class Shape(Enum):
    EDGES = auto()
    SQUARE = auto()  # Every column is a vertex.
    LABELLED = auto()  # The first column names the rows.


def find_shape(columns: Sequence[Column], rows: int, settle: str) -> Shape:
    """`rows` counts the whole table. `settle` says how the user can choose."""
    shape, sure = _shape(columns, rows)
    if not sure:
        readings = ["a list of edges", "a matrix"][:: 1 if shape == Shape.EDGES else -1]
        guess(f"the table was read as {readings[0]}, but may be {readings[1]}; {settle}")
    return shape


def matrix_shape(columns: Sequence[Column], rows: int) -> Shape:
    """For a table that the user says is a matrix."""
    if len(columns) == rows and _is_block(columns) and columns[0].name != "":
        return Shape.SQUARE
    if columns[0].name is None and len(columns) != rows + 1:
        raise GraphError(f"the matrix is {rows} by {len(columns)}; it must be square or labelled")
    return Shape.LABELLED


def _shape(columns: Sequence[Column], rows: int) -> tuple[Shape, bool]:
    """And whether that is sure. A matrix declares itself by the same labels down and across."""
    if len(columns) < 2 or not rows or not _is_block(columns[1:]):
        return Shape.EDGES, True
    corner, *block = columns
    if corner.name is not None and _labels_agree(corner, block, rows):
        return Shape.LABELLED, True
    header = names_of(columns)
    weighed = len(columns) == 3 and names.named_weights(header[2:]) and len(header[2]) > 1
    if weighed or (names.named_ends(header) and (len(columns) <= 5 or len(columns) != rows)):
        return Shape.EDGES, True
    if len(columns) == rows and _is_block([corner]) and corner.name != "":
        return _if_square(columns, Shape.SQUARE)
    if not corner.is_distinct:
        return Shape.EDGES, True
    if len(block) == rows > 2 and (corner.name is None or looks_like_matrix(block)):
        return _if_square(block, Shape.LABELLED)
    if corner.name is not None and _is_two_mode(corner, block):
        return Shape.LABELLED, False
    return Shape.EDGES, True


def _is_block(columns: Sequence[Column]) -> bool:
    numbers = any(column.is_numeric for column in columns)
    return numbers and all(column.is_numeric or not column.entries for column in columns)


def _labels_agree(corner: Column, block: Sequence[Column], rows: int) -> bool:
    """R puts an X before a column name that is a number, and dots for its spaces."""
    across = {_fold(name) for name in names_of(block)}
    return len(block) == rows and {_fold(cell) for cell in corner.cells} <= across


def _fold(label: object) -> str:
    plain = "".join(names.words(label)) or str(label)
    return plain[1:] if plain[:1] == "x" and plain[1:2].isdigit() else plain


def looks_like_matrix(block: Sequence[Column]) -> bool:
    return is_matrix_like(_cells(block))


def is_matrix_like(cells: Array) -> bool:
    diagonal = set(cells.diagonal().tolist())
    plain = diagonal == {0} or (len(diagonal) == 1 and len(cells) > 4)
    return bool(plain or (cells == cells.T).all() or np.isin(cells, (0, 1)).all())


def _cells(block: Sequence[Column]) -> Array:
    square = block[: len(block[0].cells)]
    return np.array(
        [[as_number(cell) or 0 for cell in each.cells[: len(square)]] for each in square]
    )


def _if_square(block: Sequence[Column], shape: Shape) -> tuple[Shape, bool]:
    cells, no_vertices = _cells(block), any(column.is_fractional for column in block[:2])
    if len(block) == 2:
        return Shape.EDGES, True
    if len(block) == 3 and shape == Shape.SQUARE and block[0].name is None:
        # Three columns are a list by convention, unless that would list one pair twice.
        is_matrix = (cells == cells.T).all() and (no_vertices or not cells.diagonal().any())
        return (shape if is_matrix else Shape.EDGES), not (is_matrix or not cells.diagonal().any())
    if is_matrix_like(cells) or len(block) > NARROW or (no_vertices and len(block) > 4):
        return shape, False
    return Shape.EDGES, len(block) <= 4


def _is_two_mode(corner: Column, block: Sequence[Column]) -> bool:
    """Rows and columns are labelled, and differently."""
    numbers = [number for column in block for number in column.numbers]
    mostly_zero = len(block) > 2 and 3 * numbers.count(0) > len(numbers)
    if corner.is_numeric:
        return mostly_zero and set(numbers) <= {0, 1}
    if names.named_weights(names_of(block)) and not mostly_zero:
        return False
    if not corner.name or corner.name.startswith("Unnamed"):
        return True
    no_vertices = block[0].is_fractional or (mostly_zero and block[0].numbers.count(0) > 1)
    return len(block) > NARROW or (len(block) > 2 and no_vertices)


def matrix_graph(
    values: Array, down: Labels = None, across: Labels = None, bipartite: bool = False
) -> Graph:
    """Each entry is an edge from its row to its column. Rows and columns may be labelled."""
    (height, width), numbers = values.shape, np.ma.filled(values, 0)
    for side, labels, lines in (("row", down, numbers), ("column", across, numbers.T)):
        if labels:
            _check_side(side, labels, lines)
    if bipartite:
        down = [f"L{label}" for label in down or range(height)]
        across = [f"R{label}" for label in across or range(width)]
    if down is None or across is None:
        if height != width:
            raise GraphError(f"the matrix is {height} by {width}; it must be square or labelled")
        vertices, positions = down or across, list(range(width))
    else:
        vertices, positions = _merge_sides(down, across, None if bipartite else numbers)
    labelled = None if vertices is None else np.fromiter(vertices, object, len(vertices))
    return dense_graph(len(vertices or positions), values, np.array(positions, int), labelled)


def _check_side(side: str, labels: list[Any], lines: Array) -> None:
    if "" in labels:
        raise GraphError(f"{side} {labels.index('') + 1} of the matrix has no label")
    if len(set(labels)) < len(labels):
        twice = next(label for label in labels if labels.count(label) > 1)
        raise GraphError(f"the matrix has the label {twice!r} twice")
    if _ends_in_a_total(lines):
        guess(
            f"the {side} {labels[-1]!r} was read as a vertex, but it is the sum of the others; "
            "if it is a total, remove it"
        )


def _ends_in_a_total(lines: Array) -> bool:
    """As a spreadsheet's or a crosstab's margin does. Zeros and ones add up by chance."""
    rest, last = lines[:-1], lines[-1].astype(float)
    is_a_sum = (np.count_nonzero(rest, axis=0) > 1).any() and np.isfinite(last).all()
    return bool(is_a_sum and np.allclose(rest.sum(axis=0, dtype=float), last, rtol=1e-3, atol=0))


def _merge_sides(
    down: list[Any], across: list[Any], values: Array | None
) -> tuple[list[Any], list[int]]:
    """All vertices, the rows first, and which of them each column is."""
    for spell in (str, _fold):
        place = {spell(label): number for number, label in enumerate(down)}
        if len(place) == len(down) == len(across) and set(map(spell, across)) == set(place):
            return down, [place[spell(label)] for label in across]
    differing = [(a, b) for a, b in zip(down, across, strict=False) if str(a) != str(b)]
    if values is not None and len(down) == len(across) > 2 and len(set(values.diagonal())) == 1:
        lined_up = 2 * len(differing) < len(down) and differing[0][0] not in across
        if (values == values.T).all() or lined_up or str(across[0]) == f"V{down[0]}":
            guess(
                "the row {!r} and the column {!r} were read as one vertex, by position; label "
                "them alike, or pass bipartite=True (--bipartite)".format(*differing[0])
            )
            return down, list(range(len(down)))
    if all(str(label).isdigit() for label in (*down, *across)):  # Each side counts for itself.
        down, across = [f"L{label}" for label in down], [f"R{label}" for label in across]
    index = {label: number for number, label in enumerate(down)}
    columns = [index.setdefault(label, len(index)) for label in across]
    return list(index), columns
