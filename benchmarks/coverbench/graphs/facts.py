"""What is recorded about a graph and its covers, all of it outside the timers."""

import math

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from coverbench.graphs.recipe import digest
from pathcover import Cover, Graph
from pathcover.toolkit.graphs import Array


def degrees_of(graph: Graph) -> Array:
    nodes = graph.num_nodes
    return np.bincount(graph.u, minlength=nodes) + np.bincount(graph.v, minlength=nodes)


def histogram(degrees: Array) -> dict[int, int]:
    return {degree: count for degree, count in enumerate(np.bincount(degrees).tolist()) if count}


def degree_statistics(degrees: Array) -> dict[str, float]:
    """Population skew and excess kurtosis, which a graph with equal degrees does not have."""
    mean = float(degrees.sum() / max(len(degrees), 1))
    row: dict[str, float] = {
        "nodes": len(degrees),
        "edges": int(degrees.sum()) // 2,
        "avg_degree": mean,
    }
    if len(degrees) and degrees.min() < degrees.max():
        # The same as scipy.stats, whose import would cost each graph's process half a second.
        scores = (degrees - mean) / math.sqrt(degrees.var())
        row |= {"skew": float(np.mean(scores**3)), "kurtosis": float(np.mean(scores**4)) - 3}
    return row


def cover_digest(cover: Cover) -> str:
    return digest(cover.edge_indices.astype("<i4").tobytes())


def count_paths(graph: Graph, cover: Cover) -> int:
    """Counted as components, since N - H is a claim to be tested rather than assumed."""
    edges, shape = cover.edge_indices, (graph.num_nodes,) * 2
    matrix = coo_array((np.ones(len(edges)), (graph.u[edges], graph.v[edges])), shape=shape)
    return int(connected_components(matrix, directed=False, return_labels=False))


def skipped_edges(graph: Graph, cover: Cover) -> Array:
    """A mask of the edges that Algorithm 2 skips, since an end is interior when they come up.

    This is worked out from the cover, so that no counter slows the timed loop.
    """
    rank = np.empty(len(graph.u), np.int32)
    rank[np.argsort(-graph.weight, kind="stable")] = np.arange(len(rank), dtype=np.int32)
    ends = np.concatenate([graph.u[cover.edge_indices], graph.v[cover.edge_indices]])
    closed_at = np.zeros(graph.num_nodes, np.int32)
    np.maximum.at(closed_at, ends, np.tile(rank[cover.edge_indices], 2))
    closed_at[np.bincount(ends, minlength=graph.num_nodes) < 2] = len(rank)
    late = rank > np.minimum(closed_at[graph.u], closed_at[graph.v])
    return late & (graph.weight >= 0)
