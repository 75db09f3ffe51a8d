"""Matrix Market: entry (i, j) is an edge between the vertices numbered i and j.

SciPy reads the entries. It would take 1,5 for 1 and pass over a field too many, so the shape of
each line is checked first.
"""

import io
import re
from typing import Any, NamedTuple

import numpy as np
import pyarrow.compute as pc

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.inputs.dense import dense_graph
from pathcover.inputs.formats.numbered import (
    Entries,
    check_count,
    check_vertices,
    numbered_graph,
)
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.rows import blocks_of_lines
from pathcover.weights import EXACT_INTEGERS

# The standard has two percent signs; Network Repository often writes one.
BANNER = re.compile(rb"\s*%+ *MatrixMarket(.*)\n", re.IGNORECASE)
SIZES = re.compile(rb"(?>[ \t]*+(?:%.*+)?\n)*+(.*)\n?")
COMMENTED_SIZES = re.compile(rb"% *(\d+ +\d+ +\d+) *\n\Z")  # as Network Repository has some
WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric", "skew-symmetric", "hermitian"),
)


class Shape(NamedTuple):
    pattern: str
    words: str


NUMBER = r"[-+]?(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?"
ARRAY_LINE = Shape(NUMBER, "one finite number")
ENTRY_LINE = Shape(rf"\d+\s+\d+\s+{NUMBER}", "a row, a column and a finite number")
PATTERN_LINE = Shape(r"\d+\s+\d+(\s.*)?", "a row and a column")


def read(request: Request) -> Reading:
    banner = BANNER.match(request.text)
    sizes = SIZES.match(request.text, banner.end()) if banner else None
    if not banner or not sizes:
        raise GraphError(
            "line 1: there is no %%MatrixMarket banner. For a plain list, use the format edgelist"
        )
    _, storage, field, symmetry = _banner_words(banner[1].decode().lower().split())
    if field == "pattern" and storage == "coordinate" and len(sizes[1].split()) == 2:
        sizes = COMMENTED_SIZES.search(request.text, banner.end(), sizes.start(1)) or sizes
    line, numbers = line_at(request.text, sizes.start(1)), sizes[1].split()
    dense = storage == "array"
    if len(numbers) != 3 - dense or not all(n.isdigit() and len(n) < 19 for n in numbers):
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise GraphError(f"line {line}: expected the numbers of {wanted}")
    nodes, columns = int(numbers[0]), int(numbers[1])
    if nodes != columns:
        raise GraphError(f"line {line}: the matrix is {nodes} by {columns}, but must be square")

    description = f"Matrix Market, {field} {symmetry}"
    if dense:
        below = nodes * (nodes - 1) // 2
        stored = {"general": nodes**2, "skew-symmetric": below}.get(symmetry, below + nodes)
        _check_lines(request, sizes.end(), line, ARRAY_LINE, stored)
        if stored:
            values = _with_scipy(request.text, sizes.end(), f"array real {symmetry}", numbers)
        else:  # SciPy would divide by zero, which ends the process.
            values = np.zeros((nodes, nodes))
        graph = dense_graph(nodes, values, np.arange(nodes), np.arange(1, nodes + 1))
        return Reading(graph, description, True)
    weighted = field != "pattern"
    _check_lines(
        request, sizes.end(), line, ENTRY_LINE if weighted else PATTERN_LINE, int(numbers[2])
    )
    check_vertices(f"line {line}", nodes, int(numbers[2]))
    # As a general matrix, its entries keep their order, which breaks ties.
    kind = f"coordinate {'real' if weighted else 'pattern'} general"
    matrix = _with_scipy(request.text, sizes.end(), kind, numbers)
    entries = Entries(matrix.row, matrix.col, matrix.data)
    if "integer" in field and np.abs(matrix.data).max(initial=0) >= EXACT_INTEGERS:
        raise GraphError("an integer entry is 2^53 or more, and would be rounded; rescale them")
    entries = _sum_repeats(entries, symmetry) if weighted else entries
    if symmetry == "skew-symmetric":  # Each entry stands for w and -w, and the heavier counts.
        u, v, weight = entries
        entries = Entries(np.where(weight < 0, v, u), np.where(weight < 0, u, v), np.abs(weight))
        if request.choices.directed:
            u, v, weight = entries
            entries = Entries(np.r_[u, v], np.r_[v, u], np.r_[weight, -weight])
    graph = numbered_graph(line, nodes, entries, symmetry in ("symmetric", "hermitian"))
    return Reading(with_facts(graph, _is_matrix=True), description, weighted)


def _check_lines(request: Request, start: int, line: int, shape: Shape, declared: int) -> None:
    found = 0
    for lines, numbers, *_ in blocks_of_lines(request, start):
        fits = pc.match_substring_regex(lines, rf"^\s*{shape.pattern}\s*$").to_numpy(False)
        found += int(fits.sum())
        for number, text in zip(numbers[~fits], lines.filter(~fits).to_pylist(), strict=True):
            if text.strip() and not text.lstrip().startswith("%"):
                raise GraphError(f"line {number}: expected {shape.words}, but found {text[:60]!r}")
    check_count(line, declared, found, "entries")


def _with_scipy(text: bytearray, start: int, kind: str, sizes: list[bytes]) -> Any:
    """SciPy takes no comment among the entries, no plus sign and no exponent with a D."""
    import scipy.io

    comments = b"%\n" * (line_at(text, start) - 3)  # They keep the numbers of the lines.
    head = f"%%MatrixMarket matrix {kind}\n".encode() + comments + b" ".join(sizes) + b"\n"
    body = text[start:].translate(bytes.maketrans(b"Dd", b"ee"), b"+")
    try:
        return scipy.io.mmread(io.BytesIO(head + re.sub(rb"%.*", b"", body)), spmatrix=False)
    except (ValueError, OverflowError) as error:
        raise GraphError(str(error).lower()) from None


def _sum_repeats(entries: Entries, symmetry: str) -> Entries:
    """An entry that is stored twice stands for the sum, as it does in SciPy."""
    u, v, weight = entries
    if symmetry != "general":
        mirrored = u < v
        u, v = np.maximum(u, v), np.minimum(u, v)
        if symmetry == "skew-symmetric":
            weight = np.where(mirrored, -weight, weight)
    keys = u.astype(np.int64) << 32 | v
    if np.diff(np.sort(keys)).all():
        return entries
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    first.sort()
    return Entries(u[first], v[first], np.bincount(group, weight)[group[first]])


def _banner_words(words: list[str]) -> list[str]:
    words = (words + [""] * 4)[:4]
    for word, valid in zip(words, WORDS, strict=True):
        if word not in valid:
            raise GraphError(f"line 1: the banner has {word!r} where it needs {' or '.join(valid)}")
    return words
