"""Whether a table is a matrix rather than a list of edges, and the graph of one that is."""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph
from pathcover.inputs.dense import dense_graph
from pathcover.inputs.guesses import Choice, guess
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, as_number, names_of
from pathcover.kernels.jit import Array

Labels = list[Any] | None

NARROW = 8  # A list of edges is often this narrow, and may happen to be as long.
WIDEST_MARGIN = 3  # columns
TOTALS = {"total", "totals", "grandtotal", "sum", "all"}
EDGES = "a list of edges"


class Matrix(NamedTuple):
    labels: Column | None  # of the rows
    block: Sequence[Column]

    def __str__(self) -> str:
        return f"a matrix from {self.block[0]} to {self.block[-1]}"


def find_matrix(columns: Sequence[Column], rows: int, settle: str) -> Matrix | None:
    """The matrix in a table of so many `rows`, or None if it is a list of edges."""
    if len(columns) < 2 or not rows:
        return None
    header = names_of(columns)
    weighed = len(columns) == 3 and names.named_weights(header[2:]) and len(header[2]) > 1
    lists_edges = weighed or (
        names.named_ends(header) and (len(header) <= 5 or len(header) != rows)
    )
    found = _declared(columns, rows)
    if not (found or lists_edges):
        found = _by_convention(columns, rows) or _guessed(columns, rows, settle)
    taken = found and found.announce("the table was read as")
    return taken if isinstance(taken, Matrix) else None


def as_matrix(columns: Sequence[Column], rows: int) -> Matrix:
    """The parts of a table that the user says is a matrix."""
    if columns and (matrix := _square(columns, rows) or _inside_margins(columns, rows)):
        return matrix
    if len(columns) < 2 or (columns[0].name is None and len(columns) != rows + 1):
        raise GraphError(f"the matrix is {rows} by {len(columns)}; it must be square or labelled")
    return Matrix(columns[0], columns[1:])


def _declared(columns: Sequence[Column], rows: int) -> Choice[Matrix | str] | None:
    """A matrix declares itself by the same labels down and across. A total may follow them."""
    corner, *block = columns
    fits = len(block) == rows or len(block) == rows - 1 > 2
    agree = corner.name is not None and fits and _is_block(block) and _labels_agree(corner, block)
    return Choice(Matrix(corner, block)) if agree else None


def _by_convention(columns: Sequence[Column], rows: int) -> Choice[Matrix | str] | None:
    """A square of numbers with four or more columns, and a zero or empty diagonal."""
    matrix = _square(columns, rows)
    return Choice(matrix) if matrix and rows > 3 and _is_hollow(matrix.block) else None


def _guessed(columns: Sequence[Column], rows: int, settle: str) -> Choice[Matrix | str] | None:
    corner, *block = columns
    if matrix := _square(columns, rows):
        return _guess_square(matrix, settle)
    if matrix := _inside_margins(columns, rows):
        return Choice(matrix, EDGES, settle)
    if corner.name is not None and corner.is_distinct and _is_two_mode(corner, block):
        return Choice(Matrix(corner, block), EDGES, settle)
    return None


def _square(columns: Sequence[Column], rows: int) -> Matrix | None:
    """The table as a square of numbers, alone or after a column of labels."""
    corner, *block = columns
    if not _is_block(block):
        return None
    if len(columns) == rows and _is_block([corner]) and corner.name != "":
        return Matrix(None, columns)
    labelled = len(block) == rows > 2 and corner.is_distinct
    return (
        Matrix(corner, block)
        if labelled and (corner.name is None or looks_like_matrix(block))
        else None
    )


def _inside_margins(columns: Sequence[Column], rows: int) -> Matrix | None:
    """A square beside columns of text, or above a row of totals. Its labels or diagonal show it."""
    for size, start in product((rows, rows - 1), range(WIDEST_MARGIN + 1)):
        block, after = columns[start : start + size], columns[start + size :]
        if len(block) != size or size < 3 or len(after) > WIDEST_MARGIN or not _is_block(block):
            continue
        margins = [column for column in (*columns[:start], *after) if column.entries]
        agreeing = [column for column in margins if _labels_agree(column, block)]
        words = [column for column in margins if column.is_distinct and not column.is_numeric]
        if any(column.is_numeric and column.key not in TOTALS for column in after):
            continue
        if agreeing or (size > 3 and _is_hollow(block) and (words or not start)):
            return Matrix(next(iter(agreeing or words), None), block)
    return None


def _is_block(columns: Sequence[Column]) -> bool:
    numeric = [column.is_numeric or column.has_a_unit for column in columns if column.entries]
    return bool(numeric) and all(numeric)


def _labels_agree(labels: Column, block: Sequence[Column]) -> bool:
    """Whether the rows are labelled as the columns are. One blank label does not hide that."""
    down, across = (set(map(_fold, side)) for side in (labels.cells[: len(block)], names_of(block)))
    one_blank = len(block) > 2 and len(down - across) == 1 and "" in down ^ across
    return block[0].name is not None and (down <= across or one_blank)


def _is_hollow(block: Sequence[Column]) -> bool:
    return not any(as_number(c.cells[n]) for n, c in enumerate(block[: len(block[0].cells)]))


def _fold(label: object) -> str:
    """A label as R leaves it in a header, with an X before a number and dots for spaces."""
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


def _guess_square(matrix: Matrix, settle: str) -> Choice[Matrix | str] | None:
    block, cells = matrix.block, _cells(matrix.block)
    no_vertices = any(column.is_fractional for column in block[:2])
    if len(block) == 3 and not matrix.labels and block[0].name is None:
        # Three columns are a list by convention, unless that would list one pair twice.
        doubtful = _is_hollow(block)
        likely = (cells == cells.T).all() and (no_vertices or doubtful)
    else:
        doubtful = len(block) > 4
        likely = is_matrix_like(cells) or len(block) > NARROW or (no_vertices and doubtful)
    if likely and len(block) > 2:
        return Choice(matrix, EDGES, settle)
    return Choice(EDGES, matrix, settle) if doubtful else None


def _is_two_mode(corner: Column, block: Sequence[Column]) -> bool:
    """Whether it is a block of numbers whose rows and columns are labelled, and differently."""
    if not _is_block(block):
        return False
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
    values, down, across = _without_totals(values, down, across)
    (height, width), numbers = values.shape, np.ma.filled(values, 0)
    _check_labels("row", down or [])
    _check_labels("column", across or [])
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


def _check_labels(side: str, labels: list[Any]) -> None:
    for number, label in enumerate(labels, 1):
        if label is None or label == "" or (isinstance(label, float) and np.isnan(label)):
            raise GraphError(f"{side} {number} of the matrix has no label")
    if len(set(labels)) < len(labels):
        twice = next(label for label in labels if labels.count(label) > 1)
        raise GraphError(f"the matrix has the label {twice!r} twice")


def _without_totals(values: Array, down: Labels, across: Labels) -> tuple[Array, Labels, Labels]:
    """Leave out a last line that is the sum of the others, if its label or position agrees."""
    kept, numbers = list(values.shape), np.ma.filled(values, 0)
    for axis, (side, labels, lines) in enumerate(
        [("row", down, numbers), ("column", across, numbers.T)]
    ):
        is_extra = len(lines) == lines.shape[1] + 1 > 4 and not lines.diagonal().any()
        if not ((labels or is_extra) and _ends_in_a_total(lines)):
            continue
        name = f"the {side} {labels[-1]!r}" if labels else f"the last {side}"
        if is_extra or (labels and names.key_of(labels[-1]) in TOTALS):
            guess(f"{name} of the matrix was left out as a total; delete it to confirm")
            kept[axis] -= 1
        else:
            guess(f"{name} was read as a vertex, but is the sum of the others; remove a total")
    height, width = kept
    return values[:height, :width], down and down[:height], across and across[:width]


def _ends_in_a_total(lines: Array) -> bool:
    """Whether the last line is the sum of the others. Zeros and ones add up by chance."""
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
    # Rows and columns are numbered separately, so row 1 is not column 1.
    if all(str(label).isdigit() for label in (*down, *across)):
        down, across = [f"L{label}" for label in down], [f"R{label}" for label in across]
    index = {label: number for number, label in enumerate(down)}
    columns = [index.setdefault(label, len(index)) for label in across]
    return list(index), columns
