"""Which edges Algorithm 2 skips, worked out from its cover so that no counter slows its loop."""

import numpy as np

from pathcover import Cover, Graph
from pathcover.toolkit.graphs import Array


def skipped_edges(graph: Graph, cover: Cover) -> Array:
    """For each edge, whether it comes up after one of its ends has become interior."""
    rank = np.empty(len(graph.u), np.int32)
    rank[np.argsort(-graph.weight, kind="stable")] = np.arange(len(rank), dtype=np.int32)
    ends = np.concatenate([graph.u[cover.edge_indices], graph.v[cover.edge_indices]])
    closed_at = np.zeros(graph.num_nodes, np.int32)
    np.maximum.at(closed_at, ends, np.tile(rank[cover.edge_indices], 2))
    closed_at[np.bincount(ends, minlength=graph.num_nodes) < 2] = len(rank)
    late = rank > np.minimum(closed_at[graph.u], closed_at[graph.v])
    return late & (graph.weight >= 0)
