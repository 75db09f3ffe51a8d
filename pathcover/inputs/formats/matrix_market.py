"""Matrix Market: entry (i, j) is an edge between the vertices numbered i and j."""

import re

import numpy as np

from pathcover.derived import with_facts
from pathcover.errors import GraphError
from pathcover.graph import Dense
from pathcover.inputs.formats.numbered import (
    Entries,
    all_values,
    check_count,
    numbered_graph,
    read_entries,
)
from pathcover.inputs.request import Reading, Request
from pathcover.inputs.text.decoding import line_at
from pathcover.inputs.text.rows import Dialect, split
from pathcover.kernels.jit import Array

# The standard has two percent signs; Network Repository often writes one.
BANNER = re.compile(rb"\s*%+ *MatrixMarket(.*)\n", re.IGNORECASE)
SIZES = re.compile(rb"(?:[ \t]*+(?:%.*+)?\n)*+(.*)\n?")
COMMENTED_SIZES = re.compile(rb"% *(\d+ +\d+ +\d+) *\n\Z")  # as Network Repository has some
WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric", "skew-symmetric", "hermitian"),
)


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

    blocks = split(request, Dialect(), sizes.end())
    if dense:
        entries = _dense_entries(all_values(blocks), nodes, symmetry, line)
    else:
        entries = read_entries(blocks, nodes, 0, weighted=field != "pattern")
        check_count(line, int(numbers[2]), len(entries.u), "entries")
        entries = entries if field == "pattern" else _sum_repeats(entries, symmetry)
    if symmetry == "skew-symmetric":  # Each entry stands for w and -w, and the heavier counts.
        u, v, weight = entries
        entries = Entries(np.where(weight < 0, v, u), np.where(weight < 0, u, v), np.abs(weight))
        if request.choices.directed:
            u, v, weight = entries
            entries = Entries(np.r_[u, v], np.r_[v, u], np.r_[weight, -weight])
    graph = numbered_graph(line, nodes, entries, symmetry in ("symmetric", "hermitian"))
    if dense:  # To `minimize`, the zeros that were left out are costs.
        zeros = np.ones((nodes, nodes), bool)
        zeros[graph.u, graph.v] = False
        zeros = zeros if symmetry == "general" else zeros & zeros.T
        graph = with_facts(graph, _dense=Dense(np.packbits(zeros, 1), np.arange(nodes), None))
    return Reading(graph, f"Matrix Market, {field} {symmetry}", field != "pattern")


def _sum_repeats(entries: Entries, symmetry: str) -> Entries:
    """An entry that is stored twice stands for the sum, as it does in SciPy."""
    u, v, weight = entries
    if symmetry != "general":
        mirrored = u < v
        u, v = np.maximum(u, v), np.minimum(u, v)
        if symmetry == "skew-symmetric":
            weight = np.where(mirrored, -weight, weight)
    keys = u << 32 | v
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


def _dense_entries(values: Array, nodes: int, symmetry: str, line: int) -> Entries:
    """Values run down the columns, from the diagonal if symmetric. A zero is no edge."""
    below = int(symmetry == "skew-symmetric")
    if symmetry == "general":
        check_count(line, nodes**2, len(values), "entries")
        column, row = np.divmod(np.arange(len(values)), nodes)
    else:
        check_count(line, nodes * (nodes + 1) // 2 - below * nodes, len(values), "entries")
        column, row = np.triu_indices(nodes, below)
    used = values != 0
    return Entries(row[used], column[used], values[used])
