"""Diagonals that hold no number, lines of counts, tables of points, and blank labels."""

import io
import itertools
import random
import warnings

import numpy as np
import pytest

from pathcover import GraphError, path_cover, read_graph

DIAGONALS = ["0", "0.0", "inf", "Inf", "-inf", "nan", "NaN", "", "NA", "-", "9999", "1", "mixed"]
LABELS = {
    "none": None,
    "from 0": str,
    "from 1": lambda n: str(n + 1),
    "scattered": lambda n: str(37 * n + 500),
    "names": "place{}".format,
}


def read(text, **options):
    """The graph, and what was warned of."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        graph = read_graph(io.StringIO(text), **options)
    return graph, " ".join(str(each.message) for each in caught)


def random_matrix(rng, diagonal, labels, separator):
    """The text of a matrix, and the weight of each of its arcs."""
    size = rng.choice([3, 4, 5, 8, 13])
    if not labels and diagonal in ("9999", "1", "mixed"):
        size = max(size, 4)  # Three columns of numbers are a list of edges, by convention.
    spell = rng.choice(["{:g}", "{:.2f}", "{:.18e}"]).format
    step = rng.choice([1, 0.25])
    arcs = {pair: rng.randint(1, 90) * step for pair in itertools.permutations(range(size), 2)}
    if rng.random() < 0.7:
        arcs = {(a, b): arcs[min(a, b), max(a, b)] for a, b in arcs}
    rows = [[spell(arcs.get((a, b), 0)) for b in range(size)] for a in range(size)]
    for n, row in enumerate(rows):
        row[n] = rng.choice(["inf", "0", "7"]) if diagonal == "mixed" else diagonal
    if labels:
        rows = [[labels(n), *row] for n, row in enumerate(rows)]
        rows.insert(0, ["", *map(labels, range(size))])
    ending = rng.choice(["\n", "\n", "\r\n", separator + "\n"])
    return "".join(separator.join(row) + ending for row in rows), arcs


@pytest.mark.slow
@pytest.mark.parametrize("labels", LABELS)
def test_no_matrix_is_read_wrong(labels):
    rng = random.Random(labels)
    for diagonal, separator, _ in itertools.product(DIAGONALS, ",;\t ", range(4)):
        if separator == " " and not diagonal:
            continue
        text, arcs = random_matrix(rng, diagonal, LABELS[labels], separator)
        try:
            graph, _ = read(text)
        except GraphError:
            is_plain = diagonal in ("0", "0.0", "inf", "Inf") and len(arcs) > 6
            # With spaces, a blank corner cannot be seen.
            assert not is_plain or (separator == " " and LABELS[labels]), text
            continue
        found = {
            (u, v): w for u, v, w in zip(graph.u, graph.v, graph.weight, strict=True) if u != v
        }
        assert found == arcs, text


@pytest.mark.slow
@pytest.mark.parametrize("diagonal", [np.inf, -np.inf, np.nan])
@pytest.mark.parametrize("minimize", [False, True])
def test_the_diagonal_does_not_matter(diagonal, minimize):
    matrix = np.random.default_rng(0).random((250, 250))
    matrix += matrix.T
    np.fill_diagonal(matrix, 0)
    expected = path_cover(matrix, "greedy", minimize=minimize).paths
    np.fill_diagonal(matrix, diagonal)
    file = io.StringIO()
    np.savetxt(file, matrix)
    graph, warning = read(file.getvalue())
    assert not warning
    for each in (matrix, graph):
        assert path_cover(each, "greedy", minimize=minimize).paths == expected
    assert not np.isfinite(matrix[0, 0])


@pytest.mark.parametrize("corner", ["", "nan"])
def test_whole_numbers_beside_an_empty_corner_may_be_labels(corner):
    text = "X,1,2,3\n1,D,5,6\n2,5,D,7\n3,6,7,D\n".replace("X", corner)
    graph, warning = read(text.replace("D", "0"))
    assert (graph.labels, warning) == ([1, 2, 3], "")
    with pytest.raises(GraphError, match="labels of a matrix, or its first row"):
        read(text.replace("D", corner))
    assert read(text.replace("D", corner), header=True)[0].labels == [1, 2, 3]
    assert read(text.replace("D", corner), header=False)[0].num_nodes == 4


NAMED = "P Q 60\nP R 27\nQ R 33\nR S 30\nS T 8\nQ S 1\n"
NUMBERED = NAMED.translate(str.maketrans("PQRST", "01234"))


@pytest.mark.parametrize("edges", [NAMED, NUMBERED])
@pytest.mark.parametrize("counts", ["5 6", "6 5", "6", "5", "6,,", "5,6,", "6,5"])
def test_a_line_of_counts_that_agree_is_skipped(edges, counts):
    graph, _ = read(f"{counts}\n{edges.replace(' ', ',') if ',' in counts else edges}")
    assert (graph.num_nodes, graph.weight.tolist()) == (5, [60, 27, 33, 30, 8, 1])


@pytest.mark.parametrize("text", [f"5 9\n{NAMED}", f"9,,\n{NUMBERED}".replace(" ", ",")])
def test_counts_that_do_not_agree_are_named(text):
    with pytest.raises(GraphError, match=r"line 1: .* a line of counts"):
        read(text)


@pytest.mark.parametrize("header", ["name,x,y", "City,Lat,Lon", "stop,longitude,latitude"])
def test_points_are_told_to_become_a_matrix(header):
    with pytest.raises(GraphError, match=r"coordinates of points.*matrix of distances"):
        read_graph(
            io.StringIO(f"{header}\nOslo,59.9,10.7\nBergen,60.4,5.3\nBodø,67.3,14.4\nMo,66,14\n")
        )


@pytest.mark.parametrize("size", [3, 4, 6])
@pytest.mark.parametrize("sides", ["row", "column", "row and column"])
@pytest.mark.parametrize("which", [1, 2, -1])
def test_a_blank_label_is_named(size, sides, which):
    labels = ["", *"abcdef"[:size]]
    rows = [
        labels,
        *([labels[a + 1], *(str(abs(a - b)) for b in range(size))] for a in range(size)),
    ]
    which %= size + 1
    if "row" in sides:
        rows[which][0] = ""
    if "column" in sides:
        rows[0][which] = ""
    cell = f"line {which + 1}: this row" if "row" in sides else f"line 1: column {which + 1} of"
    with pytest.raises(GraphError, match=cell):
        read("".join(",".join(row) + "\n" for row in rows))
