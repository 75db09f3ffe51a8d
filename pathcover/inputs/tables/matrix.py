"""Whether a table is a matrix rather than a list of edges, and the graph of one that is."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph, labelled_graph
from pathcover.inputs.guesses import guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, as_number, names_of
from pathcover.kernels.jit import Array

SMALL = 4  # A list of edges is often this narrow, and may happen to be as long.


class Shape(Enum):
    EDGES = auto()
    SQUARE = auto()  # Every column is a vertex.
    LABELLED = auto()  # The first column names the rows.


def find_shape(columns: Sequence[Column], rows: int, settle: str) -> Shape:
    """`rows` counts the whole table. `settle` says how the user can choose."""
    shape, other = _shapes(columns, rows)
    if other:
        readings = {Shape.EDGES: "a list of edges"}
        taken, rival = (readings.get(each, "a matrix") for each in (shape, other))
        guess(f"the table was read as {taken}, but may be {rival}; {settle}")
    return shape


def matrix_shape(columns: Sequence[Column], rows: int) -> Shape:
    """For a table that the user says is a matrix."""
    if len(columns) == rows and _is_block(columns) and columns[0].name != "":
        return Shape.SQUARE
    if columns[0].name is None and len(columns) != rows + 1:
        raise GraphError(f"the matrix is {rows} by {len(columns)}; it must be square or labelled")
    return Shape.LABELLED


def _shapes(columns: Sequence[Column], rows: int) -> tuple[Shape, Shape | None]:
    if len(columns) < 2 or not rows or not _is_block(columns[1:]):
        return Shape.EDGES, None
    corner, *block = columns
    if corner.name is not None and _labels_agree(corner, block, rows):
        by_chance = corner.is_numeric and rows <= SMALL
        return _if_square(block, Shape.LABELLED) if by_chance else (Shape.LABELLED, None)
    header = names_of(columns)
    if names.named_ends(header) and (len(columns) <= SMALL + 1 or len(columns) != rows):
        return Shape.EDGES, None
    if len(columns) == rows and _is_block([corner]) and corner.name != "":
        return _if_square(columns, Shape.SQUARE)
    if not corner.is_distinct:
        return Shape.EDGES, None
    if corner.name is None:
        labelled = len(block) == rows > 1 and (
            rows > SMALL or corner.is_running or not corner.is_numeric
        )
        return _if_square(block, Shape.LABELLED) if labelled else (Shape.EDGES, None)
    return _if_two_mode(corner, block)


def _is_block(columns: Sequence[Column]) -> bool:
    numbers = any(column.is_numeric for column in columns)
    return numbers and all(column.is_numeric or not column.filled for column in columns)


def _labels_agree(corner: Column, block: Sequence[Column], rows: int) -> bool:
    """R puts an X before a column name that is a number, and dots for its spaces."""
    across = {_folded(name) for name in names_of(block)}
    return len(block) == rows and {_folded(cell) for cell in corner.cells} <= across


def _folded(label: object) -> str:
    plain = "".join(names.words(label)) or str(label)
    return plain[1:] if plain[:1] == "x" and plain[1:2].isdigit() else plain


def _if_square(block: Sequence[Column], shape: Shape) -> tuple[Shape, Shape | None]:
    size = len(block[0].cells)
    cells = np.array([[as_number(cell) or 0 for cell in each.cells] for each in block[:size]])
    symmetric, diagonal = (cells == cells.T).all(), set(cells.diagonal())
    hollow, ones_and_zeros = diagonal == {0}, np.isin(cells, (0, 1)).all()
    if len(block) > SMALL:
        return shape, None if symmetric or len(diagonal) == 1 or ones_and_zeros else Shape.EDGES
    if symmetric and hollow and len(block) > 2:
        return shape, None
    no_vertices = all(column.is_fractional for column in block[:2])
    if (hollow and (symmetric or len(block) > 2)) or (symmetric and no_vertices):
        return shape, Shape.EDGES
    if len(block) > 2 and (ones_and_zeros or (symmetric and len(diagonal) == 1)):
        return shape, Shape.EDGES
    possible = len(block) > 2 and (symmetric or no_vertices or (cells == 0).sum() > size)
    return Shape.EDGES, shape if possible else None


def _if_two_mode(corner: Column, block: Sequence[Column]) -> tuple[Shape, Shape | None]:
    """Rows and columns are labelled, and differently."""
    header = names_of(block)
    numbers = [number for column in block for number in column.numbers]
    mostly_zero = len(block) > 2 and 3 * numbers.count(0) > len(numbers)
    twins = len(block) < SMALL and corner.is_numeric and (0, 1) in names.twin_names(header)
    if (names.named_weights(header) or twins) and not mostly_zero:
        return Shape.EDGES, None
    if corner.is_numeric:
        if mostly_zero and set(numbers) <= {0, 1}:
            return Shape.LABELLED, Shape.EDGES
        return Shape.EDGES, Shape.LABELLED if mostly_zero and len(block) > SMALL else None
    if not corner.name or corner.name.startswith("Unnamed"):
        sure = mostly_zero or len(block) > SMALL or block[0].is_fractional
        return Shape.LABELLED, None if sure else Shape.EDGES
    return (Shape.LABELLED, Shape.EDGES) if len(block) > 2 else (Shape.EDGES, None)


def matrix_graph(values: Array, down: list[Any] | None, across: list[Any] | None) -> Graph:
    """Each entry but 0 is an edge from its row to its column. Rows and columns may be labelled."""
    rows, columns = np.nonzero(values)
    weight, (height, width) = values[rows, columns], values.shape
    for side, labels, lines in (("row", down, values), ("column", across, values.T)):
        if labels:
            _check_side(side, labels, lines)
    if down is None or across is None:
        if height != width:
            raise GraphError(f"the matrix is {height} by {width}; it must be square or labelled")
        return labelled_graph(height, rows, columns, weight, _as_labels(down or across))
    vertices, place_of_column = _merge_sides(down, across)
    u, v = rows, np.array(place_of_column, np.int64)[columns]
    return labelled_graph(len(vertices), u, v, weight, _as_labels(vertices))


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
    is_a_sum = (np.count_nonzero(rest, axis=0) > 1).any()
    return bool(is_a_sum and np.allclose(rest.sum(axis=0), last, rtol=1e-3, atol=0))


def _merge_sides(down: list[Any], across: list[Any]) -> tuple[list[Any], list[int]]:
    """All vertices, the rows first, and which of them each column is."""
    for spell in (str, _folded):
        place = {spell(label): number for number, label in enumerate(down)}
        if len(place) == len(down) == len(across) and set(map(spell, across)) == set(place):
            return down, [place[spell(label)] for label in across]
    if all(str(label).isdigit() for label in (*down, *across)):  # Each side counts for itself.
        down, across = [f"L{label}" for label in down], [f"R{label}" for label in across]
    index = {label: number for number, label in enumerate(down)}
    columns = [index.setdefault(label, len(index)) for label in across]
    return list(index), columns


def _as_labels(labels: list[Any] | None) -> Array | None:
    return None if labels is None else np.fromiter(labels, object, len(labels))
