"""Whether a table is a matrix rather than a list of edges, and the graph of one that is."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from pathcover.errors import GraphError
from pathcover.graph import Graph
from pathcover.inputs.dense import dense_graph
from pathcover.inputs.guesses import guess
from pathcover.inputs.request import Choices
from pathcover.inputs.tables import names
from pathcover.inputs.tables.column import Column, as_number, names_of
from pathcover.inputs.text.dialect import ERROR_VALUE
from pathcover.kernels.jit import Array

Labels = list[Any] | None

SETTLE = "Choose with format='edgelist' or 'matrix' (--format)"
WIDEST_MARGIN = 3  # columns
TOTALS = {"total", "totals", "grandtotal", "sum", "all"}


class Matrix(NamedTuple):
    labels: Column | None  # of the rows
    block: Sequence[Column]


def find_matrix(
    columns: Sequence[Column], rows: int, choices: Choices, advice: str
) -> Matrix | None:
    """The matrix in a table of so many `rows`, or None if it is a list of edges."""
    if choices.is_matrix:
        return _as_matrix(columns, rows)
    if choices.is_matrix is False or choices.names_columns or len(columns) < 2 or not rows:
        return None
    squares = list(_squares(columns, rows))
    if labelled := next((each for each in squares if _is_labelled_alike(each)), None):
        # pandas numbers the rows and the columns of three edges just so.
        if names_of(labelled.block) in (["0", "1"], ["0", "1", "2"]) and not _is_symmetric(
            labelled.block
        ):
            raise _doubt(rows, advice)
        return labelled
    header = names_of(columns)
    if any(len(header[a]) > 1 for a, _ in names.named_ends(header)):
        return None
    if hollow := next((each for each in squares if _is_told_by_its_diagonal(each, columns)), None):
        return hollow
    if _is_two_mode(columns):
        return Matrix(columns[0], columns[1:])
    is_bare = len(columns) == rows > 2 and _is_block(columns) and not columns[0].is_index
    has_roles = names.twin_names(header[:2]) and any(column.is_a_quantity for column in columns)
    if is_bare and not has_roles and (rows > 3 or _is_hollow(columns)):
        raise _doubt(rows, advice)
    return None


def _doubt(size: int, advice: str) -> GraphError:
    return GraphError(
        f"these {size} by {size} numbers may be a matrix, or a list of edges. {advice}"
    )


def _as_matrix(columns: Sequence[Column], rows: int) -> Matrix:
    """The parts of a table that the user says is a matrix."""
    squares = list(_squares(columns, rows))
    likely = [each for each in squares if _is_labelled_alike(each)]
    likely += [each for each in squares if _is_told_by_its_diagonal(each, columns)]
    if likely:
        return likely[0]
    if (
        len(columns) == rows
        and (columns[0].name is None or _is_block(columns[:1]))
        and not columns[0].is_index
    ):
        return Matrix(None, columns)
    if len(columns) < 2 or (columns[0].name is None and len(columns) != rows + 1):
        raise GraphError(f"the matrix is {rows} by {len(columns)}; it must be square or labelled")
    return Matrix(columns[0], columns[1:])


def _squares(columns: Sequence[Column], rows: int) -> Iterator[Matrix]:
    """Each square of numbers, with a row of totals or not, and each column that may label it."""
    for size, start in product((rows, rows - 1), range(WIDEST_MARGIN + 1)):
        before, block, after = (
            columns[:start],
            columns[start : start + size],
            columns[start + size :],
        )
        if len(block) != size or size < 2 or len(after) > WIDEST_MARGIN or not _is_block(block):
            continue
        margins = [column for column in (*before, *after) if column.entries]
        # Only the first column may hold numbers, as labels. One that follows is a total.
        if any(c.is_numeric and c.position > 0 and c.key not in TOTALS for c in margins):
            continue
        labels = [column for column in margins if column.is_distinct and column.key not in TOTALS]
        if not block[0].is_index:
            yield from (Matrix(each, block) for each in labels)
            if not before:
                yield Matrix(None, block)


def _is_labelled_alike(matrix: Matrix) -> bool:
    return bool(matrix.labels and _labels_agree(matrix.labels, matrix.block))


def _is_symmetric(block: Sequence[Column]) -> bool:
    cells = np.array([[as_number(x) or 0 for x in column.cells[: len(block)]] for column in block])
    return bool((cells == cells.T).all())


def _is_told_by_its_diagonal(matrix: Matrix, columns: Sequence[Column]) -> bool:
    block = matrix.block
    if len(block) < 3 or not _is_hollow(block):
        return False
    if len(block) > 3:
        return True
    # Three columns of edges can have such a diagonal by chance.
    has_its_rows = len(block[0].cells) == 3 and len(columns) <= 4
    is_triangle = not any(block[0].cells[1:]) or not any(block[2].cells[:2])
    return has_its_rows and (_is_symmetric(block) or is_triangle)


def _is_block(columns: Sequence[Column]) -> bool:
    numeric = [column.has_amounts for column in columns if column.entries]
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


def _is_two_mode(columns: Sequence[Column]) -> bool:
    """Whether numbers have labels down and across, beneath an empty corner, that differ."""
    corner, *block = columns
    header = names_of(block)
    is_labelled = corner.is_index and corner.is_distinct and not corner.is_numeric
    lists_edges = names.named_ends(header[:2]) and names.named_weights(header)
    return is_labelled and len(block) > 1 and _is_block(block) and not lists_edges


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
        if isinstance(label, str) and label[0] == "#" and re.fullmatch(ERROR_VALUE, label):
            raise GraphError(
                f"{side} {number} of the matrix has the error value {label} as its label"
            )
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
    if values is not None:
        guess("the rows and the columns have different labels, and so are two kinds of vertex")
    # Rows and columns are numbered separately, so row 1 is not column 1.
    if all(str(label).isdigit() for label in (*down, *across)):
        down, across = [f"L{label}" for label in down], [f"R{label}" for label in across]
    index = {label: number for number, label in enumerate(down)}
    columns = [index.setdefault(label, len(index)) for label in across]
    return list(index), columns
