"""A solved graph as a summary, as JSON and as files."""

import csv
import json
import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TextIO

import numpy as np

from pathcover.algorithms.methods import METHODS
from pathcover.cover import Cover, lay_out, weighted_edges
from pathcover.errors import GraphError
from pathcover.graph import Graph
from pathcover.inputs.tables.names import words
from pathcover.saving import inert, replacing

COST_WORDS = {
    "cost", "costs", "distance", "dist", "length", "km", "miles", "price", "time", "duration",
    "hours", "minutes", "seconds",
}  # fmt: skip


@dataclass(frozen=True)
class Solution:
    graph: Graph
    cover: Cover
    method: str
    bound: float | None


def summary(solution: Solution, description: str, seconds: tuple[float, float]) -> str:
    graph, cover, bound = solution.graph, solution.cover, solution.bound
    lines = _about_the_graph(graph, description) | {
        "aim": _aim(solution),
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
    return _aligned(lines)


def _aligned(lines: dict[str, str]) -> str:
    return "\n".join(f"{name:8} {value}" for name, value in lines.items())


def _about_the_graph(graph: Graph, description: str) -> dict[str, str]:
    loops = int(np.count_nonzero(graph.u == graph.v))
    return {
        "read as": description,
        "graph": "directed" if graph.directed else "undirected",
        "nodes": f"{graph.num_nodes:,}",
        "arcs" if graph.directed else "edges": f"{graph.num_edges:,}",
        "merged": f"{len(graph.u) - loops - graph.num_edges:,} repeated listings",
        "ignored": f"{loops:,} self-loops",
    }


def _aim(solution: Solution) -> str:
    if solution.cover._minimize:
        return "the fewest paths, then the least weight"
    graph = solution.graph
    if any(COST_WORDS.intersection(words(name)) for name in graph._weight_names or ()):
        return "the greatest weight. These weights look like costs; for the least, pass --minimize"
    if graph._dense:
        return "the greatest weight. If this matrix holds distances, pass --minimize"
    return "the greatest weight"


def show_overlapping(
    graph: Graph, cover: Any, description: str, as_json: bool, path: Path | None
) -> None:
    """Save it, if there is a `path`, and print it."""
    fields = {"nodes": graph.num_nodes, "edges": graph.num_edges, "num_paths": cover.num_paths}
    fields |= {"paths": cover.paths, "antichain": cover.antichain}
    if path:
        with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as out:
            if path.suffix.lower() == ".json":
                print(json.dumps(fields), file=out)
            else:
                _write_paths(cover.paths, out)
    lines = _about_the_graph(graph, description) | {
        "aim": "the fewest paths, which may overlap",
        "paths": f"{cover.num_paths:,}",
        "longest": f"{max(map(len, cover.paths), default=0):,} vertices",
        "quality": f"proven optimal, by {cover.num_paths:,} vertices of which none reaches another",
    }
    print(json.dumps(fields) if as_json else _aligned(lines))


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
    if solution.graph.directed:
        fields["directed"] = True
    if cover._minimize:
        fields["minimize"] = True
    if METHODS[solution.method].gives_proofs:
        fields["optimal"] = cover.optimal
    if not math.isfinite(cover.weight) or solution.bound == math.inf:
        raise GraphError("the total weight is too large for a floating-point number; rescale")
    print(json.dumps({**fields, "paths": cover.paths}), file=out)


def _write_paths(paths: list[list[Any]], out: TextIO) -> None:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["path", "position", "vertex"])
    for number, path in enumerate(paths, 1):
        writer.writerows((number, place, inert(label)) for place, label in enumerate(path, 1))


def _write_edges(solution: Solution, out: TextIO) -> None:
    # Quoting all text keeps a label such as "#1" from being read back as a comment.
    out.write("source\ttarget\tweight\n")
    writer = csv.writer(out, delimiter="\t", lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(weighted_edges(solution.cover))


WRITERS: dict[str, Callable[[Solution, TextIO], None]] = {
    ".csv": lambda solution, out: _write_paths(solution.cover.paths, out),
    ".json": write_json,
    **dict.fromkeys((".edges", ".edgelist", ".tsv", ".txt"), _write_edges),
}


def save(solution: Solution, path: Path) -> None:
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as out:
        WRITERS[path.suffix.lower()](solution, out)
