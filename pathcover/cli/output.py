"""A solved graph as a summary, as JSON and as files."""

import csv
import json
import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

import numpy as np

from pathcover.cli.files import inert, replacing
from pathcover.cover import Cover, lay_out, weighted_edges
from pathcover.errors import GraphError
from pathcover.graph import Graph


@dataclass(frozen=True)
class Solution:
    graph: Graph
    cover: Cover
    method: str
    bound: float | None


def summary(solution: Solution, description: str, seconds: tuple[float, float]) -> str:
    graph, cover, bound = solution.graph, solution.cover, solution.bound
    loops = int(np.count_nonzero(graph.u == graph.v))
    lines = {
        "read as": description,
        "nodes": f"{graph.num_nodes:,}",
        "arcs" if graph._directed else "edges": f"{graph.num_edges:,}",
        "merged": f"{len(graph.u) - loops - graph.num_edges:,} repeated listings",
        "ignored": f"{loops:,} self-loops",
        "method": solution.method,
        "paths": f"{cover.num_paths:,}",
        "longest": f"{np.diff(lay_out(cover)[1]).max(initial=0):,} vertices",
        "weight": f"{cover.weight:,.12g}",
    }
    if cover.optimal:
        lines["quality"] = "proven optimal"
    elif bound is not None:
        # Rounded down, so that the sentence stays true.
        share = math.floor(10_000 * (cover.weight / bound)) / 100 if cover.weight < bound else 100
        lines["quality"] = f"at least {share:g}% of the optimum, which is at most {bound:,.12g}"
        if solution.method == "exact":
            lines["quality"] += "; not proven optimal"
    lines["time"] = f"{seconds[0]:.2f} s to read, {seconds[1]:.2f} s to solve"
    return "\n".join(f"{name:9}{value}" for name, value in lines.items())


def write_json(solution: Solution, out: TextIO) -> None:
    cover = solution.cover
    fields: dict[str, object] = {
        "nodes": solution.graph.num_nodes,
        "edges": solution.graph.num_edges,
        "method": solution.method,
        "weight": cover.weight,
        "num_paths": cover.num_paths,
    }
    if solution.bound is not None:
        fields["upper_bound"] = solution.bound
    if solution.graph._directed:
        fields["directed"] = True
    if solution.method in ("exact", "matching"):
        fields["optimal"] = cover.optimal
    if math.inf in (cover.weight, solution.bound):
        raise GraphError("the total weight is too large for a floating-point number; rescale")
    print(json.dumps({**fields, "paths": cover.paths}), file=out)


def _write_paths(solution: Solution, out: TextIO) -> None:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["path", "position", "vertex"])
    for number, path in enumerate(solution.cover.paths, 1):
        writer.writerows((number, place, inert(label)) for place, label in enumerate(path, 1))


def _write_edges(solution: Solution, out: TextIO) -> None:
    # Quoting all text keeps a label such as "#1" from being read back as a comment.
    out.write("source\ttarget\tweight\n")
    writer = csv.writer(out, delimiter="\t", lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(weighted_edges(solution.cover))


WRITERS: dict[str, Callable[[Solution, TextIO], None]] = {
    ".csv": _write_paths,
    ".json": write_json,
    **dict.fromkeys((".edges", ".edgelist", ".tsv", ".txt"), _write_edges),
}


def save(solution: Solution, path: Path) -> None:
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as out:
        WRITERS[path.suffix.lower()](solution, out)
